// Package teststore gives tests a real NATS server and a real Postgres database.
//
// A package's tests share one Postgres cluster, in which each gets its own database.
// A package that uses it must call [Main] from its TestMain.
package teststore

import (
	"context"
	"crypto/rand"
	"log/slog"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/libs/embedded"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// Logger discards what it is given.
var Logger = slog.New(slog.DiscardHandler)

var (
	cleanups []func()
	cluster  = sync.OnceValues(func() (*embedded.Postgres, error) {
		dir, err := os.MkdirTemp("", "rollcall-test-")
		if err != nil {
			return nil, err
		}
		postgres, err := embedded.StartPostgres(context.Background(), filepath.Join(dir, "postgres"), Logger)
		if err == nil {
			cleanups = append(cleanups, postgres.Stop)
		}
		cleanups = append(cleanups, func() { _ = os.RemoveAll(dir) })
		return postgres, err
	})
)

// Main runs the tests, and then stops the cluster if one was started.
func Main(m *testing.M) int {
	code := m.Run()
	for _, cleanup := range cleanups {
		cleanup()
	}
	return code
}

// Check stops the test at an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Database returns the URL of a new, empty database.
func Database(t testing.TB) string {
	t.Helper()
	postgres, err := cluster()
	Check(t, err)
	name := "test_" + strings.ToLower(rand.Text())
	Exec(t, postgres.URL("postgres"), "CREATE DATABASE "+name)
	return postgres.URL(name)
}

// Exec runs SQL on a connection of its own.
func Exec(t testing.TB, url, sql string) {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	Check(t, err)
	defer conn.Close(t.Context())
	_, err = conn.Exec(t.Context(), sql)
	Check(t, err)
}

// Store returns a migrated read model in a new database. Its reads wait for as long as patience.
func Store(t testing.TB, patience time.Duration) *readmodel.Store {
	t.Helper()
	return OpenStore(t, readmodel.Config{URL: Database(t), Patience: patience})
}

// OpenStore opens and migrates a read model.
func OpenStore(t testing.TB, config readmodel.Config) *readmodel.Store {
	t.Helper()
	store, err := readmodel.Open(t.Context(), config)
	Check(t, err)
	t.Cleanup(store.Close)
	Check(t, store.Migrate(t.Context()))
	return store
}

// NATS returns a new server that listens on loopback.
func NATS(t testing.TB) *embedded.NATS {
	t.Helper()
	return NATSIn(t, t.TempDir())
}

// NATSIn is like [NATS], for a test that looks at the server's files.
func NATSIn(t testing.TB, dir string) *embedded.NATS {
	t.Helper()
	server, err := embedded.StartNATS(embedded.NATSConfig{
		Dir: dir, Listen: netip.MustParseAddrPort("127.0.0.1:0"), Logger: Logger,
	})
	Check(t, err)
	t.Cleanup(server.Stop)
	return server
}

// Connect returns a new connection to a server.
func Connect(t testing.TB, server *embedded.NATS) *nats.Conn {
	t.Helper()
	conn, err := server.Connect(embedded.LogAccount)
	Check(t, err)
	t.Cleanup(conn.Close)
	return conn
}

// Streams opens the streams of a server, over a connection of its own.
func Streams(t testing.TB, server *embedded.NATS) *eventlog.Streams {
	t.Helper()
	streams, err := eventlog.Open(t.Context(), Connect(t, server), eventlog.Config{Partitions: 1})
	Check(t, err)
	return streams
}

// Log returns the first partition of [Streams].
func Log(t testing.TB, server *embedded.NATS) *eventlog.Log {
	t.Helper()
	return Streams(t, server).Logs()[0]
}

// Empty replaces a read model's tables with empty ones.
func Empty(t testing.TB, store *readmodel.Store) {
	t.Helper()
	shadow, err := store.NewShadow(t.Context())
	Check(t, err)
	defer shadow.Close()
	Check(t, shadow.Promote(t.Context()))
}

// Background runs a role until the test ends, or until the returned function is called.
func Background(t testing.TB, run func(context.Context) error) (stop func()) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(t.Context()))
	done := make(chan error, 1)
	go func() { done <- run(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return stop
}

// Noise returns letters and digits that hardly compress, and so make an event that takes several messages.
func Noise(length int) string {
	var text strings.Builder
	for text.Len() < length {
		text.WriteString(rand.Text())
	}
	return text.String()[:length]
}
