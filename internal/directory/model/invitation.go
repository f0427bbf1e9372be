package model

import (
	"strings"
	"time"

	"github.com/rollcall/rollcall/libs/scim"
)

// Invitation is a user's latest one. A new one replaces it, which ends its link.
type Invitation struct {
	ID      string           `json:"id"`
	Status  InvitationStatus `json:"status"`
	Expires time.Time        `json:"expiresAt"`
}

// InvitationStatus is how far an [Invitation] has come.
type InvitationStatus string

// The statuses. Expiry is not one of them, since no event marks it.
const (
	InvitationQueued    InvitationStatus = "queued"
	InvitationSent      InvitationStatus = "sent"
	InvitationAccepted  InvitationStatus = "accepted"
	InvitationCancelled InvitationStatus = "cancelled"
)

// Pending reports whether the invitation is neither accepted nor cancelled. It may have expired.
func (i Invitation) Pending() bool { return i.Status == InvitationQueued || i.Status == InvitationSent }

// Expired reports whether the invitation would be usable but for its age.
func (i Invitation) Expired(now time.Time) bool { return i.Pending() && !now.Before(i.Expires) }

// Usable reports whether the link with this id can be accepted now.
func (i Invitation) Usable(id string, now time.Time) bool {
	return i.ID == id && i.Pending() && now.Before(i.Expires)
}

// InvitationGone is the one answer to a link that is unknown, used, replaced, cancelled or expired.
func InvitationGone() *Error {
	return Gone.Errorf("this invitation is no longer valid: it was used, replaced or cancelled, or it has expired")
}

// InvitationAddress returns the first of a user's emails, or else the userName, that is one plain address, or "".
func InvitationAddress(user scim.Document) string {
	for _, candidate := range append(user.Emails(), user.Name(scim.User)) {
		if candidate = strings.TrimSpace(candidate); IsAddress(candidate) {
			return candidate
		}
	}
	return ""
}
