package readmodel

import (
	"context"
	"errors"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
)

// A command with 50,000 memberships takes Postgres seconds. So that other organizations need not wait for it,
// their records can be projected ahead of it, in transactions of their own. The checkpoint still means that
// everything up to it is in the tables. A row of projected_ahead says what else is, and only a view of
// another organization counts that. See [View.Of].

// BeginAhead lets the records that follow a command be projected before it. The command is the next after the checkpoint.
// It reports false if records that an earlier projector took ahead are still beyond the checkpoint.
func (s *Store) BeginAhead(ctx context.Context, checkpoint uint64, command []event.Record) (begun bool, err error) {
	last, partition := command[len(command)-1], model.PartitionAt(checkpoint)
	b := &pgx.Batch{}
	// Rewriting the checkpoint fails any transaction that began before it could see the new row.
	b.Queue(`SELECT advance_checkpoint($1, $2, $2, (SELECT time FROM checkpoints WHERE partition = $1))`, partition, checkpoint)
	b.Queue(`INSERT INTO projected_ahead AS a (partition, org_id, after, through, time) VALUES ($1, $2, $3, $3, $4)
		ON CONFLICT (partition) DO UPDATE SET org_id = $2, after = $3, through = $3, time = $4 WHERE a.through <= $5`,
		partition, last.OrgID, last.Position, last.Time, checkpoint).
		Exec(func(tag pgconn.CommandTag) error {
			begun = tag.RowsAffected() == 1
			return nil
		})
	return begun, orCheckpointMoved(s.send(ctx, s.writes, b))
}

// ApplyAhead is like [Store.Apply] for records that follow the command of [Store.BeginAhead], or those of an
// earlier call. None may concern that command's organization. The checkpoint stays where it is.
func (s *Store) ApplyAhead(ctx context.Context, after uint64, records []event.Record) error {
	last := records[len(records)-1]
	b := &pgx.Batch{}
	b.Queue(`SELECT advance_ahead($1, $2, $3, $4)`, model.PartitionAt(after), after, last.Position, last.Time)
	return describe(project(b, records, s.commit(ctx)), after, last.Position)
}

// EndAhead moves the checkpoint from the end of that command to the last record that went ahead of it.
func (s *Store) EndAhead(ctx context.Context, checkpoint uint64, through model.Checkpoint) error {
	b := &pgx.Batch{}
	queueAbsorb(b, through.Position, through.Position)
	queueAdvance(b, checkpoint, through)
	return orCheckpointMoved(s.send(ctx, s.writes, b))
}

// aheadRange is the positions that are in the tables beyond the checkpoint.
type aheadRange struct{ after, through uint64 }

func (a aheadRange) holds(r event.Record) bool {
	return a.after < r.Position && r.Position <= a.through
}

// projectedAhead returns the zero range if there is none.
func (s *Store) projectedAhead(ctx context.Context, p model.Partition) (aheadRange, error) {
	found, err := postgres.QueryOne(ctx, s.writes, postgres.Scanner(func(a *aheadRange) []any { return []any{&a.after, &a.through} }),
		`SELECT after, through FROM projected_ahead WHERE partition = $1`, p)
	if errors.Is(err, pgx.ErrNoRows) {
		err = nil
	}
	return found, err
}

func queueAbsorb(b *pgx.Batch, expected, checkpoint uint64) {
	b.Queue(`SELECT absorb_ahead($1, $2, $3)`, model.PartitionAt(expected), expected, checkpoint)
}

// Of returns a view for reading only what belongs to one organization, and so need not wait
// for another's costly command. If orgID is "", it returns a view for reading anything.
func (v View) Of(orgID string) View {
	v.orgID = orgID
	return v
}

// noOrganization is for [View.Of], to read what no costly command changes: credentials and signing keys.
const noOrganization = "-"

// readOrganization is [View.readAt] for a query that finds organizations, whose guard a costly command can change.
func (v View) readOrganization(ctx context.Context, queue func(*pgx.Batch), found func(orgID string) bool) (model.Checkpoint, error) {
	var waiting []string
	at, err := v.Of(noOrganization).readAt(ctx, func(b *pgx.Batch) {
		postgres.All(b, &waiting, pgx.RowTo[string], `SELECT org_id FROM projected_ahead`)
		queue(b)
	})
	if i := slices.IndexFunc(waiting, found); err == nil && i >= 0 {
		return v.Of(waiting[i]).readAt(ctx, queue)
	}
	return at, err
}
