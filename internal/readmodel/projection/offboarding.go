package projection

import (
	"cmp"
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
)

func (p *projection) userDeactivated(r event.Record, e event.UserDeactivated) {
	c := p.join(switchedBatch, change{Record: &r, id: e.ID, public: feed.UserDeactivated})
	p.pending.switched = append(p.pending.switched, c)
}

func (p *projection) userReactivated(r event.Record, e event.UserReactivated) {
	c := p.join(switchedBatch, change{Record: &r, id: e.ID, public: feed.UserReactivated})
	p.pending.switched = append(p.pending.switched, c)
}

func (c change) activates() bool { return c.public == feed.UserReactivated }

func affectsRoles(e event.Event) bool {
	deactivated, _ := e.(event.UserDeactivated)
	reactivated, _ := e.(event.UserReactivated)
	return deactivated.AffectsRoles || reactivated.AffectsRoles
}

// switchActive stores a batch of deactivations and reactivations.
func (p *projection) switchActive(users []change) {
	if users == nil {
		return
	}
	leaving := slices.DeleteFunc(slices.Clone(users), change.activates)
	returning := slices.DeleteFunc(slices.Clone(users), func(c change) bool { return !c.activates() })
	p.exec(`WITH returned AS (DELETE FROM offboardings WHERE user_id = ANY($4))
		UPDATE resources SET
			modified = ($2::timestamptz[])[array_position($1::text[], id)],
			active = ($3::boolean[])[array_position($1::text[], id)],
			former_external_id = CASE WHEN id = ANY($4) THEN '' ELSE former_external_id END
		WHERE id = ANY($1)`,
		column(users, change.subject), column(users, change.time), column(users, change.activates), column(returning, change.subject))
	p.publishEach(users)
	if len(leaving) > 0 {
		p.beginOffboarding(leaving, false)
	}
	p.enqueueKeyringsJob(users...)
	if withRoles := slices.DeleteFunc(slices.Clone(users), func(c change) bool { return !affectsRoles(c.Event) }); len(withRoles) > 0 {
		p.enqueueRolesJob(withRoles...)
	}
}

// userDeprovisioned shortens the list only if there is a row: a replay lacks the creation of a user who was erased.
func (p *projection) userDeprovisioned(r event.Record, e event.UserDeprovisioned) {
	p.exec(`WITH gone AS (
			UPDATE resources SET modified = $2, active = false, deprovisioned = true, password_hash = '' WHERE id = $1 AND NOT deprovisioned
			RETURNING client_id || kind AS listing, created, org_id
		), ungranted AS (
			DELETE FROM grants WHERE member_id = $1
		), keyless AS (
			DELETE FROM public_keys WHERE user_id = $1
		)
		INSERT INTO spans (listing, starts, total, org_id)
		SELECT listing, coalesce((SELECT max(starts) FROM spans WHERE listing = c.listing AND starts <= c.created), '-infinity'), -1, org_id FROM gone c
		ON CONFLICT (listing, starts) DO UPDATE SET total = spans.total + excluded.total`, e.ID, r.Time)
	p.dropWrappedKeys(e.ID)
	p.clearGroupRoles(r, e.ID)
	p.publish(r, feed.UserDeprovisioned, e.ID)
	p.enqueueRolesJobIfCatalogued(change{Record: &r})
	p.beginOffboarding(about(r, e.ID), true)
	p.enqueueKeyringsJob(change{Record: &r})
}

// userReassigned forgets which keys the user held, and so has to mark their keyrings for rotation.
// Otherwise the account's new owner could be granted them again before the worker had seen anyone leave.
func (p *projection) userReassigned(r event.Record, e event.UserReassigned) {
	p.exec(`UPDATE resources SET modified = $2, password_hash = '' WHERE id = $1`, e.ID, r.Time)
	p.exec(`WITH ungranted AS (DELETE FROM grants WHERE member_id = $1),
			keyless AS (DELETE FROM public_keys WHERE user_id = $1),
			bare AS (DELETE FROM metadata WHERE id = $1),
			held AS (DELETE FROM holders WHERE user_id = $1 RETURNING keyring_id, through)
		UPDATE keyrings SET rotation_due = true
		WHERE id = ANY(ARRAY(SELECT keyring_id FROM held WHERE through = (SELECT cardinality(versions) FROM keyrings WHERE id = keyring_id)))`, e.ID)
	p.clearGroupRoles(r, e.ID)
	p.publish(r, feed.UserReassigned, e.ID)
	p.enqueueKeyringsJob(change{Record: &r})
}

// beginOffboarding ends users' sessions in the transaction that deactivates them, and so
// before the reply. The workers do the rest.
func (p *projection) beginOffboarding(users []change, deprovisioned bool) {
	p.exec(`WITH ended AS (DELETE FROM sessions WHERE user_id = ANY($1) RETURNING user_id, expires)
		INSERT INTO offboardings (user_id, org_id, cut, sessions, deprovisioned)
		SELECT id, org_id, time, (SELECT count(*) FROM ended WHERE user_id = c.id AND expires > c.time), CASE WHEN $4 THEN time END
		FROM unnest($1::text[], $2::text[], $3::timestamptz[]) c (id, org_id, time)
		ON CONFLICT (user_id) DO UPDATE SET deprovisioned = excluded.deprovisioned`,
		column(users, change.subject), column(users, change.org), column(users, change.time), deprovisioned)
	p.enqueueJob(model.JobSessions, users)
}

func (p *projection) sessionsRevoked(r event.Record, e event.SessionsRevoked) {
	if e.Signal.ID != "" {
		p.exec(`INSERT INTO signals (id, time) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET time = excluded.time`, e.Signal.ID, r.Time)
	}
	c := p.join(revokedBatch, revocation(r, e))
	p.pending.revoked = append(p.pending.revoked, c)
}

func revocation(r event.Record, e event.SessionsRevoked) change {
	ended := feed.Sessions{Through: cmp.Or(e.Through, model.FirstSequence(r.Position)), Before: cmp.Or(e.Before, r.Time)}
	details := feed.StoredDetails{Details: feed.Details{Sessions: &ended, Reason: e.Signal.Type}, Via: e.Signal.Via}
	return change{&r, e.UserID, feed.SessionsRevoked, &details}
}

// revokeSessions stores a batch of what [revocation] returns.
func (p *projection) revokeSessions(users []change) {
	if users == nil {
		return
	}
	through := column(users, func(c change) model.Sequence { return c.details.Sessions.Through })
	p.exec(`WITH ended AS (
			DELETE FROM sessions WHERE user_id = ANY($1) AND sequence < ($2::bigint[])[array_position($1::text[], user_id)]
		)
		UPDATE offboardings SET announced = ($3::timestamptz[])[array_position($1::text[], user_id)]
		WHERE user_id = ANY($1) AND announced IS NULL AND cut <= ($4::timestamptz[])[array_position($1::text[], user_id)]`,
		column(users, change.subject), through, column(users, change.time), column(users, func(c change) time.Time { return c.details.Sessions.Before }))
	p.finishJobs(model.JobSessions, users, through)
	p.publishEach(users)
}
