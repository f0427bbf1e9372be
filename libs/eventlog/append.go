package eventlog

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/synadia-io/orbit.go/jetstreamext"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/pack"
)

// ErrStale means that the log does not end where the caller thinks it does.
var ErrStale = errors.New("the log has moved on")

const (
	// maxBatchMessages is the server's default limit for an atomic batch.
	maxBatchMessages = 1000
	maxBatchBytes    = 8 << 20

	// wrongLastSequenceInCluster is how a replicated stream may refuse a stale append.
	wrongLastSequenceInCluster jetstream.ErrorCode = 10164
	batchTooLarge              jetstream.ErrorCode = 10199
)

// Append adds the records of several commands after the position head, sets each
// record's Position, and returns the new head. Once it returns nil, the records are
// as durable as the server's sync_interval makes them.
//
// A command's records are appended whole or not at all. After an error, the first
// commands may be in the log. With no records, Append only checks head.
func (l *Log) Append(ctx context.Context, head uint64, commands [][]event.Record) (uint64, error) {
	position := head
	packer := pack.NewPacker(head, func(p pack.Pack) (err error) {
		if err = l.appendPack(ctx, p); err == nil {
			head = p.Through
		}
		return err
	})
	for _, records := range commands {
		for i := range records {
			position = l.next(position)
			records[i].Position = position
			entry, err := pack.NewEntry(records[i])
			if err == nil {
				err = packer.Add(entry)
			}
			if err != nil {
				return head, err
			}
		}
	}
	if position == head {
		_, err := l.endAt(ctx, head)
		return head, err
	}
	err := packer.Flush(position)
	return head, err
}

// endAt returns [ErrStale] unless the log ends at a position.
func (l *Log) endAt(ctx context.Context, position uint64) (logEnd, error) {
	end, err := l.head.get(ctx)
	if err == nil && end.position != position {
		err = ErrStale
	}
	return end, err
}

// appendPack tries again if only a rewrite has moved the stream's end, and the position is still the same.
func (l *Log) appendPack(ctx context.Context, p pack.Pack) error {
	l.awaitRelease(ctx)
	end := l.known.Load()
	for refusal := error(nil); ; {
		if refusal != nil || end == nil || end.position != p.After || end.generation != l.current.Load() {
			fresh, err := l.endAt(ctx, p.After)
			if err != nil {
				return err
			} else if refusal != nil && fresh == *end {
				return refusal
			}
			end = &fresh
		}
		if err := end.generation.checkUpgraded(); err != nil {
			return err
		}
		sequence, err := l.publish(ctx, end.generation, end.sequence, packTopic, p)
		if err == nil {
			l.known.Store(&logEnd{generation: end.generation, sequence: sequence, position: p.Through, intact: p.Through})
		}
		if refusal = err; !errors.Is(err, ErrStale) && !errors.Is(err, jetstream.ErrNoStreamResponse) && !errors.Is(err, nats.ErrNoResponders) {
			return err
		}
	}
}

// publishAfter appends messages to a stream, all or none, if it ends at last.
func publishAfter(ctx context.Context, js jetstream.JetStream, last uint64, batch []*nats.Msg) (err error) {
	// A leader that dies takes the request with it.
	timeout := requestTimeout
	for _, message := range batch {
		timeout += time.Duration(len(message.Data))*time.Microsecond + time.Millisecond
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	batch[0].Header.Set(jetstream.ExpectedLastSeqHeader, strconv.FormatUint(last, 10))
	if len(batch) == 1 {
		_, err = js.PublishMsg(ctx, batch[0])
	} else {
		_, err = jetstreamext.PublishMsgBatch(ctx, js, batch, jetstreamext.BatchFlowControl{})
	}
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok {
		if code := refusal.ErrorCode; code == jetstream.JSErrCodeStreamWrongLastSequence || code == wrongLastSequenceInCluster {
			return ErrStale
		}
	}
	if err != nil {
		return fmt.Errorf("appending to a stream: %w", err)
	}
	return nil
}
