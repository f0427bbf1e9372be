package oauth

import (
	"context"
	"errors"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/readmodel"
)

// SignalsMetadataPath is where a transmitter of Shared Signals describes itself.
const SignalsMetadataPath = "/.well-known/ssf-configuration"

// secondLook is how long a Security Event Token that no known key has signed waits for the keys to be fetched again.
// A refusal is final, so it must not rest on keys that are older than the token.
const secondLook = time.Second

// Signers returns those of some federated tokens whose keys have signed a Security Event Token. It tries those that name
// its issuer first, and returns only them if it can. An error means that the answer is not known yet.
//
// Finding none takes the same wait whether or not there were any to try, so that a stranger learns little of whom an organization trusts.
func (v *Verifier) Signers(ctx context.Context, callers []readmodel.Caller, issuer, text string) ([]readmodel.Caller, error) {
	var named, others []readmodel.Caller
	for _, caller := range callers {
		if caller.Token.Trust.Issuer == issuer {
			named = append(named, caller)
		} else {
			others = append(others, caller)
		}
	}
	for _, candidates := range [][]readmodel.Caller{named, others} {
		if signers, _ := v.signers(ctx, candidates, text, fetchPause); signers != nil {
			return signers, nil
		}
	}
	loop.Sleep(ctx, secondLook)
	return v.signers(ctx, named, text, secondLook)
}

// signers returns an error only if it finds none, and the keys of one could not be fetched.
func (v *Verifier) signers(ctx context.Context, candidates []readmodel.Caller, text string, pause time.Duration) (signers []readmodel.Caller, unknown error) {
	for _, caller := range candidates {
		switch err := v.checkSignature(ctx, *caller.Token.Trust, text, keyQuery{forSignals: true, pause: pause}, jwt.WithoutClaimsValidation()); {
		case err == nil:
			signers = append(signers, caller)
		case errors.Is(err, errNoKeys):
			unknown = err
		}
	}
	if signers != nil {
		return signers, nil
	}
	return nil, unknown
}
