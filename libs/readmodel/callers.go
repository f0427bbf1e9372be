package readmodel

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/postgres"
)

// Caller is a token with its organization. Requests may share one, so none may change it.
type Caller struct {
	Token        model.Token
	Organization model.Organization
}

func callerFields(c *Caller) []any {
	return append(tokenFields(&c.Token), organizationFields(&c.Organization)...)
}

// Callers returns the tokens of a type that have this hash and are not revoked. Only federated ones can share a hash.
func (v View) Callers(ctx context.Context, t model.TokenType, hash []byte) ([]Caller, error) {
	const sql = `
		SELECT t.id, t.org_id, t.name, t.hash, t.scopes, t.expires, t.static, t.created, t.revoked, t.client_id, t.type, t.trust, t.used,
			o.id, o.slug, o.name, o.settings, o.extensions, o.guard, o.client_guards, o.clients, o.created, o.external_id, o.metadata, o.mapping, o.connections
		FROM tokens t, LATERAL (
			SELECT id, slug, name, settings, extensions, guard, client_guards, clients, created, external_id, metadata, mapping, connections FROM organizations WHERE id = t.org_id LIMIT 1) o
		WHERE t.revoked IS NULL AND t.hash = $1 AND t.type = $2`
	if t == model.FederatedToken {
		callers, _, err := v.readCallers(ctx, sql, hash, t)
		return callers, err
	}
	return v.cachedCallers(ctx, hashKey(t, hash), sql, hash, t)
}

// FederatedCallers returns some clients' federated tokens that are not revoked, oldest first.
func (v View) FederatedCallers(ctx context.Context, clientIDs ...string) ([]Caller, error) {
	callers, _, err := v.readCallers(ctx, `
		SELECT t.id, t.org_id, t.name, t.hash, t.scopes, t.expires, t.static, t.created, t.revoked, t.client_id, t.type, t.trust, t.used,
			o.id, o.slug, o.name, o.settings, o.extensions, o.guard, o.client_guards, o.clients, o.created, o.external_id, o.metadata, o.mapping, o.connections
		FROM tokens t, LATERAL (
			SELECT id, slug, name, settings, extensions, guard, client_guards, clients, created, external_id, metadata, mapping, connections FROM organizations WHERE id = t.org_id LIMIT 1) o
		WHERE t.revoked IS NULL AND t.client_id = ANY($1) AND t.type = 'federated' ORDER BY t.created`, clientIDs)
	return callers, err
}

func hashKey(t model.TokenType, hash []byte) string { return string(t) + " " + string(hash) }

// CachedCaller returns a bearer token's caller from memory, and the last position at which that is known to
// have been right, or zero. It may be out of date: only a decider can tell.
func (s *Store) CachedCaller(hash []byte) (Caller, uint64) {
	known, found := s.callers.get(hashKey(model.BearerToken, hash))
	if !found {
		return Caller{}, 0
	}
	return known.callers[0], s.progress.authStableThrough(known.position)
}

// Caller returns the token with this id, unless it is revoked.
func (v View) Caller(ctx context.Context, id string) (Caller, error) {
	callers, err := v.cachedCallers(ctx, "id "+id, `
		SELECT t.id, t.org_id, t.name, t.hash, t.scopes, t.expires, t.static, t.created, t.revoked, t.client_id, t.type, t.trust, t.used,
			o.id, o.slug, o.name, o.settings, o.extensions, o.guard, o.client_guards, o.clients, o.created, o.external_id, o.metadata, o.mapping, o.connections
		FROM tokens t, LATERAL (
			SELECT id, slug, name, settings, extensions, guard, client_guards, clients, created, external_id, metadata, mapping, connections FROM organizations WHERE id = t.org_id LIMIT 1) o
		WHERE t.revoked IS NULL AND t.id = $1`, id)
	if err != nil || len(callers) == 0 {
		return Caller{}, cmp.Or(err, ErrNotFound)
	}
	return callers[0], nil
}

// cachedCallers answers from memory only if no event since, up to the view's position, could have
// changed the answer. So it is never older than the view, and no time limit comes into it.
func (v View) cachedCallers(ctx context.Context, key, sql string, args ...any) (callers []Caller, err error) {
	known, found := v.store.callers.get(key)
	if found && v.authUnchangedSince(ctx, known.position) {
		return known.callers, nil
	}
	callers, at, err := v.readCallers(ctx, sql, args...)
	if err == nil && len(callers) == 1 && model.PartitionOf(callers[0].Organization.ID) == model.PartitionAt(at.Position) {
		v.store.callers.put(key, cacheEntry{callers, at.Position})
	} else if found {
		v.store.callers.forget(key)
	}
	return callers, err
}

func (v View) readCallers(ctx context.Context, sql string, args ...any) (callers []Caller, at model.Checkpoint, err error) {
	at, err = v.readOrganization(ctx, func(b *pgx.Batch) { postgres.All(b, &callers, postgres.Scanner(callerFields), sql, args...) }, func(orgID string) bool {
		return slices.ContainsFunc(callers, func(c Caller) bool { return c.Organization.ID == orgID })
	})
	return callers, at, err
}

// authUnchangedSince reports whether callers are in the view as they were at a position.
func (v View) authUnchangedSince(ctx context.Context, position uint64) bool {
	p := model.PartitionAt(position)
	if v.whole && int(p) >= len(v.positions) {
		return false
	}
	return v.store.progress.awaitAuthStable(ctx, position, v.Position(p))
}

type cacheEntry struct {
	callers  []Caller
	position uint64
}

// callerCache starts afresh when it is full.
type callerCache struct {
	mu    sync.RWMutex
	known map[string]cacheEntry
}

const maxCachedCallers = 20_000

func (m *callerCache) get(key string) (cacheEntry, bool) {
	m.mu.RLock()
	defer m.mu.RUnlock()
	r, found := m.known[key]
	return r, found && !r.callers[0].Token.ShouldRecordUse(time.Now())
}

func (m *callerCache) put(key string, r cacheEntry) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.known == nil || len(m.known) == maxCachedCallers {
		m.known = map[string]cacheEntry{}
	}
	m.known[key] = r
}

func (m *callerCache) forget(key string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.known, key)
}
