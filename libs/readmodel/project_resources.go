package readmodel

import (
	"errors"
	"slices"

	"github.com/rollcall/rollcall/libs/directory"
	"github.com/rollcall/rollcall/libs/feed"
	"github.com/rollcall/rollcall/libs/scim"
)

func (p *projection) applyToResources(r directory.Record) bool {
	switch e := r.Event.(type) {
	case directory.UserCreated:
		p.create(r, e.ClientID, scim.Resource{Kind: scim.User, ID: e.ID, Attributes: e.Attributes, Active: e.Active}, e.PasswordHash)
	case directory.UserUpdated:
		p.update(r, scim.Resource{Kind: scim.User, ID: e.ID, Attributes: e.Attributes})
	case directory.PasswordChanged:
		p.Queue(`UPDATE resources SET modified = $2, password_hash = $3 WHERE id = $1`, e.ID, r.Time, e.Hash)
		p.publish(r, feed.UserPasswordChanged, e.ID)
	case directory.UserDeactivated:
		p.Queue(`UPDATE resources SET modified = $2, active = false WHERE id = $1`, e.ID, r.Time)
		p.publish(r, feed.UserDeactivated, e.ID)
		p.cutAccess(r, e.ID, false)
	case directory.UserReactivated:
		p.Queue(`UPDATE resources SET modified = $2, active = true WHERE id = $1`, e.ID, r.Time)
		p.publish(r, feed.UserReactivated, e.ID)
		p.Queue(`DELETE FROM offboardings WHERE user_id = $1`, e.ID)
		p.checkKeyrings(r)
	case directory.UserDeprovisioned:
		p.deprovision(r, e.ID)

	case directory.GroupCreated:
		p.create(r, e.ClientID, scim.Resource{Kind: scim.Group, ID: e.ID, Attributes: e.Attributes}, "")
	case directory.GroupUpdated:
		p.update(r, scim.Resource{Kind: scim.Group, ID: e.ID, Attributes: e.Attributes})
	case directory.GroupDeleted:
		p.publish(r, feed.GroupDeleted, e.ID)
		p.Queue(`WITH gone AS (DELETE FROM resources WHERE id = $1 RETURNING listing, -1, org_id) INSERT INTO totals SELECT * FROM gone`+addToTotals, e.ID)
		p.Queue(`DELETE FROM metadata WHERE id = $1`, e.ID)
		p.Queue(`DELETE FROM documents WHERE id = $1`, e.ID)
		p.Queue(`DELETE FROM group_roles WHERE group_id = $1`, e.ID)
		p.Queue(`DELETE FROM grants WHERE member_id = $1`, e.ID)
	case directory.ResourcesTransferred:
		p.transfer(r, e)
	case directory.MetadataChanged:
		p.Queue(`INSERT INTO metadata VALUES ($1, coalesce($2::json, '{}')) ON CONFLICT (id) DO UPDATE SET metadata = excluded.metadata`, e.ID, e.Metadata)
		p.publish(r, metadataTypes[e.Kind], e.ID)
	case directory.MembersAdded:
		p.Queue(`INSERT INTO members SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING`, e.GroupID, e.MemberIDs)
		p.membershipsChanged(r, feed.MemberAdded, []string{e.GroupID}, e.MemberIDs)
	case directory.MembersRemoved:
		p.endMemberships(r, []string{e.GroupID}, e.MemberIDs)
	case directory.GroupsLeft:
		p.endMemberships(r, e.GroupIDs, []string{e.MemberID})
	default:
		return false
	}
	return true
}

// deprovision counts the user only if there is a row: a replay lacks the creation of one who was erased.
func (p *projection) deprovision(r directory.Record, id string) {
	p.Queue(`WITH gone AS (
			UPDATE resources SET modified = $2, active = false, deprovisioned = true, password_hash = '' WHERE id = $1 AND NOT deprovisioned
			RETURNING client_id || kind, -1, org_id
		), ungranted AS (DELETE FROM grants WHERE member_id = $1), keyless AS (DELETE FROM public_keys WHERE user_id = $1)
		INSERT INTO totals SELECT * FROM gone`+addToTotals, id, r.Time)
	p.Queue(dropWraps, id)
	p.publish(r, feed.UserDeprovisioned, id)
	p.cutAccess(r, id, true)
}

