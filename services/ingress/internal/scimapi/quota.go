package scimapi

import (
	"context"
	"io"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

const (
	// maxQueued is how many of one organization's commands an ingress has with the decider at
	// once. So that many, at most, are ahead of another organization's.
	maxQueued = 64
	// bytesPerSlot makes a large command count as several.
	bytesPerSlot = 16 << 10
	// maxWaiting is how many more of its writes wait their turn in ingress.
	maxWaiting = 512
	// These bound the bodies in memory: one organization's, and everyone's.
	maxHeld      = 3 * scim.MaxLargeBody
	maxHeldByAll = 3 * maxHeld
)

// quotas holds what each organization is using of this ingress.
type quotas struct {
	byOrg sync.Map
	rates web.RateLimiter
	held  atomic.Int64
}

type quota struct {
	queued *semaphore.Weighted
	// writes counts those that are queued or waiting.
	writes atomic.Int32
	held   atomic.Int64
}

func (s *quotas) of(org model.Organization) *quota {
	found, ok := s.byOrg.Load(org.ID)
	if !ok {
		found, _ = s.byOrg.LoadOrStore(org.ID, &quota{queued: semaphore.NewWeighted(maxQueued)})
	}
	return found.(*quota)
}

// admit applies the organization's rate limit, if it has one.
func (s *quotas) admit(org model.Organization) error {
	if limit := org.Settings.RateLimit; limit != 0 && !s.rates.Allow(org.ID, limit) {
		return web.SlowDown("the organization is past its rate limit of %d requests a second", limit)
	}
	return nil
}

func slotsFor(size int) int64 { return int64(min(1+size/bytesPerSlot, maxQueued)) }

// queue waits, for as long as timeout, for the organization's slots to send a command.
func (s *quotas) queue(ctx context.Context, org model.Organization, slots int64, timeout time.Duration) (release func(), err error) {
	sh := s.of(org)
	if sh.writes.Add(1) > maxQueued+maxWaiting {
		sh.writes.Add(-1)
		return nil, web.SlowDown("the organization has more than the limit of %d writes in progress", maxQueued+maxWaiting)
	}
	if !sh.queued.TryAcquire(slots) {
		ctx, cancel := context.WithTimeout(ctx, timeout)
		defer cancel()
		if sh.queued.Acquire(ctx, slots) != nil {
			sh.writes.Add(-1)
			return nil, scim.Unavailable.Errorf("the organization's earlier writes are still in progress, and this one was not attempted; try again")
		}
	}
	return func() {
		sh.queued.Release(slots)
		sh.writes.Add(-1)
	}, nil
}

// metered counts a body as it arrives, so that one which is only announced takes nothing from others.
type metered struct {
	io.Reader
	own, all *atomic.Int64
	held     int64
}

func (s *quotas) meter(org model.Organization, body io.Reader) metered {
	return metered{Reader: body, own: &s.of(org).held, all: &s.held}
}

func (m *metered) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	m.held += int64(n)
	switch own, all := m.own.Add(int64(n)), m.all.Add(int64(n)); {
	case own > maxHeld:
		err = web.SlowDown("the organization has more than the limit of %d MiB of requests in progress", maxHeld>>20)
	case all > maxHeldByAll:
		err = web.Overloaded()
	default:
		return n, err
	}
	m.release() // At once, or the bodies arriving beside it would all be refused too.
	return n, err
}

func (m *metered) release() {
	if m.held > 0 {
		m.own.Add(-m.held)
		m.all.Add(-m.held)
		m.held = 0
	}
}
