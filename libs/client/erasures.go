package client

import (
	"context"
	"iter"
	"time"
)

// Erasure is the status of what [Client.EraseUser] or [Client.DeleteOrganization] began.
type Erasure struct {
	// ID is that of the user or the organization.
	ID string `json:"id"`
	// Kind is "user" or "organization".
	Kind           string    `json:"kind"`
	OrganizationID string    `json:"organizationId"`
	RequestedAt    time.Time `json:"requestedAt"`
	DueAt          time.Time `json:"dueAt"`
	// CompletedAt is zero until the last of the data has gone.
	CompletedAt time.Time `json:"completedAt"`
}

// Erasure returns the erasure of the user or the organization with this id. org may be "", and must be for a deleted organization.
func (c *Client) Erasure(ctx context.Context, org, id string) (Erasure, error) {
	return get[Erasure](ctx, c, scope(org, "erasures", id))
}

// Erasures yields the finished and unfinished erasures of an organization, or of all if org is "".
func (c *Client) Erasures(ctx context.Context, org string) iter.Seq2[Erasure, error] {
	return list[Erasure](ctx, c, scope(org, "erasures"))
}
