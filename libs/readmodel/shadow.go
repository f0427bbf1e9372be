package readmodel

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/loop"
)

const (
	shadowSchema = "rollcall_next"
	// shadowLock is the advisory lock of whoever fills that schema: "rebuilds" in ASCII.
	shadowLock int64 = 0x72656275696c6473
	dropShadow       = `DROP SCHEMA IF EXISTS ` + shadowSchema + ` CASCADE`
)

// Shadow is a second, empty read model, to be filled while the first goes on serving.
type Shadow struct {
	*Store
	lock *pgx.Conn
}

// claimShadow returns a connection that holds the lock, or nil if another does.
func (s *Store) claimShadow(ctx context.Context) (*pgx.Conn, error) {
	conn, err := pgx.ConnectConfig(ctx, patientConfig(s.writes))
	if err != nil {
		return nil, err
	}
	var locked bool
	if err = conn.QueryRow(ctx, `SELECT pg_try_advisory_lock($1)`, shadowLock).Scan(&locked); locked {
		_, err = conn.Exec(ctx, dropShadow)
	}
	if !locked || err != nil {
		return nil, errors.Join(err, conn.Close(ctx))
	}
	return conn, nil
}

// NewShadow creates one. Close it when it has been promoted, or is given up.
func (s *Store) NewShadow(ctx context.Context) (*Shadow, error) {
	lock, err := s.claimShadow(ctx)
	if lock == nil {
		return nil, cmp.Or(err, errors.New("another rebuild is running"))
	}
	store, err := open(ctx, s.config, shadowSchema)
	if err != nil {
		return nil, errors.Join(err, lock.Close(ctx))
	}
	shadow := &Shadow{store, lock}
	if err := store.Migrate(ctx); err != nil {
		shadow.Close()
		return nil, err
	}
	return shadow, nil
}

// Promote makes the shadow the read model, in one transaction. Its projectors must have
// stopped. The live ones then go on from its checkpoints.
func (s *Shadow) Promote(ctx context.Context) error {
	for {
		// Readers lock the checkpoints first. So does this, or the two could deadlock. New
		// readers queue behind it, so it gives way to a long query rather than wait for that.
		_, err := s.lock.Exec(ctx, `SET LOCAL lock_timeout = '1s'; DROP TABLE IF EXISTS `+liveSchema+`.checkpoints;
			DROP SCHEMA IF EXISTS `+liveSchema+` CASCADE; ALTER SCHEMA `+shadowSchema+` RENAME TO `+liveSchema)
		if state := sqlState(err); (state != lockNotAvailable && state != deadlock) || !loop.Sleep(ctx, time.Second) {
			return err
		}
	}
}

// Close drops the shadow, unless it was promoted.
func (s *Shadow) Close() {
	s.Store.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	_, _ = s.lock.Exec(ctx, dropShadow) // Otherwise the janitor does.
	_ = s.lock.Close(ctx)
}

// DropAbandonedShadow removes what a rebuild that was killed has left, since no erasure reaches it.
func (s *Store) DropAbandonedShadow(ctx context.Context) error {
	exists, err := readOne(ctx, s.At(0), pgx.RowTo[bool], `SELECT to_regnamespace($1) IS NOT NULL`, shadowSchema)
	if !exists {
		return err
	}
	lock, err := s.claimShadow(ctx)
	if lock == nil {
		return err
	}
	return lock.Close(ctx)
}
