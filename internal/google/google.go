// Package google syncs a Google Workspace, which it reads through the Directory API as a customer's service account.
//
// A sync holds the whole source in memory, so a process runs only so many. Each begins in a lane for small ones, and moves
// to a narrower lane if it turns out to be large. Lanes serve in order of arrival, and an organization has one place in them.
package google

import (
	"context"
	"errors"
	"log/slog"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/reconcile"
	"github.com/rollcall/rollcall/internal/serversync"
	"github.com/rollcall/rollcall/libs/scim"
)

// lane is for syncs up to a size.
type lane struct {
	places    *semaphore.Weighted
	maxUsers  int64
	timeLimit time.Duration
}

var errLarge = &Failure{message: "the Workspace has more users, groups and members than a sync can hold"}

// Service is shared by all that a process does with Google.
type Service struct {
	url        string
	logger     *slog.Logger
	firstPause time.Duration
	lanes      []lane
	// turns holds a semaphore for each organization, by its id.
	turns sync.Map
}

// New returns a service that reaches Google, or else what an operator has put in its place at url.
func New(url string, logger *slog.Logger) *Service {
	return &Service{url: strings.TrimRight(url, "/"), logger: logger, firstPause: time.Second, lanes: []lane{
		{semaphore.NewWeighted(6), 5_000, 10 * time.Minute},
		{semaphore.NewWeighted(1), 100_000, 30 * time.Minute},
	}}
}

// Groups lists a Workspace's groups. An error of Google's is a [*Failure].
func (s *Service) Groups(ctx context.Context, credentials Credentials) ([]Group, error) {
	w, err := s.connect(ctx, credentials)
	if err != nil {
		return nil, err
	}
	return w.groups(ctx)
}

// Request is one sync, or one dry run.
type Request struct {
	Stores serversync.Stores
	Caller serversync.Caller
	Source model.GoogleSource
	DryRun bool
}

// Sync waits for its turn, and runs. It records nothing. The run's error is fit for the customer to read.
func (s *Service) Sync(ctx context.Context, r Request) model.SyncRun {
	started := time.Now()
	report, err := s.inTurn(ctx, r)
	_, ofGoogle := errors.AsType[*Failure](err)
	_, refused := errors.AsType[*model.Error](err)
	switch {
	case err == nil || ofGoogle || refused:
	case errors.Is(err, context.DeadlineExceeded) || ctx.Err() != nil:
		err = errors.New("the time limit was reached, or other syncs took up the time; the next run goes on from here")
	default:
		s.logger.Warn("a sync of Google Workspace failed", "org_id", r.Caller.OrgID, "client_id", r.Caller.ClientID, "error", err)
		err = errors.New("the server failed during the run; the next one goes on from there")
	}
	return model.NewSyncRun(model.GoogleProvider, started, report, err)
}

func (s *Service) inTurn(ctx context.Context, r Request) (report *model.SyncReport, err error) {
	stored, _ := s.turns.LoadOrStore(r.Caller.OrgID, semaphore.NewWeighted(1))
	turn := stored.(*semaphore.Weighted)
	if err := turn.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer turn.Release(1)
	known, err := sizeOf(ctx, r)
	if err != nil {
		return nil, err
	}
	credentials, err := Open(r.Stores.MasterKey, r.Caller.ClientID, r.Source)
	if err != nil {
		return nil, err
	}
	for i, l := range s.lanes {
		if known > l.maxUsers && i < len(s.lanes)-1 {
			continue
		}
		if report, err = s.inLane(ctx, l, r, credentials); !errors.Is(err, errLarge) {
			break
		}
	}
	return report, err
}

// sizeOf counts the users and groups of the whole organization, since a sync loads those too.
func sizeOf(ctx context.Context, r Request) (size int64, _ error) {
	view := r.Stores.Store.At(model.PartitionOf(r.Caller.OrgID).Start())
	org, err := view.OrganizationByID(ctx, r.Caller.OrgID)
	for _, id := range org.ClientIDs() {
		users, usersErr := view.Total(ctx, id, scim.User)
		groups, groupsErr := view.Total(ctx, id, scim.Group)
		size, err = size+int64(users+groups), errors.Join(err, usersErr, groupsErr)
	}
	return size, err
}

// inLane reads from the start. Keeping what an earlier lane has read would hold memory while the sync waits for a place.
func (s *Service) inLane(ctx context.Context, l lane, r Request, credentials Credentials) (*model.SyncReport, error) {
	if err := l.places.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer l.places.Release(1)
	ctx, cancel := context.WithTimeout(ctx, l.timeLimit)
	defer cancel()
	return r.Stores.Run(ctx, r.Caller, func(ctx context.Context, _ model.SyncTerms) (reconcile.Source, error) {
		// The rest of the time is for writing what has been read.
		deadline, _ := ctx.Deadline()
		ctx, cancel := context.WithTimeout(ctx, time.Until(deadline)*2/3)
		defer cancel()
		w, err := s.connect(ctx, credentials)
		if err != nil {
			return reconcile.Source{}, err
		}
		return w.read(ctx, r.Source.Groups, l.maxUsers)
	}, reconcile.Options{Sync: true, DryRun: r.DryRun, Relink: r.Source.Relink})
}
