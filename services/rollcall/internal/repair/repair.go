// Package repair finds the event at which a partition's projector has stopped.
package repair

import (
	"context"
	"errors"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// BlockingEvent is an event that cannot be read or projected, or a run of missing ones.
type BlockingEvent struct {
	// First and Last are its positions.
	First, Last uint64
	Reason      error
	// OrgID is "" unless the event could be read. Stored is empty if it is missing.
	OrgID  string
	Stored []byte
}

// Find projects what it can of the log, as any projector may, and returns what stops it. It returns nil once it has reached the end.
func Find(ctx context.Context, log *eventlog.Log, store *readmodel.Store) (blocking *BlockingEvent, err error) {
	if err := store.PrepareProjecting(ctx, log.Partition); err != nil {
		return nil, err
	}
	head, err := log.Head(ctx)
	if err != nil {
		return nil, err
	}
	for blocking, err = project(ctx, log, store, head); errors.Is(err, readmodel.ErrCheckpointMoved); {
		blocking, err = project(ctx, log, store, head) // A server's projector is still making progress.
	}
	if blocking != nil && blocking.First == blocking.Last {
		blocking.Stored, err = log.Stored(ctx, blocking.First)
	}
	return blocking, err
}

// Unreadable returns what an error of the log is about, or nil if it is about no event.
func Unreadable(err error) *BlockingEvent {
	if unreadable, ok := errors.AsType[*eventlog.UnreadableError](err); ok {
		return &BlockingEvent{First: unreadable.Position, Last: unreadable.Through, Reason: unreadable.Cause}
	}
	return nil
}

// Probe returns why a partition's next events cannot be projected, or nil if nothing is known to stop them. It changes nothing.
func Probe(ctx context.Context, log *eventlog.Log, store *readmodel.Store) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	at, err := store.Checkpoint(ctx, log.Partition)
	if head, headErr := log.Head(ctx); err != nil || headErr != nil || head <= at.Position {
		return nil
	}
	follower, err := log.Follow(ctx, at)
	if err != nil {
		return nil
	}
	defer follower.Close()
	records, err := follower.Next(ctx)
	if err == nil {
		err = store.TryApply(ctx, at.Position, records)
	}
	if errors.Is(err, readmodel.ErrUnprojectable) {
		return err
	}
	return nil
}

func project(ctx context.Context, log *eventlog.Log, store *readmodel.Store, head uint64) (*BlockingEvent, error) {
	at, err := store.Checkpoint(ctx, log.Partition)
	if err != nil {
		return nil, err
	}
	follower, err := log.Follow(ctx, at)
	if err != nil {
		return nil, err
	}
	defer follower.Close()
	for position := at.Position; position < head; {
		records, err := follower.Next(ctx)
		if blocking := Unreadable(err); blocking != nil {
			return blocking, nil
		} else if err != nil {
			return nil, err
		}
		news, err := store.Apply(ctx, position, records)
		if errors.Is(err, readmodel.ErrUnprojectable) {
			return bisect(ctx, store, position, records, err)
		} else if err != nil {
			return nil, err
		}
		position = news.Position
	}
	return nil, nil
}

// bisect finds the first of some records that cannot be projected, given why all together cannot.
func bisect(ctx context.Context, store *readmodel.Store, after uint64, records []event.Record, reason error) (*BlockingEvent, error) {
	good, bad := 0, len(records)
	for bad-good > 1 {
		middle := (good + bad) / 2
		switch err := store.TryApply(ctx, after, records[:middle]); {
		case err == nil:
			good = middle
		case errors.Is(err, readmodel.ErrUnprojectable):
			bad, reason = middle, err
		default:
			return nil, err
		}
	}
	return &BlockingEvent{First: records[good].Position, Last: records[good].Position, Reason: reason, OrgID: records[good].OrgID}, nil
}
