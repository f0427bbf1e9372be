package model

import (
	"cmp"
	"slices"
	"time"
)

// Scope is something that a token may do.
type Scope string

// The scopes. None implies another.
const (
	ScopeRead  Scope = "scim:read"
	ScopeWrite Scope = "scim:write"
	// ScopeKeepIDs lets a token choose the ids that resources answer to. No token has it unless an admin asks.
	ScopeKeepIDs Scope = "ids:keep"
	// ScopeRevokeSessions lets a token send signals that end users' sessions. No token has it by default.
	ScopeRevokeSessions Scope = "sessions:revoke"
)

// TokenType says how a token is presented.
type TokenType string

// The types of token.
const (
	// BearerToken is a secret that is sent with each request.
	BearerToken TokenType = "bearer"
	// OAuthToken is a client secret, which is traded for short-lived access tokens.
	OAuthToken TokenType = "oauth"
	// FederatedToken has no secret. It accepts the JWTs of an outside issuer.
	FederatedToken TokenType = "federated"
)

// Token is a client's credential for its organization's SCIM endpoint.
type Token struct {
	Grant
	OrgID   string
	Created time.Time
	// Revoked is nil unless the token was revoked.
	Revoked *time.Time
	// Used is nil if it never was. It lags by up to [LastUseResolution].
	Used *time.Time
}

// Grant is what is fixed when a token is issued.
type Grant struct {
	ID     string  `json:"id"`
	Name   string  `json:"name"`
	Hash   []byte  `json:"hash"`
	Scopes []Scope `json:"scopes"`
	// Expires is nil for a token that does not.
	Expires *time.Time `json:"expires,omitempty"`
	// Static is set if the operator chose the token through configuration.
	Static bool `json:"static,omitempty"`
	// ClientID and Type may be "" in a command or an event, for the default client and a bearer token.
	ClientID string    `json:"client,omitempty"`
	Type     TokenType `json:"type,omitempty"`
	// Trust is nil unless the token is federated.
	Trust *Trust `json:"trust,omitempty"`
}

// Complete returns the grant with its defaults spelt out.
func (g Grant) Complete(orgID string) Grant {
	g.ClientID, g.Type = ClientOrDefault(g.ClientID, orgID), cmp.Or(g.Type, BearerToken)
	return g
}

// OnlySignals reports whether the token can end sessions and do nothing else. Such a one is no part of provisioning.
func (g Grant) OnlySignals() bool { return slices.Equal(g.Scopes, []Scope{ScopeRevokeSessions}) }

// Live reports whether the token is accepted at this time.
func (t Token) Live(now time.Time) bool {
	return t.Revoked == nil && (t.Expires == nil || now.Before(*t.Expires))
}

// InvalidToken is the one answer to a token that is missing, wrong, revoked,
// expired or another organization's, and to an unknown slug.
func InvalidToken() *Error {
	return Unauthenticated.Errorf("a valid bearer token for this endpoint is required")
}

// LastUseResolution is how stale a token's time of last use may be. That time is kept in
// the log, like everything else, so recording each use would make every read a write.
const LastUseResolution = time.Hour

// ShouldRecordUse reports whether a use at this time should be recorded.
func (t Token) ShouldRecordUse(now time.Time) bool {
	return t.Used == nil || now.Sub(*t.Used) >= LastUseResolution
}

// ExpiryWarning is how long before a token expires that its owners are told.
const ExpiryWarning = 30 * 24 * time.Hour

// BriefLife is the longest life of a token that is issued for one task, and whose expiry is no news to anybody.
const BriefLife = 24 * time.Hour

// NeedsExpiryWarning reports whether the token works, and expires within [ExpiryWarning].
func (t Token) NeedsExpiryWarning(now time.Time) bool {
	return t.Live(now) && t.Expires != nil && t.Expires.Sub(now) <= ExpiryWarning && t.Expires.Sub(t.Created) > BriefLife
}
