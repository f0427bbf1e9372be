package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/teststore"
)

const (
	revocationPath = "/global-token-revocation"
	revokeScope    = `"scopes": ["sessions:revoke"]`
)

func (o org) signals() client { return o.at("/api/signals/v1/" + o.slug) }

// revoker returns the signals endpoints with a token that may end sessions.
func (o org) revoker() client {
	return o.signals().bearing(o.admin().send("POST", "/tokens", `{"name": "SOC", `+revokeScope+`}`).want(201).text("token"))
}

func (c client) revoke(subject string) reply {
	return c.send("POST", revocationPath, `{"sub_id": `+subject+`}`)
}

func byEmail(address string) string { return fmt.Sprintf(`{"format": "email", "email": %q}`, address) }
func byID(id string) string         { return fmt.Sprintf(`{"format": "opaque", "id": %q}`, id) }

func byIssuer(issuer, subject string) string {
	return fmt.Sprintf(`{"format": "iss_sub", "iss": %q, "sub": %q}`, issuer, subject)
}

// signedOutBy returns the ids of the users whose sessions something ends, sorted. Rollcall's ids sort by age.
func (o org) signedOutBy(cause func()) []string {
	events := slices.DeleteFunc(o.during(cause), func(e doc) bool { return e.text("type") != "rollcall.user.sessions_revoked" })
	return slices.Sorted(slices.Values(field(events, "subject")))
}

func TestGlobalTokenRevocationEndsSessionsBeforeItsReply(t *testing.T) {
	o := newOrg(t)
	soc, user, colleague := o.revoker(), o.user(`"emails": [{"value": "Ada@example.com"}]`), o.user(``)
	stolen, other := o.signIn(user), o.signIn(colleague)

	events := o.during(func() { soc.revoke(byEmail("ada@EXAMPLE.com")).want(204) })
	same(t, o.live(stolen, other), []bool{false, true})
	same(t, field(events, "type"), []string{"user.sessions_revoked"})
	same(t, events[0].text("data", "reason"), "global_token_revocation")
	events[0].at("data", "profile").has(`{"active": true}`)
	o.admin().get("/tokens/" + events[0].text("data", "actor", "id")).has(`{"name": "SOC"}`)
	same(t, o.read(user).String(), user.String())

	again := o.signIn(user)
	same(t, o.live(again), []bool{true})
	soc.revoke(byID(user.id())).want(204)
	same(t, o.live(again), []bool{false})
}

func TestSubjectFindsOnlyTheClientsOwnUsers(t *testing.T) {
	o := newOrg(t)
	soc, hr := o.revoker(), o.newClient(`"name": "hr"`)
	ada := o.user(`"userName": "ada@example.com", "externalId": "00uAda"`)
	twin := o.user(`"userName": "00uAda", "active": false, "emails": [{"value": "x@example.com", "primary": true}, {"value": "ada@example.com"}]`)
	hired, gone, group := hr.user(`"userName": "hired@example.com", "externalId": "00uAda"`), o.user(`"userName": "gone@example.com"`), o.group()
	o.send("DELETE", gone.path(), "").want(204)
	o.settle()

	for subject, users := range map[string][]doc{
		byEmail("ada@example.com"): {ada, twin}, byEmail("x@example.com"): {twin}, byID(twin.id()): {twin}, byID("00uAda"): {ada},
		byIssuer("any", "00uAda"): {ada}, byIssuer("any", "00uada"): {twin}, byIssuer("any", ada.id()): {ada},
	} {
		same(t, o.signedOutBy(func() { soc.revoke(subject).want(204) }), ids(users...))
	}
	stranger := orgOn(t, shared).user(`"userName": "stranger@example.com"`)
	same(t, o.signedOutBy(func() {
		for _, subject := range []string{
			byEmail("hired@example.com"), byID(hired.id()), byEmail("gone@example.com"), byID(gone.id()), byID(group.id()),
			byEmail("stranger@example.com"), byID(stranger.id()), byID("ada@example.com"), byEmail("%@example.com"),
		} {
			soc.revoke(subject).problem(404, "matches")
		}
	}), nil)

	o.admin().send("POST", "/clients/hr/transfer", `{"to": "default"}`).want(204)
	soc.revoke(byID(hired.id())).want(204)
}

func TestSubjectMayGiveAKeptID(t *testing.T) {
	o := newOrg(t)
	o.moveIn(`[{"id": "directory_user_1", "userName": "ada"}]`)
	same(t, o.signedOutBy(func() { o.revoker().revoke(byID("directory_user_1")).want(204) }), []string{o.ownID("/users", "directory_user_1")})
}

