package readmodel

import (
	"cmp"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/feed"
)

var (
	invitationTypes = map[directory.InvitationStatus]feed.Type{
		directory.InvitationSent: feed.UserInvited, directory.InvitationAccepted: feed.InvitationAccepted,
		directory.InvitationCancelled: feed.InvitationCancelled,
	}
	guardTypes = map[string]feed.Type{directory.GuardBlocked: feed.RemovalsBlocked, directory.GuardAllowed: feed.RemovalsAllowed}
)

func (p *projection) applyToAccess(r directory.Record) bool {
	switch e := r.Event.(type) {
	case directory.InvitationChanged:
		p.changeInvitation(r, e)
	case directory.SessionIssued:
		p.Queue(`INSERT INTO sessions VALUES ($1, $2, $3, $4, $5)`, e.ID, e.UserID, directory.FirstSequence(r.Position), r.Time, e.Expires)
	case directory.SessionRevoked:
		p.Queue(`DELETE FROM sessions WHERE id = $1`, e.ID)
		p.publishWith(r, feed.SessionRevoked, e.UserID, feed.Details{Sessions: &feed.Sessions{ID: e.ID}})
	case directory.SessionsRevoked:
		p.revokeSessions(r, e)
	case directory.GroupRolesChanged:
		p.Queue(`DELETE FROM group_roles WHERE group_id = $1`, e.GroupID)
		p.Queue(`INSERT INTO group_roles SELECT $1, $2, $3 WHERE cardinality($3::text[]) > 0`, e.GroupID, r.OrgID, e.Roles)
		p.publishWith(r, feed.GroupRolesChanged, e.GroupID, feed.Details{Roles: append([]string{}, e.Roles...)})
		p.callFor(r, directory.JobRoles, r.OrgID, "true")
	case directory.RolesAnnounced:
		p.announceRoles(r, e.Users)
	case directory.GuardChanged:
		p.Queue(`UPDATE organizations SET guard = $2 WHERE id = $1`, r.OrgID, e.Guard)
		if t, public := guardTypes[e.Change]; public {
			p.publishWith(r, t, r.OrgID, feed.Details{Guard: &e.Guard})
		}
	case directory.JobReported:
		p.reportJob(r, e)
	default:
		return false
	}
	return true
}

func (p *projection) changeInvitation(r directory.Record, e directory.InvitationChanged) {
	p.Queue(`INSERT INTO invitations VALUES ($1, $2) ON CONFLICT (user_id) DO UPDATE SET invitation = $2`, e.UserID, e.Invitation)
	p.Queue(`DELETE FROM jobs WHERE subject = $1 AND kind = $2`, e.UserID, directory.JobInvitation)
	if e.Invitation.Status == directory.InvitationQueued {
		p.callFor(r, directory.JobInvitation, e.UserID, "true")
	} else {
		p.publishWith(r, invitationTypes[e.Invitation.Status], e.UserID, feed.Details{Invitation: &e.Invitation})
	}
}

// cutAccess ends a user's sessions in the transaction that deactivates the user, and
// so before the reply. The workers do the rest.
func (p *projection) cutAccess(r directory.Record, userID string, deprovisioned bool) {
	p.Queue(`WITH ended AS (DELETE FROM sessions WHERE user_id = $1 RETURNING expires)
		INSERT INTO offboardings SELECT $1, $2, $3::timestamptz, count(*), NULL, CASE WHEN $4 THEN $3 END FROM ended WHERE expires > $3
		ON CONFLICT (user_id) DO UPDATE SET deprovisioned = excluded.deprovisioned`, userID, r.OrgID, r.Time, deprovisioned)
	p.callFor(r, directory.JobSessions, userID, "true")
	p.checkKeyrings(r)
}

func (p *projection) revokeSessions(r directory.Record, e directory.SessionsRevoked) {
	ended := feed.Sessions{Through: cmp.Or(e.Through, directory.FirstSequence(r.Position)), Before: cmp.Or(e.Before, r.Time)}
	p.Queue(`DELETE FROM sessions WHERE user_id = $1 AND sequence < $2`, e.UserID, ended.Through)
	p.Queue(`UPDATE offboardings SET announced = $2 WHERE user_id = $1 AND announced IS NULL AND cut <= $3`, e.UserID, r.Time, ended.Before)
	p.finishJob(r, directory.JobSessions, e.UserID, ended.Through)
	p.publishWith(r, feed.SessionsRevoked, e.UserID, feed.Details{Sessions: &ended})
}

// announceRoles passes over a user who is erased, or whose roles were announced already.
func (p *projection) announceRoles(r directory.Record, users []directory.UserRoles) {
	p.Queue(`WITH e AS (
			SELECT * FROM (
				SELECT n, u."userId" AS subject, coalesce(u.roles, '{}') AS roles,
					coalesce((SELECT roles FROM announced_roles WHERE user_id = u."userId"), '{}') AS previous
				FROM ROWS FROM (json_to_recordset($9) AS ("userId" text, roles text[])) WITH ORDINALITY u ("userId", roles, n)
			) u WHERE roles <> previous AND (SELECT true FROM resources WHERE id = u.subject)
		), stored AS (
			INSERT INTO announced_roles SELECT subject, roles FROM e ON CONFLICT (user_id) DO UPDATE SET roles = excluded.roles
		) `+insertEvents(`NULL, NULL, json_build_object('roles', roles, 'previousRoles', previous)`, `e`),
		append(eventArgs(r, feed.UserRolesChanged), users)...)
}
