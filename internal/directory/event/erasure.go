package event

import (
	"github.com/rollcall/rollcall/libs/scim"
)

// PersonOf returns the user whose personal data an event holds, or "" if it holds none.
// Erasing a user deletes exactly these events from the log; the rest name only ids.
func PersonOf(event Event) string {
	switch e := event.(type) {
	case UserCreated:
		return e.ID
	case UserUpdated:
		return e.ID
	case PasswordChanged:
		return e.ID
	case PublicKeyRegistered:
		return e.UserID
	case MetadataChanged:
		if e.Kind == scim.User {
			return e.ID
		}
	}
	return ""
}

// ErasureBegun removes a user from the read model. A worker then removes the user from the streams.
type ErasureBegun struct {
	ID string `json:"id"`
}

func (ErasureBegun) isEvent() {}

// OrganizationDeleted is the first of an organization's events to outlive its erasure.
type OrganizationDeleted struct {
	Slug string `json:"slug"`
	// ExternalID is kept so that the product can tell which of its customers is gone.
	ExternalID string `json:"externalId,omitempty"`
}

func (OrganizationDeleted) isEvent() {}

// PositionsTombstoned has the next generation of the log leave positions out, whether or not they can be read.
// In format 1 it told an erasure from damage, so readers of that format pass over these positions.
type PositionsTombstoned struct {
	Positions []uint64 `json:"positions"`
	// Through, if not zero, makes the last of the positions the start of a range.
	Through uint64 `json:"through,omitempty"`
	// SetAside is set if an operator has asked for it.
	SetAside bool `json:"setAside,omitempty"`
}

func (PositionsTombstoned) isEvent() {}

// ErasureCompleted is all that is left of a user or an organization.
type ErasureCompleted struct {
	OrgID string `json:"org"`
	ID    string `json:"id"`
}

func (ErasureCompleted) isEvent() {}
