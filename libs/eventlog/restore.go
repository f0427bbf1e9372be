package eventlog

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// restoringKey is in a log's metadata until its restore is complete, so that half of one is never served.
const restoringKey = "rollcall.restoring"

// Since is what is known to have happened after a backup.
type Since struct {
	// Reached holds the last position of each partition.
	Reached map[model.Partition]uint64
	// Rotations counts those of all keyrings.
	Rotations int
}

// Restoration is a restored log that nobody else can open yet.
type Restoration struct{ *Streams }

// BeginRestore writes a backup that has passed [CheckBackup] into a NATS account that has no log. Each partition
// goes on beyond the positions that may have been used since. EVENTS starts empty, after the last
// event that it had been given, so none is published again.
func BeginRestore(ctx context.Context, conn *nats.Conn, public PublicConfig, b Backup, in io.Reader, since Since) (Restoration, error) {
	s, err := connect(conn, public.Replicas)
	if err == nil {
		err = s.makeRoom(ctx, public)
	}
	if err != nil {
		return Restoration{}, err
	}
	s.restoring = true
	if err := s.restore(ctx, b, in, since); err != nil {
		return Restoration{}, err
	}
	js, events, err := public.ensure(ctx)
	if err != nil {
		return Restoration{}, err
	}
	config := events.CachedInfo().Config
	config.Metadata[restoredKey] = b.Relayed.Text()
	_, err = js.UpdateStream(ctx, config)
	return Restoration{s}, err
}

// Finish lets servers open the log.
func (r Restoration) Finish(ctx context.Context) error {
	for _, l := range slices.Backward(r.Logs()) {
		if _, err := r.js.UpdateStream(ctx, r.logConfig(l.Partition, l.skips)); err != nil {
			return err
		}
	}
	return nil
}

// makeRoom deletes what a restore that did not finish has left, and refuses anything else.
func (s *Streams) makeRoom(ctx context.Context, public PublicConfig) error {
	var first *generation
	err := retryDuringElection(ctx, func() (err error) {
		first, err = s.locate(ctx, 0)
		return err
	})
	switch {
	case errors.Is(err, jetstream.ErrStreamNotFound):
	case err != nil:
		return err
	case first.metadata()[restoringKey] == "":
		return errors.New("there is a log here already; restore into an empty data directory or NATS account")
	}
	for p := model.Partition(model.MaxPartitions - 1); p >= 0 && first != nil; p-- {
		if err := s.js.DeleteStream(ctx, generationName(p, 0)); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
			return err
		}
	}
	_, events, err := public.ensure(ctx)
	if err == nil && events.CachedInfo().State.LastSeq > 0 {
		err = fmt.Errorf("the stream %s holds another log's events; delete it first", PublicStream)
	}
	return err
}
