package feed

import (
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// Details is the part of [Data] that only some types have. It holds no personal data.
type Details struct {
	Invitation *model.Invitation `json:"invitation,omitempty"`
	Sessions   *Sessions         `json:"sessions,omitempty"`
	// Reason is "" unless an identity provider had the sessions ended.
	Reason model.SignalType `json:"reason,omitempty"`
	// Roles is nil unless the event is about roles.
	Roles   []string       `json:"roles,omitzero"`
	UserIDs []string       `json:"userIds,omitempty"`
	Guard   *model.Guard   `json:"guard,omitempty"`
	Job     *Job           `json:"job,omitempty"`
	Failure *model.Failure `json:"failure,omitempty"`
}

// StoredDetails is what a row keeps.
type StoredDetails struct {
	Details
	PreviousRoles []string `json:"previousRoles,omitzero"`
	// Via is that of the [model.Signal] that caused the event.
	Via string `json:"via,omitempty"`
}

// Sessions says which sessions ended: the one with ID, or else all that began before
// a point, which is given both as a sequence and as a time.
type Sessions struct {
	ID      string         `json:"id,omitempty"`
	Through model.Sequence `json:"through,omitzero"`
	Before  time.Time      `json:"before,omitzero"`
}

// Job is work that keeps failing.
type Job struct {
	Kind    model.JobKind `json:"kind"`
	Subject string        `json:"subject"`
	model.Trouble
}
