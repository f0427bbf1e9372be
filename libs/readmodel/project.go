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
func (s *Store) Project(ctx context.Context, after uint64, records []directory.Record) (directory.Progress, error) {
	last := records[len(records)-1]
	news := directory.Progress{Position: last.Position, CalmAfter: directory.CalmAfter(after, records)}
	var p projection
	p.Queue(`SELECT advance_checkpoint($1, $2, $3, $4)`, directory.PartitionAt(after), after, last.Position, last.Time)
	err := p.applyAll(records)
	if p.rememberCommands(records); err == nil {
		err = s.send(ctx, s.writes, &p.Batch)
	}
	if sqlState(err) == serializationFailure {
		return directory.Progress{}, ErrCheckpointMoved
	}
	if err != nil {
		return directory.Progress{}, fmt.Errorf("projecting positions %d to %d: %w", after+1, last.Position, err)
	}
	s.Projected(news)
	return news, nil
}

// projection is the statements of one transaction.
type projection struct {
	pgx.Batch
	lots
	err error
}

func (p *projection) applyAll(records []directory.Record) error {
	for i, r := range records {
		if !p.gather(&records[i]) && !p.applyAlone(r) {
			return fmt.Errorf("%T has no projection", r.Event)
		}
		p.audit(r)
	}
	p.storeLots()
	return p.err
}

func (p *projection) applyAlone(r directory.Record) bool {
	p.storeLots()
	return p.applyToResources(r) || p.applyToOrganizations(r) || p.applyToAccess(r) || p.applyToKeyrings(r) || p.applyToWebhooks(r) || p.applyToErasures(r)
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
