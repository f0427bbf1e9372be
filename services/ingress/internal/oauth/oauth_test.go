package oauth

import (
	"testing"

	"github.com/rollcall/rollcall/internal/directory/model"
)

func TestOnlyRollcallsOwnScopesNarrowAGrant(t *testing.T) {
	const both = "scim:read scim:write"
	for requested, want := range map[string]string{
		"": both, "scim": both, "scim.readwrite": both, "urn:acme:scim:all": both, "api://scim:443/.default": both,
		"scim:read": "scim:read", "urn:acme:scim:all scim:write": "scim:write", "scim:all": "", "sessions:revoke": "",
	} {
		if got, err := narrow([]model.Scope{model.ScopeRead, model.ScopeWrite}, requested); got != want || (err != nil) != (want == "") {
			t.Errorf("%q gives %q, %v", requested, got, err)
		}
	}
}
