package adminapi

import (
	"cmp"
	"net/http"
	"time"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
)

type tokenRequest struct {
	Name string `json:"name"`
	// Client is a name or an id, or "" for the default client.
	Client    string          `json:"client"`
	Type      model.TokenType `json:"type"`
	Trust     *model.Trust    `json:"trust"`
	Scopes    []model.Scope   `json:"scopes"`
	ExpiresAt *time.Time      `json:"expiresAt"`
}

type token struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Client is a name, or "" once the client is deleted.
	Client   string          `json:"client,omitempty"`
	ClientID string          `json:"clientId"`
	Type     model.TokenType `json:"type"`
	// Token is set only in the reply that issues it.
	Token      string        `json:"token,omitempty"`
	TokenURL   string        `json:"tokenUrl,omitempty"`
	Trust      *model.Trust  `json:"trust,omitempty"`
	Scopes     []model.Scope `json:"scopes"`
	CreatedAt  time.Time     `json:"createdAt"`
	ExpiresAt  *time.Time    `json:"expiresAt,omitempty"`
	LastUsedAt *time.Time    `json:"lastUsedAt,omitempty"`
	RevokedAt  *time.Time    `json:"revokedAt,omitempty"`
}

func (x *exchange) showToken(t model.Token) token {
	client, _ := x.Org.Client(t.ClientID)
	shown := token{
		ID: t.ID, Name: t.Name, Client: client.Name, ClientID: t.ClientID, Type: t.Type, Trust: t.Trust, Scopes: t.Scopes,
		CreatedAt: t.Created.UTC(), ExpiresAt: utc(t.Expires), LastUsedAt: utc(t.Used), RevokedAt: utc(t.Revoked),
	}
	if t.Type == model.OAuthToken {
		shown.TokenURL = oauth.TokenURL(x.PublicURL)
	}
	return shown
}

func issueToken(x *exchange) error {
	request, err := decode[tokenRequest](x)
	if err != nil {
		return err
	}
	if request.ExpiresAt != nil && request.ExpiresAt.UTC().Year() > 9999 {
		return scim.InvalidValue.Errorf("expiresAt must be before the year 10000 in UTC")
	}
	client, err := x.Org.LiveClient(request.Client)
	if err = cmp.Or(err, oauth.CheckTrust(x.Backend, request.Trust)); err != nil {
		return err
	}
	if request.Trust != nil {
		request.Type = cmp.Or(request.Type, model.FederatedToken)
	}
	grant := model.Grant{
		ID: model.NewID(), Name: request.Name, ClientID: client.ID, Type: request.Type, Trust: request.Trust, Scopes: request.Scopes, Expires: utc(request.ExpiresAt),
	}
	secret, err := x.IssueToken(grant)
	if err != nil {
		return err
	}
	issued, err := x.View.Token(x.Ctx(), x.Org.ID, grant.ID)
	if err != nil {
		return err
	}
	shown := x.showToken(issued)
	shown.Token = secret
	return reply(x, http.StatusCreated, shown)
}

func listTokens(x *exchange) error {
	fetch := func(after string, limit int) ([]model.Token, error) {
		return x.View.Tokens(x.Ctx(), x.Org.ID, after, limit)
	}
	return replyPage(x, fetch, func(t model.Token) string { return t.ID }, x.showToken)
}

func getToken(x *exchange) error {
	found, err := x.Token()
	if err != nil {
		return err
	}
	return reply(x, http.StatusOK, x.showToken(found))
}

func revokeToken(x *exchange) error { return x.sendAndEnd(command.RevokeToken{ID: x.C.Param("id")}) }
