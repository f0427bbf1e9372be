package signals

import (
	"cmp"
	"encoding/json"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/secevent"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// receive answers a push of RFC 8935. The token's signature is its credential, so an Authorization header is ignored.
func (x *exchange) receive() error {
	body, err := web.ReadBody(x.c, maxBody)
	if err != nil {
		return err
	}
	text := strings.TrimSpace(string(body))
	set, err := secevent.Parse(text)
	if err != nil {
		return err
	}
	callers, undecided := x.transmitters(set, text)
	if len(callers) == 0 {
		return undecided
	}
	x.token, x.received = callers[0].Token, set.Claims
	if err := set.CheckTime(time.Now()); err != nil { // Before the rate limit, which an old copy must not use up.
		return err
	}
	release, err := x.admit()
	if err != nil {
		return err
	}
	defer release()
	x.c.Status(http.StatusAccepted)
	// If the token is sent again for another client's sake, its id keeps it from taking effect twice.
	return cmp.Or(x.apply(set, callers), undecided)
}

// apply turns all that is not wrong with the token itself into a warning. A stream carries all of a provider's people, and a refusal could stop it.
func (x *exchange) apply(set secevent.Token, callers []readmodel.Caller) error {
	identifiers, err := set.Subjects()
	switch {
	case err != nil || set.IsVerification():
		return err
	case !set.EndsSessions():
		x.warnings = []string{"this type of event ends no sessions"}
		return nil
	case identifiers == nil:
		x.warnings = []string{"the subject names no user in a format that Rollcall reads"}
		return nil
	case set.HasPassed(x.org.ID):
		x.warnings = []string{"this signal has come back to the organization that sent it, and ends no more sessions"}
		return nil
	}
	for _, caller := range callers {
		switch err := x.endSessions(caller.Token, identifiers, set.Signal(caller.Token.ClientID)); {
		case errors.Is(err, model.NotFound), errors.Is(err, model.Conflict), errors.Is(err, errTooMany):
			x.warnings = append(x.warnings, web.Public(x.c, err).Detail)
		case err != nil:
			return err
		}
	}
	if x.userID != "" {
		x.warnings = nil // Another client has the user.
	}
	return nil
}

func failure(refusal *scim.Error) (status int, body []byte) {
	status, reply := secevent.FailureOf(refusal)
	body, _ = json.Marshal(reply) // Strings cannot fail.
	return status, append(body, '\n')
}
