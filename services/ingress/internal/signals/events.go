package signals

import (
	"cmp"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"slices"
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
	callers, err := x.transmitters(set, text)
	if err != nil {
		return err
	}
	x.token, x.received = callers[0].Token, set.Claims
	release, err := x.admit()
	if err != nil {
		return err
	}
	defer release()
	identifiers, err := set.Subjects()
	if err = cmp.Or(set.CheckTime(time.Now()), err); err != nil {
		return err
	}
	x.c.Status(http.StatusAccepted)
	switch {
	case set.IsVerification():
	case identifiers == nil:
		x.warnings = []string{"this type of event ends no sessions"}
	case set.HasPassed(x.org.ID):
		x.warnings = []string{"this signal has come back to the organization that sent it, and ends no more sessions"}
	default:
		return x.apply(set, identifiers, callers)
	}
	return nil
}

// apply accepts a repeat, and a token about a stranger: a stream carries all of a provider's people, and a refusal could stop it.
func (x *exchange) apply(set secevent.Token, identifiers []secevent.Subject, callers []readmodel.Caller) error {
	for _, caller := range callers {
		switch err := x.endSessions(caller.Token, identifiers, set.Signal(caller.Token.ClientID)); {
		case errors.Is(err, model.NotFound), errors.Is(err, model.Conflict):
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

// transmitters returns a token for each client that takes a Security Event Token. Only a sender
// who has one of the trusted keys learns why it is refused, or that the organization exists.
func (x *exchange) transmitters(set secevent.Token, text string) ([]readmodel.Caller, error) {
	trusted, err := x.trusted()
	if err != nil {
		return nil, err
	}
	callers, err := x.verifier.Signers(x.ctx(), trusted, set.Issuer, text)
	if err != nil {
		web.Note(x.c, slog.String("jwt", web.Unquoted(err.Error())))
		return nil, scim.Unavailable.Errorf("the issuer's keys could not be fetched; try again")
	}
	keep := func(wanted func(readmodel.Caller) bool) bool {
		callers = slices.DeleteFunc(callers, func(c readmodel.Caller) bool { return !wanted(c) })
		return len(callers) > 0
	}
	switch {
	case callers == nil:
		return nil, secevent.InvalidKey.Errorf("the token is not signed with a key of an issuer that this endpoint trusts")
	case !keep(func(c readmodel.Caller) bool { return c.Token.Trust.Issuer == set.Issuer }):
		return nil, secevent.InvalidIssuer.Errorf("the token's iss is not exactly the issuer that this endpoint trusts")
	case !keep(func(c readmodel.Caller) bool { return slices.Contains(set.Audience, c.Token.Trust.Audience) }):
		return nil, secevent.InvalidAudience.Errorf("the token's aud is not exactly the audience that this endpoint expects")
	case !keep(mayRevoke):
		return nil, secevent.AccessDenied.Errorf("the token that trusts this issuer lacks the scope %s", model.ScopeRevokeSessions)
	}
	slices.SortStableFunc(callers, func(a, b readmodel.Caller) int { return cmp.Compare(a.Token.ClientID, b.Token.ClientID) })
	return slices.CompactFunc(callers, func(a, b readmodel.Caller) bool { return a.Token.ClientID == b.Token.ClientID }), nil
}

// trusted returns the organization's federated tokens that work.
func (x *exchange) trusted() ([]readmodel.Caller, error) {
	if err := x.locate(); err != nil {
		return nil, err
	}
	var clientIDs []string
	for _, client := range x.org.Clients {
		clientIDs = append(clientIDs, client.ID)
	}
	callers, err := x.view.FederatedCallers(x.ctx(), clientIDs...)
	return slices.DeleteFunc(callers, func(c readmodel.Caller) bool { return !c.Token.Live(time.Now()) }), err
}

func failure(refusal *scim.Error) (status int, body []byte) {
	status, reply := secevent.FailureOf(refusal)
	body, _ = json.Marshal(reply) // Strings cannot fail.
	return status, append(body, '\n')
}