func TestRevocationNeedsTheScopeAndAWellFormedSubject(t *testing.T) {
	o := newOrg(t)
	soc, ada := o.revoker(), byID(o.user(``).id())
	same(t, o.signedOutBy(func() {
		o.signals().revoke(ada).problem(403, "sessions:revoke")
		wrong, unknown := soc.bearing("wrong").revoke(ada), soc.at("/api/signals/v1/no-such-slug").revoke(ada)
		wrong.problem(401)
		same(t, string(unknown.body), string(wrong.body))
		soc.at("/api/signals/v1/%00").revoke(ada).problem(401)
		soc.revoke(`{"format": "phone_number", "phone_number": "+12065550100"}`).problem(400, "email", "iss_sub", "opaque")
		soc.send("POST", revocationPath, "{").problem(400, "sub_id")
		soc.revoke(byID(strings.Repeat("x", 64<<10))).problem(413)
		o.set(`{"scimDisabled": true}`)
		soc.revoke(ada).problem(403, "switched off")
	}), nil)

	o.set(`{"scimDisabled": false}`)
	access := must(o.accessToken(o.oauthSecret("scim:read", "sessions:revoke"), 0, "sessions:revoke")).AccessToken
	soc.bearing(access).revoke(ada).want(204)
	o.bearing(access).query("/Users").refused(403, "", "scim:read")
}

func TestSubjectThatNamesTooManyUsersSignsNobodyOut(t *testing.T) {
	o := newOrg(t)
	o.bulk("%s", repeated(101, `{"method": "POST", "path": "/Users", "bulkId": "%[1]d", "data": {"userName": "u%[1]d", "emails": [{"value": "none@example.com"}]}}`))
	same(t, o.signedOutBy(func() {
		o.revoker().revoke(byEmail("none@example.com")).problem(422, "more than 100")
		o.push(o.transmitter().set("caep session-revoked", byEmail("none@example.com"), nil)).accepted()
	}), nil)
	mentions(t, o.lastRequest().String(), "more than 100")
}

// logoutJWT has the claims that Okta documents for Universal Logout.
func logoutJWT(o org) jwt.MapClaims {
	now := time.Now().Unix()
	return jwt.MapClaims{
		"jti": unique(), "iss": "https://acme.okta.example", "sub": "0oaApp", "aud": publicURL + "/api/signals/v1/" + o.slug + revocationPath,
		"exp": now + 300, "nbf": now - 300, "iat": now,
	}
}

func TestUniversalLogoutTakesOktasSignedJWT(t *testing.T) {
	o, okta := newOrg(t), newIssuer()
	trusted := o.admin().send("POST", "/tokens", fmt.Sprintf(`{"name": "Okta", %s, "trust": {"issuer": "https://acme.okta.example", "subject": "0oaApp", "audience": %q, "jwks": %s}}`,
		revokeScope, logoutJWT(o)["aud"], okta.jwks())).want(201)
	from := func(i issuer, changes jwt.MapClaims) client {
		return o.signals().bearing(i.signAs("global-token-revocation+jwt", logoutJWT(o), changes))
	}
	user := o.user(`"externalId": "00uAda"`)
	session, subject := o.signIn(user), byIssuer("https://acme.okta.example/", "00uAda")

	for _, changes := range []jwt.MapClaims{{"sub": "0oaOther"}, {"aud": publicURL}, {"iss": "https://other.okta.example"}, {"exp": time.Now().Unix() - 60}} {
		from(okta, changes).revoke(subject).problem(401)
	}
	from(issuer{okta.id, newIssuer().key}, nil).revoke(subject).problem(401)
	from(okta, nil).revoke(byIssuer("https://other.okta.example", "00uAda")).problem(404, "another host")
	from(okta, nil).at(o.prefix).query("/Users").refused(403, "", "scim:read")
	same(t, o.live(session), []bool{true})

	events := o.during(func() { from(okta, nil).send("POST", revocationPath, `{"subject": `+subject+`}`).want(204) })
	events[0].at("data", "actor").is(`{"type": "token", "id": %q}`, trusted.id())
	same(t, o.live(session), []bool{false})
}

// transmitter pushes Security Event Tokens to an organization that trusts it.
type transmitter struct {
	issuer
	o   org
	url string
}

