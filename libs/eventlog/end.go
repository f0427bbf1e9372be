package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// logEnd is where the log has ended at some moment.
type logEnd struct {
	generation *generation
	// sequence is the stream's last, and position the log's head.
	sequence, position uint64
	// intact is position, unless the stream has lost its last messages. It is then where the rest ends.
	intact uint64
	// successor is the generation in which the log is continued, or zero.
	successor int
}

// truncated reports whether the stream has lost its last messages.
func (e logEnd) truncated() bool { return e.intact < e.position }

// lost is for an end that is truncated.
func (e logEnd) lost() damage {
	if e.generation.checkUpgraded() != nil {
		return damage{span{e.generation.next(e.intact), e.position}, errMissing}
	}
	return damage{span{e.generation.next(e.intact), e.position}, errLostEnd}
}

// fetchEnd goes from generation to generation, up to the one in force.
func (l *Log) fetchEnd(timeout time.Duration) (logEnd, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	for {
		g := l.current.Load()
		end, err := l.endOf(ctx, g)
		if end.successor != 0 || end.truncated() || errors.Is(err, jetstream.ErrStreamNotFound) {
			next, nextErr := l.generationAfter(ctx, end)
			if nextErr == nil && next.number > g.number {
				l.advance(next)
				continue
			} else if err = cmp.Or(nextErr, err); err == nil && end.successor != 0 {
				err = missingGeneration(l.Partition)
			}
		}
		if err != nil {
			return logEnd{}, fmt.Errorf("reading the head of the log: %w", err)
		}
		return end, nil
	}
}

// generationAfter returns the one that an end names. If it names none, or that is gone too, it looks for the one in force.
func (l *Log) generationAfter(ctx context.Context, end logEnd) (*generation, error) {
	if end.successor != 0 {
		if next, err := l.openGeneration(ctx, l.Partition, end.successor); !errors.Is(err, jetstream.ErrStreamNotFound) {
			return next, err
		}
	}
	return l.locate(ctx, l.Partition)
}

func (l *Log) advance(next *generation) { close(l.current.Swap(next).superseded) }

// forgetEnd has the last message read again, which shows if the stream has lost it.
func (l *Log) forgetEnd() { l.known.Store(nil) }

// endOf needs the last message to tell its position, unless this process has seen that one before.
func (l *Log) endOf(ctx context.Context, g *generation) (end logEnd, err error) {
	state, err := l.state(ctx, g)
	if err != nil {
		return logEnd{}, err
	}
	if known := l.known.Load(); known != nil && known.generation == g && known.sequence == state.Last {
		return *known, nil
	}
	var last message
	if state.Messages > 0 {
		if last, err = g.lastWithin(ctx, math.MaxUint64, state.Last); err != nil {
			return logEnd{}, err
		}
	}
	end = g.endWith(last, state.Last)
	if !end.truncated() && end.successor == 0 {
		l.known.Store(&end)
	}
	return end, nil
}

// positionsPerMessage is more than an append has.
const positionsPerMessage = 10_000

// endWith takes the last message that a stream holds, and the last sequence that it has given out.
func (g *generation) endWith(last message, sequence uint64) logEnd {
	intact := max(last.Through, g.start)
	if last.partial {
		intact = last.After
	}
	end := logEnd{g, sequence, intact, intact, last.named(continuedTopic)}
	switch {
	case last.sequence == sequence && intact >= g.surveyed:
	case g.checkUpgraded() != nil:
		end.position = g.position(sequence)
	default:
		// A repair must not give out again what the lost messages had.
		end.position = max(intact, g.surveyed, g.lastSkipped()) + max(min(sequence-last.sequence, 1e6), 1)*positionsPerMessage
	}
	return end
}
