package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/pack"
)

// ErrDiverged means that a reader has seen events that this log does not hold. The reader may have the only copy of them.
var ErrDiverged = errors.New("events have been read that the log does not hold")

// Verify returns [ErrDiverged] unless the log holds the event that a checkpoint names, or has left it out on purpose.
func (l *Log) Verify(ctx context.Context, at model.Checkpoint) error {
	if at.Position == l.start {
		return nil
	}
	return l.inCurrent(ctx, func(end logEnd) error {
		if at.Position > end.intact {
			return fmt.Errorf("%w: positions %d to %d are missing from the log", ErrDiverged, l.next(end.intact), at.Position)
		}
		found, err := lookUp(ctx, end, at.Position)
		skipped := l.position(l.sequence(at.Position)) != at.Position
		if err == nil && (skipped || found.lost || (found.entry != nil && !found.entry.Time.Equal(at.Time))) {
			err = fmt.Errorf("%w: position %d of the log is missing, or holds another event", ErrDiverged, at.Position)
		}
		return err
	})
}

// VerifyPatiently is [Log.Verify] in any partition, for a process that may be starting during an election.
func (s *Streams) VerifyPatiently(ctx context.Context, at model.Checkpoint) error {
	p := model.PartitionAt(at.Position)
	if at.Position == p.Start() {
		return nil
	}
	return retryDuringElection(ctx, func() error {
		if err := s.Discover(ctx); err != nil || int(p) >= len(s.Logs()) {
			return cmp.Or(err, fmt.Errorf("%w: the stream %s is missing, with positions %d to %d", ErrDiverged, generationName(p, 0), p.Start()+1, at.Position))
		}
		return s.Logs()[p].Verify(ctx, at)
	})
}

// lookup is what the log has at one position. That is neither an entry nor a loss if it has been left out.
type lookup struct {
	position uint64
	entry    *pack.Entry
	lost     bool
}

func lookUp(ctx context.Context, end logEnd, position uint64) (*lookup, error) {
	k := &lookup{position: position}
	r, err := newReader(ctx, end, position-1, k)
	for found := true; found && err == nil && r.last < position; {
		found, err = r.step(ctx)
		k.lost = k.lost || !found
	}
	return k, err
}

func (k *lookup) visit(entries []pack.Entry) error {
	if i := slices.IndexFunc(entries, func(e pack.Entry) bool { return e.Position == k.position }); i >= 0 {
		k.entry = &entries[i]
	}
	return nil
}

func (k *lookup) damaged(d damage) error {
	k.lost = k.lost || spans{d.span}.has(k.position)
	return nil
}
