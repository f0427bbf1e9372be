package eventlog

import (
	"context"
	"errors"
	"sync"
	"time"
)

// coalescer lets callers share a fetch, but only one that starts after they ask.
// Joining a fetch in flight, as singleflight does, could return a past value.
//
// After a fetch that got no answer, callers fail at once until one gets an answer again.
type coalescer[T any] struct {
	fetch func(timeout time.Duration) (T, error)

	mu      sync.Mutex
	next    *fetchResult[T]
	running bool
	// unanswered is the fetch that got no answer, or nil.
	unanswered *fetchResult[T]
}

type fetchResult[T any] struct {
	done  chan struct{}
	value T
	err   error
}

func (c *coalescer[T]) get(ctx context.Context) (T, error) { return c.join().wait(ctx) }

func (c *coalescer[T]) join() *fetchResult[T] {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.unanswered != nil {
		return c.unanswered
	}
	if c.next == nil {
		c.next = &fetchResult[T]{done: make(chan struct{})}
	}
	if !c.running {
		c.running = true
		go c.run()
	}
	return c.next
}

func (r *fetchResult[T]) wait(ctx context.Context) (T, error) {
	select {
	case <-r.done:
		return r.value, r.err
	case <-ctx.Done():
		return *new(T), ctx.Err()
	}
}

func (c *coalescer[T]) run() {
	for result := c.take(); result != nil; result = c.take() {
		result.value, result.err = c.fetch(requestTimeout)
		if errors.Is(result.err, context.DeadlineExceeded) {
			c.failUntilAnswered(result)
		} else {
			close(result.done)
		}
	}
}

func (c *coalescer[T]) failUntilAnswered(unanswered *fetchResult[T]) {
	c.mu.Lock()
	c.unanswered = unanswered
	close(unanswered.done)
	if c.next != nil {
		c.next.err = unanswered.err
		close(c.next.done)
		c.next = nil
	}
	c.mu.Unlock()
	for err := unanswered.err; errors.Is(err, context.DeadlineExceeded); {
		_, err = c.fetch(time.Second)
	}
	c.mu.Lock()
	c.unanswered = nil
	c.mu.Unlock()
}

func (c *coalescer[T]) take() *fetchResult[T] {
	c.mu.Lock()
	defer c.mu.Unlock()
	result := c.next
	c.next, c.running = nil, result != nil
	return result
}
