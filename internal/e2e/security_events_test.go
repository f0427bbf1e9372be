package e2e

import (
	"crypto/rsa"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/golang-jwt/jwt/v5"
)

// securityEvent accepts the next delivery, verifies it against the published keys, and returns its claims and key id.
func (h hook) securityEvent() (claims doc, keyID string) {
	h.t.Helper()
	d := h.next()
	d.answer(202)
	same(h.t, d.header.Get("Content-Type"), "application/secevent+jwt")
	token, err := jwt.Parse(string(d.body), func(token *jwt.Token) (any, error) {
		for _, key := range h.api.at("").with("Authorization", "").get("/.well-known/jwks.json").items("keys") {
			if key.text("kid") == token.Header["kid"] {
				key.has(`{"kty": "RSA", "alg": "RS256", "use": "sig", "e": "AQAB", "d": null}`)
				modulus, err := base64.RawURLEncoding.DecodeString(key.text("n"))
				return &rsa.PublicKey{N: new(big.Int).SetBytes(modulus), E: 65537}, err
			}
		}
		return nil, errors.New("the key is not published")
	}, jwt.WithValidMethods([]string{"RS256"}), jwt.WithIssuer(publicURL), jwt.WithAudience("receiver"), jwt.WithIssuedAt())
	check(h.t, err)
	same(h.t, token.Header["typ"], any("secevent+jwt"))
	encoded, err := json.Marshal(token.Claims)
	check(h.t, err)
	return parse(h.t, string(encoded)), token.Header["kid"].(string)
}

const sessionRevoked = "https://schemas.openid.net/secevent/caep/event-type/session-revoked"

func TestSecurityEventTokensCarryOneEventEach(t *testing.T) {
	o, _ := webhookServer(t)
	h := newHook(t, o.admin(), `, "format": "set", "audience": "receiver"`)
	h.created.has(`{"secret": null, "format": "set", "issuer": %q}`, publicURL)
	h.api.send("POST", "/rotate-secret", "").problem(409)
	start := o.feedEnd()
	o.set(`{"storePasswords": true}`)
	user := o.user(`"externalId": "x"`)
	group := o.group(user)
	o.patched(user, `{"op": "replace", "value": {"title": "Chef", "password": "p", "active": false}}`)
	o.settle()
	o.patched(user, `{"op": "replace", "path": "active", "value": true}`)
	o.patched(group, `{"op": "replace", "path": "displayName", "value": "Lab"}`)
	o.send("DELETE", user.path(), "").want(204)
	o.settle()

	var names []string
	var payloads []doc
	for _, event := range o.admin().get("/events", "after", start, "type", "user.*,group.*").items("data") {
		claims, _ := h.securityEvent()
		claims.has(`{"jti": %q, "org": %q, "sub": null, "exp": null}`, event.id(), o.slug)
		if event.text("subject") == user.id() {
			claims.at("sub_id").is(`{"format": "scim", "id": %q, "uri": %q, "externalId": "x"}`, user.id(), user.path())
		}
		for _, uri := range claims.at("events").keys() {
			names, payloads = append(names, strings.TrimPrefix(uri, "urn:ietf:params:scim:event:prov:")), append(payloads, claims.at("events", uri))
		}
	}
	same(t, names, []string{
		"create:full", "create:full", "patch:full", "put:full", "patch:notice", "deactivate", sessionRevoked,
		"activate", "patch:full", "patch:full", "delete", sessionRevoked,
	})
	payloads[2].at("data", "Operations").is(`[{"op": "add", "path": "members", "value": [{"value": %q, "type": "User"}]}]`, user.id())
	same(t, payloads[3].text("data", "title"), "Chef")
	same(t, payloads[6].keys(), []string{"event_timestamp", "initiating_entity"})
	payloads[10].is(`{}`)
	// A receiver can apply a change as it stands.
	o.send("DELETE", group.path(), "").want(204)
	o.send("PATCH", o.group().path()+"?attributes=displayName", payloads[8].at("data").String()).want(200).has(`{"displayName": "Lab"}`)
}

