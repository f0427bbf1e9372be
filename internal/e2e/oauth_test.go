package e2e

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"maps"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	sdk "github.com/rollcall/rollcall/libs/client"
)

func (o org) oauthSecret(scopes ...string) sdk.Token {
	return must(o.sdk().IssueToken(context.Background(), o.slug, sdk.NewToken{Name: "Entra", Type: "oauth", Scopes: scopes}))
}

func (o org) accessToken(secret sdk.Token, style oauth2.AuthStyle, scopes ...string) (*oauth2.Token, error) {
	config := clientcredentials.Config{ClientID: secret.ClientID, ClientSecret: secret.Secret, TokenURL: o.server.url + "/oauth/token", AuthStyle: style, Scopes: scopes}
	return config.Token(context.Background())
}

func TestClientCredentialsGiveAShortLivedTokenThatDiesWithItsSecret(t *testing.T) {
	o := newOrg(t)
	secret, other := o.oauthSecret(), o.oauthSecret()
	o.at("").get("/.well-known/oauth-authorization-server").has(
		`{"issuer": %q, "token_endpoint": %q, "grant_types_supported": ["client_credentials"]}`, publicURL, secret.TokenURL)
	o.bearing(secret.Secret).query("/Users").refused(401, "")

	access := must(o.accessToken(secret, oauth2.AuthStyleInHeader))
	var claims jwt.RegisteredClaims
	_, _, err := jwt.NewParser().ParseUnverified(access.AccessToken, &claims)
	check(t, err)
	same(t, claims.ExpiresAt.Sub(claims.IssuedAt.Time), time.Hour)
	events := o.during(func() { o.bearing(access.AccessToken).user(``) })
	events[0].at("data", "actor").is(`{"type": "token", "id": %q}`, secret.ID)

	reader := o.bearing(must(o.accessToken(other, oauth2.AuthStyleInParams, "scim:read", "openid")).AccessToken)
	reader.send("POST", "/Users", `{"userName": "x"}`).refused(403, "", "scim:write")
	check(t, o.sdk().RevokeToken(t.Context(), o.slug, secret.ID))
	o.bearing(access.AccessToken).query("/Users").refused(401, "")
	reader.at("/scim/v2").get("/Users").has(`{"totalResults": 1}`)
}

func TestNarrowAccessTokenTakesNoScopeFromOthersOfItsSecret(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t) // No other test's event makes this server forget the secret.
	o := orgOn(t, serve(t, flags...))
	secret := o.oauthSecret()
	with := func(scopes ...string) client {
		return o.bearing(must(o.accessToken(secret, oauth2.AuthStyleInHeader, scopes...)).AccessToken)
	}
	full, reader, writer := with(), with("scim:read"), with("scim:write")
	eventually(t, "its use is recorded", func() bool { return o.admin().get("/tokens/"+secret.ID).text("lastUsedAt") != "" })

	reader.send("POST", "/Users", `{"userName": "x"}`).refused(403, "", "scim:write")
	full.user(``)
	writer.query("/Users").refused(403, "", "scim:read")
	full.get("/Users")
}

func TestTokenEndpointRefusesAsRFC6749Says(t *testing.T) {
	o := newOrg(t)
	secret, revoked := o.oauthSecret("scim:read"), o.oauthSecret()
	check(t, o.sdk().RevokeToken(t.Context(), o.slug, revoked.ID))
	grant := "grant_type=client_credentials&client_id=" + secret.ClientID + "&client_secret="
	for body, want := range map[string]string{
		"": "400 invalid_request", "grant_type=password": "400 unsupported_grant_type", grant + "%00": "400 invalid_request",
		grant + "wrong": "401 invalid_client", grant + revoked.Secret: "401 invalid_client", grant + o.token: "401 invalid_client",
		"grant_type=client_credentials&client_id=x&client_secret=" + secret.Secret: "401 invalid_client",
		grant + secret.Secret + "&scope=scim:write":                                "400 invalid_scope",
		grant + secret.Secret + "&scope=scim:read&scope=scim:write":                "400 invalid_request",
		grant + secret.Secret + "&grant_type=client_credentials":                   "400 invalid_request",
		grant + secret.Secret + "&scope=&scope=scim:read&resource=a&resource=b":    "200 ",
	} {
		r := visitorOf(t, shared).send("POST", "/oauth/token", body)
		same(t, fmt.Sprint(r.status, " ", r.want(r.status).text("error")), want)
	}
}

