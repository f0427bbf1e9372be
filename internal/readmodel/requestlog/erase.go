package requestlog

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
)

// erasureLock orders an erasure's notice with the transactions that add requests: "requests" in ASCII.
const erasureLock int64 = 0x7265717565737473

// requestsPerStatement keeps each statement within the time limit of a query.
const requestsPerStatement = 5000

// withoutErased empties or drops the requests that an erasure has overtaken.
func withoutErased(ctx context.Context, tx pgx.Tx, requests []Request) ([]Request, error) {
	type notice struct {
		OrgID    string
		Position uint64
		Whole    bool
	}
	orgs := map[string]bool{}
	for _, r := range requests {
		orgs[r.OrgID] = true
	}
	var notices []notice
	b := &pgx.Batch{}
	b.Queue(`SELECT pg_advisory_xact_lock_shared($1)`, erasureLock)
	postgres.All(b, &notices, pgx.RowToStructByPos[notice], `SELECT org_id, position, whole FROM erasures WHERE org_id = ANY($1)`, slices.Collect(maps.Keys(orgs)))
	if err := tx.SendBatch(ctx, b).Close(); err != nil {
		return nil, err
	}
	for _, n := range notices {
		requests = slices.DeleteFunc(requests, func(r Request) bool { return n.Whole && r.OrgID == n.OrgID })
		for i := range requests {
			if r := &requests[i]; r.OrgID == n.OrgID && r.ClientID != "" && r.Position < n.Position {
				r.Erased, r.Path, r.UserID, r.Request, r.Response, r.Warnings = true, r.Endpoint, "", "", "", nil
			}
		}
	}
	return requests, nil
}

// ActivityRetention is the least time that the counts of requests are kept for.
const ActivityRetention = 7 * 24 * time.Hour

// Erase removes a user, or a whole organization, from the requests made before an erasure.
//
// A person can be in a filter, a list, a group or a refusal under any spelling, so only
// what is known to be about others is spared. It is safe to run again.
func (l Log) Erase(ctx context.Context, orgID string, e model.Erasure) error {
	b := &pgx.Batch{}
	b.Queue(`SELECT pg_advisory_xact_lock($1)`, erasureLock)
	b.Queue(`INSERT INTO erasures (org_id, position, whole, time) VALUES ($1, $2, $3, now()) ON CONFLICT (org_id) DO UPDATE
		SET position = greatest(erasures.position, $2), whole = erasures.whole OR $3, time = now()`, orgID, e.Position, e.ID == orgID)
	b.Queue(`DELETE FROM sync_runs WHERE org_id = $1 AND $2`, orgID, e.ID == orgID)
	b.Queue(`UPDATE sync_runs SET run = anonymous WHERE org_id = $1`, orgID)
	if err := l.pool.Send(ctx, b); err != nil {
		return err
	}
	if e.ID == orgID {
		return errors.Join(
			l.deleteAll(ctx, `DELETE FROM requests WHERE ctid = ANY(ARRAY(SELECT ctid FROM requests WHERE org_id = $1 LIMIT $2))`, orgID),
			l.deleteAll(ctx, `DELETE FROM last_requests WHERE ctid = ANY(ARRAY(SELECT ctid FROM last_requests WHERE org_id = $1 LIMIT $2))`, orgID),
			l.deleteAll(ctx, `DELETE FROM activity WHERE ctid = ANY(ARRAY(SELECT ctid FROM activity WHERE org_id = $1 LIMIT $2))`, orgID))
	}
	if err := l.examine(ctx, orgID, e.Position); err != nil {
		return err
	}
	for after := new(""); after != nil; {
		var err error
		after, err = postgres.QueryOne(ctx, l.pool, pgx.RowTo[*string], `WITH batch AS (SELECT id FROM requests WHERE org_id = $1 AND id > $2 ORDER BY id LIMIT $5), emptied AS (
				UPDATE requests SET erased = true, path = endpoint, user_id = '', request = '', response = '', warnings = NULL, mentions = NULL
				WHERE org_id = $1 AND id > $2 AND id <= (SELECT max(id) FROM batch) AND position < $3 AND client_id <> '' AND NOT erased
				AND (mentions IS NULL OR strpos(mentions, $4) > 0))
			SELECT max(id) FROM batch`, orgID, *after, e.Position, e.ID, requestsPerStatement)
		if err != nil {
			return err
		}
	}
	return nil
}

// DeleteExpired deletes what is older than retention.
func (l Log) DeleteExpired(ctx context.Context, now time.Time, retention time.Duration) error {
	return errors.Join(
		l.deleteAll(ctx, `DELETE FROM requests WHERE ctid = ANY(ARRAY(SELECT ctid FROM requests WHERE time < $1 LIMIT $2))`, now.Add(-retention)),
		l.deleteAll(ctx, `DELETE FROM activity WHERE ctid = ANY(ARRAY(SELECT ctid FROM activity WHERE hour < $1 LIMIT $2))`, now.Add(-max(retention, ActivityRetention))),
		l.deleteAll(ctx, `DELETE FROM erasures WHERE ctid = ANY(ARRAY(SELECT ctid FROM erasures WHERE time < $1 LIMIT $2))`, now.Add(-24*time.Hour)))
}

// deleteAll repeats a statement, whose second argument is how many rows it may delete, until none is left.
func (l Log) deleteAll(ctx context.Context, sql string, arg any) error {
	for {
		deleted, err := l.pool.Exec(ctx, sql, arg, requestsPerStatement)
		if err != nil || deleted < requestsPerStatement {
			return err
		}
	}
}

// Clear empties the request log, whose positions mean nothing once the log has been restored.
func (l Log) Clear(ctx context.Context) error {
	_, err := l.pool.Exec(ctx, `TRUNCATE requests, last_requests, sync_runs, activity, erasures`)
	return err
}
