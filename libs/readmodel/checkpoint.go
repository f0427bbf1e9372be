package readmodel

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
)

const selectCheckpoints = `SELECT position, time FROM checkpoints WHERE partition BETWEEN $1 AND $2 ORDER BY partition`

var scanCheckpoint = postgres.Scanner(func(c *model.Checkpoint) []any { return []any{&c.Position, &c.Time} })

// checkpointIn takes a partition without a row to be at its start.
func checkpointIn(found []model.Checkpoint, p model.Partition) model.Checkpoint {
	if i := slices.IndexFunc(found, func(c model.Checkpoint) bool { return model.PartitionAt(c.Position) == p }); i >= 0 {
		return found[i]
	}
	return model.Checkpoint{Position: p.Start()}
}

// Checkpoint returns how much of a partition's log the tables hold.
func (s *Store) Checkpoint(ctx context.Context, p model.Partition) (model.Checkpoint, error) {
	at, err := s.At(p.Start()).attempt(ctx, s.writes, noQueries)
	if err != nil {
		return at, fmt.Errorf("reading the checkpoint: %w", err)
	}
	return at, nil
}

// Checkpoints returns the last record that the tables hold of each partition. It waits for nothing, and returns none if there are no tables.
func (s *Store) Checkpoints(ctx context.Context) ([]model.Checkpoint, error) {
	found, err := postgres.QueryAll(ctx, s.writes, scanCheckpoint, `SELECT coalesce(a.through, c.position), coalesce(a.time, c.time)
		FROM checkpoints c LEFT JOIN projected_ahead a USING (partition) ORDER BY partition`)
	if postgres.SQLState(err) == postgres.UndefinedTable { // They may be an older version's.
		found, err = postgres.QueryAll(ctx, s.writes, scanCheckpoint, selectCheckpoints, 0, model.MaxPartitions)
	}
	if postgres.SQLState(err) == postgres.UndefinedTable {
		return nil, nil
	}
	return found, err
}

func queueEnds(b *pgx.Batch, into *model.Cursor) {
	b.Queue(`SELECT position FROM checkpoints`).Query(func(rows pgx.Rows) error {
		positions, err := pgx.CollectRows(rows, pgx.RowTo[uint64])
		*into = model.CursorAt(positions...)
		return err
	})
}

// Latest returns a view of all that the tables hold now, in every partition.
func (s *Store) Latest(ctx context.Context) (View, error) {
	var ends model.Cursor
	err := s.At(0).read(ctx, func(b *pgx.Batch) { queueEnds(b, &ends) })
	return s.Through(ends), err
}

// PrepareProjecting gives a partition its checkpoint if it has none. It also ends the session of a projector
// that froze while it was sending a transaction, which would otherwise hold its locks for good.
func (s *Store) PrepareProjecting(ctx context.Context, p model.Partition) error {
	b := &pgx.Batch{}
	b.Queue(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND usename = current_user
		AND application_name = current_setting('application_name') AND backend_xid IS NOT NULL AND wait_event = 'ClientRead' AND state_change < now() - interval '2 seconds'`)
	b.Queue(`INSERT INTO checkpoints (partition, position, time)
		SELECT $1, $2, 'epoch' WHERE NOT EXISTS (SELECT FROM checkpoints WHERE partition = $1) ON CONFLICT DO NOTHING`, p, p.Start())
	return s.send(ctx, s.writes, b)
}

// DeleteExpired deletes the ids of commands and signals, the attempts of webhooks, and the expired sessions and access links that are no longer kept at this time.
func (s *Store) DeleteExpired(ctx context.Context, now time.Time) error {
	_, err := s.writes.Exec(ctx, `WITH
		commands AS (DELETE FROM commands WHERE time < $1), attempts AS (DELETE FROM attempts WHERE time < $2), sessions AS (DELETE FROM sessions WHERE expires < $1),
		signals AS (DELETE FROM signals WHERE time < $3)
		DELETE FROM passes WHERE expires < $1`, now.Add(-model.CommandRetention), now.Add(-model.AttemptRetention), now.Add(-model.SignalRetention))
	if postgres.SQLState(err) == postgres.SerializationFailure {
		return nil // Another process is deleting the same rows.
	}
	return err
}
