package command

import (
	"net/url"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// webhook returns a copy of the endpoint that a command targets.
func (c *ruleContext) webhook(id string) (model.Endpoint, error) {
	c.subject = id
	endpoint := c.Webhooks.Get(id)
	if endpoint == nil || endpoint.OrgID != c.request.OrgID {
		return model.Endpoint{}, model.NoSuchWebhook()
	}
	return *endpoint, nil
}

// changeWebhook returns the event for an edit, unless it changes nothing.
func (c *ruleContext) changeWebhook(id, change string, edit func(*model.Webhook, model.WebhookProgress) error) ([]event.Event, error) {
	current, err := c.webhook(id)
	if err != nil {
		return nil, err
	}
	next := current.Webhook
	if err := edit(&next, current.Place.Settled(next)); err != nil || reflect.DeepEqual(next, current.Webhook) {
		return nil, err
	}
	return []event.Event{event.WebhookChanged{Change: change, Webhook: next}}, nil
}

// CreateWebhook adds a webhook to the request's organization, or to none.
type CreateWebhook struct {
	Webhook model.Webhook `json:"webhook"`
	// After is where its events start.
	After model.Cursor `json:"after"`
}

func (cmd CreateWebhook) decide(c *ruleContext) ([]event.Event, error) {
	w := cmd.Webhook
	c.subject, w.OrgID, w.Created = w.ID, c.request.OrgID, c.storedNow()
	return []event.Event{event.WebhookChanged{Change: "created", Webhook: w}, event.WebhookProgressed{ID: w.ID, Place: model.WebhookProgress{Scanned: cmd.After}}}, model.CheckURL(w.URL)
}

// UpdateWebhook changes what is not nil. Failing events are then looked at again at once.
type UpdateWebhook struct {
	ID      string                `json:"id"`
	URL     *string               `json:"url"`
	Types   *[]string             `json:"types"`
	Format  *model.WebhookFormat  `json:"format,omitempty"`
	Headers *model.WebhookHeaders `json:"headers,omitempty"`
}

func (cmd UpdateWebhook) decide(c *ruleContext) ([]event.Event, error) {
	return c.changeWebhook(cmd.ID, "updated", func(w *model.Webhook, _ model.WebhookProgress) error {
		before := *w
		if err := cmd.check(before); err != nil {
			return err
		}
		if cmd.URL != nil {
			w.URL = *cmd.URL
		}
		if cmd.Types != nil && !slices.Equal(*cmd.Types, w.Types) {
			w.Types, w.TypesChanged = *cmd.Types, c.storedNow()
		}
		if cmd.Format != nil {
			w.PlainJSON = *cmd.Format == model.FormatJSON
		}
		if cmd.Headers != nil {
			w.Headers = *cmd.Headers
		}
		if !reflect.DeepEqual(*w, before) {
			w.Resumes++
		}
		return nil
	})
}

func (cmd UpdateWebhook) check(w model.Webhook) error {
	if cmd.Format != nil && *cmd.Format != w.Format() && (cmd.Format.IsSET() || w.Format().IsSET()) {
		return model.Conflict.Errorf("format can change only between cloudevents and json; create a new webhook")
	}
	if cmd.URL == nil {
		return nil
	}
	if err := model.CheckURL(*cmd.URL); err != nil {
		return err
	}
	// Otherwise anyone who may change the URL could read the headers, by pointing it at a server of their own.
	if w.Headers.Sealed != "" && cmd.Headers == nil && !sameOrigin(w.URL, *cmd.URL) {
		return model.Conflict.Errorf("the webhook's headers do not follow its url to another scheme, host or port; give headers again with the url, or {} to remove them")
	}
	return nil
}

func sameOrigin(a, b string) bool {
	first, firstErr := url.Parse(a)
	second, secondErr := url.Parse(b)
	return firstErr == nil && secondErr == nil && first.Scheme == second.Scheme && strings.EqualFold(first.Host, second.Host)
}

// maxSecrets bounds the signatures on one delivery.
const maxSecrets = 5

// RotateWebhookSecret adds a secret, and lets the earlier ones sign for at most Overlap longer.
type RotateWebhookSecret struct {
	ID      string        `json:"id"`
	Sealed  string        `json:"sealed"`
	Overlap time.Duration `json:"overlap"`
}

func (cmd RotateWebhookSecret) decide(c *ruleContext) ([]event.Event, error) {
	return c.changeWebhook(cmd.ID, "secret_rotated", func(w *model.Webhook, _ model.WebhookProgress) error {
		secrets, end := []model.WebhookSecret{{Sealed: cmd.Sealed}}, c.now.Add(cmd.Overlap).UTC()
		for _, old := range w.Secrets {
			if old.Live(end) {
				old.Expires = &end
			}
			if old.Live(c.now) {
				secrets = append(secrets, old)
			}
		}
		switch w.Secrets = secrets; {
		case w.SET != nil:
			return model.Conflict.Errorf("Security Event Tokens are signed with the signing keys, not with a secret")
		case len(secrets) > maxSecrets:
			return model.Conflict.Errorf("at most %d secrets may overlap; rotate with no overlap to end the others", maxSecrets)
		}
		return nil
	})
}

// DeleteWebhook removes a webhook with its progress and its attempts.
type DeleteWebhook struct {
	ID string `json:"id"`
}

func (cmd DeleteWebhook) decide(c *ruleContext) ([]event.Event, error) {
	_, err := c.webhook(cmd.ID)
	return []event.Event{event.WebhookDeleted(cmd)}, err
}
