// Package memlimit moves the runtime's soft memory limit with the heap, since a fixed one that is too low makes the collector run without pause.
package memlimit

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
)

// Follow keeps the limit at a function of the bytes in use, until ctx ends. GOMEMLIMIT takes its place.
func Follow(ctx context.Context, getenv func(string) string, limit func(live int64) int64) {
	if getenv("GOMEMLIMIT") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for ok := true; ok; ok = loop.Sleep(ctx, 100*time.Millisecond) {
		metrics.Read(live)
		debug.SetMemoryLimit(limit(int64(live[0].Value.Uint64()))) //nolint:gosec // No heap is that large.
	}
}

// Ballast is never touched, so it takes no memory. It counts as heap all the same, which
// keeps the collector from running many times a second while the real heap is small.
func Ballast() (release func()) {
	weight := make([]byte, 48<<20)
	return func() { runtime.KeepAlive(weight) }
}
