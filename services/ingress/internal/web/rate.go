package web

import (
	"sync"

	"golang.org/x/time/rate"
)

// RateLimiter lets each organization send only so many requests a second. The zero value is ready to use.
type RateLimiter struct {
	byOrg sync.Map
}

// Allow counts a request, with a burst of one second's worth. It starts afresh when the organization's limit has changed.
func (r *RateLimiter) Allow(orgID string, perSecond uint32) bool {
	fresh := func() *rate.Limiter { return rate.NewLimiter(rate.Limit(perSecond), int(perSecond)) }
	current, ok := r.byOrg.Load(orgID)
	if !ok {
		current, _ = r.byOrg.LoadOrStore(orgID, fresh())
	}
	if current.(*rate.Limiter).Burst() != int(perSecond) {
		r.byOrg.CompareAndSwap(orgID, current, fresh())
		current, _ = r.byOrg.Load(orgID)
	}
	return current.(*rate.Limiter).Allow()
}
