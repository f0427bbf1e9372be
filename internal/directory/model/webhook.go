package model

import (
	"crypto/sha256"
	"encoding/hex"
	"time"
)

// Webhook is an endpoint that public events are sent to.
type Webhook struct {
	ID string `json:"id"`
	// OrgID is "" for a webhook that gets every organization's events.
	OrgID string `json:"org,omitempty"`
	URL   string `json:"url"`
	// Types is empty for all types.
	Types []string `json:"types,omitempty"`
	// Secrets sign Standard Webhooks, newest first. There are none if SET is given.
	Secrets []WebhookSecret `json:"secrets,omitempty"`
	// SET is nil unless the endpoint takes Security Event Tokens.
	SET *SETClaims `json:"set,omitempty"`
	// CAEP is set, beside SET, if it takes only ended sessions, in the form of the CAEP interoperability profile.
	CAEP bool `json:"caep,omitempty"`
	// PlainJSON is set if the endpoint takes CloudEvents as application/json.
	PlainJSON bool           `json:"plainJson,omitempty"`
	Headers   WebhookHeaders `json:"headers,omitzero"`
	Created   time.Time      `json:"created"`
	// TypesChanged is zero unless Types has changed since.
	TypesChanged time.Time `json:"typesChanged,omitzero"`
	// Paused is the reason that nothing is being sent, or "".
	Paused string `json:"paused,omitempty"`

	// The rest steers a worker that may be ahead of the recorded [WebhookProgress].

	// Replays rises when the progress is set anew, which voids progress made before.
	Replays int `json:"replays,omitempty"`
	// Resumes rises when failures so far are to be forgotten.
	Resumes int `json:"resumes,omitempty"`
	// Skipped holds failing events that are not to be sent again.
	Skipped []Sequence `json:"skipped,omitempty"`
}

// WebhookFormat is the form in which a webhook gets its events.
type WebhookFormat string

// The formats.
const (
	FormatCloudEvents WebhookFormat = "cloudevents"
	FormatJSON        WebhookFormat = "json"
	FormatSET         WebhookFormat = "set"
	FormatCAEP        WebhookFormat = "caep"
)

// IsSET reports whether the format is one of Security Event Tokens.
func (f WebhookFormat) IsSET() bool { return f == FormatSET || f == FormatCAEP }

// Format returns the form in which the webhook gets its events.
func (w Webhook) Format() WebhookFormat {
	switch {
	case w.CAEP:
		return FormatCAEP
	case w.SET != nil:
		return FormatSET
	case w.PlainJSON:
		return FormatJSON
	}
	return FormatCloudEvents
}

// WebhookHeaders are the headers that a webhook adds to each request. The zero value is none.
type WebhookHeaders struct {
	Names []string `json:"names"`
	// Sealed holds the names and their values, under the master key.
	Sealed string `json:"sealed"`
}

// WebhookSecret is a signing secret, sealed under the master key.
type WebhookSecret struct {
	Sealed string `json:"sealed"`
	// Expires is nil for the current secret.
	Expires *time.Time `json:"expires,omitempty"`
}

// Live reports whether the secret still signs at this time.
func (s WebhookSecret) Live(now time.Time) bool { return s.Expires == nil || now.Before(*s.Expires) }

// SETClaims are what every Security Event Token for an endpoint says of its sender and receiver.
type SETClaims struct {
	Issuer   string `json:"issuer"`
	Audience string `json:"audience"`
}

// Endpoint is a webhook with its progress.
type Endpoint struct {
	Webhook
	Place WebhookProgress
}

// Status returns active, failing or paused.
func (e Endpoint) Status() string {
	switch {
	case e.Paused != "":
		return "paused"
	case len(e.Place.Settled(e.Webhook).Failures()) > 0:
		return "failing"
	}
	return "active"
}

// NoSuchWebhook is the one answer for an id that is unknown or another organization's.
func NoSuchWebhook() *Error { return NotFound.Errorf("there is no such webhook") }

// All Security Event Tokens are signed with the same keys, so only their issuer and audience tell
// a receiver whose they are. Each such pair therefore belongs for good to whoever used it first.

// Key returns a hash that stands for the pair.
func (c SETClaims) Key() string {
	sum := sha256.Sum256([]byte(c.Issuer + " " + c.Audience))
	return hex.EncodeToString(sum[:])
}
