package maintenance

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/services/rollcall/internal/ctl"
	"github.com/rollcall/rollcall/services/rollcall/internal/repair"
)

// Repair shows each event that stops a partition, and asks whether to set it aside. yes answers for the first.
func (t *Tool) Repair(ctx context.Context, yes bool) error {
	for _, step := range []loop.Task{t.OpenExistingLog, t.OpenModel, t.Verify} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	if err := t.ReadModel.Migrate(ctx); err != nil {
		return err
	}
	r := &repairing{Tool: t, answers: bufio.NewReader(t.In), yes: yes}
	for _, log := range t.Streams.Logs() {
		if err := r.partition(ctx, log); err != nil {
			return err
		}
	}
	t.say("Every partition is projected to its end. To look for damage further back, run `rollcall doctor`.")
	return nil
}

// repairing is one run of [Tool.Repair].
type repairing struct {
	*Tool
	answers *bufio.Reader
	yes     bool
}

func (r *repairing) partition(ctx context.Context, log *eventlog.Log) error {
	for {
		blocking, err := repair.Find(ctx, log, r.ReadModel)
		if err != nil || blocking == nil {
			return err
		}
		for blocking != nil {
			if blocking, err = r.setAside(ctx, log, blocking); err != nil {
				return err
			}
		}
		r.say("It is set aside, and the audit trail says so.")
	}
}

// setAside asks first. It returns what else has to be set aside before the log can be rewritten, if anything does.
func (r *repairing) setAside(ctx context.Context, log *eventlog.Log, blocking *repair.BlockingEvent) (*repair.BlockingEvent, error) {
	r.show(blocking, log.Partition)
	if !r.yes && !r.confirm(r.answers, "Set it aside?") {
		return nil, errors.New("it was not set aside, so the partition stays stopped; answer yes, or pass --yes")
	}
	r.yes = false
	if err := log.SetAside(ctx, blocking.OrgID, blocking.First, blocking.Last); err != nil {
		return nil, err
	}
	_, err := r.rewrite(ctx, log)
	next := repair.Unreadable(err)
	if next == nil {
		return nil, err
	}
	// Postgres may have the only copy of what it has projected.
	if at, readErr := r.ReadModel.Checkpoint(ctx, log.Partition); readErr != nil || next.First <= at.Position {
		return nil, err
	}
	next.Stored, err = log.Stored(ctx, next.First)
	return next, err
}

func (t *Tool) show(o *repair.BlockingEvent, p model.Partition) {
	t.say("Partition %d has stopped at position %d: %s", p, o.First, ctl.Escape(o.Reason.Error()))
	if len(o.Stored) == 0 {
		t.say("\nIf a backup or a replica has what is missing, restore that instead.")
	} else {
		t.say("\n  %.4000s\n", ctl.Escape(string(o.Stored)))
		t.say("If a later version of Rollcall wrote it, upgrade instead. If the tables may be at fault, try `rollcall rebuild` first.")
	}
	t.say("What is set aside never takes effect, even if it is a deactivation or a revocation. Make such a change again afterwards.")
	t.say("The log is rewritten without it, for good. So first copy the data directory, or the files of your NATS servers.")
}

func (t *Tool) confirm(answers *bufio.Reader, question string) bool {
	fmt.Fprint(t.Out, question+" [y/N] ")
	answer, _ := answers.ReadString('\n') // No answer is no.
	return slices.Contains([]string{"y", "yes"}, strings.ToLower(strings.TrimSpace(answer)))
}
