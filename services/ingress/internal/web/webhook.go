package web

import (
	"cmp"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
	"github.com/rollcall/rollcall/libs/scim"
)

// NewWebhook is what [Admin.CreateWebhook] takes. Only URL is required.
type NewWebhook struct {
	// ID is "" for a new one. A caller that gives it must know that it is free.
	ID       string              `json:"-"`
	URL      string              `json:"url"`
	Types    []string            `json:"types"`
	Format   model.WebhookFormat `json:"format"`
	Audience string              `json:"audience"`
	Headers  map[string]string   `json:"headers"`
	// After is "" to start with the next event.
	After string `json:"after"`
}

// CreateWebhook adds a webhook for Org, or for all organizations if there is none. One for Security Event Tokens has no secret.
func (x *Admin) CreateWebhook(request NewWebhook) (id, secret string, err error) {
	format := cmp.Or(request.Format, model.FormatCloudEvents)
	if err := cmp.Or(checkTypes(request.Types), checkFormat(format), model.CheckURL(request.URL)); err != nil {
		return "", "", err
	}
	w, after := model.Webhook{ID: cmp.Or(request.ID, model.NewID()), URL: request.URL, Types: request.Types}, x.View.End()
	if format == model.FormatCAEP {
		if err := x.checkCAEP(request.Types); err != nil {
			return "", "", err
		}
	}
	if request.After != "" {
		if after, err = x.FeedCursor(request.After); err != nil {
			return "", "", err
		}
	}
	if w.Headers, err = x.Webhooks.SealHeaders(w.ID, request.Headers); err != nil {
		return "", "", err
	}
	switch w.PlainJSON, w.CAEP = format == model.FormatJSON, format == model.FormatCAEP; {
	case format.IsSET() && len(request.Audience) <= 2048:
		if w.SET, err = x.securityClaims(cmp.Or(request.Audience, request.URL)); err == nil {
			_, err = x.SigningKeys()
		}
	case !format.IsSET() && request.Audience == "":
		w.Secrets = make([]model.WebhookSecret, 1)
		secret, w.Secrets[0].Sealed, err = x.Webhooks.NewSecret(w.ID)
	default:
		err = scim.InvalidValue.Errorf("only the formats set and caep take an audience, of at most 2048 bytes")
	}
	if err != nil {
		return "", "", err
	}
	return w.ID, secret, x.Do(command.CreateWebhook{Webhook: w, After: after.For(x.Org.ID)})
}

// WebhookUpdate changes what is not nil.
type WebhookUpdate struct {
	URL    *string              `json:"url"`
	Types  *[]string            `json:"types"`
	Format *model.WebhookFormat `json:"format"`
	// Headers replaces them all.
	Headers map[string]string `json:"headers"`
}

// UpdateWebhook changes a webhook of Org, or one for all organizations if there is none.
func (x *Admin) UpdateWebhook(id string, update WebhookUpdate) (err error) {
	cmd := command.UpdateWebhook{ID: id, URL: update.URL, Types: update.Types, Format: update.Format}
	if update.Types != nil {
		err = x.checkNewTypes(id, *update.Types)
	}
	if err == nil && update.Format != nil {
		err = checkFormat(*update.Format)
	}
	if err == nil && update.Headers != nil {
		cmd.Headers = new(model.WebhookHeaders)
		*cmd.Headers, err = x.Webhooks.SealHeaders(id, update.Headers)
	}
	if err == nil && update.URL != nil {
		err = x.checkMove(id, *update.URL)
	}
	if err != nil {
		return err
	}
	return x.Do(cmd)
}

func checkFormat(format model.WebhookFormat) error {
	if format != model.FormatCloudEvents && format != model.FormatJSON && !format.IsSET() {
		return scim.InvalidValue.Errorf("format must be cloudevents, json, set or caep")
	}
	return nil
}

// checkTypes checks patterns, which are stored as given so that they match later types too.
func checkTypes(patterns []string) error {
	if len(patterns) > 100 {
		return scim.InvalidValue.Errorf("types may hold at most 100 entries")
	}
	_, err := feed.Match(patterns)
	return err
}

func (x *Admin) checkNewTypes(id string, patterns []string) error {
	if err := checkTypes(patterns); err != nil {
		return err
	}
	endpoint, err := x.Webhook(id)
	if err != nil || !endpoint.CAEP {
		return err
	}
	return x.checkCAEP(patterns)
}

// checkCAEP refuses a webhook of that format which would send nothing, or would speak for several organizations.
func (x *Admin) checkCAEP(patterns []string) error {
	switch {
	case x.Org.ID == "":
		return scim.InvalidValue.Errorf("the format caep is for one organization's webhook; it names users by address, so one customer could otherwise sign out another's")
	case len(feed.Taken(model.Webhook{SET: &model.SETClaims{}, CAEP: true, Types: patterns})) == 0:
		return scim.InvalidValue.Errorf("the format caep sends only %s, so types must include that or be empty", feed.SessionsRevoked)
	}
	return nil
}

// IssuersPath is between the public URL and an organization's id, in the issuer of a webhook that cannot have the public URL alone.
const IssuersPath = "/issuers/"

// securityClaims returns an issuer and an audience that no other organization's tokens have had.
// The issuer is the public URL, unless another has used that with this audience.
func (x *Admin) securityClaims(audience string) (*model.SETClaims, error) {
	claims := model.SETClaims{Issuer: x.PublicURL, Audience: audience}
	claim := command.ClaimAudience{Key: claims.Key(), OrgID: x.Org.ID}
	if err := x.Await(command.Request{Actor: model.Actor{Type: model.BySystem}, Command: claim}); err != nil {
		return nil, err
	}
	shared, err := x.View.AudienceShared(x.Ctx(), x.Org.ID, claims)
	if shared {
		claims.Issuer += IssuersPath + cmp.Or(x.Org.ID, "all")
	}
	return &claims, err
}

// checkMove keeps a webhook that the first release let share its claims from being pointed at the other's receiver.
func (x *Admin) checkMove(id, url string) error {
	endpoint, err := x.Webhook(id)
	if err != nil || endpoint.SET == nil || endpoint.OrgID == "" || endpoint.URL == url {
		return err
	}
	shared, err := x.View.AudienceShared(x.Ctx(), x.Org.ID, *endpoint.SET)
	if shared {
		return scim.Conflict.Errorf("this webhook's issuer and audience are not this organization's alone, so its url cannot change; create a new webhook")
	}
	return err
}
