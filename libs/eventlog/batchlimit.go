package eventlog

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// batchLimit is the most messages that the server takes in an atomic batch. An operator can lower it, which only a refusal tells.
type batchLimit struct{ lowered atomic.Int64 }

func (b *batchLimit) get() int { return cmp.Or(int(b.lowered.Load()), maxBatchMessages) }

// learn reports whether an error names a lower limit than was known.
func (b *batchLimit) learn(err error) bool {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	if !ok || refusal.ErrorCode != batchTooLarge {
		return false
	}
	limit, _ := strconv.Atoi(refusal.Description[strings.LastIndex(refusal.Description, " ")+1:])
	if limit < 1 || limit >= b.get() {
		return false
	}
	b.lowered.Store(int64(limit))
	return true
}

// publishAll appends messages after the sequence last in as many batches as it takes.
func (b *batchLimit) publishAll(ctx context.Context, js jetstream.JetStream, last uint64, messages []*nats.Msg) error {
	for done := 0; done < len(messages); {
		batch := messages[done:min(done+b.get(), len(messages))]
		if err := publishAfter(ctx, js, last, batch); err == nil {
			done, last = done+len(batch), last+uint64(len(batch))
		} else if !b.learn(err) {
			return err
		}
		for _, message := range batch {
			// The library marks each as a part of its batch.
			maps.DeleteFunc(message.Header, func(name string, _ []string) bool { return strings.HasPrefix(name, "Nats-") })
		}
	}
	return nil
}