func TestBasicCredentialsAreFormDecoded(t *testing.T) {
	secret := newOrg(t).oauthSecret()
	encode := strings.NewReplacer("-", "%2D", "_", "%5F").Replace
	with := func(id, password, more string) reply {
		return visitorOf(t, shared).with("Authorization", basic(id, password)).send("POST", "/oauth/token", "grant_type=client_credentials"+more)
	}
	with(encode(secret.ClientID), encode(secret.Secret), "&client_id="+secret.ClientID).want(200)
	with(secret.ClientID, secret.Secret+"%", "").want(401).has(`{"error": "invalid_client"}`)
	with(secret.ClientID, secret.Secret, "&client_secret=other").want(400).has(`{"error": "invalid_request"}`)
}

// issuer is an outside one.
type issuer struct {
	id  string
	key ed25519.PrivateKey
}

func newIssuer() issuer {
	_, key, _ := ed25519.GenerateKey(rand.Reader)
	return issuer{unique(), key}
}

func (i issuer) jwks() string {
	return fmt.Sprintf(`{"keys": [{"kty": "future"}, {"kty": "OKP", "crv": "Ed25519", "kid": %q, "x": %q}]}`, i.id, base64.RawURLEncoding.EncodeToString(i.key[32:]))
}

func (i issuer) sign(changes jwt.MapClaims) string {
	claims := jwt.MapClaims{"iss": "https://issuer.example", "sub": "hr", "aud": []string{"other", "rollcall"}, "exp": time.Now().Add(time.Hour).Unix()}
	return i.signAs("JWT", claims, changes)
}

// signAs leaves out the claims that are changed to nil.
func (i issuer) signAs(mediaType string, claims, changes jwt.MapClaims) string {
	claims = maps.Clone(claims)
	maps.Copy(claims, changes)
	maps.DeleteFunc(claims, func(_ string, value any) bool { return value == nil })
	token := jwt.NewWithClaims(jwt.SigningMethodEdDSA, claims)
	token.Header["kid"], token.Header["typ"] = i.id, mediaType
	return must(token.SignedString(i.key))
}

func (o org) trust(rest string, args ...any) reply {
	return o.admin().send("POST", "/tokens", `{"name": "x", "trust": {"subject": "hr", "audience": "rollcall", `+fmt.Sprintf(rest, args...)+`}}`)
}

func TestClientCanTrustOneSubjectOfAnOutsideIssuer(t *testing.T) {
	o, outside := newOrg(t), newIssuer()
	trusted := o.trust(`"issuer": "https://issuer.example", "jwks": %s`, outside.jwks()).want(201)
	trusted.has(`{"type": "federated", "token": null}`)
	o.trust(`"issuer": "https://issuer.example", "jwks": %s`, outside.jwks()).problem(409, trusted.id())
	o.bearing(outside.sign(nil)).user(``)

	forged := issuer{outside.id, newIssuer().key}
	claims := jwt.MapClaims{"iss": "https://issuer.example", "sub": "hr", "aud": "rollcall", "exp": time.Now().Add(time.Hour).Unix()}
	critical := jwt.NewWithClaims(jwt.SigningMethodEdDSA, claims)
	critical.Header["crit"], critical.Header["future"] = []string{"future"}, true
	for _, token := range []string{
		must(critical.SignedString(outside.key)),
		outside.sign(jwt.MapClaims{"sub": "other"}), outside.sign(jwt.MapClaims{"aud": "other"}), outside.sign(jwt.MapClaims{"iss": "https://other.example"}),
		outside.sign(jwt.MapClaims{"exp": time.Now().Add(-time.Minute).Unix()}), outside.sign(jwt.MapClaims{"exp": nil}),
		outside.sign(jwt.MapClaims{"nbf": time.Now().Add(time.Hour).Unix()}), forged.sign(nil),
		must(jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString([]byte(outside.key[32:]))),
		must(jwt.NewWithClaims(jwt.SigningMethodNone, claims).SignedString(jwt.UnsafeAllowNoneSignatureType)),
		fmt.Sprintf(`%q "https://issuer.example" "hr"`, o.slug),
	} {
		o.bearing(token).query("/Users").refused(401, "")
	}
	o.bearing(outside.sign(nil)).at("/scim/v2").query("/Users").refused(401, "")
	orgOn(t, shared).bearing(outside.sign(nil)).query("/Users").refused(401, "")
	o.admin().send("DELETE", "/tokens/"+trusted.id(), "").want(204)
	o.bearing(outside.sign(nil)).query("/Users").refused(401, "")

	o.trust(`"issuer": "x", "jwks": {"keys": [{"kty": "oct", "k": "c2VjcmV0"}]}`).problem(400, "only public keys")
	o.trust(`"issuer": "x", "jwks": {}`).problem(400, "key set")
	o.trust(`"issuer": "http://issuer.example"`).problem(400, "https")
}

