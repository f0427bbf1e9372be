// Package oauth holds the ways of presenting a token that involve JWTs: the client
// credentials grant of RFC 6749 with its metadata, and trust in an outside issuer.
package oauth

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/libs/secrets"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

const (
	tokenPath    = "/oauth/token"
	metadataPath = "/.well-known/oauth-authorization-server"
	grantType    = "client_credentials"
	// accessLife is the least that Microsoft Entra ID accepts.
	accessLife = time.Hour
)

// TokenURL returns where a client trades its secret for an access token.
func TokenURL(publicURL string) string { return publicURL + tokenPath }

// metadata is the document of RFC 8414.
type metadata struct {
	Issuer        string        `json:"issuer"`
	TokenEndpoint string        `json:"token_endpoint"`
	AuthMethods   []string      `json:"token_endpoint_auth_methods_supported"`
	Algorithms    []string      `json:"token_endpoint_auth_signing_alg_values_supported"`
	GrantTypes    []string      `json:"grant_types_supported"`
	ResponseTypes []string      `json:"response_types_supported"`
	Scopes        []model.Scope `json:"scopes_supported"`
}

// Mount adds the token endpoint and its metadata.
func Mount(router *gin.Engine, backend *web.Backend, verifier *Verifier) {
	document := metadata{
		backend.PublicURL, TokenURL(backend.PublicURL), []string{"client_secret_basic", "client_secret_post", "private_key_jwt"}, algorithms,
		[]string{grantType}, []string{}, []model.Scope{model.ScopeRead, model.ScopeWrite, model.ScopeRevokeSessions},
	}
	// RFC 8414 puts an issuer's path after the well-known one.
	for _, path := range slices.Compact([]string{metadataPath, metadataPath + backend.BasePath()}) {
		router.GET(path, web.Problems(func(c *gin.Context) error { return web.WriteJSON(c, http.StatusOK, "application/json", document) }))
	}
	router.POST(tokenPath, web.Handle(func(c *gin.Context) error { return grant(c, backend, verifier) }, refuse))
}

// refusal is an error of RFC 6749 section 5.2.
type refusal struct {
	Code        string `json:"error"`
	Description string `json:"error_description"`
}

func refused(status int, code, description string) error {
	return &scim.Error{Status: status, Type: code, Detail: description}
}

func refuse(c *gin.Context, e *scim.Error) {
	code := e.Type
	switch {
	case e.Status == http.StatusUnauthorized:
		c.Header("WWW-Authenticate", `Basic realm="rollcall"`)
	case e.Status >= http.StatusInternalServerError:
		code = "temporarily_unavailable"
	case !strings.Contains(code, "_"):
		code = "invalid_request"
	}
	_ = web.WriteJSON(c, e.Status, "application/json", refusal{code, e.Detail})
}

type accessClaims struct {
	jwt.RegisteredClaims
	ClientID string `json:"client_id"`
	// TokenID is that of the secret, or of the federated token. Revoking that ends this.
	TokenID string `json:"token_id"`
	Scope   string `json:"scope"`
}

type access struct {
	Token     string `json:"access_token"`
	Type      string `json:"token_type"`
	ExpiresIn int    `json:"expires_in"`
	Scope     string `json:"scope"`
}

