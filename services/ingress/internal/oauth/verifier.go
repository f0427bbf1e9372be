package oauth

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/gin-gonic/gin"
	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/jwtheader"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/libs/secrets"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// Verifier finds the token that a credential stands for. It is safe for concurrent use.
type Verifier struct {
	backend *web.Backend
	issuers issuers
}

// NewVerifier returns a verifier that knows no issuer's keys yet.
func NewVerifier(backend *web.Backend) *Verifier {
	return &Verifier{backend, issuers{fetch: backend.Webhooks.Fetch}}
}

// errRejected wraps the reason that a JWT stands for no token. The reason is for the log only.
var errRejected = errors.New("the JWT was rejected")

// clockSkew is how far an outside issuer's clock may be off.
const clockSkew = 30 * time.Second

// LookUp returns the token that a bearer credential stands for. Pass that to [ClientOf] before trusting it.
func (v *Verifier) LookUp(c *gin.Context, view readmodel.View, slug, credential string) (readmodel.Caller, error) {
	ctx := c.Request.Context()
	if isJWT(credential) {
		found, err := v.verify(ctx, view, slug, credential, keyQuery{})
		if !errors.Is(err, errRejected) {
			return found, err
		}
		// It may still be a static token that the operator chose.
		web.Note(c, slog.String("jwt", web.Unquoted(err.Error())))
	}
	callers, err := view.Callers(ctx, model.BearerToken, secrets.Hash(credential))
	if err != nil || len(callers) == 0 {
		return readmodel.Caller{}, cmp.Or[error](err, model.InvalidToken())
	}
	return callers[0], nil
}

func isJWT(credential string) bool { return strings.Count(credential, ".") == 2 }

// ClientOf returns a token's client, unless the token has ended or is not for the slug. A slug of "" takes any organization's.
// Reads are confined by the client alone, so this is what confines them to the organization.
func ClientOf(found readmodel.Caller, slug string) (model.Client, error) {
	own := slices.IndexFunc(found.Organization.Clients, func(c model.Client) bool { return c.ID == found.Token.ClientID })
	if own < 0 || !found.Token.Live(time.Now()) || (slug != "" && slug != found.Organization.Slug) {
		return model.Client{}, model.InvalidToken()
	}
	return found.Organization.Clients[own], nil
}

// RequireScope refuses a token that lacks a scope.
func RequireScope(token model.Token, scope model.Scope) error {
	if !slices.Contains(token.Scopes, scope) {
		return scim.Forbidden.Errorf("the token lacks the scope %s", scope)
	}
	return nil
}

// verify returns the token with the scopes that the JWT has.
func (v *Verifier) verify(ctx context.Context, view readmodel.View, slug, text string, q keyQuery) (readmodel.Caller, error) {
	var claims accessClaims
	if v.backend.MasterKey.VerifyAccessToken(text, &claims) != nil {
		// Any organization can name any issuer, so the JWT alone must not choose one.
		return v.verifyOutside(ctx, text, q, func(claimed jwt.RegisteredClaims) ([]readmodel.Caller, error) {
			return view.Callers(ctx, model.FederatedToken, secrets.HashTrust(slug, claimed.Issuer, claimed.Subject))
		})
	}
	caller, err := view.Caller(ctx, claims.TokenID)
	if errors.Is(err, readmodel.ErrNotFound) {
		return caller, fmt.Errorf("%w: its secret was revoked", errRejected)
	}
	caller.Token.Scopes = slices.DeleteFunc(slices.Clone(caller.Token.Scopes), func(s model.Scope) bool { return !slices.Contains(strings.Fields(claims.Scope), string(s)) })
	return caller, err
}

// verifyOutside returns the one of some federated tokens that trusts a JWT.
func (v *Verifier) verifyOutside(ctx context.Context, text string, q keyQuery, candidates func(jwt.RegisteredClaims) ([]readmodel.Caller, error)) (readmodel.Caller, error) {
	var claimed jwt.RegisteredClaims
	if _, _, err := jwt.NewParser().ParseUnverified(text, &claimed); err != nil {
		return readmodel.Caller{}, fmt.Errorf("%w: it is malformed", errRejected)
	}
	callers, err := candidates(claimed)
	if err != nil {
		return readmodel.Caller{}, err
	}
	i := slices.IndexFunc(callers, func(c readmodel.Caller) bool {
		trust := c.Token.Trust
		// A trust without a subject is for Security Event Tokens, and none of those may pass for a bearer token.
		return c.Token.Live(time.Now()) && trust.Subject != "" &&
			trust.Issuer == claimed.Issuer && trust.Subject == claimed.Subject && slices.Contains(claimed.Audience, trust.Audience)
	})
	if i < 0 {
		return readmodel.Caller{}, fmt.Errorf("%w: it has expired, or no token trusts its issuer, subject and audience", errRejected)
	}
	err = v.checkSignature(ctx, *callers[i].Token.Trust, text, q, jwt.WithExpirationRequired(), jwt.WithLeeway(clockSkew))
	if err != nil {
		return readmodel.Caller{}, fmt.Errorf("%w: %w", errRejected, err)
	}
	return callers[i], nil
}

// checkSignature fills in the query's key id from the JWT's header.
func (v *Verifier) checkSignature(ctx context.Context, trust model.Trust, text string, q keyQuery, options ...jwt.ParserOption) error {
	_, err := jwt.Parse(text, jwtheader.Checked(func(t *jwt.Token) (any, error) {
		q.id, _ = t.Header["kid"].(string)
		return v.issuers.keys(ctx, trust, q)
	}), append(options, jwt.WithValidMethods(algorithms))...)
	return err
}

// algorithms are all asymmetric, so a public key can never serve as a shared secret.
var algorithms = []string{"RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA"}
