package eventlog

import (
	"context"
	"io"
	"slices"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/pack"
	"github.com/rollcall/rollcall/libs/directory"
)

// AnnounceProjected is the first release's name.
//
// Deprecated: use [Log.AnnounceProgress].
func (l *Log) AnnounceProjected(p directory.Progress) {
	l.AnnounceProgress(model.Progress{Position: p.Position, AuthChangedAt: p.CalmAfter})
}

// OnProjected is the first release's name.
//
// Deprecated: use [Streams.OnProgress].
func (s *Streams) OnProjected(notify func(directory.Progress)) error {
	return s.OnProgress(func(p model.Progress) {
		if p.ExceptOrgID == "" {
			notify(directory.Progress{Position: p.Position, CalmAfter: p.AuthChangedAt})
		}
	})
}

// Send returns a refusal as a *scim.Error.
//
// Deprecated: use [Sender.Submit].
func (s *Sender) Send(ctx context.Context, request directory.Request) (directory.Outcome, error) {
	outcome, err := s.Submit(ctx, request)
	if outcome.Refusal != nil {
		err = outcome.Refusal
	}
	return outcome, err
}

// Restore is [BeginRestore] and [Restoration.Finish], with nothing known of the time since the backup.
//
// Deprecated: use those two.
func Restore(ctx context.Context, conn *nats.Conn, public PublicConfig, b Backup, in io.Reader) error {
	r, err := BeginRestore(ctx, conn, public, b, in, Since{})
	if err != nil {
		return err
	}
	return r.Finish(ctx)
}

// Erase finds the events of an erasure, calls condemn with each lot of their positions, and rewrites the log.
// condemn must put a [directory.PositionsCondemned] in the log.
//
// Deprecated: [Log.Rewrite] carries out every erasure that has begun.
func (l *Log) Erase(ctx context.Context, e Erasure, condemn func([]uint64) error) error {
	var found []uint64
	_, _, err := l.readAll(ctx, func(entry pack.Entry) error {
		if entry.OrgID == e.Organization.ID && (slices.Contains(e.UserIDs, entry.Person) || (len(e.UserIDs) == 0 && entry.Position < e.Before)) {
			found = append(found, entry.Position)
		}
		return nil
	})
	if err != nil || found == nil {
		return err
	}
	for lot := range slices.Chunk(found, 10_000) {
		if err := condemn(lot); err != nil {
			return err
		}
	}
	return errorOf(l.Rewrite(ctx, RewriteConfig{}))
}
