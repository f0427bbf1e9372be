// Package invitations is the worker that mails invitations.
package invitations

import (
	"context"
	"fmt"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/workers/internal/jobs"
)

// Worker returns the worker.
func Worker(stores jobs.Stores, mailer *Mailer) jobs.Worker {
	do := func(ctx context.Context, view readmodel.View, job directory.Job) error {
		invitee, err := view.Invitee(ctx, job.OrgID, job.Subject)
		switch {
		case err != nil || invitee.Status != directory.InvitationQueued:
			return err
		case invitee.Expired(time.Now()):
			return fmt.Errorf("the invitation expired before it could be sent, so send a new one: %w", jobs.ErrNeedsAdmin)
		}
		if err := mailer.send(ctx, invitee); err != nil {
			return err
		}
		// Failing now would send the mail twice, so ride out a restart of the decider.
		sent := directory.RecordInvitationSent{UserID: job.Subject, InvitationID: invitee.ID, SealedWith: mailer.config.MasterKey.Fingerprint()}
		for attempt := 1; ; attempt++ {
			if err := stores.Send(ctx, job.OrgID, sent); err == nil || attempt == 5 || !loop.Sleep(ctx, time.Second) {
				return err
			}
		}
	}
	return jobs.Worker{Kind: directory.JobInvitation, ReportsItself: true, Parallel: 4, Do: do}
}
