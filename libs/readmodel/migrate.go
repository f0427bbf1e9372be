package readmodel

import (
	"context"
	"fmt"
	"io/fs"
	"maps"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"github.com/rollcall/rollcall/migrations"
)

// migrationLock is the advisory lock that processes take turns on: "rollcall" in ASCII.
const migrationLock int64 = 0x726f6c6c63616c6c

// Migrate creates or upgrades the tables. Any number of processes may call it at once.
func (s *Store) Migrate(ctx context.Context) error {
	requests, err := fs.Sub(migrations.Requests, "requests")
	if err != nil {
		return err
	}
	if err := migrate(ctx, s.Requests.pool, requestSchema, requests); err != nil {
		return err
	}
	return migrate(ctx, s.writes, s.schema, migrations.Files)
}

func migrate(ctx context.Context, pool *pgxpool.Pool, schema string, files fs.FS) error {
	config := patientConfig(pool)
	conn, err := pgx.ConnectConfig(ctx, config)
	if err != nil {
		return fmt.Errorf("connecting to Postgres: %w", err)
	}
	defer conn.Close(ctx) // This releases the lock.
	if _, err := conn.Exec(ctx, `SELECT pg_advisory_lock($1)`, migrationLock); err != nil {
		return fmt.Errorf("waiting for another process to migrate: %w", err)
	}
	if err := ensureSchema(ctx, conn, schema); err != nil {
		return fmt.Errorf("preparing the Postgres schema %s: %w", schema, err)
	}

	db := stdlib.OpenDB(*config)
	defer db.Close()
	provider, err := goose.NewProvider(goose.DialectPostgres, db, files, goose.WithTableName(schema+".migrations"))
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("migrating the Postgres schema %s: %w", schema, err)
	}
	current, known, err := provider.GetVersions(ctx)
	if err == nil && current > known {
		err = fmt.Errorf("the Postgres schema %s has version %d, but this version of Rollcall knows only up to %d: "+
			"upgrade Rollcall, or drop the schema, which the next start makes again", schema, current, known)
	}
	return err
}

func ensureSchema(ctx context.Context, conn *pgx.Conn, schema string) error {
	// CREATE SCHEMA needs a privilege even with IF NOT EXISTS.
	var exists bool
	if err := conn.QueryRow(ctx, `SELECT to_regnamespace($1) IS NOT NULL`, schema).Scan(&exists); err != nil {
		return err
	}
	if exists {
		return nil
	}
	_, err := conn.Exec(ctx, `CREATE SCHEMA `+schema)
	return err
}

// patientConfig is for a connection that changes tables, or holds an advisory lock.
func patientConfig(pool *pgxpool.Pool) *pgx.ConnConfig {
	config := pool.Config().ConnConfig
	maps.Copy(config.RuntimeParams, map[string]string{
		"default_transaction_isolation": "read committed", "statement_timeout": "0", "lock_timeout": "0", "application_name": "rollcall maintenance",
	})
	return config
}
