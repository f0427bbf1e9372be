package client

import (
	"context"
	"encoding/json"
	"iter"
	"net/http"
	"time"
)

// Token is a credential for an organization's SCIM endpoint. Times that do not apply are zero.
type Token struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Secret is set only by [Client.IssueToken].
	Secret string `json:"token"`
	// Client is a name. ClientID is also the OAuth client_id, and TokenURL where an OAuth secret is traded.
	Client   string `json:"client"`
	ClientID string `json:"clientId"`
	TokenURL string `json:"tokenUrl"`
	// Type is "bearer", "oauth" or "federated". Only the last has Trust.
	Type      string    `json:"type"`
	Trust     *Trust    `json:"trust"`
	Scopes    []string  `json:"scopes"`
	CreatedAt time.Time `json:"createdAt"`
	ExpiresAt time.Time `json:"expiresAt"`
	// LastUsedAt lags by up to an hour.
	LastUsedAt time.Time `json:"lastUsedAt"`
	RevokedAt  time.Time `json:"revokedAt"`
}

// NewToken is what [Client.IssueToken] takes.
type NewToken struct {
	Name string `json:"name"`
	// Scopes is empty for both "scim:read" and "scim:write". "sessions:revoke" lets an identity provider sign users out.
	Scopes []string `json:"scopes,omitempty"`
	// ExpiresAt is zero for never.
	ExpiresAt time.Time `json:"expiresAt,omitzero"`
	// Client is a name or an id, or "" for the default client.
	Client string `json:"client,omitempty"`
	// Type is "" for a bearer token, or for a federated one if Trust is set.
	Type  string `json:"type,omitempty"`
	Trust *Trust `json:"trust,omitempty"`
}

// Trust says which JWTs of an outside issuer stand for a client.
type Trust struct {
	Issuer string `json:"issuer"`
	// Subject may be "" for a token that only takes Shared Signals.
	Subject  string `json:"subject"`
	Audience string `json:"audience"`
	// With neither of these, the keys are where the issuer's OpenID metadata says.
	JWKSURL string          `json:"jwksUrl,omitempty"`
	JWKS    json.RawMessage `json:"jwks,omitempty"`
}

// IssueToken returns a new token, with the Secret that is never shown again.
func (c *Client) IssueToken(ctx context.Context, org string, token NewToken) (Token, error) {
	return call[Token](ctx, c, http.MethodPost, path("orgs", org, "tokens"), token)
}

// Tokens yields an organization's tokens, revoked ones included.
func (c *Client) Tokens(ctx context.Context, org string) iter.Seq2[Token, error] {
	return list[Token](ctx, c, path("orgs", org, "tokens"))
}

// RevokeToken returns once the token is refused everywhere.
func (c *Client) RevokeToken(ctx context.Context, org, id string) error {
	return remove(ctx, c, path("orgs", org, "tokens", id))
}

// SetupLink lets a customer's IT admin into the setup portal, once.
type SetupLink struct {
	ID        string    `json:"id"`
	URL       string    `json:"url"`
	ExpiresAt time.Time `json:"expiresAt"`
	ReturnURL string    `json:"returnUrl,omitzero"`
}

// NewSetupLink is what [Client.CreateSetupLink] takes. The zero value is a link for the default client that waits a week.
type NewSetupLink struct {
	Client     string `json:"client,omitempty"`
	TTLSeconds int    `json:"ttlSeconds,omitempty"`
	// ReturnURL is where the portal sends the customer when they are done.
	ReturnURL string `json:"returnUrl,omitempty"`
}

// CreateSetupLink returns a link, whose URL is never shown again.
func (c *Client) CreateSetupLink(ctx context.Context, org string, link NewSetupLink) (SetupLink, error) {
	return call[SetupLink](ctx, c, http.MethodPost, path("orgs", org, "setup-links"), link)
}

// RevokeSetupLink ends a link, or the visit that it began.
func (c *Client) RevokeSetupLink(ctx context.Context, org, id string) error {
	return remove(ctx, c, path("orgs", org, "setup-links", id))
}
