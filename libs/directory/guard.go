package directory

import (
	"math"
	"time"

	"github.com/rollcall/rollcall/libs/scim"
)

// Guard counts an organization's removals, to stop a provider that has gone wrong
// from removing everyone. A window opens with the first removal after the last one closed.
type Guard struct {
	WindowEnds time.Time `json:"windowEnds,omitzero"`
	Removals   uint32    `json:"removals"`
	// Alerted is set once a removal in this window was refused.
	Alerted bool `json:"alerted,omitempty"`
	// AllowedUntil is when an admin's leave to go past the limit ends.
	AllowedUntil time.Time `json:"allowedUntil,omitzero"`
}

// Blocking reports whether a removal would be refused now.
func (o Organization) Blocking(now time.Time) bool {
	limit := o.Settings.RemovalLimit
	return limit > 0 && o.Guard.Removals >= limit && now.Before(o.Guard.WindowEnds) && !now.Before(o.Guard.AllowedUntil)
}

// countRemoval returns the event that counts one deactivation or delete, or refuses it.
func (c *situation) countRemoval() ([]Event, error) {
	settings, guard := c.org.Settings, c.org.Guard
	switch {
	case c.client.Deleting: // An admin asked for these.
		return nil, nil
	case settings.RemovalLimit == 0 || c.now.Before(guard.AllowedUntil):
		return nil, nil
	case c.org.Blocking(c.now):
		refusal := scim.TooManyRequests.Errorf("the guard against mass removal has stopped this: the organization allows %d "+
			"deactivations and deletes in %s. Its administrator can let more through", settings.RemovalLimit, settings.removalWindow())
		refusal.RetryAfter = int(math.Ceil(guard.WindowEnds.Sub(c.now).Seconds()))
		return nil, refusal
	case !c.now.Before(guard.WindowEnds):
		guard = Guard{WindowEnds: c.instant().Add(settings.removalWindow())}
	}
	guard.Removals++
	return []Event{GuardChanged{GuardCounted, guard}}, nil
}

// AlertOwners follows a removal that the guard refused, which itself may append nothing.
type AlertOwners struct{}

func (AlertOwners) decide(c *situation) ([]Event, error) {
	guard := c.org.Guard
	if guard.Alerted || !c.org.Blocking(c.now) {
		return nil, nil
	}
	guard.Alerted = true
	return []Event{GuardChanged{GuardBlocked, guard}}, nil
}

// AllowRemovals lets any number of removals through for a while, and then starts counting afresh.
type AllowRemovals struct {
	// For is zero for the length of a window.
	For time.Duration `json:"for"`
}

func (cmd AllowRemovals) decide(c *situation) ([]Event, error) {
	if cmd.For == 0 {
		cmd.For = c.org.Settings.removalWindow()
	}
	return []Event{GuardChanged{GuardAllowed, Guard{AllowedUntil: c.instant().Add(cmd.For)}}}, nil
}

// The changes of a guard.
const (
	GuardCounted = "counted"
	GuardBlocked = "blocked"
	GuardAllowed = "allowed"
)

// GuardChanged holds the whole guard after a change.
type GuardChanged struct {
	Change string `json:"change"`
	Guard  Guard  `json:"guard"`
}

func (e GuardChanged) apply(s *State, r Record) {
	update(&s.Organizations, r.OrgID, func(o *Organization) { o.Guard = e.Guard })
}
