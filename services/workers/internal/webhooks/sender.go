package webhooks

import (
	"context"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/internal/telemetry"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/webhook"
)

const (
	// timeSlice is how long a queue goes on sending before it reports, and lets another have a turn.
	timeSlice = time.Second
	// grace is how long a request in flight may take to finish once the worker is stopping.
	// Cutting it off would have its event sent twice.
	grace = 3 * time.Second
)

// sender sends one queue's events in order, for one time slice.
type sender struct {
	Config
	target webhook.Target
	view   readmodel.View
	query  readmodel.EventQuery
	// retrying is set if the queue was failing when the sender began.
	retrying bool
	// stop keeps the sender from starting another request.
	stop context.CancelFunc

	// These are the result.
	queue    model.OrgQueue
	attempts []model.Attempt
}

func (t *sender) start(ctx context.Context, ended chan<- *sender) {
	sending, cutOff := loop.WithGrace(ctx, grace)
	ctx, t.stop = context.WithCancel(ctx)
	go func() {
		if err := t.run(ctx, sending); err != nil && ctx.Err() == nil {
			t.Logger.Warn("events could not be read", "error", err)
			loop.Sleep(ctx, pauseAfterError)
		}
		cutOff()
		t.stop()
		ended <- t
	}()
}

// run starts requests until ctx ends, and lets each go on until sending does.
func (t *sender) run(ctx, sending context.Context) error {
	page, err := t.view.Events(ctx, t.query)
	if err != nil {
		return err
	}
	start := time.Now()
	for _, row := range page.Items {
		if ctx.Err() != nil || time.Since(start) > timeSlice {
			return nil
		}
		if t.target.CAEP {
			if row, err = t.view.AsSignedIn(ctx, row); err != nil {
				return err
			}
		}
		result := t.Client.Deliver(sending, t.target, row)
		if result.Status == http.StatusRequestEntityTooLarge {
			t.record(result)
			result = t.Client.DeliverShort(sending, t.target, row)
		}
		if result.Error != "" && sending.Err() != nil {
			return nil // Not the endpoint's fault.
		}
		if t.record(result); result.Error != "" {
			t.fail(result)
			return nil
		}
		t.queue.After, t.queue.Failure = row.Sequence, nil
	}
	t.queue.After, t.queue.Failure = page.Next.In(t.queue.After.Partition()), nil
	return nil
}

func (t *sender) record(result webhook.Result) {
	telemetry.Deliveries.WithLabelValues(strconv.FormatBool(result.Error == "")).Inc()
	t.attempts = append(t.attempts, result.Attempt)
}

func (t *sender) fail(result webhook.Result) {
	failure := model.DeliveryFailure{Sequence: result.Sequence, Attempts: 1, Reason: result.Error, Resumes: t.target.Resumes}
	if last := t.queue.Failure; last != nil && last.Sequence == result.Sequence {
		failure.Attempts = last.Attempts + 1
	}
	switch {
	case result.Status == http.StatusGone, result.Rejected:
	case failure.Attempts > len(t.Retries):
		failure.Reason = fmt.Sprintf("%s, on the last of %d attempts", result.Error, failure.Attempts)
	default:
		failure.RetryAt = new(time.Now().Add(max(t.Retries[failure.Attempts-1], result.RetryAfter)).UTC())
	}
	t.queue.Failure = &failure
	t.Logger.Warn("a delivery failed", "event", result.EventID, "attempt", failure.Attempts, "reason", result.Error)
}