func TestTrustedJWTIsTradedForAnAccessTokenAsEntraDoes(t *testing.T) {
	o, stranger, outside := newOrg(t), orgOn(t, shared), newIssuer()
	trusted := o.trust(`"issuer": "https://issuer.example", "jwks": %s`, outside.jwks()).want(201)
	trade := func(clientID, assertion, more string) reply {
		return visitorOf(t, shared).send("POST", "/oauth/token", "grant_type=client_credentials&scope=scim&client_id="+clientID+
			"&client_assertion_type=urn:ietf:params:oauth:client-assertion-type:jwt-bearer&client_assertion="+assertion+more)
	}
	clientID := trusted.text("clientId")
	access := trade(clientID, outside.sign(nil), "").want(200)
	access.has(`{"token_type": "Bearer", "expires_in": 3600, "scope": "scim:read scim:write"}`)
	events := o.during(func() { o.bearing(access.text("access_token")).user(``) })
	events[len(events)-1].at("data", "actor").is(`{"type": "token", "id": %q}`, trusted.id())
	stranger.bearing(access.text("access_token")).query("/Users").refused(401, "")

	for _, assertion := range []string{
		"x", access.text("access_token"), issuer{outside.id, newIssuer().key}.sign(nil), outside.sign(jwt.MapClaims{"exp": nil}),
		outside.sign(jwt.MapClaims{"sub": "other"}), outside.sign(jwt.MapClaims{"aud": "other"}), outside.sign(jwt.MapClaims{"iss": "https://other.example"}),
	} {
		trade(clientID, assertion, "").want(401).has(`{"error": "invalid_client"}`)
	}
	for _, other := range []string{"x", stranger.oauthSecret().ClientID, o.admin().send("POST", "/clients", `{"name": "hr"}`).want(201).id()} {
		trade(other, outside.sign(nil), "").want(401).has(`{"error": "invalid_client"}`)
	}
	for _, r := range []reply{trade("", outside.sign(nil), ""), trade(clientID, "", ""), trade(clientID, outside.sign(nil), "&client_secret=x"), trade("%ff", "x", "")} {
		r.want(400).has(`{"error": "invalid_request"}`)
	}

	o.admin().send("DELETE", "/tokens/"+trusted.id(), "").want(204)
	o.bearing(access.text("access_token")).query("/Users").refused(401, "")
	trade(clientID, outside.sign(nil), "").want(401)
}

func TestIssuersKeysAreDiscoveredOnceAndOnlyAtAllowedAddresses(t *testing.T) {
	allowed, _ := webhookServer(t)
	outside := newIssuer()
	var fetches, connections atomic.Int32
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/keys" {
			fetches.Add(1)
			fmt.Fprint(w, outside.jwks())
		} else {
			fmt.Fprintf(w, `{"issuer": "http://%s", "jwks_uri": "http://%[1]s/keys"}`, r.Host) //nolint:gosec // The test's own server.
		}
	}))
	server.Config.ConnState = func(net.Conn, http.ConnState) { connections.Add(1) }
	server.Start()
	defer server.Close()

	guarded := orgOn(t, shared)
	guarded.trust(`"issuer": "https://issuer.example", "jwksUrl": "https://%s/keys"`, server.Listener.Addr()).want(201)
	guarded.bearing(outside.sign(nil)).query("/Users").refused(401, "")
	same(t, connections.Load(), 0)

	allowed.trust(`"issuer": %q`, server.URL).want(201)
	for range 3 {
		allowed.bearing(outside.sign(jwt.MapClaims{"iss": server.URL})).get("/Users")
	}
	allowed.bearing(newIssuer().sign(jwt.MapClaims{"iss": server.URL})).query("/Users").refused(401, "")
	same(t, fetches.Load() <= 2, true) // A slow machine may reach the time at which an unknown key is looked for.
}
