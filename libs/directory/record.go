package directory

import "time"

// Event is a fact. Its JSON form is a stored format: change it only by adding
// fields whose zero value keeps the old meaning, or by adding a version.
type Event interface {
	// apply may only overwrite facts, never count or toggle them: it can be given
	// a state that was loaded after the event was projected.
	apply(s *State, r Record)
}

// Record is an event with its circumstances.
type Record struct {
	// Position is the place in the log. It is zero until the record is appended.
	Position uint64 `json:"-"`
	// Time is the same for all events of a command, and later for each command than
	// for the one before, even if the clock steps back.
	Time      time.Time `json:"time"`
	OrgID     string    `json:"org"`
	CommandID string    `json:"command"`
	// Subject is the id of the thing that the command addressed.
	Subject string `json:"subject"`
	Actor   Actor  `json:"actor"`
	// Trace is a W3C traceparent, or "" if the command was not traced.
	Trace string `json:"trace,omitempty"`
	Event Event  `json:"-"`
}

// Checkpoint names a record by its position and its time. The zero value is the start of the log.
type Checkpoint struct {
	Position uint64
	Time     time.Time
}

// Checkpoint returns the place just after r.
func (r Record) Checkpoint() Checkpoint { return Checkpoint{r.Position, r.Time} }

// Actor is whoever sent a command.
type Actor struct {
	Type ActorType `json:"type"`
	// ID is that of the token, the admin key, the setup link or the user. The root key has none.
	ID string `json:"id,omitempty"`
}

// ActorType says what kind of credential an [Actor] used.
type ActorType string

// The types of actor.
const (
	ByAdmin  ActorType = "admin"
	ByToken  ActorType = "token"
	BySystem ActorType = "system"
	// ByUser is a person who followed an invitation's link.
	ByUser ActorType = "user"
	// ByPortal is a customer's admin who followed a setup link.
	ByPortal ActorType = "portal"
)
