package model

import (
	"testing"
	"time"
)

func TestErasureIsDueADayAfterItWasAskedFor(t *testing.T) {
	asked := time.Date(2030, 1, 31, 12, 0, 0, 0, time.UTC)
	user, whole := ErasureStatus{ID: "u", OrgID: "o", Requested: asked}, ErasureStatus{ID: "o", OrgID: "o"}
	if !user.Due().Equal(asked.AddDate(0, 0, 1)) || user.OfOrganization() || !whole.OfOrganization() {
		t.Errorf("it is due at %s, or taken for the wrong kind", user.Due())
	}
}

func TestOnlyALastingTokenThatExpiresSoonNeedsAWarning(t *testing.T) {
	const day = 24 * time.Hour
	now := time.Now()
	for name, c := range map[string]struct {
		age, left time.Duration
		want      bool
	}{
		"soon":    {700 * day, 20 * day, true},
		"later":   {day, 40 * day, false},
		"expired": {700 * day, -day, false},
		"brief":   {time.Hour, time.Hour, false},
	} {
		token := Token{Grant: Grant{Expires: new(now.Add(c.left))}, Created: now.Add(-c.age)}
		if token.NeedsExpiryWarning(now) != c.want {
			t.Errorf("%s: want %t", name, c.want)
		}
	}
}
