package eventlog

import (
	"context"
	"fmt"
	"math"
)

// spareSpace is what a rewrite leaves free on a disk, for the writes that go on meanwhile.
const spareSpace = 32 << 20

// checkSpace takes a copy to be as large as its source, and counts those that this process is making of other partitions.
func (w *rewrite) checkSpace(ctx context.Context) error {
	stream, err := w.js.Stream(ctx, w.from.name())
	if err != nil {
		return err
	}
	account, err := w.js.AccountInfo(ctx)
	if err != nil {
		return err
	}
	w.config, w.size = stream.CachedInfo().Config, signed(stream.CachedInfo().State.Bytes)
	needed := w.copying.Add(w.size)
	// A cluster looks at what its servers store. A single server compares a reservation only with other reservations.
	if w.reservation = needed + 1<<20; w.conn.ConnectedClusterName() == "" {
		w.reservation += signed(account.Store)
	}
	if limit, all := account.Limits.MaxStore, needed*int64(w.config.Replicas); limit > 0 && signed(account.Store)+all > limit {
		return fmt.Errorf("the copy needs up to %d MiB, but the NATS account has only %d MiB left", all>>20+1, (limit-signed(account.Store))>>20)
	}
	if w.FreeSpace == nil {
		return nil
	}
	free, err := w.FreeSpace()
	if err == nil && signed(free) < needed+spareSpace {
		err = fmt.Errorf("the copy needs up to %d MiB on the disk, which has %d MiB free", (needed+spareSpace)>>20, free>>20)
	}
	return err
}

func signed(bytes uint64) int64 { return int64(min(bytes, math.MaxInt64)) }
