// Package health measures how far behind each role is. It asks the stores rather than the
// roles, so any process can tell, and a role that is not running at all shows too.
package health

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/feed"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// Sources is where the measurements come from.
type Sources struct {
	Streams *eventlog.Streams
	Events  *nats.Conn
	Store   *readmodel.Store
	// Retention is that of EVENTS.
	Retention time.Duration
	// DataDir is "" if no store is embedded.
	DataDir string
}

// Report is one measurement.
type Report struct {
	// LogErr and ModelErr are set if that store did not answer. What depends on it is then missing.
	LogErr, ModelErr error
	// Unprojected is by partition.
	Unprojected []uint64
	// Lag holds, for each worker, how long its oldest work has waited.
	Lag  map[string]time.Duration
	Jobs []readmodel.JobCount
	// Webhooks counts them by status, and Undelivered the events that they have yet to get.
	Webhooks    map[string]int
	Undelivered int
	// Offboardings holds how long those of the last hour took, or have taken so far, sorted.
	Offboardings []time.Duration
	// ErasureAge is that of the oldest unfinished erasure, or zero.
	ErasureAge time.Duration
}

const maxOffboardings = 2000

// Measure takes one.
func (s Sources) Measure(ctx context.Context) (v Report) {
	heads, headErr := s.Streams.Heads(ctx)
	view, err := s.Store.Latest(ctx)
	if v.LogErr, v.ModelErr = headErr, err; err != nil {
		return v
	}
	for _, head := range heads {
		log := s.Streams.Logs()[model.PartitionAt(head)]
		v.Unprojected = append(v.Unprojected, log.Count(head)-log.Count(min(head, view.Position(log.Partition))))
	}
	v.Lag = map[string]time.Duration{}
	v.ModelErr = errors.Join(v.measureJobs(ctx, view), v.measureWebhooks(ctx, view), v.measureErasures(ctx, view))
	if headErr == nil {
		v.measureRelay(ctx, s, view)
	}
	return v
}

func since(t time.Time) time.Duration {
	if t.IsZero() {
		return 0
	}
	return max(time.Since(t), 0)
}

func (v *Report) measureJobs(ctx context.Context, view readmodel.View) (err error) {
	if v.Jobs, err = view.JobCounts(ctx); err != nil {
		return err
	}
	for _, kind := range model.JobKinds() {
		i := slices.IndexFunc(v.Jobs, func(j readmodel.JobCount) bool { return j.Kind == kind })
		if v.Lag[string(kind)] = 0; i < 0 {
			v.Jobs = append(v.Jobs, readmodel.JobCount{Kind: kind})
		} else if oldest := v.Jobs[i].Oldest; oldest != nil {
			v.Lag[string(kind)] = since(*oldest)
		}
	}
	now := time.Now()
	recent, err := view.RecentOffboardings(ctx, now.Add(-time.Hour), maxOffboardings)
	for _, o := range recent {
		v.Offboardings = append(v.Offboardings, o.Took(now))
	}
	slices.Sort(v.Offboardings)
	return err
}

func (v *Report) measureErasures(ctx context.Context, view readmodel.View) error {
	oldest, err := view.OldestErasure(ctx)
	if oldest != nil {
		v.ErasureAge = since(*oldest)
	}
	return err
}

func (v *Report) measureRelay(ctx context.Context, s Sources, view readmodel.View) {
	relayed, err := eventlog.Relayed(ctx, s.Events)
	if v.LogErr = err; err != nil {
		return
	}
	backlogs, err := view.Backlogs(ctx, readmodel.EventQuery{After: relayed})
	if v.ModelErr = cmp.Or(v.ModelErr, err); err != nil {
		return
	}
	// A stream that has emptied with age names no cursor, and what is that old is never relayed.
	if v.Lag["relay"] = since(backlogs[0].Oldest); v.Lag["relay"] >= s.Retention {
		v.Lag["relay"] = 0
	}
}

func (v *Report) measureWebhooks(ctx context.Context, view readmodel.View) error {
	endpoints, err := view.AllWebhooks(ctx)
	if err != nil {
		return err
	}
	v.Webhooks, v.Lag["webhooks"] = map[string]int{"active": 0, "failing": 0, "paused": 0}, 0
	var queries []readmodel.EventQuery
	for _, e := range endpoints {
		v.Webhooks[e.Status()]++
		queries = append(queries, readmodel.EventQuery{OrgID: e.OrgID, Types: feed.Taken(e.Webhook), After: e.Place.Cursor()})
	}
	backlogs, err := view.Backlogs(ctx, queries...)
	for i, backlog := range backlogs {
		// What waits for an endpoint is not the worker's lag.
		if v.Undelivered += backlog.Events; endpoints[i].Status() == "active" {
			v.Lag["webhooks"] = max(v.Lag["webhooks"], since(backlog.Oldest))
		}
	}
	return err
}
