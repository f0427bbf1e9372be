package readmodel

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// View reads the directory as it was at some positions of the log, or later.
type View struct {
	store *Store
	// positions has one for each partition that the view is about, in order.
	positions []uint64
	// whole is set if those must be all the partitions that there are.
	whole bool
	// orgID is "" unless only what belongs to one organization will be read.
	orgID   string
	timeout time.Duration
	// maxBytes is zero for no limit.
	maxBytes int
	// previous is zero, or [command.Outcome.Previous] in the view of an outcome.
	previous uint64
}

// At returns a view that includes every event up to a position, in that position's partition.
func (s *Store) At(position uint64) View {
	return View{store: s, positions: []uint64{position}, timeout: s.config.Patience}
}

// For returns a view of an organization's partition up to its head, or of every partition if orgID is "".
func (s *Store) For(orgID string, heads []uint64) View {
	return View{store: s, positions: heads, whole: orgID == "", timeout: s.config.Patience}
}

// Through returns a view that includes every event up to a cursor, in the partitions that it names.
func (s *Store) Through(cursor model.Cursor) View {
	v := View{store: s, timeout: s.config.Patience}
	for _, at := range cursor {
		v.positions = append(v.positions, at.Position())
	}
	return v
}

// rowsPerTimeout is a fraction of what the projector gets through in the default timeout.
const rowsPerTimeout = 50_000

// After returns a view that includes an outcome. It waits longer for a larger write.
func (s *Store) After(outcome command.Outcome) View {
	v := s.At(outcome.Position)
	v.previous = outcome.Previous
	v.timeout *= time.Duration(1 + outcome.Memberships/rowsPerTimeout)
	return v
}

// And returns a view that also includes what another does.
func (v View) And(other View) View {
	end := v.End()
	for _, at := range other.End() {
		end = end.With(max(at, end.In(at.Partition())))
	}
	both := other.store.Through(end)
	both.whole, both.orgID, both.timeout = v.whole, v.orgID, other.timeout
	return both
}

// End returns the cursor up to which the view includes the feed.
func (v View) End() model.Cursor { return model.CursorAt(v.positions...) }

// Position returns the position that the view includes in a partition.
func (v View) Position(p model.Partition) uint64 {
	if i := slices.IndexFunc(v.positions, func(position uint64) bool { return model.PartitionAt(position) == p }); i >= 0 {
		return v.positions[i]
	}
	return p.Start()
}

// Wait returns once the view's positions have been projected.
func (v View) Wait(ctx context.Context) error {
	if v.store.progress.awaitAll(ctx, v, firstPoll) {
		return nil
	}
	return v.Check(ctx)
}

// waitForPrevious lets the projector store an outcome while its reply is on the way. Every later read waits for it in any case.
// Waiting for what came before it keeps a writer from running ahead of the projector, or from not noticing that there is none.
func (v View) waitForPrevious(ctx context.Context) error {
	if v.previous != 0 {
		v.positions = []uint64{v.previous}
	}
	return v.Wait(ctx)
}

// Check is like [View.Wait], but always asks Postgres.
func (v View) Check(ctx context.Context) error { return v.read(ctx, noQueries) }

func noQueries(*pgx.Batch) {}
