package readmodel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
	"github.com/rollcall/rollcall/internal/readmodel/projection"
)

// ErrCheckpointMoved means that the tables are not where the projector left them:
// another projector got there first, or they were restored or emptied.
var ErrCheckpointMoved = errors.New("the checkpoint has moved")

// ErrUnprojectable means that the fault lies with the records or the tables, so that trying again will not help.
var ErrUnprojectable = errors.New("an event cannot be projected")

// Apply applies the records that follow the position after, and moves the
// checkpoint, in one transaction.
func (s *Store) Apply(ctx context.Context, after uint64, records []event.Record) (model.Progress, error) {
	return s.Commit(ctx, Prepare(after, records))
}

// Transaction is the statements that apply some records. It can be committed once.
type Transaction struct {
	after   uint64
	records []event.Record
	batch   *pgx.Batch
	err     error
}

// Prepare is the half of [Store.Apply] that needs no database, and so can be done while that is busy with the records before.
func Prepare(after uint64, records []event.Record) *Transaction {
	t := &Transaction{after: after, records: records, batch: &pgx.Batch{}}
	queueAdvance(t.batch, after, records[len(records)-1].Checkpoint())
	t.err = queueRecords(t.batch, records)
	return t
}

// Commit is the other half.
func (s *Store) Commit(ctx context.Context, t *Transaction) (model.Progress, error) {
	if err := s.apply(ctx, t, s.commit(ctx)); err != nil {
		return model.Progress{}, err
	}
	update := model.Progress{Position: t.records[len(t.records)-1].Position, AuthChangedAt: event.LastAuthChange(t.after, t.records)}
	s.NoteProgress(update)
	return update, nil
}

// TryApply returns the error that [Store.Apply] would, and changes nothing.
func (s *Store) TryApply(ctx context.Context, after uint64, records []event.Record) error {
	return s.apply(ctx, Prepare(after, records), func(b *pgx.Batch) error {
		tx, err := s.writes.Conns.BeginTx(ctx, pgx.TxOptions{BeginQuery: s.writes.Begin})
		if err != nil {
			return err
		}
		return cmp.Or(tx.SendBatch(ctx, b).Close(), tx.Rollback(ctx))
	})
}

func (s *Store) commit(ctx context.Context) func(*pgx.Batch) error {
	return func(b *pgx.Batch) error { return s.send(ctx, s.writes, b) }
}

func (s *Store) apply(ctx context.Context, t *Transaction, send func(*pgx.Batch) error) error {
	after, records, last, err := t.after, t.records, t.records[len(t.records)-1].Checkpoint(), t.err
	if err == nil {
		err = classify(send(t.batch))
	}
	if !errors.Is(err, ErrCheckpointMoved) {
		return describe(err, after, last.Position)
	}
	// A projector may have stopped after it took some of the records ahead.
	ahead, err := s.projectedAhead(ctx, model.PartitionAt(after))
	if err != nil || ahead.through == 0 || ahead.after >= last.Position {
		return cmp.Or(err, ErrCheckpointMoved)
	}
	b := &pgx.Batch{}
	queueAbsorb(b, ahead.through, last.Position)
	queueAdvance(b, after, last)
	return describe(project(b, slices.DeleteFunc(slices.Clone(records), ahead.holds), send), after, last.Position)
}

// queueAdvance fails the transaction unless the checkpoint is at from.
func queueAdvance(b *pgx.Batch, from uint64, to model.Checkpoint) {
	b.Queue(`SELECT advance_checkpoint($1, $2, $3, $4)`, model.PartitionAt(from), from, to.Position, to.Time)
}

// project adds the statements for some records to a batch, and sends it.
func project(b *pgx.Batch, records []event.Record, send func(*pgx.Batch) error) error {
	if err := queueRecords(b, records); err != nil {
		return err
	}
	return classify(send(b))
}

func queueRecords(b *pgx.Batch, records []event.Record) error {
	if err := projection.Queue(b, records); err != nil {
		return fmt.Errorf("%w: %w", ErrUnprojectable, err)
	}
	return nil
}

// classify takes the error of a transaction that projects.
func classify(err error) error {
	if postgres.IsBadData(err) {
		return fmt.Errorf("%w: %w", ErrUnprojectable, err)
	}
	return orCheckpointMoved(err)
}

func orCheckpointMoved(err error) error {
	if postgres.SQLState(err) == postgres.SerializationFailure {
		return ErrCheckpointMoved
	}
	return err
}

// describe adds the positions that could not be projected to an error.
func describe(err error, after, through uint64) error {
	if err == nil || errors.Is(err, ErrCheckpointMoved) {
		return err
	}
	return fmt.Errorf("projecting positions %d to %d: %w", after+1, through, err)
}
