package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/loop"
)

// readingFrom configures a consumer that gets each message from a sequence on once, and lapses when it is left.
func readingFrom(sequence uint64) jetstream.ConsumerConfig {
	return jetstream.ConsumerConfig{
		DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: max(sequence, 1),
		AckPolicy: jetstream.AckNonePolicy, MemoryStorage: true, Replicas: 1, InactiveThreshold: 30 * time.Second,
	}
}

// scan visits, in order, at least the messages that a stream has now. config comes from [readingFrom], with a filter.
func scan(ctx context.Context, stream jetstream.Stream, config jetstream.ConsumerConfig, visit func(uint64, jetstream.Msg) error) error {
	// The leader says where to stop, since the consumer may be on a replica that is behind.
	last, err := stream.GetLastMsgForSubject(ctx, config.FilterSubject)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil
	} else if err != nil {
		return fmt.Errorf("scanning %s: %w", config.FilterSubject, err)
	}
	consumer, err := stream.CreateConsumer(ctx, config)
	if err != nil {
		return fmt.Errorf("scanning %s: %w", config.FilterSubject, err)
	}
	defer func() { _ = stream.DeleteConsumer(ctx, consumer.CachedInfo().Name) }() // Otherwise it lapses.
	s := scanner{consumer: consumer, visit: visit, next: config.OptStartSeq}
	for progressed := time.Now(); s.next <= last.Sequence; {
		before := s.delivered
		if err := cmp.Or(ctx.Err(), s.fetch()); err != nil {
			return fmt.Errorf("scanning %s: %w", config.FilterSubject, err)
		}
		if s.delivered > before {
			progressed = time.Now()
			continue
		}
		// The rest may have expired or been erased since the scan began.
		if _, err := stream.GetMsg(ctx, s.next, jetstream.WithGetMsgSubject(config.FilterSubject)); errors.Is(err, jetstream.ErrMsgNotFound) {
			return nil
		} else if errors.Is(err, jetstream.ErrStreamNotFound) {
			return fmt.Errorf("scanning %s: %w", config.FilterSubject, err)
		}
		if time.Since(progressed) > electionTimeout || !loop.Sleep(ctx, 20*time.Millisecond) {
			return fmt.Errorf("scanning %s: no more messages arrive", config.FilterSubject)
		}
	}
	return nil
}

type scanner struct {
	consumer        jetstream.Consumer
	visit           func(uint64, jetstream.Msg) error
	delivered, next uint64
}

func (s *scanner) fetch() error {
	// So few that even the largest fit the connection's buffers.
	batch, err := s.consumer.FetchNoWait(48)
	if err != nil {
		return err
	}
	for message := range batch.Messages() {
		meta, err := message.Metadata()
		if s.delivered++; err != nil || meta.Sequence.Consumer != s.delivered {
			return errors.New("a message was lost on the way")
		}
		s.next = meta.Sequence.Stream + 1
		if err := s.visit(meta.Sequence.Stream, message); err != nil {
			return err
		}
	}
	return nil
}
