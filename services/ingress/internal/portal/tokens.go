package portal

import (
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
)

// maxTokens keeps a visitor from adding tokens without end.
const maxTokens = 20

// secretLife is that of an OAuth secret. Entra's app gallery asks for one to three years.
const secretLife = 2 * 365 * 24 * time.Hour

// expiryOfNext returns that of the token which replaces another, or nil for the usual. An OAuth secret is
// rotated because it is about to expire, so its life starts anew. Any other keeps the end that an admin has set.
func expiryOfNext(old model.Token, now time.Time) *time.Time {
	if old.Type != model.OAuthToken || old.Expires == nil {
		return old.Expires
	}
	return new(now.Add(min(old.Expires.Sub(old.Created), secretLife)).UTC())
}

func issue(v *pages.Context, grant model.Grant) (*pages.Issued, error) {
	tokens, err := v.LiveTokens()
	if err != nil {
		return nil, err
	}
	if len(tokens) >= maxTokens {
		return nil, scim.Conflict.Errorf("there are %d tokens already; revoke one that is not in use", len(tokens))
	}
	if grant.ClientID = v.ClientID; grant.Type == model.OAuthToken && grant.Expires == nil {
		grant.Expires = new(time.Now().Add(secretLife).UTC())
	}
	return v.Issue(grant)
}

// addTrust issues a federated token, which has no secret to show, and leads to a page.
func addTrust(v *pages.Context, grant model.Grant, next string) error {
	grant.Type = model.FederatedToken
	_, err := issue(v, grant)
	return v.Conclude(err, next, "saved")
}

func listTokens(v *pages.Context) error {
	tokens, err := v.LiveTokens()
	if err != nil {
		return err
	}
	return pages.Render(v, "tokens", "Tokens", tokens)
}

type rotated struct {
	*pages.Issued
	OldWorks bool
}

func rotateToken(v *pages.Context) error {
	old, err := v.Token()
	if err != nil {
		return err
	}
	if old.Trust != nil {
		return scim.Conflict.Errorf("this token has no secret to rotate")
	}
	const keepOld = 0
	return v.Confirm(pages.Question{
		Title:   "Rotate “" + old.Name + "”?",
		Text:    "You get a new token to enter at your identity provider. Keep the old one working until you have, unless it has leaked.",
		Answers: []string{"Rotate, and keep the old one", "Rotate, and revoke the old one now"}, Back: v.URL("tokens"),
	}, func(answer int) error {
		// An import's token is listed too, and only an admin may have one that chooses ids.
		scopes := slices.DeleteFunc(slices.Clone(old.Scopes), func(s model.Scope) bool { return s == model.ScopeKeepIDs })
		issued, err := issue(v, model.Grant{Name: old.Name, Type: old.Type, Scopes: scopes, Expires: expiryOfNext(old, time.Now())})
		if err != nil {
			return err
		}
		// If revoking fails, the new token is still shown, with the reminder.
		oldWorks := answer == keepOld || v.Do(command.RevokeToken{ID: old.ID}) != nil
		return pages.Render(v, "rotated", "Your new token", rotated{issued, oldWorks})
	})
}
