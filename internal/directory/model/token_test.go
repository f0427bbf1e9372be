package model

import (
	"testing"
	"time"
)

func TestCredentialIsLiveUntilItExpiresOrIsRevoked(t *testing.T) {
	later := noon.Add(1)
	for name, live := range map[string]func(expires, revoked *time.Time) bool{
		"token": func(expires, revoked *time.Time) bool {
			return Token{Grant: Grant{Expires: expires}, Revoked: revoked}.Live(noon)
		},
		"link": func(expires, revoked *time.Time) bool {
			return AccessLink{Expires: *expires, Revoked: revoked}.Live(noon)
		},
	} {
		if !live(&later, nil) || live(&noon, nil) || live(&later, &noon) {
			t.Errorf("the %s is wrong", name)
		}
	}
}

func TestUseIsRecordedOnceAnHour(t *testing.T) {
	used := Token{Used: &noon}
	same(t, []bool{Token{}.ShouldRecordUse(noon), used.ShouldRecordUse(noon.Add(time.Hour - 1)), used.ShouldRecordUse(noon.Add(time.Hour))}, []bool{true, false, true})
}

func TestGrantDefaultsToABearerTokenOfTheDefaultClient(t *testing.T) {
	same(t, Grant{}.Complete("org"), Grant{ClientID: DefaultClientID("org"), Type: BearerToken})
}

func TestAdminKeyReachesItsOwnOrganizationOrAll(t *testing.T) {
	limited := AdminKey{ID: "key", OrgID: "org"}
	same(t, []bool{AdminKey{}.Reaches("org"), limited.Reaches("org"), limited.Reaches("other")}, []bool{true, true, false})
	same(t, limited.Actor(), Actor{ByAdmin, "key"})
}

func TestTrustNeedsItsClaimsAndOneSourceOfKeys(t *testing.T) {
	const address = "https://issuer.example"
	for _, c := range []struct {
		Trust
		valid bool
	}{
		{Trust{address, "s", "a", "", nil}, true}, {Trust{"okta", "s", "a", address, nil}, true}, {Trust{"okta", "s", "a", "", []byte("{}")}, true},
		{Trust{address, "s", "", "", nil}, false}, {Trust{"okta", "s", "a", "", nil}, false}, {Trust{address, "s", "a", address, []byte("{}")}, false},
	} {
		if err := c.Check(); (err == nil) != c.valid {
			t.Errorf("%+v: got %v", c.Trust, err)
		}
	}
}

func TestTokenOnlySignalsIfItHasNoOtherScope(t *testing.T) {
	only := func(scopes ...Scope) bool { return Grant{Scopes: scopes}.OnlySignals() }
	same(t, []bool{only(ScopeRevokeSessions), only(ScopeRead, ScopeRevokeSessions), only()}, []bool{true, false, false})
}
