package readmodel

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// A pool is connections whose statements all run with the same settings.
//
// A direct connection gets them once, when it starts. A pooler such as PgBouncer lends out
// a session for one transaction at a time, so there each transaction sets them for itself.
type pool struct {
	conns *pgxpool.Pool
	// begin starts a transaction with the settings. It is "" for direct connections.
	begin string
}

// settings holds Postgres's run-time parameters by name.
type settings map[string]string

const isolation = "default_transaction_isolation"

func (s settings) with(more settings) settings {
	both := maps.Clone(s)
	maps.Copy(both, more)
	return both
}

// begin returns statements that start a transaction which has the settings, and leaves the session as it was.
func (s settings) begin() string {
	statements := []string{"BEGIN ISOLATION LEVEL " + s[isolation]}
	for _, name := range slices.Sorted(maps.Keys(s)) {
		if name != isolation {
			statements = append(statements, fmt.Sprintf("SET LOCAL %s = '%s'", name, s[name])) // No value comes from outside.
		}
	}
	return strings.Join(statements, "; ")
}

// database says how to connect.
type database struct {
	config *pgxpool.Config
	pooled bool
}

// findDatabase learns whether a URL leads through a pooler. One either refuses settings at the start of a connection, or ignores them.
func findDatabase(ctx context.Context, url string) (d database, err error) {
	if d.config, err = pgxpool.ParseConfig(url); err != nil {
		return d, err
	}
	d.config.ConnConfig.ConnectTimeout = cmp.Or(d.config.ConnConfig.ConnectTimeout, 5*time.Second)
	conn, err := pgx.ConnectConfig(ctx, d.connConfig(sessionSettings))
	if d.pooled = sqlState(err) == protocolViolation; err == nil {
		defer conn.Close(ctx)
		err = conn.QueryRow(ctx, `SELECT current_setting('enable_sort') <> 'off' OR current_setting('default_transaction_isolation') <> 'repeatable read'`,
			pgx.QueryExecModeSimpleProtocol).Scan(&d.pooled)
	}
	if err != nil && !d.pooled {
		return d, fmt.Errorf("connecting to Postgres: %w", err)
	}
	return d, nil
}

func (d database) connConfig(s settings) *pgx.ConnConfig {
	config := d.config.ConnConfig.Copy()
	if d.pooled {
		config.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe // A named statement would stay behind in the session.
		return config
	}
	maps.Copy(config.RuntimeParams, s.with(keepalives))
	return config
}

// keepalives end a session whose process or network has gone, which would otherwise keep its locks for hours.
var keepalives = settings{"tcp_keepalives_idle": "5", "tcp_keepalives_interval": "1", "tcp_keepalives_count": "3"}

// newPool connects only when a connection is needed.
func (d database) newPool(ctx context.Context, s settings, size int32) (p pool, err error) {
	config := d.config.Copy()
	if config.ConnConfig, config.MaxConns = d.connConfig(s), size; d.pooled {
		p.begin = s.begin()
	}
	p.conns, err = pgxpool.NewWithConfig(ctx, config)
	return p, err
}

func (p pool) inTransaction(ctx context.Context, run func(pgx.Tx) error) error {
	return pgx.BeginTxFunc(ctx, p.conns, pgx.TxOptions{BeginQuery: p.begin}, run)
}

// send runs a batch as one transaction.
func (p pool) send(ctx context.Context, b *pgx.Batch) error {
	if p.begin == "" {
		return p.conns.SendBatch(ctx, b).Close()
	}
	return p.inTransaction(ctx, func(tx pgx.Tx) error { return tx.SendBatch(ctx, b).Close() })
}

// exec returns how many rows a statement has changed.
func (p pool) exec(ctx context.Context, sql string, args ...any) (rows int64, err error) {
	b := &pgx.Batch{}
	b.Queue(sql, args...).Exec(func(tag pgconn.CommandTag) error {
		rows = tag.RowsAffected()
		return nil
	})
	err = p.send(ctx, b)
	return rows, err
}

func queryOne[T any](ctx context.Context, p pool, scan pgx.RowToFunc[T], sql string, args ...any) (value T, err error) {
	b := &pgx.Batch{}
	one(b, &value, scan, sql, args...)
	err = p.send(ctx, b)
	return value, err
}

func queryAll[T any](ctx context.Context, p pool, scan pgx.RowToFunc[T], sql string, args ...any) (values []T, err error) {
	b := &pgx.Batch{}
	all(b, &values, scan, sql, args...)
	err = p.send(ctx, b)
	return values, err
}
