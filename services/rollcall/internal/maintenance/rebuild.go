package maintenance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/projector"
	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/memlimit"
)

// Rebuild replaces the read model with a replay of the log. It refuses to lose events that only the read model has, unless discard is set.
func (t *Tool) Rebuild(ctx context.Context, discard bool) error {
	if err := t.OpenExistingLog(ctx); err != nil {
		return err
	}
	if err := t.OpenModel(ctx); err != nil {
		return err
	}
	if err := cmp.Or(t.Verify(ctx), t.VerifyLedger(ctx)); err != nil && !discard {
		return fmt.Errorf("nothing was changed, because this may be the wrong log or a damaged one: %w", err)
	}
	return t.replay(ctx)
}

func (t *Tool) replay(ctx context.Context) error {
	defer memlimit.Ballast()()
	start := time.Now()
	shadow, err := t.ReadModel.NewShadow(ctx)
	if err != nil {
		return err
	}
	defer shadow.Close()

	group, caughtUp, events := loop.NewGroup(ctx), false, uint64(0)
	group.Start(t.Discover)
	group.Start(t.InEachPartition(config.RoleProjector, func(ctx context.Context, log *eventlog.Log, logger *slog.Logger) error {
		return projector.Run(ctx, projector.Config{Log: log, Store: shadow.Store, Logger: logger, Shadow: true})
	}))
	group.Start(func(ctx context.Context) (err error) {
		defer group.End()
		events, caughtUp, err = t.awaitShadow(ctx, shadow)
		return err
	})
	if err := group.Wait(); err != nil || !caughtUp {
		return cmp.Or(err, errors.New("interrupted; the read model is as it was"))
	}
	if err := shadow.Promote(ctx); err != nil {
		return err
	}
	t.say("Rebuilt the read model from %d events in %s.", events, time.Since(start).Round(time.Millisecond))
	return nil
}

// nearlyThere is how many events the live projectors are left to catch up on after the swap.
const nearlyThere = 200

// awaitShadow returns once the shadow has all that the log had at first, and nearly all that it has now.
func (t *Tool) awaitShadow(ctx context.Context, shadow *readmodel.Shadow) (done uint64, caughtUp bool, err error) {
	first, err := t.Streams.Heads(ctx)
	for shown := (time.Time{}); err == nil && loop.Sleep(ctx, 20*time.Millisecond); {
		heads, logErr := t.Streams.Heads(ctx)
		view, modelErr := shadow.Latest(ctx)
		if logErr != nil || modelErr != nil {
			continue // The projectors report it, and try again.
		}
		var all uint64
		done = 0
		for _, head := range heads {
			log := t.Streams.Logs()[model.PartitionAt(head)]
			all, done = all+log.Count(head), done+log.Count(min(view.Position(log.Partition), head))
		}
		if all-done <= nearlyThere && !model.CursorAt(first...).Beyond(view.End()) {
			return done, true, nil
		}
		if time.Since(shown) >= time.Second && all > 0 {
			t.say("Replayed %d of %d events (%d%%).", done, all, 100*done/all)
			shown = time.Now()
		}
	}
	return done, false, err
}
