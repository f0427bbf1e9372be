package web

import (
	"context"
	"runtime"
	"sync"
	"time"

	"github.com/rollcall/rollcall/libs/scim"
)

// Turns lets each organization do only so much of one thing at a time, so that the others' wait is short.
type Turns struct {
	Limit int
	byOrg sync.Map
}

// Await waits, for as long as patience, for one of an organization's turns.
func (t *Turns) Await(ctx context.Context, orgID string, patience time.Duration) (leave func(), ok bool) {
	found, ok := t.byOrg.Load(orgID)
	if !ok {
		found, _ = t.byOrg.LoadOrStore(orgID, make(chan struct{}, t.Limit))
	}
	turns := found.(chan struct{})
	leave = func() { <-turns }
	select {
	case turns <- struct{}{}:
		return leave, true // Without the cost of a timer.
	default:
	}
	select {
	case turns <- struct{}{}:
		return leave, true
	case <-ctx.Done():
	case <-time.After(patience):
	}
	return nil, false
}

// hashing keeps an organization from queueing up for the few password hashes that a process computes at once.
var hashing = Turns{Limit: runtime.GOMAXPROCS(0)}

// AwaitHashing returns once an organization may hash a password.
func (b *Backend) AwaitHashing(ctx context.Context, orgID string) (leave func(), err error) {
	leave, ok := hashing.Await(ctx, orgID, b.Sender.Timeout())
	if !ok {
		return nil, scim.Unavailable.Errorf("the organization's earlier passwords are still being hashed, and this request was not attempted; try again")
	}
	return leave, nil
}
