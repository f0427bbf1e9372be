// Package jwtheader holds the check of a JWT's header that the JWT library leaves to its caller.
package jwtheader

import (
	"errors"

	"github.com/golang-jwt/jwt/v5"
)

// Checked wraps the choice of a key so that a token with critical extensions is refused first.
// RFC 7515 section 4.1.11 asks that of every one that is not understood, and Rollcall understands none.
func Checked(key jwt.Keyfunc) jwt.Keyfunc {
	return func(token *jwt.Token) (any, error) {
		if _, critical := token.Header["crit"]; critical {
			return nil, errors.New("its header has crit")
		}
		return key(token)
	}
}