func grant(c *gin.Context, backend *web.Backend, verifier *Verifier) error {
	form, err := readForm(c)
	switch {
	case err != nil:
		return err
	case !form.Has("grant_type"):
		return refused(http.StatusBadRequest, "invalid_request", "grant_type is required, in a body of the type application/x-www-form-urlencoded")
	case form.Get("grant_type") != grantType:
		return refused(http.StatusBadRequest, "unsupported_grant_type", "grant_type must be "+grantType)
	}
	var caller readmodel.Caller
	if form.Has("client_assertion") || form.Has("client_assertion_type") {
		caller, err = verifier.authenticateAssertion(c, form)
	} else {
		caller, err = authenticateClient(c, backend, form)
	}
	if err != nil {
		return err
	}
	scope, err := narrow(caller.Token.Scopes, form.Get("scope"))
	if err != nil {
		return err
	}
	now, token := time.Now(), caller.Token
	expires := now.Add(accessLife)
	if token.Expires != nil && token.Expires.Before(expires) {
		expires = *token.Expires
	}
	signed, err := backend.MasterKey.SignAccessToken(accessClaims{jwt.RegisteredClaims{
		Issuer: backend.PublicURL, Subject: token.ClientID, Audience: jwt.ClaimStrings{web.SCIMBaseURL(backend.PublicURL, caller.Organization.Slug)},
		IssuedAt: jwt.NewNumericDate(now), ExpiresAt: jwt.NewNumericDate(expires), ID: model.NewID(),
	}, token.ClientID, token.ID, scope})
	if err != nil {
		return err
	}
	backend.NoteUse(c, token)
	c.Header("Pragma", "no-cache")
	return web.WriteJSON(c, http.StatusOK, "application/json", access{signed, "Bearer", int(expires.Sub(now).Seconds()), scope})
}

// repeatable holds the parameters that RFC 8707 and RFC 8693 let a client repeat. Rollcall ignores them.
var repeatable = []string{"resource", "audience"}

// readForm follows RFC 6749 section 3.2: a parameter without a value is left out, and none may be repeated.
func readForm(c *gin.Context) (url.Values, error) {
	form, err := web.Form(c)
	for name, values := range form {
		switch form[name] = slices.DeleteFunc(values, func(value string) bool { return value == "" }); {
		case len(form[name]) == 0:
			delete(form, name)
		case len(form[name]) > 1 && !slices.Contains(repeatable, name):
			return nil, refused(http.StatusBadRequest, "invalid_request", "a parameter is given more than once")
		}
	}
	return form, err
}

var errInvalidClient = refused(http.StatusUnauthorized, "invalid_client", "the client id or secret is not valid")

// clientCredentials takes them from a Basic header, in which RFC 6749 section 2.3.1 has them form-encoded, or else from the form.
func clientCredentials(c *gin.Context, form url.Values) (id, secret string, err error) {
	user, password, basic := c.Request.BasicAuth()
	if !basic {
		return form.Get("client_id"), form.Get("client_secret"), nil
	}
	id, idErr := url.QueryUnescape(user)
	secret, secretErr := url.QueryUnescape(password)
	switch {
	case idErr != nil || secretErr != nil:
		err = errInvalidClient
	case cmp.Or(form.Get("client_id"), id) != id || cmp.Or(form.Get("client_secret"), secret) != secret:
		err = refused(http.StatusBadRequest, "invalid_request", "the header and the body give different client credentials")
	}
	return id, secret, err
}

func authenticateClient(c *gin.Context, backend *web.Backend, form url.Values) (readmodel.Caller, error) {
	id, secret, err := clientCredentials(c, form)
	if err != nil {
		return readmodel.Caller{}, err
	}
	view, err := backend.Current(c.Request.Context(), "")
	if err != nil {
		return readmodel.Caller{}, err
	}
	callers, err := view.Callers(c.Request.Context(), model.OAuthToken, secrets.Hash(secret))
	if err != nil {
		return readmodel.Caller{}, err
	}
	if len(callers) == 0 || callers[0].Token.ClientID != id || !callers[0].Token.Live(time.Now()) {
		backend.NoteRefusedSecret(c, secret)
		return readmodel.Caller{}, errInvalidClient
	}
	return callers[0], nil
}

// narrow returns the scopes to grant. As RFC 6749 section 3.3 allows, it ignores scopes
// that are not Rollcall's, since some providers send one of their own.
func narrow(held []model.Scope, requested string) (string, error) {
	var granted []string
	asked := strings.Fields(requested)
	narrowed := slices.ContainsFunc(asked, func(scope string) bool {
		return strings.HasPrefix(scope, "scim:") || scope == string(model.ScopeRevokeSessions)
	})
	for _, scope := range held {
		if !narrowed || slices.Contains(asked, string(scope)) {
			granted = append(granted, string(scope))
		}
	}
	if granted == nil {
		return "", refused(http.StatusBadRequest, "invalid_scope", "the credential has none of the scopes that were asked for")
	}
	return strings.Join(granted, " "), nil
}
