package e2e

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/oauth2"
)

// credential is a way of calling, with the kinds of route in testdata/routes.txt that must let it in.
type credential struct {
	name string
	visitor
	admits string
}

func credentialsOf(o org) []credential {
	t, server, other, outside := o.t, o.server, orgOn(o.t, o.server), newIssuer()
	anonymous := visitorOf(t, server)
	bearer := func(secret string) visitor { return visitor{client: anonymous.bearing(secret)} }
	token := func(fields string) doc { return o.admin().send("POST", "/tokens", `{"name": "x"`+fields+"}").want(201) }
	revoker := func(of org) string {
		return of.admin().send("POST", "/tokens", `{"name": "x", "scopes": ["scim:read", "sessions:revoke"]}`).want(201).text("token")
	}
	key := func(fields string, args ...any) string { return adminKeyWith(t, server, fields, args...).text("key") }
	revokedToken, revokedKey, secret := token(""), adminKeyWith(t, server, ""), o.oauthSecret()
	revokedVisit := consoleOf(t, server, revokedKey.text("key"))
	o.admin().send("DELETE", "/tokens/"+revokedToken.id(), "").want(204)
	adminOf(t, server).send("DELETE", "/admin-keys/"+revokedKey.id(), "").want(204)
	o.trust(`"issuer": "https://issuer.example", "jwks": %s`, outside.jwks()).want(201)
	portal, console := o.portal(""), consoleOf(t, server, adminKey)
	_, link := o.setupLink("")
	cookie := func(v visitor) string { return strings.Split(v.headers["Cookie"], "=")[1] }

	const scim = "scim:read scim:write any-scim:read any-scim:write"
	all := []credential{
		{"nothing", anonymous, ""},
		{"a guess", bearer("rollcall_admin_guess"), ""},
		{"a token", bearer(o.token), scim},
		{"a read-only token", bearer(token(`, "scopes": ["scim:read"]`).text("token")), "scim:read any-scim:read"},
		{"a token that ends sessions", bearer(revoker(o)), "scim:read any-scim:read sessions:revoke"},
		{"another organization's token that ends sessions", bearer(revoker(other)), "any-scim:read"},
		{"another organization's token", bearer(other.token), "any-scim:read any-scim:write"},
		{"a revoked token", bearer(revokedToken.text("token")), ""},
		{"an OAuth secret", bearer(secret.Secret), ""},
		{"an access token", bearer(must(o.accessToken(secret, oauth2.AuthStyleInHeader)).AccessToken), scim},
		{"another organization's access token", bearer(must(other.accessToken(other.oauthSecret(), oauth2.AuthStyleInHeader)).AccessToken), "any-scim:read any-scim:write"},
		{"a trusted JWT", bearer(outside.sign(nil)), "scim:read scim:write"},
		{"a session token", bearer(o.signIn(o.user(``)).text("token")), ""},
		{"a revoked admin key", bearer(revokedKey.text("key")), ""},
		{"a revoked admin key's visit", revokedVisit, ""},
		{"a setup link", bearer(strings.TrimPrefix(link, "token=")), ""},
		{"a portal visit", portal, "portal"},
		{"another organization's portal visit", other.portal(""), "portal"},
		{"a console cookie as a bearer token", bearer(cookie(console)), ""},
		{"a portal cookie as a console cookie", visitor{portal.with("Cookie", "rollcall_console="+cookie(portal)), portal.csrf}, ""},
		{"a console cookie as a portal cookie", visitor{console.with("Cookie", "rollcall_portal="+cookie(console)), console.csrf}, ""},
	}
	const everything = "@all:read @all:write @org:read @org:write @own:read @own:write"
	for _, k := range []struct{ name, secret, admits string }{
		{"a read-only key", key(`, "readOnly": true`), "@all:read @org:read @own:read"},
		{"a read-only key of the organization", key(`, "readOnly": true, "org": %q`, o.slug), "@org:read @own:read"},
		{"another organization's key", key(`, "org": %q`, other.slug), "@own:read @own:write"},
		{"a key of the organization", key(`, "org": %q`, o.slug), "@org:read @org:write @own:read @own:write"},
		{"a named key", key(""), everything},
		{"the root key", adminKey, everything},
	} {
		all = append(all,
			credential{k.name, bearer(k.secret), strings.ReplaceAll(k.admits, "@", "admin-")},
			credential{"a console visit with " + k.name, consoleOf(t, server, k.secret), strings.ReplaceAll(k.admits, "@", "console-")})
	}
	return all
}

func turnedAway(r reply) bool {
	return r.status == 401 || r.status == 403 || strings.HasSuffix(r.header.Get("Location"), "/sign-in") ||
		(r.status == 404 && bytes.Contains(r.body, []byte("here is no organization")))
}

func TestEveryRouteAdmitsExactlyTheRightCredentials(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	o := orgOn(t, serve(t, append(flags, "--log-level", "info")...))
	credentials, tried := credentialsOf(o), []string{}
	for line := range strings.Lines(string(must(os.ReadFile("testdata/routes.txt")))) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0] == "#" {
			continue
		}
		for method := range strings.SplitSeq(words[1], ",") {
			tried = append(tried, method+" "+words[2])
			tryRoute(o, credentials, words[0], method, words[2])
		}
	}
	slices.Sort(tried)
	same(t, tried, mounted(t))
}

func tryRoute(o org, credentials []credential, kind, method, route string) {
	resource := "Users/" + unknownID
	if method == "POST" {
		resource = "Users"
	}
	path := strings.NewReplacer(
		"/api/scim/v2/*path", "/api/scim/v2/"+o.slug+"/"+resource, "*path", resource, ":slug", o.slug, ":id", unknownID, ":other", unknownID, ":", "",
	).Replace(route)
	for _, c := range credentials {
		body := ""
		if method == "POST" && !strings.HasPrefix(route, adminPrefix) {
			body = "csrf=" + c.csrf
		}
		r, admitted := must(c.try(method, path, body)), kind == "public" || slices.Contains(strings.Fields(c.admits), kind)
		if kind == "body" {
			admitted = !turnedAway(must(credentials[0].try(method, path, body))) // What else it carries must make no difference.
		}
		if turnedAway(r) == admitted || r.status >= 500 {
			o.t.Errorf("%s %s with %s: status %d: %.200s", method, route, c.name, r.status, r.body)
		}
		if admitted && method+" "+route == "DELETE "+adminPrefix+"/orgs/:slug" {
			return
		}
	}
}
