// Package session checks Rollcall's session JWTs without a request for each.
//
// A [Verifier] checks signatures against the published keys, and follows the feed for
// revocations and changes of roles. It refuses every token while it has lost touch with the feed.
package session

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/libs/client"
)

// The reasons that [Verifier.Verify] refuses a token.
var (
	ErrInvalid = errors.New("rollcall: the token is not a valid session")
	ErrRevoked = errors.New("rollcall: the session has been revoked")
	ErrStale   = errors.New("rollcall: revocations cannot be followed at the moment")
)

// Config configures a [Verifier].
type Config struct {
	// Organization is a slug, or "" to accept any. Then check [client.Identity.Organization] yourself.
	Organization string
	// Audience, if not "", must be among the token's.
	Audience string
	// MaxStaleness is how long the feed may be out of reach before tokens are refused.
	// Zero means a minute. Less than 3 seconds counts as 3.
	MaxStaleness time.Duration
}

// maxLife is the longest that a session lasts, and so that its revocation matters.
const maxLife = 7*24*time.Hour + time.Hour

// Verifier checks tokens. It is safe for concurrent use.
type Verifier struct {
	admin  *client.Client
	config Config
	keys   keySet
	// followed is the slug of the one organization that the admin key is limited to, or "".
	followed string
	// start is the place in the feed from which on revocations are known.
	start string

	mu      sync.RWMutex
	current time.Time
	// ended holds, by the id of a session, a user or an organization, the sequence before which its sessions ended.
	ended map[string]mark
	// changed holds, by the id of a user or an organization, the last event that may have changed its roles.
	changed map[string]mark
	// introspected holds, by id, the sessions that began before start or before such a change.
	introspected map[string]introspection
}

type mark struct {
	sequence string
	learnt   time.Time
}

// introspection is the server's word on a live session. It covers the changes up to its mark.
type introspection struct {
	mark
	who client.Identity
}

// NewVerifier returns a verifier that follows the feed until ctx ends. The admin key may
// be read-only. If it is limited to one organization, only that one's tokens are accepted.
func NewVerifier(ctx context.Context, admin *client.Client, config Config) (*Verifier, error) {
	config.MaxStaleness = max(cmp.Or(config.MaxStaleness, time.Minute), 3*time.Second)
	v := &Verifier{
		admin: admin, config: config, keys: keySet{admin: admin},
		ended: map[string]mark{}, changed: map[string]mark{}, introspected: map[string]introspection{},
	}
	if err := v.findStart(ctx); err != nil {
		return nil, err
	}
	v.current = time.Now()
	go v.follow(ctx)
	return v, nil
}

type claims struct {
	jwt.RegisteredClaims
	Identity client.Identity `json:"-"`
}

func (c *claims) UnmarshalJSON(data []byte) error {
	return errors.Join(json.Unmarshal(data, &c.RegisteredClaims), json.Unmarshal(data, &c.Identity))
}

// Verify returns whose session a token is, without the groups and roles that the user has lost
// since. A token costs one request if it is older than the verifier, and one after each change
// that could have affected its roles.
func (v *Verifier) Verify(ctx context.Context, token string) (client.Identity, error) {
	options := []jwt.ParserOption{jwt.WithValidMethods([]string{"RS256"}), jwt.WithExpirationRequired()}
	if v.config.Audience != "" {
		options = append(options, jwt.WithAudience(v.config.Audience))
	}
	var c claims
	_, err := jwt.ParseWithClaims(token, &c, func(t *jwt.Token) (any, error) {
		if _, critical := t.Header["crit"]; critical {
			return nil, errors.New("its header has crit")
		}
		id, _ := t.Header["kid"].(string)
		return v.keys.get(ctx, id)
	}, options...)
	who := c.Identity
	switch {
	case err != nil:
		return client.Identity{}, fmt.Errorf("%w: %w", ErrInvalid, err)
	case who.SessionID == "" || (v.config.Organization != "" && who.Organization != v.config.Organization):
		return client.Identity{}, ErrInvalid
	}
	return v.checkLive(ctx, token, who)
}

// checkLive returns the identity as it is now.
func (v *Verifier) checkLive(ctx context.Context, token string, who client.Identity) (client.Identity, error) {
	v.mu.RLock()
	through := max(v.ended[who.SessionID].sequence, v.ended[who.UserID].sequence, v.ended[who.OrganizationID].sequence)
	changed := max(v.changed[who.UserID].sequence, v.changed[who.OrganizationID].sequence, v.startFor(who.Sequence))
	known, introspected := v.introspected[who.SessionID]
	stale := time.Since(v.current) > v.config.MaxStaleness
	v.mu.RUnlock()
	switch {
	case who.Sequence < through:
		return client.Identity{}, ErrRevoked
	case stale:
		return client.Identity{}, ErrStale
	case introspected && known.sequence >= changed:
		return clone(known.who), nil
	case !introspected && who.Sequence > changed:
		return who, nil
	}
	verdict, err := v.admin.Introspect(ctx, who.Organization, token)
	if err != nil && !errors.Is(err, client.ErrNotFound) {
		return client.Identity{}, fmt.Errorf("%w: %w", ErrStale, err)
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	if !verdict.Active {
		v.ended[who.SessionID] = mark{who.Sequence + "0", time.Now()}
		return client.Identity{}, ErrRevoked
	}
	v.introspected[who.SessionID] = introspection{mark{changed, time.Now()}, clone(verdict.Identity)}
	return verdict.Identity, nil
}

// clone keeps a caller who changes an identity from changing what the next one gets.
func clone(who client.Identity) client.Identity {
	who.Groups, who.GroupIDs, who.Roles = slices.Clone(who.Groups), slices.Clone(who.GroupIDs), slices.Clone(who.Roles)
	return who
}
