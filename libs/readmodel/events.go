package readmodel

import (
	"context"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/feed"
)

// EventQuery selects public events.
type EventQuery struct {
	// OrgID is "" for all organizations.
	OrgID string
	// Resource, if not "", is the id of the events' subject or member.
	Resource string
	// Types is nil for all types.
	Types []string
	// The events are those after After, and up to Through unless that is zero.
	After, Through directory.Sequence
	Limit          int
}

// EventPage holds events, oldest first.
type EventPage[T any] struct {
	Items []T
	// Next is the After that continues without a gap. It is past the events that did not match.
	Next directory.Sequence
	// More is false if the page reaches the end of the query.
	More bool
}

// maxPageBytes ends a page early once its events' attributes add up to this much.
const maxPageBytes = 8 << 20

// selecting returns a query for the rows e of events that match, in order.
func (q EventQuery) selecting(c *compiler, direction string) string {
	through := q.Through
	if through == 0 {
		through = math.MaxInt64
	}
	low, high, limit := c.arg(q.After, "bigint"), c.arg(through, "bigint"), c.arg(q.Limit, "bigint")
	condition := "true"
	if q.Types != nil {
		condition = "type = ANY(" + c.arg(q.Types, "text[]") + ")"
	}
	// Comparing and ordering by both columns leaves the planner only that index.
	by := func(column, value string) string {
		return fmt.Sprintf(`(SELECT * FROM events WHERE (%[1]s, sequence) > (%[2]s, %[3]s) AND (%[1]s, sequence) <= (%[2]s, %[4]s)
			AND %[1]s IS NOT NULL AND %[5]s ORDER BY %[1]s %[6]s, sequence %[6]s LIMIT %[7]s)`, column, value, low, high, condition, direction, limit)
	}
	switch {
	case q.Resource != "":
		if q.OrgID != "" {
			condition += " AND org_id IS NOT DISTINCT FROM " + c.arg(q.OrgID, "text")
		}
		id := c.arg(q.Resource, "text")
		return fmt.Sprintf(`(SELECT * FROM (%s UNION ALL %s) e ORDER BY sequence %s LIMIT %s)`, by("subject", id), by("member_id", id), direction, limit)
	case q.OrgID != "":
		return by("org_id", c.arg(q.OrgID, "text"))
	}
	return fmt.Sprintf(`(SELECT * FROM events WHERE sequence > %s AND sequence <= %s AND %s ORDER BY sequence %s LIMIT %s)`,
		low, high, condition, direction, limit)
}

// revision selects a column of the latest revision of e's subject, by a comparison of its sequence.
func revision(column, comparison string) string {
	return `(SELECT ` + column + ` FROM revisions WHERE subject = e.subject AND sequence ` + comparison + ` e.sequence ORDER BY sequence DESC LIMIT 1)`
}

var rowColumns = strings.Join([]string{
	`e.sequence, e.time, e.type, e.subject, e.org_id, (SELECT slug FROM organizations WHERE id = e.org_id)`,
	`e.command_id, e.actor_type, e.actor_id, coalesce(e.member_id, ''), coalesce(e.member_kind, '')`,
	`coalesce(` + revision("attributes", "<=") + `, '{}')`,
	`coalesce(CASE WHEN e.type LIKE '%.updated' THEN ` + revision("attributes", "<") + ` END, '{}')`,
	`coalesce(e.active, false), coalesce(e.created, e.time), coalesce(e.modified, e.time), coalesce(e.details, '{}')`,
}, ", ")

func rowFields(r *feed.Row) []any {
	return []any{
		&r.Sequence, &r.Time, &r.Type, &r.Subject, &r.Organization.ID, &r.Organization.Slug,
		&r.CommandID, &r.Actor.Type, &r.Actor.ID, &r.Member.ID, &r.Member.Kind, &r.Attributes, &r.Before, &r.Active, &r.Created,
		&r.Modified, &r.Details,
	}
}

