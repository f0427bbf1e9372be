package readmodel

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

// maintenance is for a transaction that changes tables, or holds an advisory lock.
func maintenance(schema string) settings {
	return sessionSettings.with(settings{
		isolation: "read committed", "search_path": schema, "application_name": "rollcall maintenance",
		"statement_timeout": "0", "lock_timeout": "0", "idle_in_transaction_session_timeout": "0",
	})
}

// maintain runs statements in one transaction, on a connection of its own.
func (d database) maintain(ctx context.Context, run func(pgx.Tx) error) error {
	conn, err := pgx.ConnectConfig(ctx, d.connConfig(maintenance(liveSchema)))
	if err != nil {
		return fmt.Errorf("connecting to Postgres: %w", err)
	}
	defer conn.Close(ctx)
	return pgx.BeginTxFunc(ctx, conn, pgx.TxOptions{BeginQuery: maintenance(liveSchema).begin()}, run)
}

// An advisoryLock is held by an open transaction, since behind a pooler nothing outlasts one.
type advisoryLock struct{ pgx.Tx }

// tryLock returns nil if another holds the lock. It does not wait, or those who
// did could take all of a pooler's sessions from the holder.
func (d database) tryLock(ctx context.Context, key int64) (*advisoryLock, error) {
	conn, err := pgx.ConnectConfig(ctx, d.connConfig(maintenance(liveSchema)))
	if err != nil {
		return nil, fmt.Errorf("connecting to Postgres: %w", err)
	}
	tx, err := conn.BeginTx(ctx, pgx.TxOptions{BeginQuery: maintenance(liveSchema).begin()})
	if err != nil {
		return nil, errors.Join(err, conn.Close(ctx))
	}
	var locked bool
	// The simple protocol leaves no snapshot open, which would keep Postgres from vacuuming.
	if err = tx.QueryRow(ctx, `SELECT pg_try_advisory_xact_lock($1)`, pgx.QueryExecModeSimpleProtocol, key).Scan(&locked); !locked {
		advisoryLock{tx}.release(ctx)
		return nil, err
	}
	return &advisoryLock{tx}, nil
}

func (l advisoryLock) release(ctx context.Context) {
	conn := l.Conn()
	_ = l.Rollback(ctx) // Closing ends the transaction too.
	_ = conn.Close(ctx)
}

// sqlConnector gives database/sql connections whose transactions start with some statements.
type sqlConnector struct {
	driver.Connector
	begin string
}

type sqlConn struct {
	*stdlib.Conn
	begin string
}

func (c sqlConnector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	return sqlConn{conn.(*stdlib.Conn), c.begin}, nil
}

func (c sqlConn) BeginTx(ctx context.Context, _ driver.TxOptions) (driver.Tx, error) {
	_, err := c.Conn.Conn().Exec(ctx, c.begin)
	return sqlTx(func(end string) error {
		_, err := c.Conn.Conn().Exec(ctx, end)
		return err
	}), err
}

// sqlTx ends a transaction with a statement.
type sqlTx func(end string) error

func (t sqlTx) Commit() error   { return t("COMMIT") }
func (t sqlTx) Rollback() error { return t("ROLLBACK") }