func (o org) transmitter() transmitter {
	tx := transmitter{newIssuer(), o, "https://issuer.example"}
	tx.trustedBy("default", `"jwks": `+tx.jwks())
	return tx
}

func (tx transmitter) trustedBy(client, more string) {
	tx.o.admin().send("POST", "/tokens", fmt.Sprintf(`{"name": "Signals", "client": %q, %s, "trust": {"issuer": %q, "audience": "receiver", %s}}`,
		client, revokeScope, tx.url, more)).want(201)
}

// set takes a type of event such as "caep session-revoked".
func (tx transmitter) set(name, subject string, changes jwt.MapClaims) string {
	uri := "https://schemas.openid.net/secevent/" + strings.Replace(name, " ", "/event-type/", 1)
	return tx.signAs("secevent+jwt", jwt.MapClaims{
		"iss": tx.url, "aud": "receiver", "jti": unique(), "iat": time.Now().Unix(), "sub_id": json.RawMessage(subject),
		"events": map[string]any{uri: map[string]any{"reason_admin": map[string]string{"en": "Impossible travel"}}},
	}, changes)
}

func (tx transmitter) revocationOf(user doc, changes jwt.MapClaims) string {
	return tx.set("caep session-revoked", byID(user.id()), changes)
}

func (o org) push(set string) reply {
	return o.signals().with("Authorization", "").with("Content-Type", "application/secevent+jwt").send("POST", "/events", set)
}

func (r reply) accepted() {
	r.t.Helper()
	same(r.t, fmt.Sprint(r.status, " ", string(r.body)), "202 ")
}

// failed checks a reply of RFC 8935 section 2.3.
func (r reply) failed(code string) {
	r.t.Helper()
	body := r.want(400)
	same(r.t, []string{body.text("err"), r.header.Get("Content-Type"), r.header.Get("Content-Language")}, []string{code, "application/json", "en"})
	same(r.t, body.keys(), []string{"description", "err"})
}

func TestSharedSignalsEndSessions(t *testing.T) {
	o := newOrg(t)
	tx, user := o.transmitter(), o.user(`"userName": "ada@example.com"`)
	for name, reason := range map[string]string{
		"caep session-revoked": "session_revoked", "caep credential-change": "credential_change",
		"risc account-disabled": "account_disabled", "risc credential-compromise": "credential_compromise",
	} {
		session := o.signIn(user)
		events := o.during(func() { o.push(tx.set(name, byEmail("ada@example.com"), nil)).accepted() })
		same(t, o.live(session), []bool{false})
		same(t, []string{events[0].text("data", "reason"), events[0].text("data", "actor", "type")}, []string{reason, "token"})
		events[0].at("data", "profile").has(`{"active": true}`)
	}

	same(t, o.signedOutBy(func() {
		for set, warnings := range map[string]string{
			tx.set("ssf verification", byID("stream"), nil):                   `null`,
			tx.set("caep session-revoked", `{"format": "phone_number"}`, nil): `["the subject names no user in a format that Rollcall reads"]`,
			tx.set("risc account-enabled", byID(user.id()), nil):              `["this type of event ends no sessions"]`,
			tx.set("caep session-revoked", byEmail("bo@example.com"), nil):    `["none of this client's users matches the subject"]`,
		} {
			o.push(set).accepted()
			o.lastRequest().has(`{"path": "/events", "status": 202, "warnings": %s}`, warnings)
		}
	}), nil)
}

