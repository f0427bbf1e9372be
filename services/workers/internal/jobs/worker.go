// Package jobs runs the jobs that events enqueue.
//
// A job is a row that the projector makes from events and deletes at the event that
// finishes it, so it is as durable as the log. Each organization has a queue for each
// kind of job, and queues run independently: one's failures or backlog delays no other.
package jobs

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// Worker does one kind of job.
type Worker struct {
	Kind model.JobKind
	// Do must be safe to call again at any point. view is no older than the job.
	Do func(ctx context.Context, view readmodel.View, job model.Job) error
	// DoAll replaces Do for jobs that one command finishes together, and that only a store can fail.
	DoAll func(ctx context.Context, jobs []model.Job) error
	// Waits, if not nil, reports whether Do would return [ErrWaiting] again. It must not block.
	Waits func(model.Job) bool
	// ReportsItself is set if the command that Do sends also finishes the job.
	ReportsItself bool
	// Parallel is how many of one organization's jobs may run at once. Zero means one.
	Parallel int
	// Debounce holds a job back until no event has enqueued it for this long, so that many are
	// handled in one go. A steady flow holds it back for at most maxQuiets times as long.
	Debounce time.Duration
}

const maxDebounces = 15

// due returns when a job should run.
func (w Worker) due(job model.Job) time.Time {
	switch {
	case job.Trouble.RetryAt != nil:
		return *job.Trouble.RetryAt
	case w.Debounce == 0:
		return time.Time{}
	case job.Last.Sub(job.First) > (maxDebounces-1)*w.Debounce:
		return job.First.Add(maxDebounces * w.Debounce)
	}
	return job.Last.Add(w.Debounce)
}

// Stores is how workers read and write.
type Stores struct {
	Streams *eventlog.Streams
	Sender  *eventlog.Sender
	Store   *readmodel.Store
}

// Send sends a command on the system's behalf.
func (s Stores) Send(ctx context.Context, orgID string, cmd command.Command) error {
	_, err := s.Sender.Submit(ctx, command.Request{OrgID: orgID, Actor: model.Actor{Type: model.BySystem}, Command: cmd})
	return err
}

// SendToPartitionOf is for a command that must outlive its organization. It goes to that one's partition all the same.
func (s Stores) SendToPartitionOf(ctx context.Context, orgID string, cmd command.Command) error {
	_, err := s.Sender.Submit(ctx, command.Request{Beside: orgID, Actor: model.Actor{Type: model.BySystem}, Command: cmd})
	return err
}

// Current returns a view of an organization's whole partition, or of all if orgID is "".
// One that was behind would show finished jobs as open.
func (s Stores) Current(ctx context.Context, orgID string) (readmodel.View, error) {
	heads, err := s.Streams.HeadsFor(ctx, orgID)
	return s.Store.For(orgID, heads), err
}

// ErrWaiting leaves a job open without failing it. See [Worker.Waits].
var ErrWaiting = errors.New("the job waits for other work")

// ErrObsolete finishes a job that has nothing left to do, even if its worker [Worker.ReportsItself].
var ErrObsolete = errors.New("the job is no longer needed")

// ErrNeedsAdmin marks a failure that trying again by itself cannot cure.
var ErrNeedsAdmin = errors.New("retry once this is put right")

const (
	firstRetry = time.Second
	lastRetry  = time.Hour
)

// failureAfter returns a job's record of failures after one more. Its text is stored for
// good, so a worker's errors must hold no personal data.
func failureAfter(job model.Job, err error, now time.Time) model.Trouble {
	failure := model.Trouble{Attempts: job.Trouble.Attempts + 1, Reason: printable(err)}
	if !errors.Is(err, ErrNeedsAdmin) {
		failure.RetryAt = new(now.Add(min(firstRetry<<min(job.Trouble.Attempts, 20), lastRetry)).UTC())
	}
	return failure
}

func printable(err error) string {
	return fmt.Sprintf("%.300s", strings.Map(func(r rune) rune { return max(r, ' ') }, err.Error()))
}
