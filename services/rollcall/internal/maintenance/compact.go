package maintenance

import (
	"cmp"
	"context"

	"github.com/rollcall/rollcall/libs/eventlog"
)

// Compact rewrites each partition's log now, rather than when the workers would.
func (t *Tool) Compact(ctx context.Context) error {
	if err := t.OpenExistingLog(ctx); err != nil {
		return err
	}
	// A rewrite deletes the old stream, whose files may hold what NATS has dropped from its end.
	if err := cmp.Or(t.verifyIfThere(ctx), t.VerifyLedger(ctx)); err != nil {
		return err
	}
	for _, log := range t.Streams.Logs() {
		before, err := log.Settle(ctx)
		if err != nil {
			return err
		}
		after, err := t.rewrite(ctx, log)
		if err != nil {
			return err
		}
		t.say("Partition %d went from %d KiB to %d KiB, and is now in generation %d.", log.Partition, before.Bytes>>10, after.Bytes>>10, after.Number)
	}
	return nil
}

func (t *Tool) rewrite(ctx context.Context, log *eventlog.Log) (eventlog.Generation, error) {
	return log.Rewrite(ctx, eventlog.RewriteConfig{FreeSpace: t.FreeSpace(), Logger: t.Logger.With("partition", int(log.Partition))})
}
