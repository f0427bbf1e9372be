package web

import (
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/libs/scim"
)

// Credential returns the token in the Authorization header, with or without "Bearer".
func Credential(c *gin.Context) string {
	header := strings.TrimSpace(c.GetHeader("Authorization"))
	if scheme, token, _ := strings.Cut(header, " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	return header
}

// ReadBody returns the body, or a 413 if it is longer than limit.
func ReadBody(c *gin.Context, limit int64) ([]byte, error) {
	return ReadBodyThrough(c, c.Request.Body, limit)
}

// ReadBodyThrough is [ReadBody] with a reader that may refuse the body.
func ReadBodyThrough(c *gin.Context, reader io.Reader, limit int64) ([]byte, error) {
	request := c.Request
	sending := request.Header.Get("Expect") == ""
	if request.ContentLength <= limit {
		body, err := io.ReadAll(io.LimitReader(reader, limit+1))
		if refusal, ok := errors.AsType[*scim.Error](err); ok {
			discard(request)
			return nil, refusal
		}
		if err != nil {
			return nil, scim.InvalidSyntax.Errorf("the body did not arrive whole")
		}
		if int64(len(body)) <= limit {
			return body, nil
		}
		sending = true
	}
	if sending {
		discard(request)
	}
	return nil, scim.TooLarge.Errorf("the body is larger than the limit of %d bytes (%g MiB)", limit, float64(limit)/(1<<20))
}

// discard reads the rest of a body, since most clients read no reply until they have sent everything.
func discard(request *http.Request) { _, _ = io.CopyN(io.Discard, request.Body, 2*scim.MaxLargeBody) }

// Parameters returns the query parameters. Unlike URL.Query it drops none that is
// malformed, since a filter that went missing would list everything.
func Parameters(c *gin.Context) (url.Values, error) {
	query := c.Request.URL.RawQuery
	parameters, err := url.ParseQuery(strings.ReplaceAll(query, ";", "%3B"))
	if err == nil {
		return parameters, nil
	}
	problem := scim.InvalidValue
	if strings.Contains(strings.ToLower(query), "filter=") {
		problem = scim.InvalidFilter
	}
	return nil, problem.Errorf("the query string is not percent-encoded correctly: %v", err)
}

// Form returns a body of the type application/x-www-form-urlencoded.
func Form(c *gin.Context) (url.Values, error) {
	body, err := ReadBody(c, 64<<10)
	if err != nil {
		return nil, err
	}
	form, _ := url.ParseQuery(string(body)) // What is malformed counts as missing.
	return form, CheckText(form)
}

// CheckText refuses parameters that could not be stored or searched for.
func CheckText(parameters url.Values) error {
	for name, values := range parameters {
		if !scim.IsText(strings.Join(values, " ")) {
			return scim.InvalidValue.Errorf("%q must be UTF-8 text without NUL", name)
		}
	}
	return nil
}
