package projection

import (
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
)

// To publish an event is to store its row, which the feed, EVENTS and webhooks then read. The statements copy from
// the other tables. So a handler publishes after it has made its change, and before it deletes the event's subject.

func (p *projection) publish(r event.Record, t feed.Type, subject string) {
	p.publishEach([]change{{&r, subject, t, nil}})
}

func (p *projection) publishWith(r event.Record, t feed.Type, subject string, details feed.Details) {
	p.publishEach([]change{{&r, subject, t, &feed.StoredDetails{Details: details}}})
}

func (p *projection) publishEach(cs []change) {
	p.exec(`INSERT INTO events (sequence, time, org_id, command_id, actor_type, actor_id, type, trace, subject, active, created, modified, details)
		SELECT sequence, time, org, command, actor_type, actor, type, nullif(trace, ''), subject, r.active, r.created, r.modified, details
		FROM unnest($1::bigint[], $2::timestamptz[], $3::text[], $4::text[], $5::text[], $6::text[], $7::text[], $8::text[], $9::text[], $10::json[])
			e (sequence, time, org, command, actor_type, actor, type, trace, subject, details)
		LEFT JOIN LATERAL (SELECT active, created, modified FROM resources WHERE id = e.subject OFFSET 0) r ON true`,
		column(cs, change.sequence), column(cs, change.time), column(cs, change.org),
		column(cs, func(c change) string { return c.CommandID }), column(cs, func(c change) string { return string(c.Actor.Type) }),
		column(cs, func(c change) string { return c.Actor.ID }), column(cs, func(c change) string { return string(c.public) }),
		column(cs, func(c change) string { return c.Trace }), column(cs, change.subject), column(cs, func(c change) *feed.StoredDetails { return c.details }))
}

// publishMemberships stores an event for each pair. One of the lists has one element.
func (p *projection) publishMemberships(r event.Record, t feed.Type, groups, members []string) {
	p.exec(`INSERT INTO events (sequence, time, org_id, command_id, actor_type, actor_id, type, trace, subject, active, created, modified, member_id, member_kind)
		SELECT $1::bigint + e.n - 1, $2, $3, $4, $5, $6, $7, $8, e.subject, r.active, r.created, r.modified,
			e.member, coalesce((SELECT kind FROM resources WHERE id = e.member), 'User')
		FROM (SELECT row_number() OVER () AS n, subject, member FROM unnest($9::text[]) subject, unnest($10::text[]) member) e
		LEFT JOIN LATERAL (SELECT active, created, modified FROM resources WHERE id = e.subject OFFSET 0) r ON true`,
		append(eventArgs(r, t), groups, members)...)
}

// eventArgs returns the first eight arguments of a statement that stores many events for one record.
func eventArgs(r event.Record, t feed.Type) []any {
	return []any{model.FirstSequence(r.Position), r.Time, r.OrgID, r.CommandID, r.Actor.Type, r.Actor.ID, string(t), pgtype.Text{String: r.Trace, Valid: r.Trace != ""}}
}

// storeRevision sets what the events about something other than a user or a group show of it, from a record on.
func storeRevision[T any](p *projection, r event.Record, subject string, attributes T) {
	p.exec(`INSERT INTO revisions (subject, sequence, attributes) VALUES ($1, $2, $3)`, subject, model.FirstSequence(r.Position), attributes)
}
