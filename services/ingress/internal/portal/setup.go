package portal

import (
	"slices"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
)

type setup struct {
	Providers []provider
	Provider  provider
	progress
	// Issued is nil unless the request made a token.
	Issued *pages.Issued
	// Command is "" unless the customer has one to run.
	Command  string
	TokenURL string
}

func chooseProvider(v *pages.Context) error {
	progress, err := readProgress(v)
	if err != nil {
		return err
	}
	return renderProviders(v, progress)
}

func renderProviders(v *pages.Context, progress progress) error {
	return pages.Render(v, "providers", "Choose your identity provider", setup{Providers: providers, progress: progress})
}

func providerOf(v *pages.Context) (provider, error) {
	i := slices.IndexFunc(providers, func(p provider) bool { return p.Slug == v.C.Param("provider") })
	if i < 0 {
		return provider{}, scim.NotFound.Errorf("there are no steps for this provider")
	}
	return providers[i], nil
}

func showSteps(v *pages.Context) error { return renderSteps(v, nil) }

func renderSteps(v *pages.Context, issued *pages.Issued) error {
	provider, err := providerOf(v)
	if err != nil {
		return err
	}
	progress, err := readProgress(v)
	if err != nil && issued == nil { // A token is worth showing even so: there is no second chance.
		return err
	}
	page := setup{Provider: provider, progress: progress, Issued: issued, TokenURL: oauth.TokenURL(v.PublicURL)}
	if provider.Slug == ldapProvider {
		page.Command = ldapCommand(v.SCIMURL(), issued)
	}
	return pages.Render(v, "steps", "Set up "+provider.Name(), page)
}

func createToken(v *pages.Context) error {
	provider, err := providerOf(v)
	if err != nil {
		return err
	}
	if provider.Slug != anyProvider {
		if err := v.Do(command.UpdateClient{ID: v.ClientID, Provider: &provider.Slug}); err != nil {
			return err
		}
	}
	grant := model.Grant{Name: provider.Name(), Type: model.TokenType(v.Form.Get("type"))}
	if grant.Type == model.FederatedToken {
		// Entra shows the audience as a scope, but its JWTs have it without the suffix.
		audience := strings.TrimSuffix(v.Text("audience"), "/.default")
		grant.Trust = &model.Trust{Issuer: v.Text("issuer"), Subject: v.Text("subject"), Audience: audience, JWKSURL: v.Text("jwksUrl")}
		return addTrust(v, grant, v.URL("setup", provider.Slug))
	}
	issued, err := issue(v, grant)
	if err != nil {
		return err
	}
	return renderSteps(v, issued)
}
