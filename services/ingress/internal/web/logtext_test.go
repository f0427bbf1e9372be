package web

import (
	"strings"
	"testing"
)

func TestLoggedPathKeepsOnlyWhatNoCallerChose(t *testing.T) {
	const id, scimRoute = "01900000-0000-7000-8000-000000000000", "/api/scim/v2/*path"
	for _, c := range []struct{ path, route, slug, want string }{
		{"/api/scim/v2/acme/users/" + id, scimRoute, "acme", "/api/scim/v2/acme/users/" + id},
		{"/api/scim/v2/acme/Users/ada@example.com", scimRoute, "acme", "/api/scim/v2/acme/Users/*"},
		{"/api/scim/v2/acme/Users/" + strings.Replace(id, "-7", "-4", 1), scimRoute, "acme", "/api/scim/v2/acme/Users/*"},
		{"/api/scim/v2/0123456789abcdef/Users", scimRoute, "", "/api/scim/v2/*/Users"},
		{"/api/admin/v1/orgs/acme/tokens/rollcall_scim_x", "/api/admin/v1/orgs/:slug/tokens/:id", "acme", "/api/admin/v1/orgs/acme/tokens/*"},
		{strings.Repeat("/a", 100_000), "", "", strings.Repeat("/*", maxLoggedSegments)},
	} {
		if got := loggedPath(c.path, c.route, c.slug); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestUnquotedLeavesOutWhatAMessageQuotes(t *testing.T) {
	for message, want := range map[string]string{
		`the userName "a\"da" is taken`: "the userName * is taken", "title must be a list": "title must be a list",
		strings.Repeat("é", 1000): strings.Repeat("é", maxLoggedText/2),
	} {
		if got := Unquoted(message); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
