package main

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
)

// load is a run of requests. Each connection sends its next when the last is answered.
type load struct {
	connections int
	// It ends after count requests or after length, whichever is set.
	count  int
	length time.Duration
	// interval, if set, gives each request a time to start. Its latency counts from then,
	// so that a stall cannot hide the requests that it delays.
	interval time.Duration
	next     func() request
}

// result is what one run came to.
type result struct {
	took time.Duration
	// latencies holds those of the requests that succeeded, sorted.
	latencies []time.Duration
	errors    int
	failure   error
	usage
}

func (r result) rate() float64 { return float64(len(r.latencies)) / r.took.Seconds() }

func (r result) quantile(q float64) float64 {
	if len(r.latencies) == 0 {
		return 0
	}
	return milliseconds(r.latencies[int(q*float64(len(r.latencies)-1)+0.5)])
}

func (r result) p50() float64 { return r.quantile(0.5) }
func (r result) p99() float64 { return r.quantile(0.99) }

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

func (l load) run(ctx context.Context, address string) (all result) {
	var started atomic.Int64
	var workers sync.WaitGroup
	parts, start := make([]result, l.connections), time.Now()
	for i := range parts {
		workers.Go(func() { parts[i] = l.work(ctx, address, start, &started) })
	}
	workers.Wait()
	all.took = time.Since(start)
	for _, part := range parts {
		all.latencies, all.errors, all.failure = append(all.latencies, part.latencies...), all.errors+part.errors, cmp.Or(all.failure, part.failure)
	}
	slices.Sort(all.latencies)
	return all
}

func (l load) work(ctx context.Context, address string, start time.Time, started *atomic.Int64) (r result) {
	c, err := dial(ctx, address)
	if err != nil {
		return result{errors: 1, failure: err}
	}
	defer c.Close()
	for ctx.Err() == nil {
		n := started.Add(1)
		if (l.count > 0 && n > int64(l.count)) || (l.length > 0 && time.Since(start) > l.length) {
			break
		}
		due := start.Add(time.Duration(n) * l.interval)
		if l.interval > 0 && !loop.Sleep(ctx, time.Until(due)) {
			break
		}
		next := l.next()
		if l.interval == 0 {
			due = time.Now()
		}
		if _, err := c.do(next); err != nil {
			r.errors, r.failure = r.errors+1, err
		} else {
			r.latencies = append(r.latencies, time.Since(due))
		}
	}
	return r
}

// during sends a load that has no end of its own, for as long as some work takes.
func (l load) during(ctx context.Context, address string, work func()) (r result) {
	sending, stop := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() { r = l.run(sending, address) })
	work()
	stop()
	running.Wait()
	return r
}

// trickle is the writes of a quiet organization, 20 a second.
func trickle(next func() request) load {
	return load{connections: 64, interval: 50 * time.Millisecond, next: next}
}

// runs holds the results of the same measurement.
type runs []result

func (rs runs) median(of func(result) float64) float64 {
	values := make([]float64, len(rs))
	for i, r := range rs {
		values[i] = of(r)
	}
	slices.Sort(values)
	return values[len(values)/2]
}

// cpuPerRequest returns the median, in microseconds.
func (rs runs) cpuPerRequest(of func(usage) time.Duration) string {
	return figure(rs.median(func(r result) float64 { return 1000 * milliseconds(of(r.usage)) / float64(len(r.latencies)) }))
}

func (rs runs) errors() (count int) {
	for _, r := range rs {
		count += r.errors
	}
	return count
}

// alternate takes each measurement once a round, each round starting with another.
func (b *bench) alternate(measurements ...func() result) []runs {
	all := make([]runs, len(measurements))
	for round := range b.rounds {
		for turn := range measurements {
			i := (round + turn) % len(measurements)
			r := measurements[i]()
			if all[i] = append(all[i], r); r.failure != nil {
				progress("%d failed, such as %v", r.errors, r.failure)
			}
		}
	}
	return all
}
