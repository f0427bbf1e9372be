package sqlfilter

import (
	"fmt"
	"strings"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// Events selects public events of one partition.
type Events struct {
	// OrgID is "" for all organizations.
	OrgID string
	// Resource, if not "", is the id of the events' subject or member.
	Resource string
	// Types is nil for all types.
	Types []string
	// The events are those after the sequence after, and up to through.
	After, Through model.Sequence
	Limit          int
}

// maxPageBytes ends a page early once its events' attributes, their previous values and their details add up to this much.
const maxPageBytes = 2 << 20

// selecting returns a query for the rows e of events that match, in order.
func (q Events) selecting(c *compiler, direction string) string {
	low, high, limit := c.arg(q.After, "bigint"), c.arg(q.Through, "bigint"), c.arg(q.Limit, "bigint")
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

// revision selects columns of the latest revision of e's subject, by a comparison of its sequence.
func revision(columns, comparison string) string {
	return `SELECT ` + columns + ` FROM revisions WHERE subject = e.subject AND sequence ` + comparison + ` e.sequence ORDER BY sequence DESC LIMIT 1`
}

// These are expressions for a revision's attributes as the event e shows them, and for their size.
const (
	ofMembership = `e.member_id IS NOT NULL AND summary IS NOT NULL`
	shown        = `CASE WHEN ` + ofMembership + ` THEN summary ELSE attributes END`
	shownSize    = `CASE WHEN ` + ofMembership + ` THEN octet_length(summary::text) ELSE size END`
)

var rowBytes = `coalesce(r.size, 0) + coalesce(octet_length(e.details::text), 0) +
	coalesce(CASE WHEN e.type LIKE '%.updated' THEN (` + revision("size", "<") + `) END, 0)`

// rowColumns are those of a feed.Row, in the order of its scanner in libs/readmodel.
var rowColumns = strings.Join([]string{
	`e.sequence, e.time, e.type, e.subject, e.org_id, (SELECT slug FROM organizations WHERE id = e.org_id)`,
	`e.command_id, e.actor_type, e.actor_id, coalesce(e.member_id, ''), coalesce(e.member_kind, '')`,
	`coalesce(e.attributes, '{}')`,
	`coalesce(CASE WHEN e.type LIKE '%.updated' THEN (` + revision("attributes", "<") + `) END, '{}')`,
	`coalesce(e.active, false), coalesce(e.created, e.time), coalesce(e.modified, e.time), coalesce(e.details, '{}'), coalesce(e.trace, '')`,
	`coalesce((SELECT external_id FROM external_ids WHERE org_id = e.org_id AND sequence <= e.sequence ORDER BY sequence DESC LIMIT 1), '')`,
	`coalesce(CASE WHEN e.member_id IS NOT NULL THEN (
		SELECT coalesce(summary, attributes) FROM revisions WHERE subject = e.member_id AND sequence <= e.sequence ORDER BY sequence DESC LIMIT 1) END, '{}')`,
	`coalesce(b.product, 0), coalesce(b.mapping, 0), b.group_roles`,
}, ", ")

// PageSQL selects whole events, each with whether the page has reached its size.
// Postgres reads large attributes only for the rows that it returns.
func (q Events) PageSQL() (string, []any) {
	c := &compiler{}
	return fmt.Sprintf(`SELECT %s, e.bytes >= %[4]d FROM (
			SELECT e.*, sum(e.size) OVER (ORDER BY sequence ROWS UNBOUNDED PRECEDING) AS bytes FROM (
				SELECT e.*, r.attributes, %[2]s AS size FROM %[3]s e LEFT JOIN LATERAL (%[5]s) r ON true OFFSET 0) e
		) e LEFT JOIN LATERAL (SELECT * FROM profile_basis(e.org_id, e.subject, e.sequence) WHERE e.type LIKE 'user.%%' OFFSET 0) b ON true
		WHERE e.bytes - e.size < %[4]d ORDER BY e.sequence`,
		rowColumns, rowBytes, q.selecting(c, "ASC"), maxPageBytes, revision(shown+" AS attributes, "+shownSize+" AS size", "<=")), c.args
}

// RefsSQL selects only the sequence, the time and the organization, oldest or newest first.
func (q Events) RefsSQL(newestFirst bool) (string, []any) {
	c, direction := &compiler{}, "ASC"
	if newestFirst {
		direction = "DESC"
	}
	sql := `SELECT sequence, time, org_id FROM ` + q.selecting(c, direction) + ` e`
	return sql, c.args
}

// BacklogSQL selects how many events match, and the time of the oldest.
func (q Events) BacklogSQL() (string, []any) {
	c := &compiler{}
	sql := `SELECT count(*), min(time) FROM ` + q.selecting(c, "ASC") + ` e`
	return sql, c.args
}
