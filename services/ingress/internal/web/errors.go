package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"
	"strconv"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
)

// privateError has a message for the caller and a cause for the log.
type privateError struct {
	public *scim.Error
	cause  error
}

func (e *privateError) Error() string { return e.cause.Error() }
func (e *privateError) Unwrap() error { return e.public }

func unavailable(cause error) *privateError {
	return &privateError{scim.Unavailable.Errorf("the directory is catching up or out of reach; try again shortly"), cause}
}

// Public returns what the caller may know of an error. For a fault of the server,
// it has the cause written to the request's log record. Every API and page maps its errors here, the domain's included.
func Public(c *gin.Context, err error) *scim.Error {
	public, ok := errors.AsType[*scim.Error](err)
	switch {
	case ok:
	case errors.Is(err, readmodel.ErrUnavailable), c.Request.Context().Err() != nil:
		public = unavailable(err).public
	default:
		public = scim.Internal.Errorf("the server failed; its log has the cause under the request id %s", RequestID(c))
	}
	if public.Status >= http.StatusInternalServerError && public.Status != http.StatusNotImplemented {
		_ = c.Error(err)
	}
	return public
}

// Handle adapts a handler that returns its error, or panics, to gin. render writes the error's body.
func Handle(handler func(*gin.Context) error, render func(*gin.Context, *scim.Error)) gin.HandlerFunc {
	return func(c *gin.Context) {
		err := recovering(c, handler)
		if err == nil {
			return
		}
		public := Public(c, err)
		switch public.Status {
		case http.StatusUnauthorized:
			c.Header("WWW-Authenticate", `Bearer realm="rollcall"`)
		case http.StatusServiceUnavailable:
			c.Header("Retry-After", "5")
		case http.StatusTooManyRequests:
			c.Header("Retry-After", strconv.Itoa(public.RetryAfter))
		}
		render(c, public)
		c.Abort()
	}
}

func recovering(c *gin.Context, handler func(*gin.Context) error) (err error) {
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("panic: %v\n%s", reason, debug.Stack())
		}
	}()
	return handler(c)
}

// problem is an RFC 9457 document.
type problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`
}

// ProblemType is the media type of a [Problem].
const ProblemType = "application/problem+json"

// Problem returns the status and the RFC 9457 document for an error.
func Problem(e *scim.Error) (status int, body []byte) {
	body, _ = json.Marshal(problem{"about:blank", http.StatusText(e.Status), e.Status, e.Detail}) // Strings cannot fail.
	return e.Status, append(body, '\n')
}

// Problems is [Handle] with errors as problem documents.
func Problems(handler func(*gin.Context) error) gin.HandlerFunc {
	return Handle(handler, func(c *gin.Context, e *scim.Error) {
		status, body := Problem(e)
		c.Data(status, ProblemType, body)
	})
}

// WriteJSON sends a reply.
func WriteJSON[T any](c *gin.Context, status int, contentType string, body T) error {
	encoded, err := json.Marshal(body)
	if err == nil {
		c.Data(status, contentType, append(encoded, '\n'))
	}
	return err
}

// OrNotFound returns missing in place of the read model's own error for no such row.
func OrNotFound(err, missing error) error {
	if errors.Is(err, readmodel.ErrNotFound) {
		return missing
	}
	return err
}
