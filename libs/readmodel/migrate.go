package readmodel

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"io/fs"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"

	"github.com/rollcall/rollcall/internal/loop"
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
	s.migrating.Lock()
	defer s.migrating.Unlock()
	lock, err := s.database.tryLock(ctx, migrationLock)
	for lock == nil && err == nil && loop.Sleep(ctx, 50*time.Millisecond) {
		lock, err = s.database.tryLock(ctx, migrationLock)
	}
	if lock == nil {
		return cmp.Or(err, ctx.Err())
	}
	defer lock.release(ctx)
	if err := s.database.migrate(ctx, requestSchema, requests); err != nil {
		return err
	}
	return s.database.migrate(ctx, s.schema, migrations.Files)
}

func (d database) migrate(ctx context.Context, schema string, files fs.FS) error {
	if err := d.maintain(ctx, func(tx pgx.Tx) error { return ensureSchema(ctx, tx, schema) }); err != nil {
		return fmt.Errorf("preparing the Postgres schema %s: %w", schema, err)
	}
	db := sql.OpenDB(sqlConnector{stdlib.GetConnector(*d.connConfig(maintenance(schema))), maintenance(schema).begin()})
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

func ensureSchema(ctx context.Context, tx pgx.Tx, schema string) error {
	// CREATE SCHEMA needs a privilege even with IF NOT EXISTS.
	var exists bool
	if err := tx.QueryRow(ctx, `SELECT to_regnamespace($1) IS NOT NULL`, schema).Scan(&exists); err != nil {
		return err
	}
	if exists {
		return nil
	}
	_, err := tx.Exec(ctx, `CREATE SCHEMA `+schema)
	return err
}
