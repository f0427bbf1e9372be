package scim

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
)

// Error is a refusal that is safe to show to the caller.
type Error struct {
	Status int    `json:"status"`
	Type   string `json:"scimType,omitempty"`
	Detail string `json:"detail"`
	// RetryAfter is in seconds. It is zero unless waiting that long will help.
	RetryAfter int `json:"retryAfter,omitempty"`
}

func (e *Error) Error() string { return e.Detail }

// ErrorResponse is the wire form of an [Error].
type ErrorResponse struct {
	Schemas []string `json:"schemas"`
	Status  string   `json:"status"`
	Type    string   `json:"scimType,omitempty"`
	Detail  string   `json:"detail"`
}

// Response returns the body that reports e.
func (e *Error) Response() *ErrorResponse {
	return &ErrorResponse{[]string{messagesURN + "Error"}, strconv.Itoa(e.Status), e.Type, e.Detail}
}

// Problem is a kind of [Error]: a status and, where the RFCs name one, a scimType.
type Problem struct {
	status   int
	scimType string
}

// The problems that Rollcall reports.
var (
	InvalidSyntax      = Problem{http.StatusBadRequest, "invalidSyntax"}
	InvalidValue       = Problem{http.StatusBadRequest, "invalidValue"}
	InvalidFilter      = Problem{http.StatusBadRequest, "invalidFilter"}
	InvalidPath        = Problem{http.StatusBadRequest, "invalidPath"}
	InvalidCursor      = Problem{http.StatusBadRequest, "invalidCursor"}
	NoTarget           = Problem{http.StatusBadRequest, "noTarget"}
	Mutability         = Problem{http.StatusBadRequest, "mutability"}
	TooMany            = Problem{http.StatusBadRequest, "tooMany"}
	Unauthorized       = Problem{http.StatusUnauthorized, ""}
	Forbidden          = Problem{http.StatusForbidden, ""}
	NotFound           = Problem{http.StatusNotFound, ""}
	MethodNotAllowed   = Problem{http.StatusMethodNotAllowed, ""}
	Uniqueness         = Problem{http.StatusConflict, "uniqueness"}
	Conflict           = Problem{http.StatusConflict, ""}
	Gone               = Problem{http.StatusGone, ""}
	TooManyRequests    = Problem{http.StatusTooManyRequests, ""}
	PreconditionFailed = Problem{http.StatusPreconditionFailed, ""}
	TooLarge           = Problem{http.StatusRequestEntityTooLarge, ""}
	Internal           = Problem{http.StatusInternalServerError, ""}
	NotImplemented     = Problem{http.StatusNotImplemented, ""}
	Unavailable        = Problem{http.StatusServiceUnavailable, ""}
)

// maxDetail keeps a caller's own long text from bloating replies and logs.
const maxDetail = 500

// Errorf returns an error of this kind.
func (p Problem) Errorf(format string, args ...any) *Error {
	detail := fmt.Sprintf(format, args...)
	if len(detail) > maxDetail {
		detail = detail[:maxDetail/2] + "…" + detail[len(detail)-maxDetail/2:]
	}
	return &Error{Status: p.status, Type: p.scimType, Detail: strings.ToValidUTF8(detail, "")}
}

// Warnings collects what was skipped or guessed on the caller's behalf.
type Warnings struct {
	// Strict turns each warning into its error.
	Strict bool
	// List holds the first warnings, in order.
	List []string
}

const maxWarnings = 20

// Tolerate notes a departure from the RFCs and returns nil, or returns it as an
// error when w is strict.
func (w *Warnings) Tolerate(p Problem, format string, args ...any) error {
	if w.Strict {
		return p.Errorf(format, args...)
	}
	w.note(format, args...)
	return nil
}

// note is for something that is skipped although the RFCs allow it, so it is never an error.
func (w *Warnings) note(format string, args ...any) {
	if len(w.List) < maxWarnings {
		w.List = append(w.List, Problem{}.Errorf(format, args...).Detail)
	}
}
