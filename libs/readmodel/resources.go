package readmodel

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/lookup"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
	"github.com/rollcall/rollcall/libs/scim"
)

// documentScanner scans a document without encoding/json, which would first go through it twice.
type documentScanner struct{ into *scim.Document }

func (s documentScanner) ScanBytes(data []byte) error { return s.into.UnmarshalJSON(data) }

func resourceFields(r *scim.Resource) []any {
	return []any{&r.Kind, &r.ID, documentScanner{&r.Attributes}, &r.Active, &r.Created, &r.Modified}
}

func entryFields(e *model.Entry) []any {
	return append(resourceFields(&e.Resource), &e.OrgID, &e.ClientID, &e.Deprovisioned, &e.PasswordHash, &e.FormerExternalID)
}

// linkFields are those of the three columns with which a query for a resource ends: its groups, its members and its manager.
func linkFields(r *scim.Linked) []any { return []any{&r.Groups, &r.Members, &r.Manager} }

func linkedFields(r *scim.Linked) []any { return append(resourceFields(&r.Resource), linkFields(r)...) }

func readLinked(ctx context.Context, v View, kind scim.Kind, s scim.Selection, fields func(*scim.Linked) []any, sql string, args ...any) (scim.Linked, error) {
	if !s.ListsMembers(kind) {
		return lookUpOne(ctx, v, postgres.Scanner(fields), sql, args...)
	}
	return readOne(ctx, v, postgres.Scanner(fields), sql, args...)
}

// Resource returns what SCIM shows a client of a user or a group.
func (v View) Resource(ctx context.Context, clientID string, kind scim.Kind, id string, s scim.Selection) (scim.Linked, error) {
	if kind == scim.Group {
		return readLinked(ctx, v, kind, s, linkedFields, `
			SELECT kind, id, (SELECT attributes FROM documents WHERE id = r.id), active, created, modified,
				NULL::json, CASE WHEN $3 THEN (
					SELECT json_agg(json_build_object('Kind', l.kind, 'ID', l.id, 'Display', l.display) ORDER BY l.id)
					FROM members m, LATERAL (SELECT kind, id, display FROM resources WHERE id = m.member_id OFFSET 0) l WHERE m.group_id = r.id
				) END, NULL::json
			FROM resources r WHERE id = $1 AND client_id = $2 AND kind = 'Group' AND NOT deprovisioned`, id, clientID, s.Includes("members"))
	}
	return readLinked(ctx, v, kind, s, linkedFields, `
		SELECT kind, id, (SELECT attributes FROM documents WHERE id = r.id), active, created, modified,
			CASE WHEN $3 AND (SELECT true FROM members WHERE member_id = r.id LIMIT 1) THEN group_links(r.id) END,
			NULL::json, CASE WHEN manager_id <> '' THEN manager_link(manager_id, client_id) END
		FROM resources r WHERE id = $1 AND client_id = $2 AND kind = 'User' AND NOT deprovisioned`, id, clientID, s.Includes("groups"))
}

// UserNamed returns a client's user with this userName.
func (v View) UserNamed(ctx context.Context, orgID, clientID, userName string, s scim.Selection) (scim.Linked, error) {
	folded := scim.Fold(userName)
	return readLinked(ctx, v, scim.User, s, linkedFields, `
		SELECT kind, id, (SELECT attributes FROM documents WHERE id = r.id), active, created, modified,
			CASE WHEN $4 AND (SELECT true FROM members WHERE member_id = r.id LIMIT 1) THEN group_links(r.id) END,
			NULL::json, CASE WHEN manager_id <> '' THEN manager_link(manager_id, client_id) END
		FROM resources r
		WHERE id = ANY(ARRAY(SELECT id FROM documents WHERE lookups @> $1::bigint[] AND search->'username'->0->>0 = $2))
			AND client_id = $3 AND NOT deprovisioned`,
		[]int64{lookup.NameKey(orgID, scim.User, folded)}, folded, clientID, s.Includes("groups"))
}

// Link adds the links to a resource that a command has just written.
func (v View) Link(ctx context.Context, clientID string, r scim.Resource, s scim.Selection) (linked scim.Linked, err error) {
	switch manager := lookup.ManagerID(r.Attributes); {
	case r.Kind == scim.Group:
		linked, err = readLinked(ctx, v, r.Kind, s, linkFields, `
			SELECT NULL::json, CASE WHEN $2 THEN (
					SELECT json_agg(json_build_object('Kind', l.kind, 'ID', l.id, 'Display', l.display) ORDER BY l.id)
					FROM members m, LATERAL (SELECT kind, id, display FROM resources WHERE id = m.member_id OFFSET 0) l WHERE m.group_id = $1
				) END, NULL::json`, r.ID, s.Includes("members"))
	case manager == "" && r.Created.Equal(r.Modified) && r.Active:
		err = v.waitForPrevious(ctx) // A new user is in no group, and nothing has been revoked.
	default:
		linked, err = readLinked(ctx, v, r.Kind, s, linkFields, `
			SELECT CASE WHEN $4 AND (SELECT true FROM members WHERE member_id = $1 LIMIT 1) THEN group_links($1) END,
				NULL::json, CASE WHEN $3 <> '' THEN manager_link($3, $2) END`, r.ID, clientID, manager, s.Includes("groups"))
	}
	linked.Resource = r
	return linked, err
}

// Entry returns a user or a group, even a deprovisioned one.
func (v View) Entry(ctx context.Context, orgID string, kind scim.Kind, id string) (model.Entry, error) {
	return readOne(ctx, v, postgres.Scanner(entryFields),
		`SELECT kind, id, (SELECT attributes FROM documents WHERE id = r.id), active, created, modified,
			org_id, client_id, deprovisioned, password_hash, former_external_id
		FROM resources r WHERE id = $1 AND org_id = $2 AND kind = $3`, id, orgID, kind)
}

// Members lists a group's direct members by id, starting after the one given.
func (v View) Members(ctx context.Context, groupID, after string, limit int) ([]scim.Link, error) {
	return readAll(ctx, v, postgres.Scanner(func(l *scim.Link) []any { return []any{&l.Kind, &l.ID, &l.Display} }),
		`SELECT l.kind, l.id, l.display FROM members m, LATERAL (SELECT kind, id, display FROM resources WHERE id = m.member_id OFFSET 0) l
		WHERE m.group_id = $1 AND m.member_id > $2 ORDER BY m.member_id LIMIT $3`, groupID, after, limit)
}

// Metadata returns what the product keeps with a user or a group.
func (v View) Metadata(ctx context.Context, id string) (model.Metadata, error) {
	return readOne(ctx, v, pgx.RowTo[model.Metadata], `SELECT coalesce((SELECT metadata FROM metadata WHERE id = $1), '{}')`, id)
}

// Owned returns the ids of some of the users or groups that a client owns.
func (v View) Owned(ctx context.Context, clientID string, kind scim.Kind, limit int) ([]string, error) {
	return readAll(ctx, v, pgx.RowTo[string], `SELECT id FROM resources WHERE listing = $1 ORDER BY created LIMIT $2`, lookup.Listing(clientID, kind), limit)
}

// Total returns how many users or groups a client owns.
func (v View) Total(ctx context.Context, clientID string, kind scim.Kind) (int, error) {
	return readOne(ctx, v, pgx.RowTo[int], `SELECT coalesce(sum(total), 0)::bigint FROM spans WHERE listing = $1`, lookup.Listing(clientID, kind))
}
