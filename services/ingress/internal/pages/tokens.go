package pages

import (
	"time"

	"github.com/google/uuid"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
)

// Issued is a token with the secret that is shown this once.
type Issued struct {
	model.Grant
	Secret string
	// TokenURL is "" unless the secret is an OAuth client's.
	TokenURL string
}

// FormID returns the id for what a form creates. It is the same if the form is sent again, so that reloading the page adds no second one.
func (v *Context) FormID() (string, error) {
	id := v.Form.Get("id")
	if !model.IsID(id) {
		return "", scim.InvalidValue.Errorf("the form is incomplete; reload the page and try again")
	}
	// The browser chooses the id, so it must not be able to choose that of something else.
	return id[:15] + uuid.NewSHA1(uuid.Nil, []byte(v.Session.ID+v.Org.ID+id)).String()[15:], nil
}

// Issue adds a token under its [Context.FormID].
func (v *Context) Issue(grant model.Grant) (_ *Issued, err error) {
	if grant.ID, err = v.FormID(); err != nil {
		return nil, err
	}
	if _, err := v.View.Token(v.Ctx(), v.Org.ID, grant.ID); err == nil {
		return nil, scim.Conflict.Errorf("this token was created already, and is shown only once; if you did not copy it, create another")
	}
	if err := oauth.CheckTrust(v.Backend, grant.Trust); err != nil {
		return nil, err
	}
	secret, err := v.IssueToken(grant)
	issued := &Issued{Grant: grant, Secret: secret}
	if grant.Type == model.OAuthToken {
		issued.TokenURL = oauth.TokenURL(v.PublicURL)
	}
	return issued, err
}

// LiveTokens returns the tokens that work and that the browser session may know of.
func (v *Context) LiveTokens() ([]model.Token, error) {
	return v.View.LiveTokens(v.Ctx(), v.Org.ID, v.ClientID, time.Now())
}

// RevokeToken asks, and then revokes the token that the path names.
func RevokeToken(v *Context) error {
	token, err := v.Token()
	if err != nil {
		return err
	}
	back := v.Here("tokens")
	return v.Confirm(Question{
		Title: "Revoke “" + token.Name + "”?", Text: "Whatever uses this token stops working at once. Users and groups stay as they are.",
		Answers: []string{"Revoke the token"}, Back: back,
	}, func(int) error { return v.Finish(command.RevokeToken{ID: token.ID}, back, "revoked") })
}
