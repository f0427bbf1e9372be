// Package readmodel is all that knows the Postgres tables.
//
// The tables are a cache of the log: [Store.Project] fills them, and they can be
// dropped at any time. So every read names the position it needs ([Store.At]) and
// checks the checkpoint in the snapshot that it reads from. A read model that was
// restarted, restored or emptied makes readers wait; it cannot answer from the past.
package readmodel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"

	"github.com/rollcall/rollcall/internal/readmodel/postgres"
	"github.com/rollcall/rollcall/internal/readmodel/requestlog"
)

// Config says how to reach the read model.
type Config struct {
	// URL is a Postgres connection string. Its pool_max_conns bounds concurrent reads.
	URL string
	// Patience is how long a read waits for the projector. Zero means 10 seconds.
	Patience time.Duration
	// QueryTimeout bounds one query of a request. Zero means 10 seconds.
	QueryTimeout time.Duration
}

// Store is the read model. It is safe for concurrent use.
type Store struct {
	Requests requestlog.Log

	config   Config
	database postgres.Database
	// migrating keeps this process's projectors from all connecting at once to migrate.
	migrating sync.Mutex
	// reads serves requests. The decider and the projector use writes, so that slow
	// filters cannot starve them. jobs is for workers' queries over a whole keyring or
	// organization, which have no time limit.
	reads, writes, jobs, requests postgres.Pool
	progress                      progress
	pipeline                      pipeline
	callers                       callerCache
	// schema holds the tables. It is another while they are being rebuilt.
	schema string

	liveness     atomic.Pointer[liveness]
	stopWatching context.CancelFunc
}

// Open connects. Call [Store.Migrate] before anything else.
func Open(ctx context.Context, config Config) (*Store, error) {
	config.Patience = cmp.Or(config.Patience, 10*time.Second)
	config.QueryTimeout = cmp.Or(config.QueryTimeout, 10*time.Second)
	db, err := postgres.Find(ctx, config.URL)
	if err != nil {
		return nil, err
	}
	return open(ctx, config, db, postgres.LiveSchema)
}

// maxWriters leaves each partition's decider and projector a connection of their own, up to 16 partitions. Only those in use are opened.
const maxWriters = 32

func open(ctx context.Context, config Config, db postgres.Database, schema string) (*Store, error) {
	common := postgres.SessionSettings.With(postgres.Settings{"search_path": schema})
	reading := common.With(postgres.Settings{"statement_timeout": strconv.FormatInt(config.QueryTimeout.Milliseconds(), 10)})
	writing := common.With(postgres.Settings{"lock_timeout": "3s"})
	readers := db.Config.MaxConns
	if !strings.Contains(config.URL, "pool_max_conns") {
		readers = int32(min(max(8, 2*runtime.GOMAXPROCS(0)), 32))
	}
	s := &Store{config: config, database: db, schema: schema}
	var errs [4]error
	s.reads, errs[0] = db.NewPool(ctx, reading, readers)
	s.writes, errs[1] = db.NewPool(ctx, writing, maxWriters)
	s.jobs, errs[2] = db.NewPool(ctx, writing, 4)
	s.requests, errs[3] = db.NewPool(ctx, reading.With(postgres.Settings{"search_path": postgres.RequestSchema, postgres.Isolation: "read committed"}), 4)
	probe, err := db.NewPool(ctx, writing, 1)
	if err := errors.Join(append(errs[:], err)...); err != nil {
		return nil, err // No pool has connected yet.
	}
	s.Requests = requestlog.New(s.requests, s.owners)
	watching, stop := context.WithCancel(context.WithoutCancel(ctx))
	s.stopWatching = stop
	s.markAlive()
	go s.watch(watching, probe.Conns)
	if err := s.checkServer(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Store) checkServer(ctx context.Context) error {
	var version int
	var encoding string
	err := s.writes.Conns.QueryRow(ctx, `SELECT current_setting('server_version_num')::int / 10000, getdatabaseencoding()`).
		Scan(&version, &encoding)
	switch {
	case err != nil:
		return fmt.Errorf("connecting to Postgres: %w", err)
	case version < 15:
		return fmt.Errorf("the database runs Postgres %d, but 15 or newer is needed", version)
	case encoding != "UTF8":
		return fmt.Errorf("the database has the encoding %s, but UTF8 is needed", encoding)
	}
	return nil
}

func (s *Store) pools() []*pgxpool.Pool {
	return []*pgxpool.Pool{s.reads.Conns, s.writes.Conns, s.jobs.Conns, s.requests.Conns}
}

// Close closes all connections.
func (s *Store) Close() {
	s.stopWatching()
	for _, pool := range s.pools() {
		pool.Close()
	}
}
