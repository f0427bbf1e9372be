package readmodel

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/directory/state"
	"github.com/rollcall/rollcall/internal/readmodel/lookup"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
)

// LoadFacts supplies the facts that a state wants, in one round trip, and returns the
// checkpoint that they were read at.
func (v View) LoadFacts(ctx context.Context, facts *state.State) (model.Checkpoint, error) {
	return v.run(ctx, v.store.writes, func(b *pgx.Batch) {
		loadOrganizations(b, facts, model.PartitionAt(v.positions[0]))
		loadEntries(b, facts)
		loadKeptIDs(b, facts)
		loadMemberships(b, facts)
		loadWebhooks(b, facts)
		loadAccess(b, facts)
		loadAdmins(b, facts)
	})
}

// each queues a query over keys, unless there are none, and hands over its rows
// once all have arrived.
func each[K, T any](b *pgx.Batch, sql string, keys []K, fields func(*T) []any, use func(*T)) {
	if len(keys) == 0 {
		return
	}
	b.Queue(sql, keys).Query(func(rows pgx.Rows) error {
		values, err := pgx.CollectRows(rows, postgres.Scanner(fields))
		for i := range values {
			use(&values[i])
		}
		return err
	})
}

// keyed is a fact with its key.
type keyed[V any] struct {
	key   string
	value V
}

func keyedFields[V any](k *keyed[V]) []any { return []any{&k.key, &k.value} }

// loadTable fills a table from a query for keys and values.
func loadTable[V any](b *pgx.Batch, table *state.Table[string, V], sql string) {
	each(b, sql, table.Wanted(), keyedFields[V], func(k *keyed[V]) { table.Load(k.key, k.value) })
}

func loadOrganizations(b *pgx.Batch, s *state.State, p model.Partition) {
	loadTable(b, &s.Applied, `SELECT id, subject FROM commands WHERE id = ANY($1)`)
	each(b,
		`SELECT id, slug, name, settings, extensions, guard, client_guards, clients, created, external_id, metadata, mapping, connections FROM organizations
		WHERE id = ANY($1) AND NOT deleted`, s.Organizations.Wanted(), organizationFields,
		func(o *model.Organization) { s.Organizations.Load(o.ID, o) })
	each(b,
		`SELECT id, slug, name, settings, extensions, guard, client_guards, clients, created, external_id, metadata, mapping, connections FROM organizations
		WHERE slug = ANY($1) AND NOT deleted`, s.Slugs.Wanted(), organizationFields,
		func(o *model.Organization) {
			// Another partition's tables may be behind or ahead, so only the placement speaks for it.
			if model.PartitionOf(o.ID) == p {
				s.Slugs.Load(o.Slug, true)
			}
		})
	loadTable(b, &s.ExternalIDs.Table, `SELECT e, ARRAY(SELECT id FROM organizations WHERE external_id = e AND external_id <> '') FROM unnest($1::text[]) e`)
	loadTable(b, &s.Placements, `SELECT slug, partition FROM placements WHERE slug = ANY($1)`)
	loadTable(b, &s.Branding, `SELECT unnest($1::text[]), branding FROM branding`)
	if s.Product.Wanted() != nil {
		b.Queue(selectProduct, p).QueryRow(func(row pgx.Row) error {
			var product model.Product
			err := row.Scan(&product)
			s.Product.Load(state.AllKeys, product)
			return err
		})
	}
	loadTable(b, &s.Fingerprint, `SELECT unnest($1::text[]), fingerprint FROM master_key`)
	each(b,
		`SELECT id, org_id, name, hash, scopes, expires, static, created, revoked, client_id, type, trust, used FROM tokens
		WHERE id = ANY($1)`, s.Tokens.Wanted(), tokenFields,
		func(t *model.Token) { s.Tokens.Load(t.ID, t) })
	loadTable(b, &s.Warned, `SELECT id, warned FROM tokens WHERE id = ANY($1)`)
	loadTable(b, &s.Trusted.Table, `SELECT h, ARRAY(SELECT id FROM tokens WHERE hash = decode(h, 'hex')) FROM unnest($1::text[]) h`)
}

