package event

import (
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// InvitationChanged holds a user's whole invitation after a change.
type InvitationChanged struct {
	UserID     string           `json:"userId"`
	Invitation model.Invitation `json:"invitation"`
	// SealedWith is the fingerprint of the master key that made the link that was sent. It is "" for any other change, and in the first release's events.
	SealedWith string `json:"sealedWith,omitempty"`
}

func (InvitationChanged) isEvent() {}

// GroupRolesChanged holds all of a group's own roles, sorted.
type GroupRolesChanged struct {
	GroupID string   `json:"groupId"`
	Roles   []string `json:"roles"`
}

func (GroupRolesChanged) isEvent() {}

// RolesAnnounced becomes one public event for each user.
type RolesAnnounced struct {
	Users []model.UserRoles `json:"users"`
	// Through is how far the worker had read. Roles are not given to a user who has been deprovisioned or reassigned since. Zero means no such check.
	Through model.Sequence `json:"through,omitzero"`
}

func (RolesAnnounced) isEvent() {}

// SessionIssued holds no token: that is signed for the caller, and not kept.
type SessionIssued struct {
	ID      string    `json:"id"`
	UserID  string    `json:"userId"`
	Expires time.Time `json:"expires"`
}

func (SessionIssued) isEvent() {}

// SessionRevoked ends one session.
type SessionRevoked struct {
	ID     string `json:"id"`
	UserID string `json:"userId"`
}

func (SessionRevoked) isEvent() {}

// SessionsRevoked ends the sessions that began before Through, or if that is zero, before itself.
// A worker gives the sequence and the time of the deactivation, so that sessions begun since a return are spared.
type SessionsRevoked struct {
	UserID  string         `json:"userId"`
	Through model.Sequence `json:"through,omitzero"`
	Before  time.Time      `json:"before,omitzero"`
	// Signal is zero unless an identity provider asked for it.
	Signal model.Signal `json:"signal,omitzero"`
}

func (SessionsRevoked) isEvent() {}
