// Package decider turns commands into events.
//
// It takes whatever commands are waiting, decides them against the read model plus
// the events it has appended since, and appends the result as one pack. The pack
// names the position it expects to follow, so a decider that has missed an event
// cannot write. Any number may run; none needs a lease to be safe.
package decider

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/rollcall/rollcall/internal/cost"
	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/directory/state"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/internal/telemetry"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// Config holds what a decider needs.
type Config struct {
	Log    *eventlog.Log
	Store  *readmodel.Store
	Logger *slog.Logger
}

// Run decides commands until ctx ends, and then those it has already received.
func Run(ctx context.Context, config Config) error {
	d := &decider{Config: config}
	return loop.Forever(ctx, config.Logger, d.serve)
}

type decider struct {
	Config
	// logState is nil until the decider has caught up, and again once it is in doubt.
	logState  *logState
	scheduler scheduler
	// preload is nil unless a large command's facts are being loaded.
	preload *preload
}

// logState is what a decider believes of the log.
type logState struct {
	command.History
	// Unprojected holds the records after base, up to head.
	base, head uint64
}

// maxUnprojected bounds how far the decider runs ahead of the projector.
const maxUnprojected = 5000

// A batch of several commands is given up if it loads more than this, or if its rules take longer. See [scheduler].
const (
	maxLoaded   = 2 << 20
	maxDeciding = 100 * time.Millisecond
)

var errCostly = errors.New("the commands are too costly to be decided together")

// runOnce returns an outcome for each request, or nil if they are too costly to be decided together.
func (d *decider) runOnce(ctx context.Context, requests []command.Request) []command.Outcome {
	ctx, cancel := context.WithTimeout(ctx, model.MaxDeadline)
	defer cancel()
	defer prometheus.NewTimer(telemetry.BatchSeconds.WithLabelValues("decider")).ObserveDuration()
	for {
		outcomes, err := d.attempt(ctx, requests)
		if err == nil || errors.Is(err, errCostly) {
			return outcomes
		}
		d.logState = nil
		if errors.Is(err, eventlog.ErrStale) && ctx.Err() == nil {
			d.Logger.Info("another decider has written; catching up")
			continue
		}
		d.Logger.Error("commands could not be decided", "commands", len(requests), "error", err)
		unknown := command.Outcome{Refusal: model.OutcomeUnknown().SCIM()}
		for _, request := range requests {
			count(request, command.Decision{Outcome: unknown})
		}
		return slices.Repeat([]command.Outcome{unknown}, len(requests))
	}
}

func (d *decider) attempt(ctx context.Context, requests []command.Request) ([]command.Outcome, error) {
	if d.logState == nil {
		if err := d.catchUp(ctx); err != nil {
			return nil, err
		}
	}
	decisions, projected, err := d.decide(ctx, requests)
	if err != nil {
		return nil, err
	}
	commands := make([][]event.Record, len(decisions))
	for i, decision := range decisions {
		commands[i] = decision.Records
	}
	if len(requests) > 1 && cost.Of(slices.Concat(commands...)...) > cost.Batch {
		return nil, errCostly
	}
	// Even with nothing to append this checks the head: a refusal can be stale too.
	previous := d.logState.head
	head, err := d.Log.Append(ctx, previous, commands)
	if err != nil {
		return nil, err
	}
	appended := slices.Concat(commands...)
	d.scheduler.projected(projected)
	if d.preload != nil {
		projected = d.logState.base // The preloaded facts may lack anything since.
	}
	d.logState.advance(projected, head, appended)
	d.scheduler.appended(appended)

	outcomes := make([]command.Outcome, len(requests))
	for i, request := range requests {
		outcomes[i] = decisions[i].Outcome
		outcomes[i].Position, outcomes[i].Previous = head, previous
		count(request, decisions[i])
	}
	return outcomes, nil
}

func count(request command.Request, decision command.Decision) {
	outcome := "applied"
	switch refusal := decision.Outcome.Err(); {
	case errors.Is(refusal, model.Unavailable) && !decision.Outcome.Outdated:
		outcome = "unknown"
	case refusal != nil:
		outcome = "refused"
	case decision.Records == nil:
		outcome = "unchanged"
	}
	telemetry.Commands.WithLabelValues(command.TypeOf(request.Command), outcome).Inc()
}

// catchUp waits for the read model to hold the whole log.
func (d *decider) catchUp(ctx context.Context) error {
	head, err := d.Log.Head(ctx)
	if err != nil {
		return err
	}
	at, err := d.Store.At(head).LoadFacts(ctx, &state.State{})
	if err != nil {
		return err
	}
	if err := d.Log.Verify(ctx, at); err != nil {
		return err
	}
	d.logState = &logState{History: command.History{Last: at.Time, AuthChangedAt: at.Position}, base: at.Position, head: at.Position}
	d.Logger.Info("deciding", "position", at.Position)
	return nil
}

// decide loads facts until the rules want no more. It also returns how far the
// read model had come.
func (d *decider) decide(ctx context.Context, requests []command.Request) ([]command.Decision, uint64, error) {
	k := d.logState
	view := d.Store.At(max(k.base, k.head-min(k.head, maxUnprojected)))
	state := d.factsFor(requests)
	var watch stopwatch
	if len(requests) > 1 {
		view, state.Interrupt = view.AtMost(maxLoaded), watch.overrun
	}
	for projected, history := k.base, k.historyFor(requests); ; {
		watch = stopwatch{}
		decisions, complete := command.Decide(state, requests, history, time.Now())
		if complete {
			return decisions, projected, nil
		} else if decisions == nil {
			return nil, 0, errCostly
		}
		at, err := view.LoadFacts(ctx, state)
		if errors.Is(err, readmodel.ErrTooLarge) {
			return nil, 0, errCostly
		} else if err != nil {
			return nil, 0, err
		}
		if projected = at.Position; projected > k.head {
			return nil, 0, eventlog.ErrStale
		}
	}
}

// stopwatch starts when it is first asked.
type stopwatch struct{ started time.Time }

func (w *stopwatch) overrun() bool {
	if w.started.IsZero() {
		w.started = time.Now()
	}
	return time.Since(w.started) > maxDeciding
}

// historyFor leaves out other organizations' memberships, which cannot matter and can be very many.
func (k *logState) historyFor(requests []command.Request) command.History {
	foreign := func(r event.Record) bool {
		switch r.Event.(type) {
		case event.MembersAdded, event.MembersRemoved:
			return !slices.ContainsFunc(requests, func(request command.Request) bool { return request.OrgID == r.OrgID })
		}
		return false
	}
	history := k.History
	if slices.ContainsFunc(history.Unprojected, foreign) {
		history.Unprojected = slices.DeleteFunc(slices.Clone(history.Unprojected), foreign)
	}
	return history
}

func (k *logState) advance(projected, head uint64, appended []event.Record) {
	k.base, k.head, k.AuthChangedAt = projected, head, event.LastAuthChange(k.AuthChangedAt, appended)
	k.Unprojected = slices.DeleteFunc(k.Unprojected, func(r event.Record) bool { return r.Position <= projected })
	k.Unprojected = append(k.Unprojected, appended...)
	if len(appended) > 0 {
		k.Last = appended[len(appended)-1].Time
	}
}
