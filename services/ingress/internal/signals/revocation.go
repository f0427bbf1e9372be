package signals

import (
	"net/http"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/secevent"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// revoke answers a request of draft-parecki-oauth-global-token-revocation, which Okta calls Universal Logout.
func (x *exchange) revoke() error {
	if err := x.authenticate(); err != nil {
		return err
	}
	release, err := x.admit()
	if err != nil {
		return err
	}
	defer release()
	if x.received, err = web.ReadBody(x.c, maxBody); err != nil {
		return err
	}
	identifiers, err := secevent.ParseRevocation(x.received)
	if err != nil {
		return err
	}
	x.c.Status(http.StatusNoContent)
	return x.endSessions(x.token, identifiers, model.Signal{Type: model.SignalTokenRevocation})
}

// authenticate takes any credential that SCIM would, if it has the scope.
func (x *exchange) authenticate() error {
	if err := x.locate(); err != nil {
		return err
	}
	caller, err := x.verifier.LookUpForSignal(x.c, x.view, x.slug, web.Credential(x.c))
	if err != nil {
		return err
	}
	if _, err := oauth.ClientOf(caller, x.slug); err != nil || caller.Organization.ID != x.org.ID {
		return model.InvalidToken()
	}
	x.token = caller.Token
	return oauth.RequireScope(x.token, model.ScopeRevokeSessions)
}
