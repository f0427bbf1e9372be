package eventlog

import (
	"cmp"
	"context"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/pack"
)

// reader goes through one generation.
type reader struct {
	unpacker
	generation *generation
	// next is the sequence to read.
	next uint64
	// overtaken is set if an erasure in format 1 has deleted messages while they were being read.
	overtaken bool
}

// newReader returns one that visits what comes after a position.
func newReader(ctx context.Context, end logEnd, after uint64, v visitor) (*reader, error) {
	r := &reader{unpacker: newUnpacker(end.generation.numbering, after, v), generation: end.generation, next: 1}
	if after > r.generation.start {
		before, err := r.generation.lastWithin(ctx, after, end.sequence)
		// In format 1 each piece of an event has a position of its own.
		for err == nil && before.partial && before.inFirstFormat {
			r.last = before.After
			before, err = r.generation.lastWithin(ctx, before.After, before.sequence)
		}
		if r.next = before.sequence + 1; err != nil {
			return nil, err
		}
	}
	return r, r.loadTombstones(ctx)
}

func (r *reader) loadTombstones(ctx context.Context) error {
	tombstones, err := r.generation.tombstones(ctx, r.next)
	r.ignored = append(r.ignored, tombstones...).merged()
	return err
}

func (r *reader) take(ctx context.Context, m message) error {
	if m.inFirstFormat && r.gapBefore(m) != nil {
		if err := r.loadTombstones(ctx); err != nil {
			return err
		}
		r.overtaken = r.overtaken || r.gapBefore(m) == nil
	}
	r.next = m.sequence + 1
	return r.add(m)
}

// takeDelivered passes over a message that Rollcall has not written.
func (r *reader) takeDelivered(ctx context.Context, sequence uint64, delivered jetstream.Msg) error {
	if m, ok := r.generation.parse(sequence, delivered.Subject(), delivered.Headers(), delivered.Data()); ok {
		return r.take(ctx, m)
	}
	return nil
}

// step asks the stream's leader for one message, and reports whether there was any.
func (r *reader) step(ctx context.Context) (found bool, err error) {
	m, found, err := r.generation.messageFrom(ctx, r.next)
	if found {
		err = r.take(ctx, m)
	}
	return found, err
}

// fewMessages are quicker to ask for one by one than through a consumer.
const fewMessages = 64

// readTo reads at least to an end of its generation.
func (r *reader) readTo(ctx context.Context, end logEnd) (err error) {
	if r.next+fewMessages < end.sequence {
		config := readingFrom(r.next)
		config.FilterSubject = logSubjects(r.generation.partition) + ">"
		err = scan(ctx, r.generation, config, func(sequence uint64, m jetstream.Msg) error { return r.takeDelivered(ctx, sequence, m) })
	}
	for found := true; found && err == nil && (r.next <= end.sequence || r.midCommand); {
		found, err = r.step(ctx)
	}
	switch {
	case err != nil:
		return err
	case end.truncated():
		return r.damaged(end.lost())
	case r.last < end.position && r.pieces == nil:
		return fmt.Errorf("the end of %s does not arrive", r.generation.name())
	}
	return r.finish()
}

// readAll visits every event that the log had at the call, and returns the position that it has reached.
// Once events have been left out behind its back, it also reads on to the events that say why.
func (l *Log) readAll(ctx context.Context, visit func(pack.Entry) error) (s *survey, through uint64, err error) {
	s, through = &survey{checkOnly: true, each: visit}, l.start
	l.forgetEnd()
	for again := true; again && err == nil; {
		err = l.inCurrent(ctx, func(end logEnd) error {
			r, err := newReader(ctx, end, through, s)
			if err == nil {
				err = r.readTo(ctx, end)
				through, again = r.last, r.overtaken
			}
			return err
		})
	}
	return s, through, cmp.Or(err, unreadable(s.damage...))
}
