// Package invitations is the worker that mails invitations.
package invitations

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/rollcall/rollcall/internal/brand"
	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/workers/internal/jobs"
)

// Worker returns the worker.
func Worker(stores jobs.Stores, mailer *Mailer) jobs.Worker {
	do := func(ctx context.Context, view readmodel.View, job model.Job) error {
		invitee, err := view.Invitee(ctx, job.OrgID, job.Subject)
		switch {
		case errors.Is(err, readmodel.ErrNotFound): // A repair has set the user's creation aside.
			return jobs.ErrObsolete
		case err != nil || invitee.Status != model.InvitationQueued:
			return err
		case invitee.Expired(time.Now()):
			return fmt.Errorf("the invitation expired before it could be sent, so send a new one: %w", jobs.ErrNeedsAdmin)
		}
		branding, err := view.Branding(ctx)
		if err != nil {
			return err
		}
		if err := mailer.send(ctx, invitee, brand.LookOf(branding)); err != nil {
			return err
		}
		// Failing now would send the mail twice, so ride out a restart of the decider.
		sent := command.RecordInvitationSent{UserID: job.Subject, InvitationID: invitee.ID, SealedWith: mailer.config.MasterKey.Fingerprint()}
		for attempt := 1; ; attempt++ {
			if err := stores.Send(ctx, job.OrgID, sent); err == nil || attempt == 5 || !loop.Sleep(ctx, time.Second) {
				return err
			}
		}
	}
	return jobs.Worker{Kind: model.JobInvitation, ReportsItself: true, Parallel: 4, Do: do}
}
