package server

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/internal/telemetry"
	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/stores"
)

// checkLog reads the whole log at start and then at intervals, since nothing else reads old events until they are needed.
func (s *server) checkLog(ctx context.Context) error {
	if s.LogCheckInterval == 0 {
		return nil
	}
	logger := s.Logger.With("role", config.RoleWorkers, "worker", "log check")
	return loop.Forever(ctx, logger, func(ctx context.Context) error {
		for _, log := range s.Streams.Logs() {
			events, err := log.Check(ctx, pacer(ctx))
			damaged := telemetry.LogDamaged.WithLabelValues(strconv.Itoa(int(log.Partition)))
			if advice := stores.AdviceFor(err); advice != "" {
				damaged.Set(1)
				logger.Error("the log is damaged", "partition", int(log.Partition), "error", err, "advice", strings.Join(strings.Fields(advice), " "))
			} else if err != nil {
				return err
			} else {
				damaged.Set(0)
				logger.Info("the log is whole", "partition", int(log.Partition), "events", events)
			}
		}
		loop.Sleep(ctx, s.LogCheckInterval)
		return nil
	})
}

// pacer returns a function that keeps its caller busy for a tenth of the time.
func pacer(ctx context.Context) func() {
	const work = 20 * time.Millisecond
	since := time.Now()
	return func() {
		if time.Since(since) > work {
			loop.Sleep(ctx, 9*work)
			since = time.Now()
		}
	}
}
