package eventlog

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/loop"
)

const (
	leaseBucket = "LEASES"
	renewEvery  = takeover / 10
)

var errLeaseLost = errors.New("the lease could not be renewed")

// Lead waits until no other process leads a job, and then runs it. The job's context
// also ends when the lease is lost.
//
// A process that was frozen can overlap with its successor for a moment, so a job
// must be safe to run twice. The lease only keeps that rare.
func (s *Streams) Lead(ctx context.Context, job string, run func(context.Context) error) error {
	leases, err := s.js.KeyValue(ctx, leaseBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		leases, err = s.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: leaseBucket, Storage: jetstream.MemoryStorage, TTL: takeover, Replicas: s.replicas})
	}
	if err != nil {
		return fmt.Errorf("opening the leases: %w", err)
	}
	revision, err := leases.Create(ctx, job, nil)
	for errors.Is(err, jetstream.ErrKeyExists) && loop.Sleep(ctx, renewEvery) {
		revision, err = leases.Create(ctx, job, nil)
	}
	if err != nil {
		return fmt.Errorf("taking the lease on %s: %w", job, err)
	}

	leading, lose := context.WithCancelCause(ctx)
	defer lose(nil)
	done := make(chan error, 1)
	go func() { done <- run(leading) }()
	// The lease is kept for as long as the job takes to stop.
	ctx = context.WithoutCancel(ctx)
	for {
		select {
		case err := <-done:
			releasing, cancel := context.WithTimeout(ctx, time.Second)
			defer cancel()
			_ = leases.Delete(releasing, job, jetstream.LastRevision(revision)) // Otherwise it lapses.
			return err
		case <-time.After(renewEvery):
		}
		renewing, cancel := context.WithTimeout(ctx, takeover/2)
		revision, err = leases.Update(renewing, job, nil, revision)
		if cancel(); err != nil {
			lose(errLeaseLost)
			return errors.Join(errLeaseLost, err, <-done)
		}
	}
}
