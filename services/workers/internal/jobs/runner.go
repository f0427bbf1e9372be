package jobs

import (
	"context"
	"errors"
	"log/slog"
	"math/rand/v2"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/readmodel"
)

const (
	// maxQueues is how many organizations one kind of worker serves at once.
	maxQueues = 16
	// pollInterval is the least time between two looks for work.
	pollInterval = 20 * time.Millisecond
	// waitingInterval is how often a job that waits is asked whether it still does.
	waitingInterval = 200 * time.Millisecond
	// grace is how long a job may take to finish once the process is stopping.
	grace = 5 * time.Second
)

type queue struct {
	orgID string
	kind  model.JobKind
}

type runner struct {
	Stores
	logger  *slog.Logger
	workers map[model.JobKind]Worker
	running sync.WaitGroup

	mu   sync.Mutex
	busy map[queue]bool
	load map[model.JobKind]int
	// wake ends the runner's current wait.
	wake context.CancelFunc
}

// Run does jobs until ctx ends.
func Run(ctx context.Context, stores Stores, logger *slog.Logger, workers ...Worker) error {
	r := &runner{Stores: stores, logger: logger, workers: map[model.JobKind]Worker{}, busy: map[queue]bool{}, load: map[model.JobKind]int{}}
	for _, w := range workers {
		r.workers[w.Kind] = w
	}
	defer r.running.Wait()
	return loop.Forever(ctx, logger, r.runOnce)
}

// runOnce starts the queues that have work due, and waits until there may be more.
func (r *runner) runOnce(ctx context.Context) error {
	waiting, wake := context.WithCancel(ctx)
	defer wake()
	r.mu.Lock()
	r.wake = wake
	r.mu.Unlock()

	// A stale view costs only a queue that finds nothing: each queue reads afresh.
	heads, end, err := r.Store.At(0).NextJobs(ctx)
	if err != nil {
		return err
	}
	// Chance decides who gets a free queue, so no organization is always last.
	rand.Shuffle(len(heads), func(i, j int) { heads[i], heads[j] = heads[j], heads[i] }) //nolint:gosec // For fairness only.
	next := time.Hour
	for _, job := range heads {
		worker, known := r.workers[job.Kind]
		if wait := time.Until(worker.due(job)); wait > 0 {
			next = min(next, wait)
		} else if worker.Waits != nil && worker.Waits(job) {
			next = min(next, waitingInterval)
		} else if known {
			r.start(ctx, queue{job.OrgID, job.Kind})
		}
	}
	defer time.AfterFunc(next, wake).Stop()
	if loop.Sleep(ctx, pollInterval) {
		r.Store.AwaitBeyond(waiting, end)
	}
	return nil
}

func (r *runner) start(ctx context.Context, q queue) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.busy[q] || r.load[q.kind] == maxQueues {
		return
	}
	r.busy[q] = true
	r.load[q.kind]++
	r.running.Go(func() {
		if err := r.runQueue(ctx, q); err != nil && ctx.Err() == nil {
			r.logger.Warn("jobs could not be run", "kind", q.kind, "org_id", q.orgID, "error", err)
			loop.Sleep(ctx, firstRetry)
		}
		r.mu.Lock()
		defer r.mu.Unlock()
		delete(r.busy, q)
		r.load[q.kind]--
		r.wake()
	})
}

// runQueue runs as many of a queue's jobs as its worker takes at once, and then gives up the queue.
func (r *runner) runQueue(ctx context.Context, q queue) error {
	worker := r.workers[q.kind]
	view, err := r.Current(ctx, q.orgID)
	if err != nil {
		return err
	}
	due, err := view.DueJobs(ctx, q.orgID, q.kind, time.Now(), max(worker.Parallel, 1))
	if err != nil {
		return err
	}
	working, cutOff := loop.WithGrace(ctx, grace)
	defer cutOff()
	if worker.DoAll != nil && len(due) > 0 {
		defer r.logger.Debug("job ended", "kind", q.kind, "count", len(due))
		return worker.DoAll(working, due)
	}
	var all errgroup.Group
	for _, job := range due {
		if time.Until(worker.due(job)) <= 0 {
			all.Go(func() error { return r.do(working, worker, view, job) })
		}
	}
	return all.Wait()
}

func (r *runner) do(ctx context.Context, worker Worker, view readmodel.View, job model.Job) error {
	logger := r.logger.With("kind", job.Kind, "subject", job.Subject)
	report := command.ReportJob{JobRef: job.JobRef, Through: job.Latest, Done: true}
	logger.Debug("job started")
	defer logger.Debug("job ended")
	failure := worker.Do(ctx, view, job)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(failure, ErrWaiting):
		return nil
	case errors.Is(failure, ErrObsolete):
		failure = nil
	case failure != nil:
		report.Done, report.Trouble = false, failureAfter(job, failure, time.Now())
	case worker.ReportsItself:
		return nil
	}
	err := r.SendToPartitionOf(ctx, job.OrgID, report)
	if failure != nil {
		logger.Warn("a job failed", "attempt", report.Trouble.Attempts, "reason", report.Trouble.Reason)
	}
	return err
}
