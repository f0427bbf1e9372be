package eventlog

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/rollcall/rollcall/internal/cost"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// Follower reads the log in order, from one generation into the next.
type Follower struct {
	log      *Log
	commands mailbox[Batch]
	// readAhead bounds the cost of the commands that wait, and so their memory.
	readAhead *semaphore.Weighted
	// held has been taken from the mailbox, but did not fit the last batch.
	held []Batch
	// reconnects is the connection's count at the start.
	reconnects uint64
	// receiving is held while a message is unpacked, which may wait for room.
	receiving sync.Mutex
	// received is the position up to which all commands are in the mailbox, or have been.
	received atomic.Uint64
}

// Batch is the records of whole commands. A costly command is by itself.
type Batch struct {
	Records []event.Record
	// Cost estimates the work of projecting them. It stops counting at four times that of a full batch.
	Cost int
}

// maxWaiting is the cost of the commands that a follower reads ahead. A costlier one counts as this much.
const maxWaiting = 4 * cost.Batch

// Follow starts reading after a checkpoint. The follower fails rather than resume by
// itself after any interruption, since only a new call verifies the checkpoint.
func (l *Log) Follow(ctx context.Context, after model.Checkpoint) (*Follower, error) {
	f := &Follower{log: l, commands: newMailbox[Batch](512), readAhead: semaphore.NewWeighted(maxWaiting), reconnects: l.conn.Stats().Reconnects}
	f.received.Store(after.Position)
	if err := l.Verify(ctx, after); err != nil {
		return nil, err
	}
	first, err := f.subscribe(ctx, nil, nil)
	if err != nil {
		return nil, fmt.Errorf("following the log: %w", err)
	}
	go f.run(f.commands.ended, first)
	return f, nil
}

func (f *Follower) run(ctx context.Context, s *subscription) {
	var err error
	for err == nil {
		failure := s.wait(ctx)
		s.close()
		s, err = f.subscribe(ctx, s.generation, failure)
	}
	f.commands.end(err)
}

// subscribe starts reading the generation in force, unless that is the one in which reading has just failed. It then returns that failure.
func (f *Follower) subscribe(ctx context.Context, failed *generation, failure error) (s *subscription, err error) {
	f.receiving.Lock()
	defer f.receiving.Unlock()
	for {
		end, err := f.log.head.get(ctx)
		if err != nil || end.generation == failed {
			return nil, cmp.Or(failure, err)
		}
		if s, failure = f.newSubscription(ctx, end); failure == nil {
			return s, nil
		}
		failed = end.generation
	}
}

// deliver hands over the records of whole commands, in as few parts as their cost allows.
func (f *Follower) deliver(records []event.Record) {
	for len(records) > 0 {
		n, total := 0, 0
		for n < len(records) {
			next := n + 1
			for next < len(records) && records[next].CommandID == records[n].CommandID {
				next++
			}
			more := cost.Of(records[n:next]...)
			if n > 0 && total+more > cost.Batch {
				break
			}
			n, total = next, total+more
		}
		if part := (Batch{records[:n:n], min(total, maxWaiting)}); f.readAhead.Acquire(f.commands.ended, int64(part.Cost)) == nil {
			f.commands.put(part)
		}
		records = records[n:]
	}
}

// Next waits for records and returns those that are ready. It never returns part
// of a command's records, and returns a costly command by itself.
func (f *Follower) Next(ctx context.Context) (records []event.Record, err error) {
	batch, err := f.NextBatch(ctx)
	return batch.Records, err
}

// NextBatch is [Follower.Next] with the records' cost.
func (f *Follower) NextBatch(ctx context.Context) (_ Batch, err error) {
	if len(f.held) == 0 {
		if f.held, err = f.commands.take(ctx); err != nil {
			return Batch{}, err
		}
	}
	return f.Ready(), nil
}

// Ready is [Follower.NextBatch] without the wait. The batch is empty if no records are ready.
func (f *Follower) Ready() (b Batch) {
	f.held = f.commands.takeWaiting(f.held)
	for len(f.held) > 0 && (b.Records == nil || b.Cost+f.held[0].Cost <= cost.Batch) {
		b.Records, b.Cost = append(b.Records, f.held[0].Records...), b.Cost+f.held[0].Cost
		f.held[0], f.held = Batch{}, f.held[1:]
	}
	f.readAhead.Release(int64(b.Cost))
	return b
}

// Close stops the follower.
func (f *Follower) Close() { f.commands.end(ErrClosed) }
