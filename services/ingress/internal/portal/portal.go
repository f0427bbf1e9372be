// Package portal serves the setup portal, in which a customer's IT admin connects
// their identity provider. A browser session is confined to the one client that its link was made for.
package portal

import (
	"embed"
	"net/http"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

//go:embed templates
var templates embed.FS

// Mount adds the portal.
func Mount(router *gin.Engine, backend *web.Backend) {
	site := &pages.Site{Area: web.Portal, Backend: backend, Templates: templates, Admit: admit, SignedOut: signedOut}
	site.Mount(router, []pages.Route{
		pages.Get("/enter", welcome), {Method: http.MethodHead, Path: "/enter", Handle: welcome}, pages.Post("/enter", enter),
	}, []pages.Route{
		pages.Get("", showHome),
		pages.Get("/setup", chooseProvider),
		pages.Get("/setup/:provider", showSteps),
		pages.Post("/setup/:provider", pages.OrAgain(createToken, showSteps)),
		pages.Get("/setup/google", showGoogle),
		pages.Post("/setup/google", pages.OrAgain(saveGoogleKey, showGoogle)),
		pages.Post("/setup/google/choices", pages.OrAgain(saveGoogleChoices, showGoogle)),
		pages.Post("/setup/google/sync", requestGoogleSync),
		pages.Post("/setup/google/pause", pauseGoogle),
		pages.Post("/setup/google/remove", removeGoogle),
		pages.Get("/roles", pages.GroupRoles),
		pages.Post("/roles", pages.OrAgain(pages.SaveGroupRoles, pages.GroupRoles)),
		pages.Get("/mapping", pages.Mapping),
		pages.Post("/mapping", pages.OrAgain(pages.SaveMapping, pages.Mapping)),
		pages.Get("/done", showDone),
		pages.Get("/upload", showUpload),
		pages.Upload("/upload", previewUpload, showUpload),
		pages.Upload("/upload/apply", applyUpload, showUpload),
		pages.Get("/users", pages.Users),
		pages.Get("/users/:id", showUser),
		pages.Get("/groups", pages.Groups),
		pages.Get("/groups/:id", showGroup),
		pages.Get("/signals", showSignals),
		pages.Post("/signals/okta", pages.OrAgain(trustOkta, showSignals)),
		pages.Post("/signals/token", pages.OrAgain(createSignalsToken, showSignals)),
		pages.Post("/signals/transmitter", pages.OrAgain(trustTransmitter, showSignals)),
		pages.Get("/tokens", listTokens),
		pages.Post("/tokens/:id/rotate", pages.OrAgain(rotateToken, listTokens)),
		pages.Post("/tokens/:id/revoke", pages.RevokeToken),
		pages.Get("/requests", pages.Requests),
		pages.Get("/requests/:id", pages.Request),
		pages.Get("/syncs", pages.Syncs),
		pages.Get("/syncs/:other", pages.Sync),
		pages.Post("/syncs/approve", pages.ApproveSync),
		pages.Post("/sign-out", signOut),
	})
}

func confine(v *pages.Context, link model.AccessLink) (err error) {
	v.Actor, v.ClientID = model.Actor{Type: model.ByPortal, ID: link.ID}, link.ClientID
	v.View = v.View.Of(link.OrgID)
	v.Org, err = v.View.OrganizationByID(v.Ctx(), link.OrgID)
	return web.OrNotFound(err, model.AccessLinkGone())
}

func admit(v *pages.Context) error {
	if err := confine(v, v.Session); err != nil {
		return err
	}
	product, err := v.View.Product(v.Ctx())
	if err != nil {
		return err
	}
	synced, err := v.Store.Requests.LastSyncRuns(v.Ctx(), v.Org.ID)
	if err != nil {
		return err
	}
	v.Menu = menu(v, product, synced[v.ClientID] != nil || v.Org.Connection(v.ClientID).Failure.IsOfSync())
	return v.Locate()
}

// menu has the steps of the setup in their order, since each leads to the one after it.
func menu(v *pages.Context, product model.Product, hasSyncs bool) []pages.Section {
	item := func(label string, path ...string) pages.Item { return pages.Item{Label: label, URL: v.URL(path...)} }
	steps := []pages.Item{item("Identity provider", "setup")}
	if len(product.AssignableRoles()) > 0 {
		steps = append(steps, item("Roles", "roles"))
	}
	places := []pages.Item{
		item("Home"), item("Users", "users"), item("Groups", "groups"), item("Upload a file", "upload"),
		item("Security signals", "signals"), item("Tokens", "tokens"), item("Request log", "requests"),
	}
	if hasSyncs {
		places = append(places, item("Syncs", "syncs"))
	}
	var outside []pages.Item
	if v.Session.ReturnURL != "" {
		outside = append(outside, pages.Item{Label: "Back to " + v.ProductName("the app"), URL: v.Session.ReturnURL})
	}
	if v.Look != nil && v.Look.SupportURL != "" {
		outside = append(outside, pages.Item{Label: "Get help", URL: v.Look.SupportURL})
	}
	return []pages.Section{
		{Title: v.Org.Name, Items: places},
		{Title: "Set up", Items: append(steps, item("Attributes", "mapping"), item("Done", "done"))},
		{Items: outside},
	}
}

func signedOut(v *pages.Context) error {
	v.C.Status(http.StatusUnauthorized)
	return pages.Render(v, "signed-out", "You are signed out", "")
}

func signOut(v *pages.Context) error {
	question := pages.Question{
		Title: "Sign out?", Text: "Your link worked once, so you will need a new one to come back. Provisioning keeps running.",
		Answers: []string{"Sign out"}, Back: v.URL(),
	}
	return v.Confirm(question, func(int) error {
		if err := v.SignOut(); err != nil {
			return err
		}
		return v.Redirect(v.URL(), "")
	})
}

func follow(v *pages.Context) (model.AccessLink, error) {
	link, err := v.Link()
	if err != nil {
		return link, err
	}
	return link, confine(v, link)
}

// welcome changes nothing, because mail scanners open links. Only its form uses one up.
func welcome(v *pages.Context) error {
	if _, err := follow(v); err != nil {
		return err
	}
	return pages.Render(v, "welcome", "Connect your identity provider", v.Form.Get("token"))
}

func enter(v *pages.Context) error {
	link, err := follow(v)
	if err != nil {
		return err
	}
	return v.SignIn(link.ID)
}
