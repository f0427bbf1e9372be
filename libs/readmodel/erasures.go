package readmodel

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
)

// Erasures returns what is being erased of an organization, and the organization even if it is deleted.
func (v View) Erasures(ctx context.Context, orgID string) (org model.Organization, erasures []model.Erasure, err error) {
	err = v.read(ctx, func(b *pgx.Batch) {
		postgres.One(b, &org, postgres.Scanner(organizationFields),
			`SELECT id, slug, name, settings, extensions, guard, client_guards, clients, created, external_id, metadata, mapping, connections FROM organizations
		WHERE id = $1`, orgID)
		postgres.All(b, &erasures, pgx.RowToStructByPos[model.Erasure], `SELECT id, position FROM erasures WHERE org_id = $1`, orgID)
	})
	return org, erasures, err
}

// Erasing reports whether a user of an organization is being erased.
func (v View) Erasing(ctx context.Context, orgID, id string) (bool, error) {
	return readOne(ctx, v, pgx.RowTo[bool], `SELECT (SELECT org_id FROM erasures WHERE id = $2) IS NOT DISTINCT FROM $1`, orgID, id)
}

// ErasureQuery selects erasures for an admin.
type ErasureQuery struct {
	// OrgID is "" for all organizations.
	OrgID       string
	OnlyPending bool
	// After is an [ErasureCursor], or "".
	After string
	Limit int
}

// ErasureCursor returns the After of the page that follows an erasure.
func ErasureCursor(e model.ErasureStatus) string { return e.OrgID + e.ID }

// ErasureStatuses lists erasures, in the order of their organizations' ids and then their own.
func (v View) ErasureStatuses(ctx context.Context, q ErasureQuery) ([]model.ErasureStatus, error) {
	// The range holds one organization, or all if its id is empty.
	return readAll(ctx, v, pgx.RowToStructByPos[model.ErasureStatus], `SELECT id, org_id, requested, completed FROM erasure_statuses
		WHERE org_id >= $1 AND org_id <= $1 || 'g' AND (org_id, id) > (left($2, 36), substr($2, 37)) AND (completed IS NULL OR NOT $3)
		ORDER BY org_id, id LIMIT $4`, q.OrgID, q.After, q.OnlyPending, q.Limit)
}

// ErasureStatus returns that of a user or an organization. An orgID of "" matches any.
func (v View) ErasureStatus(ctx context.Context, orgID, id string) (model.ErasureStatus, error) {
	return readOne(ctx, v, pgx.RowToStructByPos[model.ErasureStatus],
		`SELECT id, org_id, requested, completed FROM erasure_statuses WHERE id = $2 AND $1 IN ('', org_id)`, orgID, id)
}

// OldestErasure returns when the oldest unfinished erasure was asked for, or nil if there is none.
func (v View) OldestErasure(ctx context.Context) (*time.Time, error) {
	return readOne(ctx, v, pgx.RowTo[*time.Time], `SELECT min((SELECT requested FROM erasure_statuses WHERE id = erasures.id LIMIT 1)) FROM erasures`)
}

// Sweep deletes some rows of a deleted organization, and reports whether there were any.
// In one go, a large organization would hold up the projector.
func (s *Store) Sweep(ctx context.Context, e model.Erasure) (more bool, err error) {
	return postgres.QueryOne(ctx, s.jobs, pgx.RowTo[bool], `SELECT sweep($1, $2, 2000) > 0`, e.ID, model.FirstSequence(e.Position))
}

// owners tells the request log which client owns each id. It waits for no position, since an id that is missing only empties a request.
func (s *Store) owners(ctx context.Context, ids []string) (map[string]string, error) {
	return readOne(ctx, s.At(0), pgx.RowTo[map[string]string], `SELECT coalesce(json_object_agg(id, client_id), '{}') FROM resources WHERE id = ANY($1)`, ids)
}

// DueUser is a deprovisioned user whose organization's time for review has run out.
type DueUser struct {
	OrgID, UserID string
}

// DueForErasure returns some of the users that their organizations' settings say to erase by now.
func (v View) DueForErasure(ctx context.Context, now time.Time) ([]DueUser, error) {
	return readAll(ctx, v, pgx.RowToStructByPos[DueUser], `SELECT o.id, u.user_id
		FROM (SELECT id, (settings->>'eraseAfterDays')::int AS days FROM organizations ORDER BY id OFFSET 0) o,
		LATERAL (SELECT user_id FROM offboardings WHERE org_id = o.id AND deprovisioned < $1::timestamptz - o.days * interval '24 hours' LIMIT 500) u
		WHERE o.days > 0 LIMIT 5000`, now)
}
