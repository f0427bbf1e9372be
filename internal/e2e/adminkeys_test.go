package e2e

import (
	"bytes"
	"fmt"
	"testing"
)

// adminKeyWith returns a new key's reply.
func adminKeyWith(t testing.TB, server *process, fields string, args ...any) doc {
	return adminOf(t, server).send("POST", "/admin-keys", `{"name": "Backend"`+fmt.Sprintf(fields, args...)+"}").want(201)
}

func TestAdminKeyIsNamedInEventsUntilItIsRevoked(t *testing.T) {
	o := newOrg(t)
	key := adminKeyWith(t, shared, `, "org": %q`, o.slug)
	backend, root := o.admin().bearing(key.text("key")), adminOf(t, shared)
	same(t, backend.at(adminPrefix).get("/orgs").each("data", "slug"), []string{o.slug})

	events := o.during(func() { backend.send("POST", "/clients", `{"name": "hr"}`).want(201) })
	events[0].at("data", "actor").is(`{"type": "admin", "id": %q}`, key.id())
	hook := backend.send("POST", "/webhooks", `{"url": "http://127.0.0.1:1", "types": ["keyring.*"]}`).want(201)
	backend.send("POST", "/webhooks/"+hook.id()+"/pause", "").want(200)
	backend.send("POST", "/setup-links", "").want(201)
	o.user(``)
	root.send("DELETE", "/admin-keys/"+key.id(), "").want(204)
	backend.query("").problem(401)

	trail := o.admin().get("/audit", "limit", "5")
	same(t, trail.each("data", "action"), []string{"admin_key.revoked", "setup_link.created", "webhook.paused", "webhook.created", "client.created"})
	same(t, trail.each("data", "actor", "name"), []string{"", "Backend", "Backend", "Backend", "Backend"})
	same(t, o.admin().get("/audit", "after", trail.text("next")).each("data", "action"), []string{"admin_key.issued", "token.issued", "organization.created"})
	if listed := root.query("/admin-keys", "limit", "1000").body; !bytes.Contains(listed, []byte(key.id())) || bytes.Contains(listed, []byte(`"key"`)) {
		t.Errorf("the list is %s", listed)
	}
	root.send("POST", "/admin-keys", `{"name": "x", "org": ""}`).problem(404)
}

func TestKeyOfOneOrganizationCannotUseAnothersInvitation(t *testing.T) {
	o := newOrg(t)
	o.set(`{"invitations": true}`)
	body := fmt.Sprintf(`{"token": %q}`, o.mailedToken(o.user(`"emails": "a@example.com"`)))
	with := func(slug string) client {
		return adminOf(t, shared).bearing(adminKeyWith(t, shared, `, "org": %q`, slug).text("key"))
	}
	stranger := with(orgOn(t, shared).slug)
	stranger.send("POST", "/invitations/inspect", body).problem(410)
	stranger.send("POST", "/invitations/accept", body).problem(410)
	with(o.slug).send("POST", "/invitations/accept", body).want(200)
}

func TestRevokedKeysLongPollEnds(t *testing.T) {
	o := newOrg(t)
	key, end := adminKeyWith(t, shared, ""), o.feedEnd()
	polls := make(chan reply)
	poll := func(wait string) reply {
		r, _ := o.admin().bearing(key.text("key")).try("GET", "/events?after="+end+"&wait="+wait, "")
		return r
	}
	go func() { polls <- poll("60") }()
	poll("1").want(200) // By its end, the longer one is waiting too.
	adminOf(t, shared).send("DELETE", "/admin-keys/"+key.id(), "").want(204)
	o.user(``)
	(<-polls).problem(401)
}
