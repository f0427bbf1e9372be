// Package loop keeps a role running through failures of the stores.
package loop

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"time"
)

const (
	firstPause = 50 * time.Millisecond
	lastPause  = 2 * time.Second
)

type permanent struct{ error }

// Permanent marks an error that trying again cannot cure.
func Permanent(err error) error { return permanent{err} }

// Forever calls run again whenever it returns, pausing longer after each error in
// a row. It returns nil once ctx is done, or else the first permanent error.
func Forever(ctx context.Context, logger *slog.Logger, run func(context.Context) error) error {
	pause := firstPause
	for ctx.Err() == nil {
		start := time.Now()
		err := run(ctx)
		if stop, ok := errors.AsType[permanent](err); ok {
			return stop.error
		}
		if err == nil || time.Since(start) > 5*lastPause {
			pause = firstPause
		}
		if err != nil && ctx.Err() == nil {
			logger.Warn("trying again", "after", pause.String(), "error", err)
			Sleep(ctx, pause)
			pause = min(2*pause, lastPause)
		}
	}
	return nil
}

// Until is [Forever] for a task that is done once it succeeds. It returns ctx's error if that ends first.
func Until(ctx context.Context, logger *slog.Logger, run func(context.Context) error) error {
	trying, succeed := context.WithCancel(ctx)
	defer succeed()
	err := Forever(trying, logger, func(ctx context.Context) error {
		err := run(ctx)
		if err == nil {
			succeed()
		}
		return err
	})
	return cmp.Or(err, ctx.Err())
}

// WithGrace returns a context that ends some time after ctx does, for work that is better finished than cut off.
func WithGrace(ctx context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	late, cancel := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return late, func() {
		forget()
		cancel()
	}
}

// Sleep waits for d, and reports false if ctx ended first.
func Sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

// Offer sends a value unless the channel is full, and so has word waiting already.
func Offer[T any](to chan<- T, value T) {
	select {
	case to <- value:
	default:
	}
}