func TestSigningKeysRotate(t *testing.T) {
	o, _ := webhookServer(t)
	admin := adminOf(t, o.server)
	first := admin.at("").get("/.well-known/jwks.json").each("keys", "kid")
	h := newHook(t, o.admin(), `, "format": "set", "audience": "receiver"`)
	signedBy := func() string {
		o.user(``)
		_, id := h.securityEvent()
		return id
	}
	same(t, []string{signedBy()}, first)

	second := admin.send("POST", "/signing-keys", "").want(201).id()
	same(t, signedBy(), second)
	same(t, admin.get("/signing-keys").each("data", "id"), []string{second, first[0]})
	admin.send("DELETE", "/signing-keys/"+second, "").problem(409)
	admin.send("DELETE", "/signing-keys/"+first[0], "").want(204)
	same(t, admin.at("").get("/.well-known/jwks.json").each("keys", "kid"), []string{second})

	go func() { _, _ = h.api.try("POST", "/ping", "") }()
	claims, _ := h.securityEvent()
	claims.at("events").is(`{"https://schemas.openid.net/secevent/ssf/event-type/verification": {}}`)
}

func TestSecurityEventTooLargeIsSentAsANotice(t *testing.T) {
	o, _ := webhookServer(t)
	h := newHook(t, o.admin(), `, "format": "set", "audience": "receiver"`)
	user := o.user(`"title": "Chef"`)
	h.next().answer(413)
	claims, _ := h.securityEvent()
	claims.at("events").is(`{"urn:ietf:params:scim:event:prov:create:notice": {"version": %q, "attributes": ["title", "userName"]}}`, user.version())
	o.admin().at("").get(claims.text("dataref")).has(`{"subject": %q}`, user.id())
}

func TestRejectedSecurityEventIsNotSentAgainUntilTheWebhookIsResumed(t *testing.T) {
	o, _ := webhookServer(t, "--webhook-retries", "1ms,1ms")
	h := newHook(t, o.admin(), `, "format": "set", "audience": "receiver"`)
	user := o.user(``)
	h.next().answer(503)
	h.next().answerWith(400, `{"err": "invalid_audience", "description": "not for ada@example.com"}`)
	h.logged("webhook paused", "invalid_audience")
	const reason = "the endpoint answered 400 with the error invalid_audience"
	h.api.get("").has(`{"status": "paused", "pausedReason": %q}`, reason)
	same(t, h.api.get("/attempts").each("data", "error"), []string{reason, "the endpoint answered 503"})

	h.api.send("POST", "/resume", "").want(200)
	claims, _ := h.securityEvent()
	same(t, claims.text("sub_id", "id"), user.id())
}

// securityHook makes a webhook for Security Event Tokens that gets no events.
func securityHook(admin client, audience string) doc {
	return admin.send("POST", "/webhooks", fmt.Sprintf(`{"url": "http://127.0.0.1:1/b", "format": "set", "audience": %q, "types": ["token.*"]}`, audience)).want(201)
}

func TestNoOrganizationGetsAnothersIssuerAndAudience(t *testing.T) {
	a, flags := webhookServer(t, "--partitions", "2")
	b := orgOn(t, a.server)
	for _, audience := range []string{"", "receiver"} {
		var issuers []string
		for _, admin := range []client{b.admin(), a.admin(), adminOf(t, a.server), b.admin()} {
			issuers = append(issuers, securityHook(admin, audience).text("issuer"))
		}
		same(t, issuers, []string{publicURL, publicURL + "/issuers/" + a.admin().get("").id(), publicURL + "/issuers/all", publicURL})
	}

	// The pair stays taken once its organization is gone.
	b.admin().send("DELETE", "", "").want(202)
	settle(adminOf(t, a.server), a.server)
	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	h := newHook(t, a.admin(), `, "format": "set", "audience": "receiver"`)
	h.api.send("PATCH", "", fmt.Sprintf(`{"url": %q}`, h.url+"/moved")).want(200)
	a.user(``)
	sent := h.next()
	sent.answer(202)
	token, _, err := jwt.NewParser().ParseUnverified(string(sent.body), jwt.MapClaims{})
	check(t, err)
	same(t, must(token.Claims.GetIssuer()), publicURL+"/issuers/"+a.admin().get("").id())
}
