package rewriter

import (
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/eventlog"
)

// leastGrowth is what a log must have grown by before it is compacted.
const leastGrowth = 64 << 20

// isDue takes the position of the last erasure that has been asked for. A log is compacted whenever it has doubled, which copies each event about twice in all.
func isDue(g eventlog.Generation, erasure uint64) bool {
	return erasure > g.ErasedThrough || g.HasFirstFormat || g.Bytes >= g.CopiedBytes+max(g.CopiedBytes, leastGrowth)
}

// erasureTime leaves an hour to spare.
const erasureTime = model.ErasureDueAfter - time.Hour

// restAfter keeps rewriting to a tenth of the time. But an erasure that just misses a rewrite waits for that one, the rest and the next, and those must fit in erasureTime.
func restAfter(took time.Duration, bytes uint64) time.Duration {
	took = min(took, time.Duration(bytes/slowestRate+1)*time.Second) //nolint:gosec // No log is that large.
	return max(min(9*took, erasureTime-2*took), 0)
}

// slowestRate is in bytes a second. A rewrite that is slower has spent the time waiting for a server that was away, which is no work.
const slowestRate = 256 << 10
