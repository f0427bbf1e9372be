package eventlog

import "context"

// mailbox hands items from a subscription's goroutine to a loop that works in batches.
type mailbox[T any] struct {
	items chan T
	// ended is cancelled, with the reason, once no more items will come.
	ended context.Context //nolint:containedctx // A signal with a cause, not a request's context.
	end   context.CancelCauseFunc
}

func newMailbox[T any](size int) mailbox[T] {
	ended, end := context.WithCancelCause(context.Background())
	return mailbox[T]{make(chan T, size), ended, end}
}

func (m mailbox[T]) put(item T) {
	select {
	case m.items <- item:
	case <-m.ended.Done():
	}
}

// take waits for one item and returns it with those that are waiting behind it. It
// never waits to fill a batch. Items come before the reason for the end.
func (m mailbox[T]) take(ctx context.Context) ([]T, error) {
	var batch []T
	select {
	case item := <-m.items:
		batch = append(batch, item)
	case <-m.ended.Done():
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if batch = m.takeWaiting(batch); len(batch) == 0 {
		return nil, context.Cause(m.ended)
	}
	return batch, nil
}

func (m mailbox[T]) takeWaiting(batch []T) []T {
	for len(m.items) > 0 && len(batch) < cap(m.items) {
		batch = append(batch, <-m.items)
	}
	return batch
}
