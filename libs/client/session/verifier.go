// Package session checks Rollcall's session JWTs without a request for each.
//
// A [Verifier] checks signatures against the published keys, and follows the feed for
// revocations. It refuses every token while it has lost touch with the feed.
package session

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"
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
	// start is the place in the feed from which on revocations are known.
	start string

	mu      sync.RWMutex
	current time.Time
	// ended holds, by the id of a session, a user or an organization, the sequence before which its sessions ended.
	ended map[string]ending
	// vouched holds the sessions from before start that the server has called live.
	vouched map[string]ending
}

type ending struct {
	through string
	learnt  time.Time
}

// NewVerifier returns a verifier that follows the feed until ctx ends.
func NewVerifier(ctx context.Context, admin *client.Client, config Config) (*Verifier, error) {
	config.MaxStaleness = max(cmp.Or(config.MaxStaleness, time.Minute), 3*time.Second)
	start, err := admin.FeedEnd(ctx)
	if err != nil {
		return nil, err
	}
	v := &Verifier{
		admin: admin, config: config, keys: keySet{admin: admin}, start: start,
		current: time.Now(), ended: map[string]ending{}, vouched: map[string]ending{},
	}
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

// Verify returns whose session a token is. Its groups and roles are those from when it was issued.
// A token that is older than the verifier costs one request, the first time.
func (v *Verifier) Verify(ctx context.Context, token string) (client.Identity, error) {
	options := []jwt.ParserOption{jwt.WithValidMethods([]string{"RS256"}), jwt.WithExpirationRequired()}
	if v.config.Audience != "" {
		options = append(options, jwt.WithAudience(v.config.Audience))
	}
	var c claims
	_, err := jwt.ParseWithClaims(token, &c, func(t *jwt.Token) (any, error) {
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
	if err := v.checkLive(ctx, token, who); err != nil {
		return client.Identity{}, err
	}
	return who, nil
}

func (v *Verifier) checkLive(ctx context.Context, token string, who client.Identity) error {
	v.mu.RLock()
	through := max(v.ended[who.SessionID].through, v.ended[who.UserID].through, v.ended[who.OrganizationID].through)
	_, vouched := v.vouched[who.SessionID]
	stale := time.Since(v.current) > v.config.MaxStaleness
	v.mu.RUnlock()
	switch {
	case who.Sequence < through:
		return ErrRevoked
	case stale:
		return ErrStale
	case vouched || who.Sequence > v.startFor(who.Sequence):
		return nil
	}
	verdict, err := v.admin.Introspect(ctx, who.Organization, token)
	if err != nil && !errors.Is(err, client.ErrNotFound) {
		return fmt.Errorf("%w: %w", ErrStale, err)
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	if !verdict.Active {
		v.ended[who.SessionID] = ending{v.startFor(who.Sequence) + "0", time.Now()}
		return ErrRevoked
	}
	v.vouched[who.SessionID] = ending{learnt: time.Now()}
	return nil
}

// startFor returns the part of start that is in a sequence's partition, which the first three digits name.
func (v *Verifier) startFor(sequence string) string {
	for part := range strings.SplitSeq(v.start, ".") {
		if len(part) > 3 && strings.HasPrefix(sequence, part[:3]) {
			return part
		}
	}
	return ""
}

func (v *Verifier) follow(ctx context.Context) {
	wait := min(v.config.MaxStaleness/3, 20*time.Second)
	// All organizations are followed, since one that is deleted has no feed of its own any more.
	query := client.EventQuery{After: v.start, Limit: 1000, Wait: wait, Types: []client.EventType{
		client.UserDeactivated, client.UserDeprovisioned, client.UserErased, client.UserSessionRevoked, client.UserSessionsRevoked,
		client.OrganizationDeleted, client.OrganizationErased,
	}}
	for pruned := time.Now(); ctx.Err() == nil; {
		polling, cancel := context.WithTimeout(ctx, 2*wait)
		page, err := v.admin.Events(polling, query)
		if cancel(); err != nil {
			time.Sleep(250 * time.Millisecond)
			continue
		}
		v.learn(page)
		if query.After = page.Next; time.Since(pruned) > time.Hour {
			v.prune()
			pruned = time.Now()
		}
	}
}

func (v *Verifier) learn(page client.EventPage) {
	v.mu.Lock()
	defer v.mu.Unlock()
	for _, event := range page.Events {
		id, through := event.Subject, event.Sequence
		if ended := event.Data.Sessions; ended != nil {
			id, through = cmp.Or(ended.ID, id), cmp.Or(ended.Through, through)
		}
		v.ended[id] = ending{max(through, v.ended[id].through), time.Now()}
	}
	if !page.More {
		v.current = time.Now()
	}
}

func (v *Verifier) prune() {
	v.mu.Lock()
	defer v.mu.Unlock()
	old := func(_ string, e ending) bool { return time.Since(e.learnt) > maxLife }
	maps.DeleteFunc(v.ended, old)
	maps.DeleteFunc(v.vouched, old)
}
