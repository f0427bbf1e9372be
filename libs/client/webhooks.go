package client

import (
	"context"
	"iter"
	"net/http"
	"time"
)

// Webhook is an endpoint that events are sent to. In the calls about webhooks, org
// is "" for one that gets every organization's events.
type Webhook struct {
	ID    string      `json:"id"`
	URL   string      `json:"url"`
	Types []EventType `json:"types"`
	// Format is "cloudevents", "json" for the same events as application/json,
	// or "set" or "caep" for Security Event Tokens, which have an Issuer and an Audience.
	Format   string `json:"format"`
	Issuer   string `json:"issuer"`
	Audience string `json:"audience"`
	// HeaderNames are those of the custom headers. Their values are never shown.
	HeaderNames []string `json:"headerNames"`
	// Secret is set only by [Client.CreateWebhook] and [Client.RotateWebhookSecret].
	Secret string `json:"secret"`
	// Status is "active", "failing" or "paused".
	Status       string `json:"status"`
	PausedReason string `json:"pausedReason"`
	// Cursor is before every event that is still undelivered.
	Cursor    string    `json:"cursor"`
	Failing   []Failure `json:"failing"`
	CreatedAt time.Time `json:"createdAt"`
}

// Failure is an event that holds back its organization's later ones.
type Failure struct {
	Sequence string `json:"sequence"`
	Attempts int    `json:"attempts"`
	Reason   string `json:"reason"`
	// RetryAt is zero once retrying has ended.
	RetryAt time.Time `json:"retryAt"`
}

// Attempt is one try at delivering one event.
type Attempt struct {
	ID       string    `json:"id"`
	Time     time.Time `json:"time"`
	EventID  string    `json:"eventId"`
	Sequence string    `json:"sequence"`
	// EventType lacks the prefix "rollcall.".
	EventType string `json:"eventType"`
	Delivered bool   `json:"delivered"`
	// Status is zero if there was no reply.
	Status     int    `json:"status"`
	Error      string `json:"error"`
	DurationMS int64  `json:"durationMs"`
}

// NewWebhook is what [Client.CreateWebhook] takes. Only URL is required.
type NewWebhook struct {
	URL string `json:"url"`
	// Types is empty for all. It may hold patterns such as "rollcall.user.*".
	Types    []EventType `json:"types,omitempty"`
	Format   string      `json:"format,omitempty"`
	Audience string      `json:"audience,omitempty"`
	// Headers are sent with each delivery and ping.
	Headers map[string]string `json:"headers,omitempty"`
	// After is "" to start with the next event, and "0" to start with the first ever.
	After string `json:"after,omitempty"`
}

// WebhookUpdate changes what is not nil.
type WebhookUpdate struct {
	URL *string `json:"url,omitempty"`
	// Types is empty, but not nil, for all types.
	Types []EventType `json:"types,omitzero"`
	// Format can change between "cloudevents" and "json".
	Format *string `json:"format,omitempty"`
	// Headers replaces them all, so it is empty, but not nil, for none. If the webhook has
	// some, it must be given with a URL that has another scheme, host or port.
	Headers map[string]string `json:"headers,omitzero"`
}

// CreateWebhook returns the webhook with the Secret that is never shown again.
func (c *Client) CreateWebhook(ctx context.Context, org string, webhook NewWebhook) (Webhook, error) {
	return call[Webhook](ctx, c, http.MethodPost, scope(org, "webhooks"), webhook)
}

// Webhook returns a webhook with its state, which may be a second old.
func (c *Client) Webhook(ctx context.Context, org, id string) (Webhook, error) {
	return get[Webhook](ctx, c, scope(org, "webhooks", id))
}

// Webhooks yields webhooks, oldest first.
func (c *Client) Webhooks(ctx context.Context, org string) iter.Seq2[Webhook, error] {
	return list[Webhook](ctx, c, scope(org, "webhooks"))
}

// UpdateWebhook returns the webhook after the change.
func (c *Client) UpdateWebhook(ctx context.Context, org, id string, update WebhookUpdate) (Webhook, error) {
	return call[Webhook](ctx, c, http.MethodPatch, scope(org, "webhooks", id), update)
}

// DeleteWebhook removes a webhook with its place and its attempts.
func (c *Client) DeleteWebhook(ctx context.Context, org, id string) error {
	return remove(ctx, c, scope(org, "webhooks", id))
}

// RotateWebhookSecret returns the webhook with a new Secret. The old one also signs until overlap has passed.
func (c *Client) RotateWebhookSecret(ctx context.Context, org, id string, overlap time.Duration) (Webhook, error) {
	type request struct {
		OverlapSeconds int64 `json:"overlapSeconds"`
	}
	return call[Webhook](ctx, c, http.MethodPost, scope(org, "webhooks", id, "rotate-secret"), request{int64(overlap.Seconds())})
}

// PingWebhook sends a test event. An endpoint that fails is not an error: see the Attempt.
func (c *Client) PingWebhook(ctx context.Context, org, id string) (Attempt, error) {
	return call[Attempt](ctx, c, http.MethodPost, scope(org, "webhooks", id, "ping"), none{})
}

// PauseWebhook stops deliveries, and keeps the place.
func (c *Client) PauseWebhook(ctx context.Context, org, id string) (Webhook, error) {
	return call[Webhook](ctx, c, http.MethodPost, scope(org, "webhooks", id, "pause"), none{})
}

// ResumeWebhook ends a pause, and has failing events tried again at once.
func (c *Client) ResumeWebhook(ctx context.Context, org, id string) (Webhook, error) {
	return call[Webhook](ctx, c, http.MethodPost, scope(org, "webhooks", id, "resume"), none{})
}

// SkipEvent gives up on the failing event with this sequence. A paused webhook stays paused.
func (c *Client) SkipEvent(ctx context.Context, org, id, sequence string) (Webhook, error) {
	type request struct {
		Sequence string `json:"sequence"`
	}
	return call[Webhook](ctx, c, http.MethodPost, scope(org, "webhooks", id, "skip"), request{sequence})
}

// ReplayWebhook has every event after a cursor sent, again if need be. "0" is the beginning.
func (c *Client) ReplayWebhook(ctx context.Context, org, id, after string) (Webhook, error) {
	type request struct {
		After string `json:"after"`
	}
	return call[Webhook](ctx, c, http.MethodPost, scope(org, "webhooks", id, "replay"), request{after})
}

// Attempts yields a webhook's attempts of the last 30 days, newest first.
func (c *Client) Attempts(ctx context.Context, org, id string) iter.Seq2[Attempt, error] {
	return list[Attempt](ctx, c, scope(org, "webhooks", id, "attempts"))
}
