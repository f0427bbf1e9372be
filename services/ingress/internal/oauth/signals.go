package oauth

import (
	"context"
	"errors"
	"log/slog"
	"slices"

	"github.com/gin-gonic/gin"
	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// SignalsMetadataPath is where a transmitter of Shared Signals describes itself.
const SignalsMetadataPath = "/.well-known/ssf-configuration"

// Signers returns those of some federated tokens whose keys have signed a Security Event Token. The others get a
// second look. An error, which can come with signers, means that the answer is not known for one of them.
//
// Finding none takes the same wait whether or not there were any to try, so that a stranger learns little of whom an organization trusts.
func (v *Verifier) Signers(c *gin.Context, callers []readmodel.Caller, text string) (signers []readmodel.Caller, unknown error) {
	ctx := c.Request.Context()
	if signers = v.KnownSigners(ctx, callers, text); len(signers) > 0 && len(signers) == len(callers) {
		return signers, nil
	}
	loop.Sleep(ctx, secondLook)
	for _, caller := range callers {
		if slices.ContainsFunc(signers, func(s readmodel.Caller) bool { return s.Token.ID == caller.Token.ID }) {
			continue
		}
		if err := v.checkSET(ctx, caller, text, true); err == nil {
			signers = append(signers, caller)
		} else if errors.Is(err, errNoKeys) {
			unknown = keysUnavailable(c, err)
		}
	}
	return signers, unknown
}

// KnownSigners is [Verifier.Signers] without the second look.
func (v *Verifier) KnownSigners(ctx context.Context, callers []readmodel.Caller, text string) []readmodel.Caller {
	return slices.DeleteFunc(slices.Clone(callers), func(caller readmodel.Caller) bool { return v.checkSET(ctx, caller, text, false) != nil })
}

func (v *Verifier) checkSET(ctx context.Context, caller readmodel.Caller, text string, fresh bool) error {
	return v.checkSignature(ctx, *caller.Token.Trust, text, keyQuery{forSignals: true, fresh: fresh}, jwt.WithoutClaimsValidation())
}

// LookUpForSignal is [Verifier.LookUp] with a second look for a JWT that is refused.
func (v *Verifier) LookUpForSignal(c *gin.Context, view readmodel.View, slug, credential string) (readmodel.Caller, error) {
	found, refusal := v.LookUp(c, view, slug, credential)
	if !errors.Is(refusal, model.Unauthenticated) || !isJWT(credential) {
		return found, refusal
	}
	loop.Sleep(c.Request.Context(), secondLook)
	found, err := v.verify(c.Request.Context(), view, slug, credential, keyQuery{fresh: true})
	switch {
	case errors.Is(err, errNoKeys):
		err = keysUnavailable(c, err)
	case errors.Is(err, errRejected):
		err = refusal
	}
	return found, err
}

func keysUnavailable(c *gin.Context, cause error) error {
	web.Note(c, slog.String("issuer_keys", web.Unquoted(cause.Error())))
	return scim.Unavailable.Errorf("%v; try again", errNoKeys)
}
