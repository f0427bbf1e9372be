package scimapi

import (
	"bufio"
	"compress/gzip"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// credential returns the token, which may also be the password of Basic credentials.
func (x *exchange) credential() string {
	if _, password, basic := x.c.Request.BasicAuth(); basic {
		return strings.TrimSpace(password)
	}
	return web.Credential(x.c)
}

// noMethod stands for an override that names no method, and so matches no route.
const noMethod = "UNKNOWN"

// sentMethod returns the request's method, or the one that a POST tunnels.
func (x *exchange) sentMethod() string {
	override := strings.ToUpper(strings.TrimSpace(x.c.GetHeader("X-HTTP-Method-Override")))
	switch {
	case override == "" || x.c.Request.Method != http.MethodPost:
		return x.c.Request.Method
	case slices.Contains([]string{http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete}, override):
		return override
	}
	return noMethod
}

// method returns the one to route by.
func (x *exchange) method() string {
	if method := x.sentMethod(); method != http.MethodHead {
		return method
	}
	return http.MethodGet
}

// unpacked returns the body without its gzip encoding, so that limits count what it unpacks to.
func unpacked(request *http.Request) io.Reader {
	if !strings.Contains(strings.ToLower(request.Header.Get("Content-Encoding")), "gzip") {
		return request.Body
	}
	// Without the limit, a stream that unpacks to nothing could go on until it timed out.
	return &gzipBody{packed: bufio.NewReader(io.LimitReader(request.Body, 2*scim.MaxLargeBody))}
}

// gzipBody reads nothing until it is read itself.
type gzipBody struct {
	packed *bufio.Reader
	plain  io.Reader
}

func (b *gzipBody) Read(p []byte) (n int, err error) {
	if b.plain == nil {
		// A proxy may have unpacked the body and left the header.
		if magic, _ := b.packed.Peek(2); string(magic) != "\x1f\x8b" {
			b.plain = b.packed
		} else if b.plain, err = gzip.NewReader(b.packed); err != nil {
			return 0, errBadGzip
		}
	}
	if n, err = b.plain.Read(p); err != nil && !errors.Is(err, io.EOF) {
		err = errBadGzip
	}
	return n, err
}

var errBadGzip = scim.InvalidSyntax.Errorf("the body is not valid gzip, or did not arrive whole")
