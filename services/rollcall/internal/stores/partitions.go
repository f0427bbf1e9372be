package stores

import (
	"context"
	"log/slog"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
)

// discoverEvery is how soon a running process learns of a partition that another has added.
const discoverEvery = time.Second

// Discover keeps looking for partitions that another process has added, until ctx ends.
func (s *Stores) Discover(ctx context.Context) error {
	for loop.Sleep(ctx, discoverEvery) {
		_ = s.Streams.Discover(ctx) // The roles report a store that is away.
	}
	return nil
}

// InEachPartition returns a task that runs a role in every partition, those that are added later included.
func (s *Stores) InEachPartition(role string, run func(context.Context, *eventlog.Log, *slog.Logger) error) loop.Task {
	return func(ctx context.Context) error {
		return s.Streams.InEachPartition(ctx, func(ctx context.Context, log *eventlog.Log) error {
			return run(ctx, log, s.Logger.With("role", role, "partition", int(log.Partition)))
		})
	}
}
