// Package requestlog stores recent SCIM requests, in a schema of its own.
package requestlog

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/readmodel/postgres"
	"github.com/rollcall/rollcall/libs/scim"
)

// Log holds recent SCIM requests. It is the one thing here that is not made from the log.
type Log struct {
	pool postgres.Pool
	// owners is a pointer because a Log must stay comparable.
	owners *Owners
}

// New takes a pool whose search path is the request log's schema.
func New(p postgres.Pool, owners Owners) Log { return Log{p, &owners} }

// Request is one SCIM request, with its secrets redacted.
type Request struct {
	OrgID string    `json:"-"`
	ID    string    `json:"id"`
	Time  time.Time `json:"time"`
	// Position is how much of the log the request could see.
	Position uint64 `json:"-"`
	// ClientID and TokenID are "" if authentication failed.
	ClientID  string `json:"clientId,omitempty"`
	TokenID   string `json:"tokenId,omitempty"`
	RequestID string `json:"requestId"`
	UserAgent string `json:"userAgent"`
	Method    string `json:"method"`
	// Endpoint is the part of the path that can name nobody.
	Endpoint   string  `json:"-"`
	Status     int     `json:"status"`
	DurationMS float64 `json:"durationMs"`
	// UserID is the user that a successful request was about, if it was about one.
	UserID string `json:"userId,omitempty"`
	// Erased is set once an erasure has emptied the rest.
	Erased bool `json:"erased,omitempty"`
	// Path is below the base URL, with the query decoded.
	Path     string   `json:"path"`
	Request  string   `json:"request"`
	Response string   `json:"response"`
	Warnings []string `json:"warnings,omitempty"`
}

var requestColumns = []string{
	"org_id", "id", "time", "position", "client_id", "token_id", "request_id", "user_agent", "method", "endpoint", "status", "duration_ms",
	"user_id", "erased", "path", "request", "response", "warnings",
}

// Failed reports whether the reply was an error.
func (r Request) Failed() bool { return r.Status >= 400 }

// keptUnauthenticated is how many requests that failed authentication are kept for an organization.
const keptUnauthenticated = 50

// Add stores requests, and counts them in the activity of their hour.
func (l Log) Add(ctx context.Context, requests []Request) error {
	return l.pool.InTransaction(ctx, func(tx pgx.Tx) error {
		requests, err := withoutErased(ctx, tx, requests)
		if err != nil {
			return err
		}
		_, err = tx.CopyFrom(ctx, pgx.Identifier{"requests"}, requestColumns, pgx.CopyFromSlice(len(requests), func(i int) ([]any, error) {
			r := &requests[i]
			return []any{
				r.OrgID, r.ID, r.Time, r.Position, r.ClientID, r.TokenID, r.RequestID, r.UserAgent, r.Method, r.Endpoint, r.Status, r.DurationMS,
				r.UserID, r.Erased, r.Path, r.Request, r.Response, r.Warnings,
			}, nil
		}))
		if err != nil {
			return err
		}
		var orgs, clients, probed []string
		var times []time.Time
		var failed []bool
		for _, r := range requests {
			clients = append(clients, r.ClientID)
			if orgs, times, failed = append(orgs, r.OrgID), append(times, r.Time), append(failed, r.Failed()); r.ClientID == "" {
				probed = append(probed, r.OrgID)
			}
		}
		b := &pgx.Batch{}
		// The order keeps two processes from deadlocking.
		b.Queue(`INSERT INTO activity (hour, org_id, requests, errors)
			SELECT date_trunc('hour', time), org, count(*), count(*) FILTER (WHERE failed)
			FROM unnest($1::timestamptz[], $2::text[], $3::boolean[]) r (time, org, failed) GROUP BY 1, 2 ORDER BY 1, 2
			ON CONFLICT (hour, org_id) DO UPDATE SET requests = activity.requests + excluded.requests, errors = activity.errors + excluded.errors`, times, orgs, failed)
		b.Queue(`INSERT INTO last_requests (org_id, client_id, time)
			SELECT org, client, max(time) FROM unnest($1::timestamptz[], $2::text[], $3::text[]) r (time, org, client) WHERE client <> '' GROUP BY 1, 2 ORDER BY 1, 2
			ON CONFLICT (org_id, client_id) DO UPDATE SET time = greatest(last_requests.time, excluded.time)`, times, orgs, clients)
		for _, orgID := range slices.Compact(slices.Sorted(slices.Values(probed))) {
			b.Queue(`DELETE FROM requests WHERE ctid = ANY(ARRAY(SELECT ctid FROM requests WHERE org_id = $1 AND client_id = '' ORDER BY id DESC OFFSET $2))`, orgID, keptUnauthenticated)
		}
		return tx.SendBatch(ctx, b).Close()
	})
}

