package client

import (
	"context"
	"iter"
	"net/http"
	"time"
)

// Session is a user's sign-in.
type Session struct {
	ID string `json:"id"`
	// Token is the JWT. It is set only by [Client.IssueSession].
	Token     string    `json:"token"`
	CreatedAt time.Time `json:"createdAt"`
	ExpiresAt time.Time `json:"expiresAt"`
}

// NewSession is what [Client.IssueSession] takes.
type NewSession struct {
	// TTLSeconds is zero for an hour, and at most a week.
	TTLSeconds int    `json:"ttlSeconds,omitempty"`
	Audience   string `json:"audience,omitempty"`
}

// Identity is what a session says of its user.
type Identity struct {
	SessionID      string `json:"sid"`
	UserID         string `json:"sub"`
	UserName       string `json:"preferred_username"`
	Organization   string `json:"org"`
	OrganizationID string `json:"org_id"`
	// Groups holds names, and GroupIDs their ids in the same order.
	Groups   []string `json:"groups"`
	GroupIDs []string `json:"group_ids"`
	Roles    []string `json:"roles"`
	// Sequence is where among the events the session began.
	Sequence string `json:"sequence"`
}

// Introspection is the server's word on a token. If it is active, the Identity is as of now.
type Introspection struct {
	Active bool `json:"active"`
	Identity
}

// IssueSession returns [ErrConflict] for a user who is not active, or who has not accepted an invitation that the organization requires.
func (c *Client) IssueSession(ctx context.Context, org, userID string, session NewSession) (Session, error) {
	return call[Session](ctx, c, http.MethodPost, path("orgs", org, "users", userID, "sessions"), session)
}

// Introspect asks whether a token is that of a live session. Package session does that locally.
func (c *Client) Introspect(ctx context.Context, org, token string) (Introspection, error) {
	return call[Introspection](ctx, c, http.MethodPost, path("orgs", org, "sessions", "introspect"), tokenRequest{Token: token})
}

// Sessions yields a user's live sessions.
func (c *Client) Sessions(ctx context.Context, org, userID string) iter.Seq2[Session, error] {
	return list[Session](ctx, c, path("orgs", org, "users", userID, "sessions"))
}

// RevokeSession ends one session.
func (c *Client) RevokeSession(ctx context.Context, org, userID, id string) error {
	return remove(ctx, c, path("orgs", org, "users", userID, "sessions", id))
}

// RevokeSessions ends all of a user's sessions.
func (c *Client) RevokeSessions(ctx context.Context, org, userID string) error {
	return remove(ctx, c, path("orgs", org, "users", userID, "sessions"))
}
