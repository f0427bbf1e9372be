// Package stores opens the log and the read model, and starts the embedded servers if no others are configured.
package stores

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/libs/embedded"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/health"
	"github.com/rollcall/rollcall/services/rollcall/internal/ledger"
)

// Stores is the log and the read model, with whatever was started to provide them. Call close even after an error.
type Stores struct {
	config.Storage
	Logger *slog.Logger
	// locked is set once this process has the data directory, and attached if another turned out to.
	locked, attached bool

	// Conn is to the NATS account that holds the log, and events to the one that holds EVENTS.
	Conn, EventsConn *nats.Conn
	Streams          *eventlog.Streams
	ReadModel        *readmodel.Store
	cleanups         []func()
}

// AtClose has a function called by [Stores.Close], before those that were added earlier.
func (s *Stores) AtClose(cleanup func()) { s.cleanups = append(s.cleanups, cleanup) }

// Close stops whatever was started.
func (s *Stores) Close() {
	for _, cleanup := range slices.Backward(s.cleanups) {
		cleanup()
	}
}

// Lock creates the data directory, and fails if another process is using it.
func (s *Stores) Lock() error {
	if err := os.MkdirAll(s.DataDir, 0o700); err != nil {
		return fmt.Errorf("creating the data directory: %w", err)
	}
	release, err := embedded.LockDir(s.DataDir)
	if s.locked = err == nil; s.locked {
		s.AtClose(release)
	}
	return err
}

// lockOrAttach lets a command use the embedded stores whether or not a server is running them.
func (s *Stores) lockOrAttach() error {
	if s.locked || s.attached {
		return nil
	}
	err := s.Lock()
	if s.attached = errors.Is(err, embedded.ErrInUse); s.attached {
		return nil
	}
	return err
}

// OpenExistingLog is for commands. A mistyped directory must not pass for an empty log.
func (s *Stores) OpenExistingLog(ctx context.Context) error {
	if _, err := os.Stat(filepath.Join(s.DataDir, "nats")); s.NATSURL == "" && err != nil {
		return fmt.Errorf("%w in %s; check --data-dir, or pass --nats-url", eventlog.ErrNoLog, s.DataDir)
	}
	return s.OpenLog(ctx)
}

// OpenLog connects to NATS, and creates the streams unless Partitions is zero.
func (s *Stores) OpenLog(ctx context.Context) (err error) {
	if err := s.ConnectNATS(); err != nil {
		return err
	}
	s.Streams, err = eventlog.Open(ctx, s.Conn, eventlog.Config{Partitions: s.Partitions, Replicas: s.Replicas, Logger: s.Logger})
	return err
}

// OpenModel leaves migrating to the caller.
func (s *Stores) OpenModel(ctx context.Context) (err error) {
	address := s.DatabaseURL
	if address == "" {
		if address, err = s.embeddedPostgres(ctx); err != nil {
			return err
		}
	}
	if s.ReadModel, err = readmodel.Open(ctx, readmodel.Config{URL: address, Patience: s.StoreTimeout}); err == nil {
		s.AtClose(s.ReadModel.Close)
	}
	return err
}

func (s *Stores) embeddedPostgres(ctx context.Context) (address string, err error) {
	dir := filepath.Join(s.DataDir, "postgres")
	if err := s.lockOrAttach(); err != nil {
		return "", err
	}
	if s.attached {
		postgres, err := embedded.Attach(dir)
		if err != nil {
			return "", err
		}
		s.AtClose(postgres.Close)
		return postgres.URL("postgres"), nil
	}
	postgres, err := embedded.StartPostgres(ctx, dir, s.Logger)
	if err != nil {
		return "", err
	}
	s.AtClose(postgres.Stop)
	return postgres.URL("postgres"), nil
}

// HasDatabase reports whether one is named, or the data directory has one already.
func (s *Stores) HasDatabase() bool {
	_, err := os.Stat(filepath.Join(s.DataDir, "postgres"))
	return s.DatabaseURL != "" || err == nil
}

// Verify refuses a read model that was not built from this log, or that is ahead of it.
func (s *Stores) Verify(ctx context.Context) error {
	checkpoints, err := s.ReadModel.Checkpoints(ctx)
	for _, at := range checkpoints {
		if err := s.Streams.VerifyPatiently(ctx, at); err != nil {
			return fmt.Errorf("the read model does not match the log: %w", err)
		}
	}
	return err
}

// HealthSources returns what the health of the stores is measured from.
func (s *Stores) HealthSources(eventsRetention time.Duration) health.Sources {
	sources := health.Sources{Streams: s.Streams, Events: s.EventsConn, Store: s.ReadModel, Retention: eventsRetention}
	if s.EmbedsAny() {
		sources.DataDir = s.DataDir
	}
	return sources
}

// VerifyLedger refuses a log that has lost events which the ledger has seen.
func (s *Stores) VerifyLedger(ctx context.Context) error {
	_, err := ledger.Verify(ctx, s.LedgerPath(), s.Streams)
	return err
}

// FreeSpace returns what measures the room for the log, or nil if that is on another server's disk.
func (s *Stores) FreeSpace() func() (uint64, error) {
	if s.NATSURL != "" {
		return nil
	}
	return func() (uint64, error) { return embedded.FreeSpace(filepath.Join(s.DataDir, "nats")) }
}