func TestSecurityEventTokenIsRefusedAsRFC8935Says(t *testing.T) {
	o := newOrg(t)
	tx, user, hr := o.transmitter(), o.user(``), newIssuer()
	o.trust(`"issuer": "https://hr.example", "jwks": %s`, hr.jwks()).want(201)
	claims := jwt.MapClaims{}
	_, _, err := jwt.NewParser().ParseUnverified(tx.revocationOf(user, nil), claims)
	check(t, err)
	unsigned := jwt.NewWithClaims(jwt.SigningMethodNone, claims)
	unsigned.Header["typ"] = "secevent+jwt"
	forged := issuer{tx.id, newIssuer().key}.signAs("secevent+jwt", claims, nil)

	same(t, o.signedOutBy(func() {
		for set, code := range map[string]string{
			forged: "invalid_key", must(unsigned.SignedString(jwt.UnsafeAllowNoneSignatureType)): "invalid_key",
			tx.revocationOf(user, jwt.MapClaims{"iss": "https://hr.example"}):        "invalid_issuer",
			tx.revocationOf(user, jwt.MapClaims{"aud": []string{"other"}}):           "invalid_audience",
			tx.revocationOf(user, jwt.MapClaims{"aud": nil}):                         "invalid_audience",
			tx.revocationOf(user, jwt.MapClaims{"iat": time.Now().Unix() - 25*3600}): "invalid_request",
			tx.revocationOf(user, jwt.MapClaims{"jti": nil}):                         "invalid_request",
			tx.revocationOf(user, jwt.MapClaims{"sub_id": nil}):                      "invalid_request",
			tx.signAs("JWT", claims, nil):                                            "invalid_request", "{}": "invalid_request", strings.Repeat("x", 65<<10): "invalid_request",
			hr.signAs("secevent+jwt", claims, jwt.MapClaims{"iss": "https://hr.example", "aud": "rollcall"}): "access_denied",
		} {
			o.push(set).failed(code)
		}
		// A Security Event Token is no bearer token, even with an expiry.
		o.signals().bearing(tx.revocationOf(user, jwt.MapClaims{"exp": time.Now().Unix() + 60})).revoke(byID(user.id())).problem(401)
	}), nil)

	nowhere := o
	nowhere.slug = "no-such-slug"
	same(t, string(nowhere.push(tx.revocationOf(user, nil)).body), string(o.push(forged).body))

	trusted := o.admin().get("/tokens").items("data")
	o.admin().send("DELETE", "/tokens/"+trusted[slices.Index(field(trusted, "name"), "Signals")].id(), "").want(204)
	o.push(tx.revocationOf(user, nil)).failed("invalid_key")
}

func TestOneSecurityEventTokenReachesEachClientThatTrustsIt(t *testing.T) {
	o := newOrg(t)
	tx, hr, untrusting := o.transmitter(), o.newClient(`"name": "hr"`), o.newClient(`"name": "other"`)
	tx.trustedBy("hr", `"jwks": `+tx.jwks())
	const address = `"emails": [{"value": "ada@example.com"}]`
	want := ids(o.user(address), hr.user(address))
	untrusting.user(address)
	set := tx.set("caep session-revoked", byEmail("ada@example.com"), nil)
	same(t, o.signedOutBy(func() { o.push(set).accepted(); o.push(set).accepted() }), want)
}

func TestReplayedSecurityEventTokenDoesNothingAfterARestartARebuildOrARestore(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	stores := []string{"--data-dir", dir, "--database-url", teststore.Database(t)}
	server := serve(t, append(stores, "--partitions", "2")...)
	orgOn(t, server) // So that the next is in the second partition.
	o := orgOn(t, server)
	tx, user := o.transmitter(), o.user(``)
	backup, set := backupOf(t, stores), tx.revocationOf(user, nil)

	same(t, o.signedOutBy(func() {
		var senders sync.WaitGroup
		for range 8 {
			senders.Go(func() { same(t, must(o.signals().try("POST", "/events", set)).status, 202) })
		}
		senders.Wait()
	}), ids(user))
	replay := func(o org) {
		t.Helper()
		session := o.signIn(user)
		same(t, o.signedOutBy(func() { o.push(set).accepted() }), nil)
		same(t, o.live(session), []bool{true})
		o.lastRequest().has(`{"warnings": ["this signal has taken effect already"]}`)
	}

	check(t, server.stop())
	o = o.on(server.again(t))
	replay(o)
	succeeds(t, command(append([]string{"rebuild"}, stores...)...))
	replay(o)
	check(t, o.server.stop())
	server, _ = restored(t, backup, nil, "--revocations", filepath.Join(dir, "revocations"))
	replay(o.on(server))
}

