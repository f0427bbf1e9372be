// Package rewriter is the worker that rewrites each partition's log: to carry out erasures, to migrate it from format 1, and to compact it.
package rewriter

import (
	"context"
	"sync"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
)

// Rewriter is safe for concurrent use.
type Rewriter struct {
	streams *eventlog.Streams
	config  eventlog.RewriteConfig

	mu         sync.Mutex
	partitions map[model.Partition]*partition
}

type partition struct {
	// wanted is the position of the last erasure that has been asked for, and erased that up to which all are carried out.
	wanted, erased uint64
	// failure is nil unless several attempts in a row have failed.
	failure error
	wake    chan struct{}
}

// New returns one that does nothing until it is run.
func New(streams *eventlog.Streams, config eventlog.RewriteConfig) *Rewriter {
	return &Rewriter{streams: streams, config: config, partitions: map[model.Partition]*partition{}}
}

func (r *Rewriter) with(p model.Partition, use func(*partition)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.partitions[p] == nil {
		r.partitions[p] = &partition{wake: make(chan struct{}, 1)}
	}
	use(r.partitions[p])
}

// Erase asks for the erasure that began at a position, and reports whether the log has lost its events by now.
// If it has not, the error says why rewrites keep failing, if they do.
func (r *Rewriter) Erase(position uint64) (done bool, failure error) {
	r.with(model.PartitionAt(position), func(p *partition) {
		if done = position <= p.erased; !done {
			p.wanted, failure = max(p.wanted, position), p.failure
			loop.Offer(p.wake, struct{}{})
		}
	})
	return done, failure
}

// Run works until ctx ends. Partitions do not wait for one another.
func (r *Rewriter) Run(ctx context.Context) error { return r.streams.InEachPartition(ctx, r.run) }

// passingFailures is how many in a row an election or a lost connection may cause.
const passingFailures = 3

func (r *Rewriter) run(ctx context.Context, log *eventlog.Log) error {
	config := r.config
	config.Logger = config.Logger.With("partition", int(log.Partition))
	for failures := 0; ctx.Err() == nil; {
		rest, err := r.runOnce(ctx, log, config)
		if failures++; err == nil {
			failures = 0
		}
		var wake chan struct{}
		r.with(log.Partition, func(p *partition) {
			if wake, p.failure = p.wake, nil; failures > passingFailures {
				p.failure = err
			}
		})
		if err != nil && ctx.Err() == nil {
			config.Logger.Warn("the log could not be rewritten", "error", err)
			loop.Sleep(ctx, max(rest, min(time.Duration(failures)*time.Second, time.Minute)))
			continue
		}
		loop.Sleep(ctx, rest)
		select {
		case <-wake:
		case <-time.After(time.Minute):
		case <-ctx.Done():
		}
	}
	return nil
}

// runOnce rewrites the log if that is due, and returns how long to rest.
func (r *Rewriter) runOnce(ctx context.Context, log *eventlog.Log, config eventlog.RewriteConfig) (rest time.Duration, err error) {
	var wanted uint64
	before, err := log.Settle(ctx)
	r.with(log.Partition, func(p *partition) { wanted, p.erased = p.wanted, max(p.erased, before.ErasedThrough) })
	if err != nil || !isDue(before, wanted) {
		return 0, err
	}
	start := time.Now()
	after, err := log.Rewrite(ctx, config)
	r.with(log.Partition, func(p *partition) { p.erased = max(p.erased, after.ErasedThrough) })
	return restAfter(time.Since(start), before.Bytes), err
}
