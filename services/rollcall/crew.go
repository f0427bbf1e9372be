package main

import (
	"context"
	"errors"
	"slices"
)

// crew runs tasks until its context ends or one fails, and then stops them one by
// one, last first.
type crew struct {
	ctx   context.Context //nolint:containedctx // It spans the crew's life.
	end   context.CancelFunc
	stops []func() error
}

func newCrew(ctx context.Context) *crew {
	ctx, end := context.WithCancel(ctx)
	return &crew{ctx: ctx, end: end}
}

// task runs until its context ends, or until it is done.
type task func(context.Context) error

func (c *crew) start(task task) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(c.ctx))
	done := make(chan error, 1)
	go func() {
		err := task(ctx)
		if err != nil {
			c.end()
		}
		done <- err
	}()
	c.stops = append(c.stops, func() error {
		cancel()
		return <-done
	})
}

// wait returns the tasks' errors.
func (c *crew) wait() (err error) {
	<-c.ctx.Done()
	for _, stop := range slices.Backward(c.stops) {
		err = errors.Join(err, stop())
	}
	return err
}
