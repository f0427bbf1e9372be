package oauth

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
)

func TestIssuerWithdrawsItsKeysWithAnEmptySetButNotByFailing(t *testing.T) {
	const published = `{"keys": [{"kty": "OKP", "crv": "Ed25519", "kid": "k", "x": "AQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQE"}]}`
	trust := model.Trust{Issuer: "issuer", JWKSURL: "keys"}
	for next, want := range map[string]int{
		published: 1, `<html>Bad gateway</html>`: 1, ``: 1,
		`{"keys": []}`: 0, `{"keys": null}`: 0, `{}`: 0, `{"keys": [{"kty": "future"}]}`: 0, `{"keys": [{"kty": "oct", "k": "c2VjcmV0"}]}`: 0,
	} {
		document := published
		s := &issuers{fetch: func(context.Context, string) ([]byte, error) { return []byte(document), nil }}
		if set, err := s.keys(t.Context(), trust, keyQuery{id: "k"}); err != nil || len(set.Keys) != 1 {
			t.Fatalf("got %v (%v)", set, err)
		}
		for _, entry := range s.byURL.Range {
			cached := entry.(*issuer)
			cached.fetched, cached.tried = time.Now().Add(-2*keyLife), time.Time{}
		}
		document = next
		if set, err := s.keys(t.Context(), trust, keyQuery{id: "k"}); err != nil || len(set.Keys) != want {
			t.Errorf("after %s: got %d keys (%v), want %d", next, len(set.Keys), err, want)
		}
	}
}

func TestUnknownKeyIDIsLookedUpAfterAPause(t *testing.T) {
	trust, published := model.Trust{Issuer: "issuer", JWKSURL: "keys"}, "old"
	s := &issuers{fetch: func(context.Context, string) ([]byte, error) {
		return fmt.Appendf(nil, `{"keys": [{"kty": "OKP", "crv": "Ed25519", "kid": %q, "x": "AQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQE"}]}`, published), nil
	}}
	for _, c := range []struct {
		id    string
		tried time.Duration
		want  int
	}{{"old", 0, 1}, {"new", -time.Hour, 0}, {"new", 2 * fetchPause, 1}} {
		for _, entry := range s.byURL.Range {
			entry.(*issuer).tried = time.Now().Add(-c.tried)
		}
		if set, err := s.keys(t.Context(), trust, keyQuery{id: c.id}); err != nil || len(set.Keys) != c.want {
			t.Errorf("%+v: got %d keys (%v)", c, len(set.Keys), err)
		}
		published = "new"
	}
}
