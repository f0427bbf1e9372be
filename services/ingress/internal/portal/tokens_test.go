package portal

import (
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
)

func TestRotationRenewsAnOAuthSecretAndKeepsAnotherTokensEnd(t *testing.T) {
	const day = 24 * time.Hour
	created := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	now := created.Add(20 * day)
	for _, c := range []struct {
		kind model.TokenType
		life time.Duration
		want time.Time
	}{
		{model.OAuthToken, secretLife, now.Add(secretLife)},
		{model.OAuthToken, 30 * day, now.Add(30 * day)},
		{model.OAuthToken, 10 * secretLife, now.Add(secretLife)},
		{model.BearerToken, 30 * day, created.Add(30 * day)},
	} {
		old := model.Token{Grant: model.Grant{Type: c.kind, Expires: new(created.Add(c.life))}, Created: created}
		if got := expiryOfNext(old, now); !got.Equal(c.want) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
