package readmodel

import (
	"context"
	"fmt"
	"time"

	"github.com/rollcall/rollcall/libs/directory"
)

const selectCheckpoint = `SELECT position, time FROM checkpoints WHERE partition = 0`

// Checkpoint returns how much of the log the tables hold.
func (s *Store) Checkpoint(ctx context.Context) (at directory.Checkpoint, err error) {
	if err := s.writes.QueryRow(ctx, selectCheckpoint).Scan(&at.Position, &at.Time); err != nil {
		return at, fmt.Errorf("reading the checkpoint: %w", err)
	}
	s.Projected(at.Position)
	return at, nil
}

// Forget deletes the ids of commands, the attempts of webhooks, and the expired sessions and passes that are no longer kept at this time.
func (s *Store) Forget(ctx context.Context, now time.Time) error {
	_, err := s.writes.Exec(ctx, `WITH
		commands AS (DELETE FROM commands WHERE time < $1), attempts AS (DELETE FROM attempts WHERE time < $2), sessions AS (DELETE FROM sessions WHERE expires < $1)
		DELETE FROM passes WHERE expires < $1`, now.Add(-directory.CommandMemory), now.Add(-directory.AttemptMemory))
	if sqlState(err) == serializationFailure {
		return nil // Another process is deleting the same rows.
	}
	return err
}
