package model

import "time"

// SignalType is what an identity provider reported when it had a user's sessions ended. Public events give it as their reason.
type SignalType string

// The types of signal. All but the first are named after the Shared Signals event that they come from.
const (
	SignalTokenRevocation      SignalType = "global_token_revocation"
	SignalSessionRevoked       SignalType = "session_revoked"
	SignalCredentialChange     SignalType = "credential_change"
	SignalAccountDisabled      SignalType = "account_disabled"
	SignalCredentialCompromise SignalType = "credential_compromise"
)

// Signal is an identity provider's word that a user's sessions must end. It holds none of the provider's own text, which could name the person.
type Signal struct {
	Type SignalType `json:"type,omitempty"`
	// ID is the same each time that one Security Event Token arrives. It is "" for a signal that may be repeated.
	ID string `json:"id,omitempty"`
	// Via holds the ids of the organizations that have passed the signal on, here or in another Rollcall, with spaces between them.
	Via string `json:"via,omitempty"`
}

// UserKey is a value that a signal's user may have. Attribute is one of the constants below.
type UserKey struct{ Attribute, Value string }

// The attributes of a [UserKey]. KeyID stands for a kept id too.
const (
	KeyID         = "id"
	KeyExternalID = "externalId"
	KeyUserName   = "userName"
	KeyEmail      = "emails.value"
)

const (
	// MaxSignalAge is how long after it was issued a Security Event Token is accepted. It covers a transmitter's retries during an outage.
	MaxSignalAge = 24 * time.Hour
	// SignalRetention is how long a signal's id is kept. The margin over MaxSignalAge is for clocks that disagree.
	SignalRetention = MaxSignalAge + time.Hour
)

// The endpoints at which signals arrive, below an organization's URL for them.
const (
	RevocationEndpoint = "/global-token-revocation"
	EventsEndpoint     = "/events"
)

// The types of Shared Signals event that Rollcall both sends and receives.
const (
	SessionRevokedURI = "https://schemas.openid.net/secevent/caep/event-type/session-revoked"
	VerificationURI   = "https://schemas.openid.net/secevent/ssf/event-type/verification"
)