func loadEntries(b *pgx.Batch, s *state.State) {
	each(b,
		`SELECT kind, id, (SELECT attributes FROM documents WHERE id = r.id), active, created, modified,
			org_id, client_id, deprovisioned, password_hash, former_external_id
		FROM resources r WHERE id = ANY($1)`, s.Entries.Wanted(), entryFields,
		func(e *model.Entry) { s.Entries.Load(e.ID, e) })

	var keys []int64
	named := map[model.Name][]string{}
	for _, name := range s.Names.Wanted() {
		keys, named[name] = append(keys, lookup.NameKey(name.OrgID, name.Kind, name.Folded)), nil
	}
	// A deprovisioned user without an externalId can never return, so needs no loading.
	each(b, `SELECT kind, id, (SELECT attributes FROM documents WHERE id = r.id), active, created, modified,
			org_id, client_id, deprovisioned, password_hash, former_external_id
		FROM resources r WHERE id = ANY(ARRAY(SELECT id FROM documents WHERE lookups && $1))
			AND (NOT deprovisioned OR (SELECT search ? 'externalid' FROM documents WHERE id = r.id))`, keys, entryFields,
		func(e *model.Entry) {
			for _, key := range model.NameKeys(e.Kind, e.Attributes) {
				name := model.Name{OrgID: e.OrgID, Kind: e.Kind, Folded: key}
				if ids, wanted := named[name]; wanted {
					named[name] = append(ids, e.ID)
					s.Names.Load(name, named[name])
				}
			}
			s.Entries.Load(e.ID, e)
		})

	each(b, `SELECT id, org_id, client_id, kind, display, kind = 'User' AND NOT active FROM resources WHERE id = ANY($1) AND NOT deprovisioned`, s.Summaries.Wanted(),
		func(m *model.Summary) []any {
			return []any{&m.ID, &m.OrgID, &m.ClientID, &m.Kind, &m.Display, &m.Inactive}
		},
		func(m *model.Summary) { s.Summaries.Load(m.ID, m) })
	loadTable(b, &s.Owned.Table, `SELECT client, ARRAY(SELECT id FROM resources WHERE listing IN (client || 'User', client || 'Group')) FROM unnest($1::text[]) client`)
	loadTable(b, &s.Metadata, `SELECT id, metadata FROM metadata WHERE id = ANY($1)`)
}

func loadMemberships(b *pgx.Batch, s *state.State) {
	var pairs [][]string
	for _, m := range s.Memberships.Wanted() {
		pairs = append(pairs, []string{m.GroupID, m.MemberID})
	}
	each(b, `SELECT p->>0, p->>1 FROM jsonb_array_elements($1) p
		WHERE (SELECT true FROM members WHERE group_id = p->>0 AND member_id = p->>1)`, pairs, keyedFields[string],
		func(p *keyed[string]) {
			s.Memberships.Load(model.Membership{GroupID: p.key, MemberID: p.value}, true)
		})

	loadTable(b, &s.Members.Table, `SELECT id, ARRAY(SELECT member_id FROM members WHERE group_id = id) FROM unnest($1::text[]) id`)
	// Rules that ask for parents climb to the top, so fetch the whole way at once.
	loadTable(b, &s.Parents.Table, `SELECT id, ARRAY(SELECT group_id FROM members WHERE member_id = a.id) FROM with_groups($1) a`)
}

func loadAccess(b *pgx.Batch, s *state.State) {
	loadTable(b, &s.Invitations, `SELECT user_id, invitation FROM invitations WHERE user_id = ANY($1)`)
	loadTable(b, &s.Sessions, `SELECT id, user_id FROM sessions WHERE id = ANY($1)`)
	loadTable(b, &s.Signals, `SELECT id, true FROM signals WHERE id = ANY($1)`)
	loadTable(b, &s.GroupRoles, `SELECT group_id, roles FROM group_roles WHERE group_id = ANY($1)`)
	loadTable(b, &s.PublicKeys, `SELECT user_id, key FROM public_keys WHERE user_id = ANY($1)`)
	loadTable(b, &s.Granted, `SELECT id, ARRAY(SELECT keyring_id FROM grants WHERE member_id = id) FROM unnest($1::text[]) id`)
	loadTable(b, &s.Erasing, `SELECT id, org_id FROM erasures WHERE id = ANY($1)`)
	each(b,
		`SELECT id, org_id, name, version, created, skipped FROM keyrings WHERE id = ANY($1)`, s.Keyrings.Wanted(), keyringFields, func(k *model.Keyring) { s.Keyrings.Load(k.ID, k) })
}

func loadAdmins(b *pgx.Batch, s *state.State) {
	loadTable(b, &s.AdminKeys, `SELECT id, key FROM admin_keys WHERE id = ANY($1)`)
	loadTable(b, &s.GoogleSources, `SELECT client_id, source FROM google_sources WHERE client_id = ANY($1)`)
	loadTable(b, &s.Passes, `SELECT id, pass FROM passes WHERE id = ANY($1)`)
}

func loadWebhooks(b *pgx.Batch, s *state.State) {
	each(b,
		`SELECT config, place FROM webhooks WHERE config IS NOT NULL AND id = ANY($1)`, s.Webhooks.Wanted(), endpointFields, func(e *model.Endpoint) { s.Webhooks.Load(e.ID, e) })
	loadTable(b, &s.Audiences, `SELECT key, true FROM audiences WHERE key = ANY($1)`)
	each(b, `SELECT keys FROM signing_keys WHERE $1::text[] IS NOT NULL`, s.SigningKeys.Wanted(),
		func(keys *[]model.SigningKey) []any { return []any{keys} },
		func(keys *[]model.SigningKey) { s.SigningKeys.Load(state.AllKeys, *keys) })
}