// Query selects requests. A field that is zero matches all.
type Query struct {
	OrgID string
	// ClientID also matches the requests that failed authentication, which may have been that client's.
	ClientID   string
	ID, Method string
	// The status is from MinStatus to MaxStatus.
	MinStatus, MaxStatus int
	// Text is looked for in the path, the bodies, the warnings and the request id, in any letter case.
	Text string
	// Before is the id of the last request of the page before.
	Before string
	Limit  int
}

// Search lists an organization's requests, newest first.
func (l Log) Search(ctx context.Context, q Query) ([]Request, error) {
	from, before := q.ID, cmp.Or(q.Before, "g") // Above every id.
	if q.ID != "" {
		before = q.ID + " "
	}
	found, err := postgres.QueryAll(ctx, l.pool, pgx.RowToStructByPos[Request], `
		SELECT org_id, id, time, position, client_id, token_id, request_id, user_agent, method, endpoint, status, duration_ms,
			user_id, erased, path, request, response, warnings
		FROM requests WHERE org_id = $1 AND id >= $2 AND id < $3 AND ($4 = '' OR client_id IN ($4, '')) AND $5 IN ('', method)
		AND status BETWEEN $6 AND $7 AND ($8 = '' OR strpos(lower(concat_ws(' ', path, request, response, warnings, request_id)), lower($8)) > 0)
		ORDER BY id DESC LIMIT $9`, q.OrgID, from, before, q.ClientID, q.Method, q.MinStatus, cmp.Or(q.MaxStatus, 999), q.Text, q.Limit)
	return found, requestLogError(err)
}

func requestLogError(err error) error {
	switch {
	case postgres.SQLState(err) == postgres.QueryCanceled:
		return scim.TooMany.Errorf("the search took too long; narrow it")
	case err != nil && (postgres.IsUnreachable(err) || postgres.IsRebuilding(err)):
		return fmt.Errorf("%w: %w", postgres.ErrUnavailable, err)
	}
	return err
}

// LastRequests returns, by client id, when each of an organization's clients last sent a request.
func (l Log) LastRequests(ctx context.Context, orgID string) (map[string]time.Time, error) {
	found, err := postgres.QueryOne(ctx, l.pool, pgx.RowTo[map[string]time.Time],
		`SELECT coalesce(json_object_agg(client_id, time), '{}') FROM last_requests WHERE org_id = $1`, orgID)
	return found, requestLogError(err)
}

// Hour is the requests of one hour.
type Hour struct {
	Hour     time.Time `json:"hour"`
	Requests int       `json:"requests"`
	Errors   int       `json:"errors"`
}

// Activity returns the last hours of an organization, or of all if orgID is "", oldest first.
func (l Log) Activity(ctx context.Context, orgID string, now time.Time, hours int) ([]Hour, error) {
	// The range holds one id, or all if that is empty.
	found, err := postgres.QueryAll(ctx, l.pool, pgx.RowToStructByPos[Hour], `SELECT h, coalesce(requests, 0)::bigint, coalesce(errors, 0)::bigint
		FROM generate_series($2::timestamptz - ($3::int - 1) * interval '1 hour', $2, '1 hour') h,
		LATERAL (SELECT sum(requests) AS requests, sum(errors) AS errors FROM activity
			WHERE hour = h AND org_id >= $1 AND org_id <= $1 || 'g') a ORDER BY h`, orgID, now.Truncate(time.Hour), hours)
	return found, requestLogError(err)
}
