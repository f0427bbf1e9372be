package secevent

import (
	"fmt"
	"net/http"

	"github.com/rollcall/rollcall/libs/scim"
)

// Code is an error code of RFC 8935 section 2.4.
type Code string

// The codes that Rollcall gives.
const (
	InvalidRequest  Code = "invalid_request"
	InvalidKey      Code = "invalid_key"
	InvalidIssuer   Code = "invalid_issuer"
	InvalidAudience Code = "invalid_audience"
	AccessDenied    Code = "access_denied"
)

// Errorf returns a refusal with this code. The RFC gives each the status 400.
func (c Code) Errorf(format string, args ...any) error {
	return &scim.Error{Status: http.StatusBadRequest, Type: string(c), Detail: fmt.Sprintf(format, args...)}
}

// Failure is the body of a refusal, as in RFC 8935 section 2.3.
type Failure struct {
	Code        Code   `json:"err"`
	Description string `json:"description"`
}

// FailureOf returns the status and the body for any error. Those that ask for another try keep their status, since a 400 is final.
func FailureOf(e *scim.Error) (status int, _ Failure) {
	switch code := Code(e.Type); {
	case e.Status == http.StatusTooManyRequests || e.Status >= http.StatusInternalServerError:
		return e.Status, Failure{"temporarily_unavailable", e.Detail}
	case code == InvalidKey || code == InvalidIssuer || code == InvalidAudience || code == AccessDenied:
		return http.StatusBadRequest, Failure{code, e.Detail}
	case e.Status == http.StatusUnauthorized || e.Status == http.StatusForbidden:
		return http.StatusBadRequest, Failure{AccessDenied, e.Detail}
	}
	return http.StatusBadRequest, Failure{InvalidRequest, e.Detail}
}
