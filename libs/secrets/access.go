package secrets

import (
	"github.com/golang-jwt/jwt/v5"

	"github.com/rollcall/rollcall/internal/jwtheader"
)

// Only Rollcall verifies an access token, so its key is symmetric. That also keeps it
// from passing for a session token, or one of those for it.
const accessContext = "access token"

// SignAccessToken returns an OAuth access token.
func (k MasterKey) SignAccessToken(claims jwt.Claims) (string, error) {
	token := jwt.NewWithClaims(jwt.SigningMethodHS256, claims)
	token.Header["typ"] = "at+jwt"
	return token.SignedString(k.derive(accessContext))
}

// VerifyAccessToken fills in claims from an access token that has not expired.
func (k MasterKey) VerifyAccessToken(token string, claims jwt.Claims) error {
	var keys jwt.VerificationKeySet
	for _, r := range (*k.roots)[:k.configured] {
		keys.Keys = append(keys.Keys, r.derive(accessContext))
	}
	_, err := jwt.ParseWithClaims(token, claims, jwtheader.Checked(func(*jwt.Token) (any, error) { return keys, nil }),
		jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Alg()}), jwt.WithExpirationRequired())
	return err
}
