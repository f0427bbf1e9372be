package readmodel

import (
	"slices"
	"time"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/feed"
)

// offboardingTypes are those of the events that tell a product to end a user's access.
var offboardingTypes = []string{string(feed.UserDeactivated), string(feed.UserDeprovisioned), string(feed.SessionsRevoked)}

// Delivery is a webhook that has to tell the product of an offboarding.
type Delivery struct {
	WebhookID string `json:"id"`
	// Delivered is nil until it has.
	Delivered *time.Time `json:"deliveredAt"`
}

// offboardingEvent is one of offboardingTypes, with the time at which each webhook delivered it.
type offboardingEvent struct {
	Sequence  directory.Sequence
	Type      string
	Time      time.Time
	Delivered map[string]time.Time
}

// subscriber is a webhook with the place from which on its deliveries are recorded.
type subscriber struct {
	directory.Endpoint
	itemizedFrom directory.Place
}

// delivery says how far a webhook has come with an offboarding's events, which are newest first. A webhook
// delivers in order, so only the newest that it takes counts. It reports false if there is nothing to wait for.
func (s subscriber) delivery(orgID string, events []offboardingEvent) (Delivery, bool) {
	taken := feed.Taken(s.Webhook)
	i := slices.IndexFunc(events, func(e offboardingEvent) bool { return taken == nil || slices.Contains(taken, e.Type) })
	if i < 0 || (s.OrgID != "" && s.OrgID != orgID) {
		return Delivery{}, false
	}
	event := events[i]
	if at, delivered := event.Delivered[s.ID]; delivered {
		return Delivery{s.ID, new(at.UTC())}, true
	}
	// An event that was skipped is still awaited, unless the webhook may not have taken its type then.
	subscribedLater := s.TypesChanged.After(event.Time) && s.Place.Passed(orgID, event.Sequence)
	return Delivery{WebhookID: s.ID}, !subscribedLater && !s.itemizedFrom.Passed(orgID, event.Sequence)
}

func (p *projection) storeDeliveries(e directory.WebhookProgressed) {
	delivered := slices.DeleteFunc(slices.Clone(e.Attempts), func(a directory.Attempt) bool {
		return a.Error != "" || !slices.Contains(offboardingTypes, a.EventType)
	})
	if len(delivered) > 0 {
		p.Queue(`INSERT INTO deliveries (webhook_id, sequence, time) SELECT $1, * FROM unnest($2::bigint[], $3::timestamptz[]) ON CONFLICT DO NOTHING`, e.ID,
			column(delivered, func(a directory.Attempt) directory.Sequence { return a.Sequence }),
			column(delivered, func(a directory.Attempt) time.Time { return a.Time }))
	}
}