func TestTransmittersKeysAreDiscoveredAndFetchedAgainBeforeARefusal(t *testing.T) {
	o, _ := webhookServer(t)
	var published atomic.Value
	published.Store("")
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/.well-known/ssf-configuration/tenant":
			fmt.Fprintf(w, `{"issuer": "http://%s/tenant", "jwks_uri": "http://%[1]s/keys"}`, r.Host) //nolint:gosec // The test's own server.
		case "/keys":
			fmt.Fprint(w, published.Load())
		}
	}))
	defer server.Close()
	tx, user := transmitter{newIssuer(), o, server.URL + "/tenant"}, o.user(``)
	tx.trustedBy("default", `"subject": ""`)

	logoutClaims := logoutJWT(o)
	o.admin().send("POST", "/tokens", fmt.Sprintf(`{"name": "Okta", %s, "trust": {"issuer": %q, "subject": %q, "audience": %q, "jwksUrl": %q}}`,
		revokeScope, logoutClaims["iss"], logoutClaims["sub"], logoutClaims["aud"], server.URL+"/keys")).want(201)
	logout := func() reply { return o.signals().bearing(tx.signAs("JWT", logoutClaims, nil)).revoke(byID(user.id())) }

	// The key of a client that does not have the user must not hide that the other's cannot be fetched.
	o.newClient(`"name": "hr"`)
	tx.trustedBy("hr", `"jwks": `+tx.jwks())
	down := o.push(tx.revocationOf(user, nil))
	down.want(503).has(`{"err": "temporarily_unavailable"}`)
	same(t, down.header.Get("Retry-After"), "5")
	logout().problem(503, "keys could not be fetched")

	for _, keyID := range []string{"first", "first", "second"} { // Each key is used the moment that it is published.
		tx.issuer = issuer{keyID, newIssuer().key}
		published.Store(tx.jwks())
		same(t, o.signedOutBy(func() { o.push(tx.revocationOf(user, nil)).accepted(); logout().want(204) }), ids(user, user))
	}
}

// flood sends requests in bursts until one is told to slow down.
func flood(c client, method, path, body string) {
	var limited atomic.Bool
	eventually(c.t, "the rate limit is reached", func() bool {
		var senders sync.WaitGroup
		for range 50 {
			senders.Go(func() {
				if r := must(c.try(method, path, body)); r.status == 429 && r.header.Get("Retry-After") == "1" {
					limited.Store(true)
				}
			})
		}
		senders.Wait()
		return limited.Load()
	})
}

func TestSignalsHaveARateLimitOfTheirOwn(t *testing.T) {
	o := newOrg(t)
	soc, tx := o.revoker(), o.transmitter()
	o.set(`{"rateLimit": 25}`)
	flood(o.client, "GET", "/ServiceProviderConfig", "")
	for range 25 { // Neither SCIM, a stranger nor an old token uses the budget up.
		soc.bearing("wrong").revoke(byID("nobody")).problem(401)
		o.push(tx.set("ssf verification", byID("stream"), jwt.MapClaims{"iat": 1})).failed("invalid_request")
		soc.revoke(byID("nobody")).problem(404)
	}
	flood(soc, "POST", revocationPath, "{}")
	flood(soc, "POST", "/events", tx.set("ssf verification", byID("stream"), nil))

	o.set(`{"rateLimit": 0}`)
	flood(soc, "POST", revocationPath, "{}")
}

func TestSignalsAreInTheRequestLogUntilTheirUserIsErased(t *testing.T) {
	o := newOrg(t)
	soc, tx, user := o.revoker(), o.transmitter(), o.user(`"userName": "ada@example.com"`)
	soc.revoke(byEmail("ada@example.com")).want(204)
	o.lastRequest().has(`{"method": "POST", "path": %q, "status": 204, "userId": %q, "request": %q}`, revocationPath, user.id(), `{"sub_id": `+byEmail("ada@example.com")+`}`)
	set := tx.set("risc account-disabled", byEmail("ada@example.com"), nil)
	o.push(set).accepted()
	mentions(t, o.lastRequest().text("request"), "ada@example.com", "Impossible travel")
	same(t, strings.Contains(o.lastRequest().String(), set[strings.LastIndex(set, "."):]), false)
	o.push(tx.set("risc account-disabled", byEmail("ada@example.com"), jwt.MapClaims{"aud": "other"})).failed("invalid_audience")
	o.lastRequest().has(`{"status": 400, "clientId": null, "request": ""}`)
	mentions(t, o.lastRequest().text("response"), "invalid_audience")

	o.erase(user)
	o.settle()
	same(t, len(o.admin().get("/requests", "search", "ada@example.com").items("data")), 0)
	soc.revoke(byID(user.id())).problem(404)
}

func TestSignalAboutALeaverLeavesTheirReceiptComplete(t *testing.T) {
	o, _ := webhookServer(t)
	h, user := newHook(t, o.admin(), `, "types": ["user.sessions_revoked"]`), o.user(``)
	o.patched(user, deactivate)
	h.expect(user, 204)
	o.awaitPending(user)
	complete := o.receipt(user).String()
	o.revoker().revoke(byID(user.id())).want(204)
	same(t, o.receipt(user).String(), complete)
	h.expect(user, 204)
}
