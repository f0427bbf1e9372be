package projector

import (
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/cost"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/eventlog"
)

func TestOnlyARecentCostlyCommandLetsOthersGoAhead(t *testing.T) {
	now := time.Now()
	record := func(command, orgID string, members int, age time.Duration) event.Record {
		return event.Record{CommandID: command, OrgID: orgID, Time: now.Add(-age), Event: event.MembersAdded{MemberIDs: make([]string, members)}}
	}
	for name, c := range map[string]struct {
		records []event.Record
		want    bool
	}{
		"costly":          {[]event.Record{record("1", "a", 4000, 0), record("1", "a", 4000, 0)}, true},
		"cheap":           {[]event.Record{record("1", "a", 4000, 0)}, false},
		"two commands":    {[]event.Record{record("1", "a", 4000, 0), record("2", "a", 4000, 0)}, false},
		"replayed":        {[]event.Record{record("1", "a", 10_000, time.Hour)}, false},
		"no organization": {[]event.Record{record("1", "", 10_000, 0)}, false},
	} {
		if got := holdsUpOthers(eventlog.Batch{Records: c.records, Cost: cost.Of(c.records...)}, now); got != c.want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestRecordThatMayConcernAnOrganizationFollowsItsCommand(t *testing.T) {
	for _, c := range []struct {
		orgID string
		event event.Event
		want  bool
	}{
		{"heavy", event.UserDeactivated{}, true},
		{"quiet", event.UserDeactivated{}, false},
		{"", event.JobReported{JobRef: model.JobRef{OrgID: "heavy"}}, true},
		{"", event.JobReported{JobRef: model.JobRef{OrgID: "quiet"}}, false},
		{"", event.ErasureCompleted{OrgID: "heavy"}, true},
		{"", event.ErasureCompleted{OrgID: "quiet"}, false},
		{"heavy", event.WebhookProgressed{}, true},
		{"", event.WebhookProgressed{}, false},
		{"", event.LogRestored{}, true},
	} {
		if got := mustFollow(event.Record{OrgID: c.orgID, Event: c.event}, "heavy"); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}
