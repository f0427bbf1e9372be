package client

import (
	"context"
	"iter"
	"net/http"
	"time"
)

// Receipt is what has been done since a user's access was cut. Times of what has not happened are zero.
type Receipt struct {
	UserID            string     `json:"userId"`
	UserName          string     `json:"userName"`
	AccessCutAt       time.Time  `json:"accessCutAt"`
	DeprovisionedAt   time.Time  `json:"deprovisionedAt"`
	SessionsEnded     int        `json:"sessionsEnded"`
	SessionsRevokedAt time.Time  `json:"sessionsRevokedAt"`
	Keyrings          []Rotation `json:"keyrings"`
	Webhooks          []Delivery `json:"webhooks"`
	Pending           []string   `json:"pending"`
	Complete          bool       `json:"complete"`
}

// Delivery is a webhook that has to tell your product of the offboarding.
type Delivery struct {
	WebhookID   string    `json:"id"`
	DeliveredAt time.Time `json:"deliveredAt"`
}

// Rotation is a keyring that the user was once given.
type Rotation struct {
	ID              string    `json:"id"`
	Name            string    `json:"name"`
	LastVersionHeld int       `json:"lastVersionHeld"`
	RotatedAt       time.Time `json:"rotatedAt"`
}

// Receipt returns that of a user who was deactivated or deprovisioned.
func (c *Client) Receipt(ctx context.Context, org, userID string) (Receipt, error) {
	return get[Receipt](ctx, c, path("orgs", org, "users", userID, "receipt"))
}

// Deprovisioned yields the receipts of deprovisioned users, oldest first.
func (c *Client) Deprovisioned(ctx context.Context, org string) iter.Seq2[Receipt, error] {
	return list[Receipt](ctx, c, path("orgs", org, "deprovisioned-users"))
}

// EraseUser begins to erase a deprovisioned user for good. [UserErased] marks the end.
func (c *Client) EraseUser(ctx context.Context, org, userID string) error {
	return remove(ctx, c, path("orgs", org, "users", userID))
}

// DeleteOrganization ends an organization, and begins to erase all of it for good.
func (c *Client) DeleteOrganization(ctx context.Context, org string) error {
	return remove(ctx, c, path("orgs", org))
}

// Guard is the state of one client's guard against mass removal.
type Guard struct {
	ClientID string `json:"clientId,omitempty"`
	// Blocking is not set in events.
	Blocking       bool      `json:"blocking"`
	Removals       int       `json:"removals"`
	MemberRemovals int       `json:"memberRemovals,omitzero"`
	WindowEnds     time.Time `json:"windowEnds"`
	AllowedUntil   time.Time `json:"allowedUntil"`
}

// Guard returns that of the client which is being blocked, or else has the most removals.
func (c *Client) Guard(ctx context.Context, org string) (Guard, error) {
	return get[Guard](ctx, c, path("orgs", org, "guard"))
}

// Guards returns that of each client.
func (c *Client) Guards(ctx context.Context, org string) ([]Guard, error) {
	reply, err := get[struct{ Clients []Guard }](ctx, c, path("orgs", org, "guard"))
	return reply.Clients, err
}

// AllowRemovals lets any number of removals through for a while. Zero is the length of a window.
func (c *Client) AllowRemovals(ctx context.Context, org string, d time.Duration) (Guard, error) {
	type request struct {
		Seconds int64 `json:"seconds"`
	}
	return call[Guard](ctx, c, http.MethodPost, path("orgs", org, "guard", "allow"), request{int64(d.Seconds())})
}
