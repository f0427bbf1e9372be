package eventlog

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/pack"
)

// subscription is a follower's consumer on one generation.
type subscription struct {
	*reader
	follower  *Follower
	consuming jetstream.ConsumeContext
	name      string
	delivered uint64
	// records holds those of a command in format 1 that has not ended yet.
	records []event.Record
	// failed is cancelled, with the reason, once no more messages are taken.
	failed context.Context //nolint:containedctx // A signal with a cause, not a request's context.
	fail   context.CancelCauseFunc
}

func (f *Follower) newSubscription(ctx context.Context, end logEnd) (s *subscription, err error) {
	if end.position < f.received.Load() {
		return nil, errors.New("the log ends before what has been read of it")
	}
	s = &subscription{follower: f}
	if s.reader, err = newReader(ctx, end, f.received.Load(), s); err != nil {
		return nil, err
	}
	consumer, err := s.generation.CreateConsumer(ctx, readingFrom(s.next))
	if err != nil {
		return nil, err
	}
	s.name = consumer.CachedInfo().Name
	s.failed, s.fail = context.WithCancelCause(f.commands.ended)
	s.consuming, err = consumer.Consume(s.receive,
		jetstream.PullMaxMessagesWithBytesLimit(1000, maxBatchBytes), jetstream.PullExpiry(2*time.Second),
		jetstream.ConsumeErrHandler(func(_ jetstream.ConsumeContext, err error) { s.fail(err) }))
	return s, err
}

func (s *subscription) receive(m jetstream.Msg) {
	f := s.follower
	f.receiving.Lock()
	defer f.receiving.Unlock()
	if s.failed.Err() != nil {
		return
	}
	meta, err := m.Metadata()
	if s.delivered++; err != nil || meta.Sequence.Consumer != s.delivered || f.log.conn.Stats().Reconnects != f.reconnects {
		s.fail(errors.New("the flow of events was interrupted"))
	} else if err := s.takeDelivered(s.failed, meta.Sequence.Stream, m); err != nil {
		s.fail(err)
	} else if strings.HasSuffix(m.Subject(), continuedTopic) {
		f.log.head.join() // It finds the next generation.
	}
}

func (s *subscription) visit(entries []pack.Entry) error {
	for _, entry := range entries {
		record, err := entry.Decode()
		if err != nil {
			s.deliverBefore(entry.CommandID)
			return unreadable(damage{span{entry.Position, entry.Position}, err})
		}
		s.records = append(s.records, record)
	}
	if !s.midCommand {
		s.deliver(s.records)
	}
	return nil
}

// deliverBefore delivers the commands before one that cannot be read.
func (s *subscription) deliverBefore(commandID string) {
	s.deliver(slices.DeleteFunc(s.records, func(r event.Record) bool { return r.CommandID == commandID }))
}

func (s *subscription) deliver(records []event.Record) {
	if s.records = nil; len(records) > 0 {
		s.follower.deliver(records)
		s.follower.received.Store(records[len(records)-1].Position)
	}
}

func (*subscription) damaged(d damage) error { return unreadable(d) }

// wait returns why the subscription is over. That includes waiting for messages that the stream has lost. It asks
// about those twice, since for a moment after an election the old leader and the new one may both answer.
func (s *subscription) wait(ctx context.Context) error {
	for before, suspected := s.follower.received.Load(), false; ; {
		select {
		case <-s.failed.Done():
			return context.Cause(s.failed)
		case <-s.generation.superseded:
			return errors.New("the log has been continued in another generation")
		case <-time.After(time.Second):
		}
		var lost error
		if received := s.follower.received.Load(); received != before {
			before = received
		} else if lost = s.lostEnd(ctx); lost != nil && suspected {
			return lost
		}
		suspected = lost != nil
	}
}

// lostEnd returns an error if all that is intact has been read, and the stream has lost what came after.
func (s *subscription) lostEnd(ctx context.Context) error {
	l := s.follower.log
	end, err := l.head.get(ctx)
	if err == nil && end.position > s.follower.received.Load() {
		l.forgetEnd()
		end, err = l.head.get(ctx)
	}
	if err != nil || end.generation != s.generation || !end.truncated() || !s.follower.receiving.TryLock() {
		return nil
	}
	defer s.follower.receiving.Unlock()
	if s.last < end.intact {
		return nil
	}
	return unreadable(end.lost())
}

func (s *subscription) close() {
	s.fail(ErrClosed)
	s.consuming.Stop()
	// No reply is awaited, since its server may be the reason for closing. The consumer lapses in any case.
	conn := s.follower.log.conn
	_ = conn.PublishRequest(jetstream.DefaultAPIPrefix+"CONSUMER.DELETE."+s.generation.name()+"."+s.name, conn.NewInbox(), nil)
}
