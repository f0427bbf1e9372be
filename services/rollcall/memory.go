package main

import (
	"context"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
)

// ballast is never touched, so it takes no memory. It counts as heap all the same, which
// keeps the collector from running many times a second while the real heap is small.
func ballast() (release func()) {
	weight := make([]byte, 48<<20)
	return func() { runtime.KeepAlive(weight) }
}

// memoryTarget is where the collector works harder rather than let the heap double, which one large request would make it do.
const memoryTarget = 400 << 20

// limitMemory keeps the runtime's soft limit at the target, or a little above what is in use if
// that is more, so that the collector never runs without pause. GOMEMLIMIT takes its place.
func (s *server) limitMemory(ctx context.Context) error {
	if s.getenv("GOMEMLIMIT") != "" {
		return nil
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for ok := true; ok; ok = loop.Sleep(ctx, 100*time.Millisecond) {
		metrics.Read(live)
		debug.SetMemoryLimit(max(memoryTarget, int64(1.25*float64(live[0].Value.Uint64()))+64<<20))
	}
	return nil
}