func (q EventQuery) pageSQL() (string, []any) {
	c := &compiler{}
	return fmt.Sprintf(`SELECT %s, e.bytes FROM (
			SELECT e.*, sum(e.size) OVER (ORDER BY sequence) AS bytes FROM (SELECT e.*, coalesce(%s, 0) AS size FROM %s e OFFSET 0) e
		) e WHERE e.bytes - e.size < %d ORDER BY e.sequence`, rowColumns, revision("size", "<="), q.selecting(c, "ASC"), maxPageBytes), c.args
}

// Events returns a page of events. Large ones make it shorter than the limit.
func (v View) Events(ctx context.Context, q EventQuery) (EventPage[feed.Row], error) {
	sql, args := q.pageSQL()
	var bytes int64
	fields := func(r *feed.Row) []any { return append(rowFields(r), &bytes) }
	var rows []feed.Row
	at, err := v.readAt(ctx, func(b *pgx.Batch) { all(b, &rows, scanner(fields), sql, args...) })
	return newEventPage(q, rows, at, bytes >= maxPageBytes, func(r feed.Row) directory.Sequence { return r.Sequence }), err
}

// Arrival is all that a worker needs of an event to know whom it concerns.
type Arrival struct {
	Sequence directory.Sequence
	OrgID    string
}

// Arrivals is like [View.Events], but far cheaper for each event.
func (v View) Arrivals(ctx context.Context, q EventQuery) (EventPage[Arrival], error) {
	var arrivals []Arrival
	at, err := v.readAt(ctx, func(b *pgx.Batch) { q.queueArrivals(b, "ASC", &arrivals) })
	return newEventPage(q, arrivals, at, false, func(a Arrival) directory.Sequence { return a.Sequence }), err
}

func (q EventQuery) queueArrivals(b *pgx.Batch, direction string, into *[]Arrival) {
	c := &compiler{}
	sql := `SELECT sequence, org_id FROM ` + q.selecting(c, direction) + ` e`
	all(b, into, pgx.RowToStructByPos[Arrival], sql, c.args...)
}

// BeforeLast returns the After at which the last q.Limit matches begin.
func (v View) BeforeLast(ctx context.Context, q EventQuery) (directory.Sequence, error) {
	var newest []Arrival
	at, err := v.readAt(ctx, func(b *pgx.Batch) { q.queueArrivals(b, "DESC", &newest) })
	if len(newest) == 0 {
		return directory.LastSequence(at.Position), err
	}
	return newest[len(newest)-1].Sequence - 1, err
}

func newEventPage[T any](q EventQuery, items []T, at directory.Checkpoint, cut bool, sequence func(T) directory.Sequence) EventPage[T] {
	if len(items) > 0 && (cut || len(items) == q.Limit) {
		return EventPage[T]{items, sequence(items[len(items)-1]), true}
	}
	next := directory.LastSequence(at.Position)
	if q.Through != 0 {
		next = min(next, q.Through)
	}
	return EventPage[T]{Items: items, Next: max(next, q.After)}
}

// UserAt returns the events that tell what a user was at a time.
func (v View) UserAt(ctx context.Context, orgID, id string, at time.Time) (past feed.PastUser, err error) {
	const known = ` = $1 AND org_id IS NOT DISTINCT FROM $2 AND time <= $3`
	err = v.read(ctx, func(b *pgx.Batch) {
		one(b, &past.Last, scanner(rowFields), `SELECT `+rowColumns+` FROM (SELECT * FROM events WHERE subject`+known+
			` AND type LIKE 'user.%' AND modified = time OFFSET 0) e ORDER BY sequence DESC LIMIT 1`, id, orgID, at)
		all(b, &past.Memberships, scanner(rowFields), `SELECT `+rowColumns+` FROM (SELECT DISTINCT ON (subject) * FROM
			(SELECT * FROM events WHERE member_id`+known+` AND type LIKE 'group.%' OFFSET 0) e ORDER BY subject, sequence DESC) e`, id, orgID, at)
	})
	return past, err
}

// LatestEvents returns the last q.Limit matches, newest first.
func (v View) LatestEvents(ctx context.Context, q EventQuery) ([]feed.Row, error) {
	c := &compiler{}
	sql := `SELECT ` + rowColumns + ` FROM ` + q.selecting(c, "DESC") + ` e ORDER BY e.sequence DESC`
	return readAll(ctx, v, scanner(rowFields), sql, c.args...)
}
