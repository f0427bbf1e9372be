// Package webhooks is the worker that delivers public events to endpoints.
//
// Each webhook has a dispatcher of its own, so a dead endpoint delays no other.
// Within a webhook, each organization with undelivered events has a queue, which
// sends one event at a time. A dispatcher reports its progress to the log about once a
// second, so after a crash it sends at most the last moments' events again.
package webhooks

import (
	"context"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/webhook"
	"github.com/rollcall/rollcall/services/workers/internal/jobs"
)

// Config holds what the worker needs.
type Config struct {
	jobs.Stores
	Client *webhook.Client
	// Retries holds the pause after each failure of an event. One more failure pauses the webhook.
	Retries []time.Duration
	Logger  *slog.Logger
}

// Run delivers until ctx ends, and then reports each webhook's progress.
func Run(ctx context.Context, config Config) error {
	m := &manager{Config: config, byOrg: map[string]map[string]*dispatcher{}, orgOf: map[string]string{}}
	defer m.running.Wait()
	// The dispatchers outlive a failure of the stores, because they may know more than the log.
	return loop.Forever(ctx, config.Logger, m.runOnce)
}

// manager follows the log on behalf of all dispatchers, and wakes only those concerned.
type manager struct {
	Config
	end  model.Cursor
	keys []model.SigningKey
	// byOrg holds the dispatchers by organization and id. Those of all organizations are under "".
	byOrg   map[string]map[string]*dispatcher
	orgOf   map[string]string
	running sync.WaitGroup
}

// pollInterval is the least time between two looks at the log, and idleInterval that while there is no webhook.
const (
	pollInterval = 10 * time.Millisecond
	idleInterval = 100 * time.Millisecond
)

func (m *manager) runOnce(ctx context.Context) (err error) {
	view := m.Store.Through(m.end)
	if m.end == nil {
		// Progress from a read model that is still catching up would send events again.
		if view, err = m.Current(ctx, ""); err != nil {
			return err
		}
	}
	updates, err := view.WebhookUpdates(ctx, m.end)
	if err != nil {
		return err
	}
	m.distribute(ctx, updates)
	pause := pollInterval
	if len(m.orgOf) == 0 {
		pause = idleInterval
	}
	if loop.Sleep(ctx, pause) {
		m.Store.AwaitBeyond(ctx, m.end)
	}
	return nil
}

func (m *manager) distribute(ctx context.Context, updates readmodel.WebhookUpdates) {
	rekeyed := !slices.EqualFunc(m.keys, updates.Keys, func(a, b model.SigningKey) bool { return a.ID == b.ID })
	m.end, m.keys = updates.End, updates.Keys
	// Changes go first, so that no dispatcher gets a position before a change that precedes it.
	for _, change := range updates.Changes {
		m.apply(ctx, change)
	}
	if rekeyed {
		updates.Active = slices.Collect(maps.Keys(m.byOrg))
	}
	for _, org := range updates.Active {
		m.wake(org)
	}
	if len(updates.Active) > 0 {
		m.wake("")
	}
}

func (m *manager) wake(org string) {
	for _, d := range m.byOrg[org] {
		d.inbox.post(func(o *update) { o.end, o.keys = m.end, m.keys })
	}
}

func (m *manager) apply(ctx context.Context, change readmodel.WebhookChange) {
	d := m.byOrg[m.orgOf[change.ID]][change.ID]
	switch {
	case change.Webhook == nil && d == nil:
		return
	case change.Webhook == nil:
		delete(m.byOrg[m.orgOf[change.ID]], change.ID)
		delete(m.orgOf, change.ID)
	case d == nil:
		org := change.Webhook.OrgID
		if m.byOrg[org] == nil {
			m.byOrg[org] = map[string]*dispatcher{}
		}
		d = newDispatcher(m.Config, change)
		m.byOrg[org][change.ID], m.orgOf[change.ID] = d, org
		m.running.Go(func() { d.run(ctx) })
	}
	d.inbox.post(func(o *update) { *o = update{m.end, m.keys, &change} })
}

// update are the manager's latest word to a dispatcher.
type update struct {
	// end is how far the dispatcher may read. Events beyond it might be subject to a change it has not heard of.
	end  model.Cursor
	keys []model.SigningKey
	// change is nil if the webhook is as it was.
	change *readmodel.WebhookChange
}

// inbox holds orders until they are taken. Posting never waits.
type inbox struct {
	mu     sync.Mutex
	update update
	ready  chan struct{}
}

func (in *inbox) post(edit func(*update)) {
	in.mu.Lock()
	defer in.mu.Unlock()
	edit(&in.update)
	loop.Offer(in.ready, struct{}{})
}

func (in *inbox) take() update {
	in.mu.Lock()
	defer in.mu.Unlock()
	taken := in.update
	in.update.change = nil
	return taken
}
