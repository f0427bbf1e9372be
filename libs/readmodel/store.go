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
	"maps"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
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
	Requests RequestLog

	config Config
	// reads serves requests. The decider and the projector use writes, so that slow
	// filters cannot starve them. jobs is for workers' queries over a whole keyring or
	// organization, which have no time limit.
	reads, writes, jobs *pgxpool.Pool
	progress            progress
	shuttle             shuttle
	callers             callerMemory
	// schema holds the tables. It is another while they are being rebuilt.
	schema string

	answering    atomic.Pointer[answering]
	stopWatching context.CancelFunc
}

// liveSchema keeps the tables apart from whatever else the database holds.
const liveSchema = "rollcall"

var sessionSettings = map[string]string{
	"application_name": "rollcall",
	"timezone":         "UTC",
	// A batch of statements is one transaction, and so one snapshot.
	"default_transaction_isolation": "repeatable read",
	// Locks of a session whose process or network has gone must not be kept for hours.
	"tcp_keepalives_idle": "5", "tcp_keepalives_interval": "1", "tcp_keepalives_count": "3",
	// The log restores whatever a crash loses.
	"synchronous_commit": "off",
	// Each query is written so that one index suits it. These keep a plan that was
	// made while the tables were small from scanning them once they are large.
	"plan_cache_mode":  "force_generic_plan",
	"enable_seqscan":   "off",
	"enable_hashjoin":  "off",
	"enable_mergejoin": "off",
	"enable_sort":      "off",
	"jit":              "off",
}

// Open connects. Call [Store.Migrate] before anything else.
func Open(ctx context.Context, config Config) (*Store, error) { return open(ctx, config, liveSchema) }

func open(ctx context.Context, config Config, schema string) (*Store, error) {
	config.Patience = cmp.Or(config.Patience, 10*time.Second)
	config.QueryTimeout = cmp.Or(config.QueryTimeout, 10*time.Second)
	writes, err := pgxpool.ParseConfig(config.URL)
	if err != nil {
		return nil, err
	}
	maps.Copy(writes.ConnConfig.RuntimeParams, sessionSettings)
	writes.ConnConfig.RuntimeParams["search_path"] = schema
	writes.ConnConfig.ConnectTimeout = cmp.Or(writes.ConnConfig.ConnectTimeout, 5*time.Second)

	reads := writes.Copy()
	reads.ConnConfig.RuntimeParams["statement_timeout"] = strconv.FormatInt(config.QueryTimeout.Milliseconds(), 10)
	if !strings.Contains(config.URL, "pool_max_conns") {
		reads.MaxConns = int32(min(max(8, 2*runtime.GOMAXPROCS(0)), 32))
	}
	writes.MaxConns = 4

	writes.ConnConfig.RuntimeParams["lock_timeout"] = "3s"
	s := &Store{config: config, schema: schema}
	requests := reads.Copy()
	requests.MaxConns = 4
	maps.Copy(requests.ConnConfig.RuntimeParams, map[string]string{"search_path": requestSchema, "default_transaction_isolation": "read committed"})
	var errs [4]error
	s.Requests.pool, errs[3] = pgxpool.NewWithConfig(ctx, requests)
	s.reads, errs[0] = pgxpool.NewWithConfig(ctx, reads)
	s.jobs, errs[1] = pgxpool.NewWithConfig(ctx, writes.Copy())
	s.writes, errs[2] = pgxpool.NewWithConfig(ctx, writes)
	probe, err := pgxpool.NewWithConfig(ctx, writes.Copy())
	if err := errors.Join(append(errs[:], err)...); err != nil {
		return nil, err // No pool has connected yet.
	}
	watching, stop := context.WithCancel(context.WithoutCancel(ctx))
	s.stopWatching = stop
	s.hear()
	go s.watch(watching, probe)
	if err := s.checkServer(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Store) checkServer(ctx context.Context) error {
	var version int
	var encoding string
	err := s.writes.QueryRow(ctx, `SELECT current_setting('server_version_num')::int / 10000, getdatabaseencoding()`).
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
	return []*pgxpool.Pool{s.reads, s.writes, s.jobs, s.Requests.pool}
}

// Close closes all connections.
func (s *Store) Close() {
	s.stopWatching()
	for _, pool := range s.pools() {
		pool.Close()
	}
}
