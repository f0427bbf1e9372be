package eventlog

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/internal/loop"
)

// A fenced append would never get in between a busy decider's. So a rewrite asks all processes to hold their appends
// for a moment. That is only for speed: one that does not hear of it makes the rewrite's append fail.

const (
	holdTopic = "rollcall.hold."
	// maxHold is the longest that appends wait. A rewrite that has to hold them again first lets them run for as long.
	maxHold  = 400 * time.Millisecond
	maxHolds = 10
)

// heedHolds listens until the connection closes. A message with data starts a hold, and an empty one ends it.
func (s *Streams) heedHolds() error {
	return errorOf(s.conn.Subscribe(holdTopic+"*", func(m *nats.Msg) {
		p, err := strconv.Atoi(strings.TrimPrefix(m.Subject, holdTopic))
		if err != nil || p < 0 || p >= len(s.Logs()) {
			return
		}
		if l := s.Logs()[p]; len(m.Data) > 0 {
			l.heldUntil.Store(time.Now().Add(maxHold).UnixNano())
		} else {
			l.forgetEnd()
			l.heldUntil.Store(0)
			l.head.join() // It finds the next generation, if there is one.
		}
	}))
}

func (l *Log) awaitRelease(ctx context.Context) {
	for start := time.Now(); time.Now().UnixNano() < l.heldUntil.Load() && time.Since(start) < maxHold; {
		if !loop.Sleep(ctx, time.Millisecond) {
			return
		}
	}
}

// whileHeld calls try until it does not fail with [ErrStale]. Before each hold it calls prepare, unless that is nil.
func (w *rewrite) whileHeld(ctx context.Context, prepare loop.Task, try func() error) (err error) {
	subject := holdTopic + strconv.Itoa(int(w.Partition))
	for range maxHolds {
		if prepare != nil {
			if err := prepare(ctx); err != nil {
				return err
			}
		}
		start := time.Now()
		_ = w.conn.Publish(subject, []byte("hold")) // If the connection is down, try fails too.
		for err = try(); errors.Is(err, ErrStale) && time.Since(start) < maxHold; {
			err = try()
		}
		_ = w.conn.Publish(subject, nil) // Otherwise the hold lapses.
		if w.held = max(w.held, min(time.Since(start), maxHold)); !errors.Is(err, ErrStale) || !loop.Sleep(ctx, maxHold) {
			break
		}
	}
	return err
}
