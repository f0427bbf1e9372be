package portal

import (
	"net/url"
	"slices"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// signals is the page on which a customer lets their identity provider sign users out.
type signals struct {
	RevocationURL, EventsURL string
	// Senders are the tokens that may.
	Senders []model.Token
	// Issued is nil unless the request made a token with a secret.
	Issued *pages.Issued
}

var signalScopes = []model.Scope{model.ScopeRevokeSessions}

func showSignals(v *pages.Context) error { return renderSignals(v, nil) }

func renderSignals(v *pages.Context, issued *pages.Issued) error {
	tokens, err := v.LiveTokens()
	if err != nil && issued == nil { // A token is worth showing even so: there is no second chance.
		return err
	}
	return pages.Render(v, "signals", "Security signals", signals{
		RevocationURL: signalsURL(v, model.RevocationEndpoint), EventsURL: signalsURL(v, model.EventsEndpoint), Issued: issued,
		Senders: slices.DeleteFunc(tokens, func(t model.Token) bool { return !slices.Contains(t.Scopes, model.ScopeRevokeSessions) }),
	})
}

func signalsURL(v *pages.Context, endpoint string) string {
	return web.SignalsURL(v.PublicURL, v.Org.Slug, endpoint)
}

func createSignalsToken(v *pages.Context) error {
	issued, err := issue(v, model.Grant{Name: "Global Token Revocation", Scopes: signalScopes})
	if err != nil {
		return err
	}
	return renderSignals(v, issued)
}

func trustOkta(v *pages.Context) (err error) {
	trust := model.Trust{Subject: v.Text("appId"), Audience: signalsURL(v, model.RevocationEndpoint)}
	if trust.Issuer, err = oktaIssuer(v.Text("oktaUrl")); err != nil {
		return err
	}
	if trust.Subject == "" {
		return scim.InvalidValue.Errorf("the app’s id is required")
	}
	if certificate := v.Text("certificate"); certificate != "" {
		if trust.JWKS, err = oauth.KeysOfCertificates(certificate); err != nil {
			return err
		}
	}
	return addTrust(v, model.Grant{Name: "Okta Universal Logout", Scopes: signalScopes, Trust: &trust}, v.URL("signals"))
}

// oktaIssuer returns the iss of an Okta org's JWTs. Its admins often copy the address of the Admin Console instead, which has -admin in its host.
func oktaIssuer(address string) (string, error) {
	parsed, err := url.Parse(address)
	if err != nil || model.CheckURL(address) != nil {
		return "", scim.InvalidValue.Errorf("the Okta URL must be like https://example.okta.com")
	}
	return parsed.Scheme + "://" + strings.Replace(strings.ToLower(parsed.Host), "-admin.okta", ".okta", 1), nil
}

func trustTransmitter(v *pages.Context) error {
	trust := model.Trust{Issuer: v.Text("issuer"), Audience: v.Text("audience"), JWKSURL: v.Text("jwksUrl")}
	return addTrust(v, model.Grant{Name: "Shared Signals", Scopes: signalScopes, Trust: &trust}, v.URL("signals"))
}