func (p *projection) transfer(r directory.Record, e directory.ResourcesTransferred) {
	p.Queue(`WITH moved AS (UPDATE resources SET client_id = $3 WHERE id = ANY($1) AND NOT deprovisioned RETURNING kind)
		INSERT INTO totals SELECT client || kind, sum(change), $4 FROM moved, (VALUES ($2::text, -1), ($3, 1)) sides (client, change) GROUP BY 1`+addToTotals,
		e.IDs, e.From, e.To, r.OrgID)
	p.publishMemberships(r, feed.ResourceTransferred, []string{e.To}, e.IDs)
}

// endMemberships finds each pair by both columns. With = ANY, the planner may
// instead read the whole group and filter it.
func (p *projection) endMemberships(r directory.Record, groups, members []string) {
	p.Queue(`DELETE FROM members WHERE ctid = ANY(ARRAY(
		SELECT (SELECT ctid FROM members WHERE group_id = g AND member_id = m) FROM unnest($1::text[]) g, unnest($2::text[]) m))`,
		groups, members)
	p.membershipsChanged(r, feed.MemberRemoved, groups, members)
}

func (p *projection) membershipsChanged(r directory.Record, t feed.Type, groups, members []string) {
	p.Queue(`UPDATE resources SET modified = $2 WHERE id = ANY($1) AND modified <> $2`, slices.Concat(groups, members), r.Time)
	p.publishMemberships(r, t, groups, members)
	p.checkRoles(r)
	p.checkKeyrings(r)
}

func (p *projection) create(r directory.Record, clientID string, resource scim.Resource, passwordHash string) {
	d, clientID := resource.Attributes, directory.ClientOrDefault(clientID, r.OrgID)
	p.Queue(`WITH returned AS (DELETE FROM offboardings WHERE user_id = $1)
		INSERT INTO resources (id, modified, display, manager_id, org_id, kind, active, password_hash, created, client_id)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $2, $9)
		ON CONFLICT (id) DO UPDATE SET modified = $2, display = $3, manager_id = $4,
			active = $7, password_hash = $8, created = $2, deprovisioned = false`,
		resource.ID, r.Time, d.Display(), managerID(d), r.OrgID, resource.Kind, resource.Active, passwordHash, clientID)
	if p.additions == nil {
		p.additions = map[total]int{}
	}
	p.additions[total{listing(clientID, resource.Kind), r.OrgID}]++
	p.storeDocument(r, resource)
	p.publish(r, createdTypes[resource.Kind], resource.ID)
}

func (p *projection) update(r directory.Record, resource scim.Resource) {
	p.Queue(`UPDATE resources SET modified = $2, display = $3, manager_id = $4 WHERE id = $1`,
		resource.ID, r.Time, resource.Attributes.Display(), managerID(resource.Attributes))
	p.storeDocument(r, resource)
	p.publish(r, updatedTypes[resource.Kind], resource.ID)
}

func (p *projection) storeDocument(r directory.Record, resource scim.Resource) {
	d := resource.Attributes
	attributes, err := d.MarshalJSON()
	search, searchErr := d.SearchDocument(resource.Kind)
	p.err = errors.Join(p.err, err, searchErr)
	p.Queue(`INSERT INTO documents VALUES ($1, $2, $3, $4, $5)
		ON CONFLICT (id) DO UPDATE SET attributes = $2, search = $3, display_folded = $4, lookups = $5`,
		resource.ID, attributes, search, scim.Fold(d.Display()), lookupKeys(r.OrgID, resource.Kind, d))
	p.Queue(insertRevision, resource.ID, directory.FirstSequence(r.Position), attributes)
}

// managerID returns the manager's value if it could be a user's id, and else "".
func managerID(d scim.Document) string {
	if directory.IsID(d.Manager()) {
		return d.Manager()
	}
	return ""
}
