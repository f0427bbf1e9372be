package e2e

import (
	"fmt"
	"slices"
	"testing"
)

func TestCAEPWebhookSendsTheInteroperableForm(t *testing.T) {
	o, _ := webhookServer(t)
	h, plain := newHook(t, o.admin(), `, "format": "caep", "audience": "receiver"`), newHook(t, o.admin(), `, "format": "set", "audience": "receiver", "types": ["user.sessions_revoked"]`)
	h.created.has(`{"format": "caep", "secret": null, "issuer": %q}`, publicURL)
	h.api.send("PATCH", "", `{"format": "set"}`).problem(409, "create a new webhook")
	h.api.send("PATCH", "", `{"format": "caep", "types": ["user.*"]}`).want(200)
	h.api.send("PATCH", "", `{"types": ["user.deactivated"]}`).problem(400, "sends only")
	adminOf(t, o.server).send("POST", "/webhooks", `{"url": "http://127.0.0.1:1/", "format": "caep"}`).problem(400, "one organization")
	user := o.user(`"userName": "ada", "emails": [{"value": "ada@example.com"}]`)
	o.admin().send("DELETE", "/users/"+user.id()+"/sessions/"+o.signIn(user).id(), "").want(204) // This is not sent.
	o.revoker().revoke(byID(user.id())).want(204)

	claims, _ := h.securityEvent()
	claims.has(`{"aud": "receiver", "sub": null, "exp": null, "sub_id": {"format": "email", "email": "ada@example.com"}}`)
	same(t, claims.at("events").keys(), []string{sessionRevoked})
	claims.at("events", sessionRevoked).has(`{"initiating_entity": "system"}`)
	mentions(t, claims.text("events", sessionRevoked, "reason_admin", "en"), "tokens to be revoked")

	claims, _ = plain.securityEvent()
	claims.has(`{"aud": ["receiver"], "rollcall_via": null}`)
	same(t, claims.text("sub_id", "format"), "scim")
	same(t, claims.at("events", sessionRevoked).keys(), []string{"event_timestamp", "initiating_entity"})

	o.at("").get("/.well-known/ssf-configuration/issuers/all").has(`{"issuer": %q, "jwks_uri": %q}`, publicURL+"/issuers/all", publicURL+"/.well-known/jwks.json")
}

// reachableServer has a public URL at which others can fetch its keys.
func reachableServer(t *testing.T) org {
	flags, _ := externalStores(t)
	address := freeAddress()
	return orgOn(t, serve(t, append(flags, "--allow-private-webhooks", "--listen", address, "--public-url", "http://"+address)...))
}

// signalsTo has an organization send its signals to another, which trusts them. It returns the webhook's routes.
func (o org) signalsTo(receiver org) client {
	webhook := o.admin().send("POST", "/webhooks", fmt.Sprintf(`{"url": %q, "format": "caep"}`, receiver.server.url+receiver.signals().prefix+"/events")).want(201)
	receiver.admin().send("POST", "/tokens", fmt.Sprintf(`{"name": "Rollcall", %s, "trust": {"issuer": %q, "audience": %q}}`,
		revokeScope, webhook.text("issuer"), webhook.text("audience"))).want(201)
	return o.admin().at(o.admin().prefix + "/webhooks/" + webhook.id())
}

func TestOneRollcallSignsAUserOutOfAnotherAndTheSignalDoesNotGoRound(t *testing.T) {
	t.Parallel()
	a, b := reachableServer(t), reachableServer(t)
	there, back := a.signalsTo(b), b.signalsTo(a)
	there.send("POST", "/ping", "").want(200).has(`{"delivered": true, "status": 202}`)
	here, namesake := a.user(`"userName": "ada@example.com"`), b.user(`"emails": [{"value": "ada@example.com"}]`)
	session := b.signIn(namesake)

	a.patched(here, deactivate)
	eventually(t, "the signal has come back", func() bool {
		return slices.Contains(back.get("/attempts").each("data", "eventType"), "user.sessions_revoked")
	})
	same(t, b.live(session), []bool{false})
	same(t, field(b.events("type", "user.sessions_revoked"), "data", "reason"), []string{"session_revoked"})
	b.read(namesake).has(`{"active": true}`)
	mentions(t, a.lastRequest().String(), "has come back")
	same(t, len(a.events("type", "user.sessions_revoked")), 1)
}

func TestCAEPWebhookNamesALeaverByTheAddressThatTheyHad(t *testing.T) {
	o, _ := webhookServer(t)
	h := newHook(t, o.admin(), `, "format": "caep", "audience": "receiver"`)
	for name, operations := range map[string]string{
		"renamed": `{"method": "PUT", "path": %[1]q, "data": {"userName": "former", "active": false, "emails": [{"value": "former@example.com"}]}}`,
		"emptied": `{"method": "PUT", "path": %[1]q, "data": {"userName": "emptied", "active": false}}`,
		"succeeded": `{"method": "PATCH", "path": %[1]q, "data": ` + patchBody(deactivate) + `},
			{"method": "PUT", "path": %[1]q, "data": {"userName": "successor@example.com", "externalId": "successor", "active": true}}`,
	} {
		user := o.user(`"userName": %q, "externalId": %[1]q, "emails": [{"value": "%[1]s@example.com"}]`, name)
		o.bulk(operations, user.path())
		claims, _ := h.securityEvent()
		same(t, claims.text("sub_id", "email"), name+"@example.com")
	}
}
