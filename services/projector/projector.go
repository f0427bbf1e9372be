// Package projector turns events into rows.
//
// Each transaction moves the checkpoint only if it is where this projector left it,
// so any number may run. One that loses that race stands by, and takes over when it
// sees the read model lag without moving.
package projector

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/rollcall/rollcall/internal/cost"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/internal/telemetry"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// Config holds what a projector needs.
type Config struct {
	Log    *eventlog.Log
	Store  *readmodel.Store
	Logger *slog.Logger
	// Shadow is set if nobody reads the tables yet, so that nobody is told of their progress.
	Shadow bool
	// Ledger may be nil.
	Ledger Ledger
}

// Ledger is given the records that follow a position, before they are projected. It may be given some again.
type Ledger interface {
	Add(after uint64, records []event.Record)
}

const (
	// checkEvery is how often an idle or waiting projector looks at the checkpoint.
	checkEvery = 500 * time.Millisecond
	// reportEvery is how often a replay logs its progress.
	reportEvery = 2 * time.Second
)

// Run projects until ctx ends. It returns an error only if the log holds an event
// that it cannot read, or lacks one that the read model has.
func Run(ctx context.Context, config Config) error {
	p := &projector{Config: config}
	return loop.Forever(ctx, config.Logger, func(ctx context.Context) error {
		err := p.lead(ctx)
		if errors.Is(err, errOvertaken) {
			return p.standBy(ctx)
		}
		if _, unreadable := errors.AsType[*eventlog.UnreadableError](err); unreadable || errors.Is(err, eventlog.ErrDiverged) {
			return loop.Permanent(err)
		}
		if errors.Is(err, readmodel.ErrUnprojectable) {
			p.Logger.Error("the partition has stopped; `rollcall repair` shows the event, and changes nothing unless you confirm", "error", err)
		}
		return err
	})
}

type projector struct {
	Config
	follower *eventlog.Follower
	// held has been read from the follower, and is to be projected next. prepared is nil, or its transaction.
	held     eventlog.Batch
	prepared *readmodel.Transaction
}

var errOvertaken = errors.New("another projector is active")

// lead follows the log from the checkpoint. It returns nil if the read model has
// fallen back, and must be followed again from there.
func (p *projector) lead(ctx context.Context) error {
	// The database may have been replaced by an empty one, or by an older version's.
	if err := p.Store.Migrate(ctx); err != nil {
		return err
	}
	if err := p.Store.PrepareProjecting(ctx, p.Log.Partition); err != nil {
		return err
	}
	at, err := p.Store.Checkpoint(ctx, p.Log.Partition)
	if err != nil {
		return err
	}
	head, err := p.Log.Head(ctx)
	if err != nil {
		return err
	}
	if p.follower, err = p.Log.Follow(ctx, at); err != nil {
		return err
	}
	defer p.follower.Close()
	p.held, p.prepared = eventlog.Batch{}, nil

	p.Logger.Info("projecting", "position", at.Position)
	report := p.reporter(at.Position, head)
	for position := at.Position; ; report(position) {
		if position, err = p.runOnce(ctx, position); errors.Is(err, readmodel.ErrCheckpointMoved) {
			return p.moved(ctx, position)
		} else if err != nil {
			return err
		}
	}
}

// runOnce projects the records that are ready, and returns the new position.
func (p *projector) runOnce(ctx context.Context, position uint64) (uint64, error) {
	prepared := p.prepared
	p.prepared = nil
	batch, err := p.next(ctx)
	if err != nil {
		return position, err
	}
	records := batch.Records
	if len(records) == 0 {
		at, err := p.Store.Checkpoint(ctx, p.Log.Partition)
		if err == nil && at.Position != position {
			err = readmodel.ErrCheckpointMoved
		}
		return position, err
	}
	p.addToLedger(position, records)
	if !p.Shadow && holdsUpOthers(batch, time.Now()) {
		return p.projectBesideOthers(ctx, position, records)
	}
	if batch.Cost > cost.Batch/2 { // More is likely to be waiting.
		var preparing sync.WaitGroup
		defer preparing.Wait()
		preparing.Go(func() { p.prepareAfter(records[len(records)-1].Position) })
	}
	return p.project(ctx, position, records, prepared)
}

// prepareAfter gets the next transaction ready while Postgres runs this one.
func (p *projector) prepareAfter(position uint64) {
	if p.held = p.follower.Ready(); p.held.Records != nil && p.held.Cost <= cost.Batch {
		p.prepared = readmodel.Prepare(position, p.held.Records)
	}
}

// project prepares the transaction itself if that is nil.
func (p *projector) project(ctx context.Context, position uint64, records []event.Record, t *readmodel.Transaction) (uint64, error) {
	defer observe(ctx, records)()
	if t == nil {
		t = readmodel.Prepare(position, records)
	}
	progress, err := p.Store.Commit(ctx, t)
	if err != nil {
		return position, err
	}
	if !p.Shadow {
		p.Log.AnnounceProgress(progress)
	}
	return progress.Position, nil
}

func (p *projector) addToLedger(after uint64, records []event.Record) {
	if p.Ledger != nil {
		p.Ledger.Add(after, records)
	}
}

// observe times and traces one transaction, until its result is called.
func observe(ctx context.Context, records []event.Record) (end func()) {
	timer := prometheus.NewTimer(telemetry.BatchSeconds.WithLabelValues("projector"))
	var spans []func()
	for i, record := range records {
		// A replay is no part of the request that was traced.
		if record.Trace != "" && time.Since(record.Time) < model.MaxDeadline && (i == 0 || record.Trace != records[i-1].Trace) {
			_, end := telemetry.Continue(ctx, record.Trace, "project")
			spans = append(spans, end)
		}
	}
	return func() {
		for _, end := range spans {
			end()
		}
		timer.ObserveDuration()
	}
}

// next returns no records if none arrive soon.
func (p *projector) next(ctx context.Context) (batch eventlog.Batch, err error) {
	if batch, p.held = p.held, (eventlog.Batch{}); batch.Records != nil {
		return batch, nil
	}
	soon, cancel := context.WithTimeout(ctx, checkEvery)
	defer cancel()
	if batch, err = p.follower.NextBatch(soon); errors.Is(err, context.DeadlineExceeded) {
		return eventlog.Batch{}, ctx.Err()
	}
	return batch, err
}

func (p *projector) moved(ctx context.Context, position uint64) error {
	at, err := p.Store.Checkpoint(ctx, p.Log.Partition)
	if err != nil {
		return err
	}
	if at.Position > position {
		return errOvertaken
	}
	p.Logger.Warn("the read model has fallen back; replaying what it lacks", "from", position, "to", at.Position)
	return nil
}

// standBy returns once the read model has lagged for two checks without moving.
func (p *projector) standBy(ctx context.Context) error {
	p.Logger.Info("standing by for another projector")
	var position uint64
	for stalled := 0; stalled < 2 && loop.Sleep(ctx, checkEvery); {
		head, err := p.Log.Head(ctx)
		if err != nil {
			return err
		}
		at, err := p.Store.Checkpoint(ctx, p.Log.Partition)
		if err != nil {
			return err
		}
		if stalled++; at.Position != position || at.Position >= head {
			position, stalled = at.Position, 0
		}
	}
	return nil
}

// reporter returns a function that logs the progress of catching up with head.
func (p *projector) reporter(from, head uint64) func(position uint64) {
	var reported time.Time
	return func(position uint64) {
		if from < head && (position >= head || time.Since(reported) > reportEvery) {
			p.Logger.Info("replaying the log", "position", min(position, head), "of", head)
			from, reported = position, time.Now()
		}
	}
}
