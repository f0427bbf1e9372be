package oauth

import (
	"errors"
	"log/slog"
	"net/http"
	"net/url"

	"github.com/gin-gonic/gin"
	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// assertionType is that of RFC 7523 section 2.2.
const assertionType = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"

var errInvalidAssertion = refused(http.StatusUnauthorized, "invalid_client", "the client id or assertion is not valid")

// authenticateAssertion accepts a JWT that one of the client's federated tokens trusts. The RFC has the client's
// id as the subject, but Entra's workload identity federation sends a subject of its own. So client_id is required.
func (v *Verifier) authenticateAssertion(c *gin.Context, form url.Values) (readmodel.Caller, error) {
	_, _, basic := c.Request.BasicAuth()
	switch {
	case basic || form.Has("client_secret"):
		return readmodel.Caller{}, refused(http.StatusBadRequest, "invalid_request", "give a client secret or a client assertion, not both")
	case form.Get("client_assertion_type") != assertionType || !form.Has("client_assertion") || !form.Has("client_id"):
		return readmodel.Caller{}, refused(http.StatusBadRequest, "invalid_request", "client_id and client_assertion are required, with the client_assertion_type "+assertionType)
	}
	ctx := c.Request.Context()
	view, err := v.backend.Current(ctx, "")
	if err != nil {
		return readmodel.Caller{}, err
	}
	caller, err := v.verifyOutside(ctx, form.Get("client_assertion"), keyQuery{}, func(jwt.RegisteredClaims) ([]readmodel.Caller, error) {
		return view.FederatedCallers(ctx, form.Get("client_id"))
	})
	if errors.Is(err, errRejected) {
		web.Note(c, slog.String("jwt", web.Unquoted(err.Error())))
		err = errInvalidAssertion
	}
	return caller, err
}
