package signals

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/secevent"
	"github.com/rollcall/rollcall/libs/scim"
)

// maxUsers is how many users one subject may name. More share an address only if it is a placeholder.
const maxUsers = 100

var errTooMany = &scim.Error{Status: http.StatusUnprocessableEntity, Detail: fmt.Sprintf("the subject matches more than %d users, so nobody was signed out", maxUsers)}

// endSessions returns once the sessions of the users that some identifiers name have ended, among those of a token's client.
func (x *exchange) endSessions(token model.Token, identifiers []secevent.Subject, signal model.Signal) error {
	userIDs, err := x.findUsers(token, identifiers)
	if err != nil {
		return err
	}
	_, view, err := x.Send(x.ctx(), command.Request{
		OrgID: x.org.ID, ClientID: token.ClientID, Actor: model.Actor{Type: model.ByToken, ID: token.ID},
		Command: command.ReceiveSignal{Signal: signal, UserIDs: userIDs},
	})
	if err == nil {
		x.token, x.userID = token, userIDs[0]
	}
	// A repeat waits too, since the first may not have been answered yet.
	if err == nil || errors.Is(err, model.Conflict) {
		err = cmp.Or(view.Wait(x.ctx()), err)
	}
	return err
}

// findUsers returns all who match, since leaving a stolen account signed in is worse than signing a namesake out.
func (x *exchange) findUsers(token model.Token, identifiers []secevent.Subject) (userIDs []string, _ error) {
	missing := model.NotFound.Errorf("none of this client's users matches the subject")
	for _, identifier := range identifiers {
		if token.Trust != nil && identifier.IsForeign(token.Trust.Issuer) {
			missing = model.NotFound.Errorf("the subject's iss is on another host than the trusted issuer, so it matches no user")
			continue
		}
		for _, keys := range identifier.Keys() {
			found, err := x.view.Of(x.org.ID).UsersWith(x.ctx(), x.org.ID, token.ClientID, keys, maxUsers+1)
			if err != nil {
				return nil, err
			}
			if userIDs = append(userIDs, found...); len(found) > 0 {
				break
			}
		}
	}
	slices.Sort(userIDs)
	switch userIDs = slices.Compact(userIDs); {
	case len(userIDs) == 0:
		return nil, missing
	case len(userIDs) > maxUsers:
		return nil, errTooMany
	}
	return userIDs, nil
}
