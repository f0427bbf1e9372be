package compaction_test

import (
	"slices"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/compaction"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
)

func TestOnlyBookkeepingThatNothingShowsIsSuperseded(t *testing.T) {
	now := time.Now()
	aged := func(age time.Duration, e event.Event) event.Record {
		return event.Record{Time: now.Add(-age), Event: e}
	}
	const day, year = 24 * time.Hour, 365 * 24 * time.Hour
	used, untracked := aged(day, event.TokenUsed{ID: "t", Tracked: true}), aged(day, event.TokenUsed{ID: "t"})
	byAdmin := used
	byAdmin.Actor.Type = model.ByAdmin
	progress, plain := aged(day, event.WebhookProgressed{ID: "w", Itemized: true}), aged(day, event.WebhookProgressed{ID: "w"})
	delivered := func(age time.Duration, t feed.Type) event.Record {
		return aged(age, event.WebhookProgressed{ID: "w", Itemized: true, Attempts: []model.Attempt{{EventType: string(t)}}})
	}
	for name, c := range map[string]struct {
		log  []event.Record
		want []uint64
	}{
		"all uses but the last":               {[]event.Record{used, used, used}, []uint64{1, 2}},
		"another token's use":                 {[]event.Record{used, aged(day, event.TokenUsed{ID: "other", Tracked: true})}, nil},
		"a command that may come again":       {[]event.Record{aged(time.Minute, used.Event), aged(0, used.Event)}, nil},
		"the use that connected a client":     {[]event.Record{untracked, untracked, used}, []uint64{2}},
		"a use in the audit trail":            {[]event.Record{byAdmin, used}, nil},
		"all progress but the last":           {[]event.Record{progress, progress, progress}, []uint64{1, 2}},
		"where receipts begin":                {[]event.Record{plain, progress, plain, progress}, []uint64{2, 1}},
		"attempts that are still listed":      {[]event.Record{delivered(day, feed.UserCreated), progress}, nil},
		"attempts that have expired":          {[]event.Record{delivered(year, feed.UserCreated), progress}, []uint64{1}},
		"a delivery that a receipt shows":     {[]event.Record{delivered(year, feed.SessionsRevoked), progress}, nil},
		"progress before one that is to stay": {[]event.Record{progress, delivered(day, feed.UserCreated)}, []uint64{1}},
		"anything else":                       {slices.Repeat([]event.Record{aged(year, event.UserDeactivated{ID: "u"})}, 2), nil},
	} {
		index := compaction.NewIndex(now)
		for i, record := range c.log {
			record.Position = uint64(i) + 1
			index.Add(record)
		}
		if !slices.EqualFunc(index.Superseded, c.want, func(s compaction.Supersession, want uint64) bool { return s.Position == want && s.By > want }) {
			t.Errorf("%s: got %v", name, index.Superseded)
		}
	}
}
