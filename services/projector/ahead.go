package projector

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/cost"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/eventlog"
)

// holdsUpOthers reports whether a batch is one organization's costly command, and so recent that requests may be waiting behind it.
func holdsUpOthers(b eventlog.Batch, now time.Time) bool {
	first, last := b.Records[0], b.Records[len(b.Records)-1]
	return first.CommandID == last.CommandID && first.OrgID != "" && now.Sub(first.Time) < model.MaxDeadline && b.Cost > cost.Batch
}

// mustFollow reports whether a record may depend on an organization's earlier ones.
func mustFollow(r event.Record, orgID string) bool {
	switch e := r.Event.(type) {
	case event.JobReported:
		return e.OrgID == orgID
	case event.ErasureCompleted:
		return e.OrgID == orgID
	case event.WebhookProgressed, event.PositionsTombstoned, event.SlugPlaced, event.AccessLinkChanged:
		return r.OrgID == orgID
	}
	return r.OrgID == orgID || r.OrgID == ""
}

// projectBesideOthers projects a costly command, and meanwhile the records of other organizations that follow it. It returns the new position.
func (p *projector) projectBesideOthers(ctx context.Context, position uint64, command []event.Record) (uint64, error) {
	if begun, err := p.Store.BeginAhead(ctx, position, command); err != nil {
		return position, err
	} else if !begun {
		return p.project(ctx, position, command, nil)
	}
	last := command[len(command)-1]
	ahead := &aheadRun{projector: p, orgID: last.OrgID, through: last.Checkpoint(), calmAfter: event.LastAuthChange(position, command)}
	ahead.announce(ahead.orgID)

	untilProjected, projected := context.WithCancel(ctx)
	stopped := make(chan error, 1)
	go func() { stopped <- ahead.run(ctx, untilProjected) }()
	position, err := p.project(ctx, position, command, nil)
	projected()
	if err = cmp.Or(err, <-stopped); err == nil {
		err = p.Store.EndAhead(ctx, position, ahead.through)
	}
	if err != nil {
		return position, err
	}
	ahead.announce("")
	return ahead.through.Position, nil
}

// aheadRun projects records ahead of one organization's command.
type aheadRun struct {
	*projector
	orgID string
	// through is the last record that has gone ahead, or the command's own.
	through   model.Checkpoint
	calmAfter uint64
}

// run goes on until reading ends, or until a record must follow the command.
func (a *aheadRun) run(ctx, reading context.Context) error {
	for reading.Err() == nil {
		batch, err := a.follower.NextBatch(reading)
		if errors.Is(err, context.Canceled) {
			return nil
		} else if err != nil {
			return err
		}
		records := batch.Records
		if slices.ContainsFunc(records, func(r event.Record) bool { return mustFollow(r, a.orgID) }) {
			a.held = batch
			return nil
		}
		a.addToLedger(a.through.Position, records)
		end := observe(ctx, records)
		err = a.Store.ApplyAhead(ctx, a.through.Position, records)
		if end(); err != nil {
			return err
		}
		a.through, a.calmAfter = records[len(records)-1].Checkpoint(), event.LastAuthChange(a.calmAfter, records)
		a.announce(a.orgID)
	}
	return nil
}

// announce tells readers how far the tables have come for all organizations but one, or for all if except is "".
func (a *aheadRun) announce(except string) {
	progress := model.Progress{Position: a.through.Position, AuthChangedAt: a.calmAfter, ExceptOrgID: except}
	a.Store.NoteProgress(progress)
	a.Log.AnnounceProgress(progress)
}
