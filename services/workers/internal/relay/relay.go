// Package relay is the worker that copies public events to the EVENTS stream, in order.
package relay

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// Config holds what the relay needs.
type Config struct {
	Store  *readmodel.Store
	Events eventlog.PublicConfig
	// Busy is held from reading events until they are appended.
	Busy   sync.Locker
	Logger *slog.Logger
}

// These are the least times between two appends that are not full. Much of an append's cost
// is the same for any number of events, so the relay lets more gather while many are coming.
const (
	quietPause = 100 * time.Millisecond
	busyPause  = 400 * time.Millisecond
)

// Run relays until ctx ends.
func Run(ctx context.Context, config Config) error {
	return loop.Forever(ctx, config.Logger, func(ctx context.Context) error {
		stream, err := eventlog.OpenPublic(ctx, config.Events)
		for pause := time.Duration(0); err == nil; {
			if pause > 0 && loop.Sleep(ctx, pause) {
				config.Store.AwaitBeyond(ctx, stream.After)
			}
			config.Busy.Lock()
			pause, err = runOnce(ctx, config.Store, stream)
			config.Busy.Unlock()
		}
		return err
	})
}

// runOnce relays some of the events that the stream lacks, and says how long to wait before the next.
func runOnce(ctx context.Context, store *readmodel.Store, stream *eventlog.Public) (pause time.Duration, err error) {
	view, err := store.Latest(ctx)
	if err != nil {
		return 0, err
	}
	page, err := view.Events(ctx, readmodel.EventQuery{After: stream.After, Limit: eventlog.MaxRelayed})
	if err != nil {
		return 0, err
	}
	if err := stream.Append(ctx, page.Items); err != nil {
		return 0, err
	}
	stream.After = page.Next
	switch {
	case page.More:
		return 0, nil
	case len(page.Items) > eventlog.FewRelayed:
		return busyPause, nil
	}
	return quietPause, nil
}
