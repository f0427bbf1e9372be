// Package erasure is the worker that deletes a user's or an organization's events from
// the streams and the request log. The projector has removed them from the read model already.
//
// It finds what to delete by scanning for it, so after a crash it simply starts again.
// A job stays open until the log has been rewritten, which can take hours.
package erasure

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/workers/internal/jobs"
	"github.com/rollcall/rollcall/services/workers/internal/rewriter"
)

// Config holds what the worker needs beside the stores.
type Config struct {
	Events eventlog.PublicConfig
	// Relaying is held by the relay from reading events until it has appended them.
	Relaying sync.Locker
	Rewriter *rewriter.Rewriter
	// EraseMail deletes the mail that was written to files for a user, or for all if userID is "".
	EraseMail func(orgID, userID string) error
}

type worker struct {
	jobs.Stores
	Config

	mu sync.Mutex
	// open is by organization.
	open map[string]progress
}

// progress is that of a job which waits for the log.
type progress struct {
	// latest is the job's when it last ran.
	latest model.Sequence
	// cleaned is the position of the last erasure whose copies outside the log are gone. awaited is that of the first that is not complete.
	cleaned, awaited uint64
}

// Worker returns the worker.
func Worker(stores jobs.Stores, config Config) jobs.Worker {
	w := &worker{Stores: stores, Config: config, open: map[string]progress{}}
	return jobs.Worker{Kind: model.JobErasure, Do: w.runOnce, Waits: w.waits}
}

func (w *worker) progressOf(orgID string) progress {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.open[orgID]
}

func (w *worker) note(orgID string, p progress) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.open[orgID] = p; p == (progress{}) {
		delete(w.open, orgID)
	}
}

func (w *worker) waits(job model.Job) bool {
	p := w.progressOf(job.OrgID)
	if p.latest != job.Latest {
		return false
	}
	done, failure := w.Rewriter.Erase(p.awaited)
	return !done && failure == nil
}

func (w *worker) runOnce(ctx context.Context, view readmodel.View, job model.Job) error {
	org, pending, err := view.Erasures(ctx, job.OrgID)
	if err != nil {
		return err
	}
	slices.SortFunc(pending, func(a, b model.Erasure) int { return cmp.Compare(a.Position, b.Position) })
	earlier := w.progressOf(job.OrgID).cleaned
	cleaned := earlier
	if i := slices.IndexFunc(pending, func(e model.Erasure) bool { return e.Position > cleaned }); i >= 0 {
		cleaned = pending[len(pending)-1].Position
		_, _ = w.Rewriter.Erase(cleaned) // So that it works meanwhile.
		if err := w.clean(ctx, org, pending[i:]); err != nil {
			return err
		}
	}
	for _, e := range pending {
		if done, failure := w.Rewriter.Erase(e.Position); !done {
			w.note(job.OrgID, progress{job.Latest, cleaned, e.Position})
			return cmp.Or(failure, jobs.ErrWaiting)
		}
		if e.Position <= earlier {
			err = w.cleanTables(ctx, org.ID, e) // A rebuild, or a restore of Postgres, may have brought rows back while the job waited.
		}
		if err == nil {
			err = w.SendToPartitionOf(ctx, org.ID, command.CompleteErasure{OrgID: org.ID, ID: e.ID})
		}
		if err != nil {
			return err
		}
	}
	w.note(job.OrgID, progress{})
	return nil
}

// clean deletes what is outside the log.
func (w *worker) clean(ctx context.Context, org model.Organization, pending []model.Erasure) (err error) {
	erasure := eventlog.Erasure{Organization: org}
	for _, p := range pending {
		if p.ID == org.ID {
			erasure.Before = p.Position
			err = w.EraseMail(org.ID, "")
		} else {
			erasure.UserIDs = append(erasure.UserIDs, p.ID)
			err = w.EraseMail(org.ID, p.ID)
		}
		if err = errors.Join(err, w.cleanTables(ctx, org.ID, p)); err != nil {
			return err
		}
	}
	// Once the relay has let go, whatever it read before the feed lost these events is in the stream.
	w.Relaying.Lock()
	public, err := eventlog.OpenPublic(ctx, w.Events)
	w.Relaying.Unlock()
	if err != nil {
		return err
	}
	return public.Erase(ctx, erasure)
}

func (w *worker) cleanTables(ctx context.Context, orgID string, e model.Erasure) (err error) {
	for more := e.ID == orgID; more && err == nil; {
		more, err = w.Store.Sweep(ctx, e)
	}
	return errors.Join(err, w.Store.Requests.Erase(ctx, orgID, e))
}
