package e2e

import (
	"strings"
	"testing"
	"time"

	sdk "github.com/rollcall/rollcall/libs/client"
)

func TestSetupLinkSurvivesAScannerAndWorksOnce(t *testing.T) {
	o := newOrg(t)
	id, query := o.setupLink("")
	stranger := visitorOf(t, shared)
	for _, method := range []string{"HEAD", "GET", "GET"} {
		r := stranger.send(method, "/portal/enter?"+query, "")
		same(t, []any{r.status, r.header.Get("Set-Cookie")}, []any{200, ""})
	}
	stranger.with("Cookie", "rollcall_portal="+strings.TrimPrefix(query, "token=")).query("/portal").page(401, "signed out")

	statuses := make(chan int)
	for range 8 {
		go func() { statuses <- must(stranger.try("POST", "/portal/enter", query)).status }()
	}
	counts := map[int]int{}
	for range 8 {
		counts[<-statuses]++
	}
	same(t, counts, map[int]int{303: 1, 410: 7})
	stranger.query("/portal/enter?"+query).page(410, "no longer works")
	same(t, o.admin().get("/setup-links").each("data", "id"), []string{id})
	o.admin().send("POST", "/setup-links", `{"ttlSeconds": 0}`).problem(400, "ttlSeconds")
	o.admin().send("POST", "/setup-links", `{"client": "nobody"}`).problem(404)
}

func TestRevokingASetupLinkEndsItsVisit(t *testing.T) {
	o := newOrg(t)
	link := must(o.sdk().CreateSetupLink(t.Context(), o.slug, sdk.NewSetupLink{}))
	portal := visitorOf(t, shared).follow("POST", "/portal/enter", strings.TrimPrefix(link.URL, publicURL+"/portal/enter?"))
	orgOn(t, shared).admin().send("DELETE", "/setup-links/"+link.ID, "").problem(404)
	portal.query("/portal").page(200, "Choose your identity provider")
	check(t, o.sdk().RevokeSetupLink(t.Context(), o.slug, link.ID))
	portal.submit("/portal/setup/okta").page(401, "signed out")
}

func TestPortalIssuesRotatesAndRevokesTokens(t *testing.T) {
	o := newOrg(t)
	portal := o.portal("")
	form := portal.query("/portal/setup/okta").value("id")
	first := portal.submit("/portal/setup/okta", "id", form).value("token")
	portal.submit("/portal/setup/okta", "id", form).page(409, "shown only once")
	portal.query("/portal/setup/okta").lacks(first)
	o.bearing(first).get("/Users")
	issued := o.events("type", "token.issued")[1]
	same(t, issued.text("data", "actor", "type"), "portal")

	rotate := "/portal/tokens/" + issued.text("subject") + "/rotate"
	portal.submit(rotate).page(200, "Rotate “Okta”?")
	same(t, len(o.events("type", "token.*")), 2)
	second := portal.submit(rotate, "answer", "Rotate, and keep the old one").value("token")
	o.bearing(first).get("/Users")
	third := portal.submit(rotate, "answer", "Rotate, and revoke the old one now").value("token")
	o.bearing(first).query("/Users").refused(401, "")
	portal.query("/portal").page(200, "Its token was wrong or missing")
	o.bearing(second).get("/Users")
	o.bearing(third).get("/Users")

	portal.submit("/portal/tokens/"+o.tokenID+"/revoke", "answer", "Revoke the token").page(303, "")
	o.query("/Users").refused(401, "")
	same(t, portal.submit("/portal/setup/entra", "type", "oauth").value("token-url"), publicURL+"/oauth/token")
}

func TestPortalsOAuthSecretsExpireAsEntrasGalleryAsks(t *testing.T) {
	o := newOrg(t)
	portal, endless := o.portal(""), o.oauthSecret()
	portal.submit("/portal/setup/entra", "type", "oauth").page(200, "It expires on")
	portal.submit("/portal/tokens/"+endless.ID+"/rotate", "answer", "Rotate, and keep the old one").page(200, "It expires on")
	issued := o.events("type", "token.issued")
	for _, e := range issued[len(issued)-2:] {
		expires := must(time.Parse(time.RFC3339, o.admin().get("/tokens/"+e.text("subject")).text("expiresAt")))
		same(t, expires.After(time.Now().AddDate(1, 0, 0)) && expires.Before(time.Now().AddDate(3, 0, 0)), true)
	}
}

func TestPortalReachesOnlyItsOwnClient(t *testing.T) {
	o := newOrg(t)
	o.newClient(`"name": "hr"`)
	user := o.user(`"userName": "zebedee"`)
	request := o.lastRequest().id()
	group := o.group(user)
	for _, portal := range []visitor{o.portal(`{"client": "hr"}`), orgOn(t, shared).portal("")} {
		for _, path := range []string{"", "/setup/okta", "/done", "/users", "/groups", "/mapping", "/tokens", "/requests", "/requests?client=default"} {
			r := portal.query("/portal" + path)
			r.page(200, "")
			r.lacks("zebedee", o.tokenID, request, group.id())
		}
		for _, path := range []string{"/requests/" + request, "/users/" + user.id(), "/groups/" + group.id()} {
			portal.query("/portal"+path).page(404, "")
		}
		portal.submit("/portal/tokens/"+o.tokenID+"/revoke", "answer", "Revoke the token").page(404, "")
		portal.submit("/portal/tokens/"+o.tokenID+"/rotate", "answer", "Rotate, and keep the old one").page(404, "")
		token := portal.submit("/portal/setup/okta", "client", "default").value("token")
		o.bearing(token).at("/scim/v2").get("/Users").has(`{"totalResults": 0}`)
	}
	o.portal("").query("/portal/requests/"+request).page(200, "zebedee")
}

// The causes are told apart by the words of real replies, so this fails if one is reworded.
func TestPortalExplainsARefusalThatKeepsRecurring(t *testing.T) {
	o := newOrg(t)
	o.set(`{"removalLimit": 1}`)
	hr := o.newClient(`"name": "hr", "requireExternalId": true`)
	reader := hr.bearing(o.admin().send("POST", "/tokens", `{"name": "x", "client": "hr", "scopes": ["scim:read"]}`).want(201).text("token"))
	ada := hr.user(`"userName": "ada", "externalId": "1"`)
	hr.send("DELETE", hr.user(`"externalId": "2"`).path(), "").want(204)
	portal, other := o.portal(`{"client": "hr"}`), o.portal("")
	for _, c := range []struct {
		title              string
		from               client
		method, path, body string
	}{
		{"A user name is already taken", hr.client, "POST", "/Users", `{"userName": "ada", "externalId": "3"}`},
		{"The externalId is missing", hr.client, "POST", "/Users", `{"userName": "bob"}`},
		{"A required attribute is empty", hr.client, "POST", "/Users", `{"externalId": "4"}`},
		{"Too many people are being removed", hr.client, "DELETE", ada.path(), ""},
		{"The token may not do this", reader, "DELETE", ada.path(), ""},
		{"The SCIM URL was entered wrongly", hr.client, "GET", "/Users/Users", ""},
	} {
		for range 3 {
			portal.query("/portal").lacks(c.title)
			c.from.send(c.method, c.path, c.body)
		}
		portal.query("/portal").page(200, c.title)
		other.query("/portal").lacks(c.title)
	}
	consoleOf(t, shared, adminKey).query("/console/orgs/"+o.slug).page(200, "guard/allow")
	hr.get("/Users")
	portal.query("/portal").lacks("The SCIM URL was entered wrongly", "guard/allow")
}
