package readmodel

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/libs/directory"
)

// ErrCheckpointMoved means that the tables are not where the projector left them:
// another projector got there first, or they were restored or emptied.
var ErrCheckpointMoved = errors.New("the checkpoint has moved")

// Project applies the records that follow the position after, and moves the
// checkpoint, in one transaction.
func (s *Store) Project(ctx context.Context, after uint64, records []directory.Record) error {
	last := records[len(records)-1]
	var p projection
	p.Queue(`SELECT advance_checkpoint($1, $2, $3, $4)`, directory.PartitionAt(after), after, last.Position, last.Time)
	for _, record := range records {
		if err := p.apply(record); err != nil {
			return fmt.Errorf("projecting position %d: %w", record.Position, err)
		}
	}
	p.rememberCommands(records)
	p.storeTotals()
	err := s.send(ctx, s.writes, &p.Batch)
	if sqlState(err) == serializationFailure {
		return ErrCheckpointMoved
	}
	if err != nil {
		return fmt.Errorf("projecting positions %d to %d: %w", after+1, last.Position, err)
	}
	s.Projected(last.Position)
	return nil
}

// projection is the statements of one transaction.
type projection struct {
	pgx.Batch
	// additions holds how many were created in each list.
	additions map[total]int
	err       error
}

func (p *projection) apply(r directory.Record) error {
	if !p.applyToResources(r) && !p.applyToOrganizations(r) && !p.applyToAccess(r) &&
		!p.applyToKeyrings(r) && !p.applyToWebhooks(r) && !p.applyToErasures(r) {
		return fmt.Errorf("%T has no projection", r.Event)
	}
	p.audit(r)
	return p.err
}

// total names the row that holds the length of a list.
type total struct{ listing, orgID string }

// addToTotals follows a query for listings, changes and organizations.
const addToTotals = ` ON CONFLICT (listing) DO UPDATE SET total = totals.total + excluded.total`

func (p *projection) storeTotals() {
	for t, count := range p.additions {
		p.Queue(`INSERT INTO totals VALUES ($1, $2, $3)`+addToTotals, t.listing, count, t.orgID)
	}
	clear(p.additions)
}

// rememberCommands skips those too old to be delivered again, which a replay is full of.
func (p *projection) rememberCommands(records []directory.Record) {
	var ids, subjects []string
	var times []time.Time
	for i, r := range records {
		if time.Since(r.Time) < directory.CommandMemory && (i == 0 || r.CommandID != records[i-1].CommandID) {
			ids, subjects, times = append(ids, r.CommandID), append(subjects, r.Subject), append(times, r.Time)
		}
	}
	p.Queue(`INSERT INTO commands SELECT * FROM unnest($1::text[], $2::text[], $3::timestamptz[]) ON CONFLICT DO NOTHING`,
		ids, subjects, times)
}
