// Package scimapi serves the SCIM endpoints.
//
// It routes below the base URL itself, because endpoint names match in any letter
// case and because Bulk carries the same paths inside a body.
package scimapi

import (
	"context"
	"io"
	"net/url"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// sluglessPrefix is the base URL at which the token alone names the organization.
const sluglessPrefix = "/scim/v2"

// api is what all requests share.
type api struct {
	*web.Backend
	verifier *oauth.Verifier
	quotas   quotas
	// lookups and queries limit each organization's reads. See [exchange.read].
	lookups, queries web.Limiter
}

// Mount adds the SCIM routes.
func Mount(router *gin.Engine, backend *web.Backend, verifier *oauth.Verifier) {
	a := &api{Backend: backend, verifier: verifier, lookups: web.Limiter{Limit: maxLookups}, queries: web.Limiter{Limit: maxQueries}}
	for _, prefix := range []string{web.SCIMPrefix, sluglessPrefix} {
		handler := func(c *gin.Context) {
			x := &exchange{api: a, c: c, baseURL: a.PublicURL + prefix, started: time.Now()}
			defer x.releaseAll()
			web.Handle(
				func(*gin.Context) error { return x.serve(prefix) },
				func(_ *gin.Context, e *scim.Error) { x.refusal, _ = e, reply(x, e.Status, e.Response()) },
			)(c)
			x.finish()
		}
		router.Any(prefix, handler)
		router.Any(prefix+"/*path", handler)
	}
}

// exchange is one request.
type exchange struct {
	*api
	c       *gin.Context
	started time.Time
	baseURL string
	// slug is "" at the base URL that has none. path is what follows the base URL.
	slug       string
	path       []string
	parameters url.Values
	// received and sent are the bodies. userID is the user that the request turned out to be about.
	received, sent []byte
	userID         string
	unreadable     error
	// refusal is nil unless the reply is an error.
	refusal *scim.Error
	metered metered
	// admitted is set once the rate limit has let the request in, and submitted once it may have taken effect or has waited long enough.
	admitted, submitted bool

	// rest, if not nil, writes a reply that is too large to be held. sent is then only its start.
	rest func(io.Writer) error
	// releases free the slots that the request has until its reply is sent.
	releases []func()
	caller
}

func (x *exchange) ctx() context.Context { return x.c.Request.Context() }

func (x *exchange) serve(prefix string) (err error) {
	x.path = segments(x.c.Request.URL.EscapedPath())
	x.path = x.path[min(len(x.path), strings.Count(prefix, "/")):]
	if prefix != sluglessPrefix {
		if len(x.path) == 0 {
			return scim.NotFound.Errorf("the base URL must end with the organization's slug")
		}
		x.slug, x.path = strings.ToLower(x.path[0]), x.path[1:]
		x.baseURL += "/" + url.PathEscape(x.slug)
	}
	if x.credential() == "" && len(x.path) == 1 && isConfig(x.path[0]) {
		return x.discover(x.path)
	}
	if err := x.AwaitStart(x.ctx()); err != nil {
		return err
	}
	defer x.metered.release()
	// A write goes by the caller that is in memory, since the decider checks that. Any
	// other refusal counts only once the caller has been looked up.
	if x.isWrite() && x.authenticateFromCache() {
		if err := x.answer(); err == nil || x.submitted {
			return err
		}
		x.caller = caller{}
	}
	if err := x.authenticate(); err != nil {
		return err
	}
	return x.answer()
}

// answer may be called again, unless a command was sent on.
func (x *exchange) answer() (err error) {
	if x.org.Settings.SCIMDisabled {
		return model.SCIMDisabled()
	}
	if !x.admitted {
		if err := x.quotas.admit(x.org); err != nil {
			return err
		}
		release, err := web.Enter(x.ctx(), x.org.ID)
		if err != nil {
			return err
		}
		x.releases = append(x.releases, release)
		x.admitted, x.metered = true, x.quotas.meter(x.org, unpacked(x.c.Request))
		x.NoteArrival(x.c, x.org, x.token)
	}
	if x.parameters, err = web.Parameters(x.c); err != nil && x.isWrite() {
		// The parameters of a write only shape its reply, and must not stop a deactivation.
		err = x.parser.Tolerate(scim.InvalidValue, "the query string is not percent-encoded correctly")
	}
	if err != nil {
		return err
	}
	return x.route(x.path)
}

// receive reads the body without decoding it, which takes many times its memory.
func (x *exchange) receive(limit int64) error {
	if x.received == nil && x.unreadable == nil {
		x.received, x.unreadable = web.ReadBodyThrough(x.c, &x.metered, limit)
	}
	return x.unreadable
}

func (x *exchange) body() (scim.Body, error) {
	return scim.DecodeWrite(x.received, x.c.GetHeader("Content-Type"))
}

// reply only prepares the reply. It is sent once the request is recorded, so that its caller can find it there.
func reply[T any](x *exchange, status int, body T) error {
	x.c.Status(status)
	encoded, err := scim.Encode(body)
	x.sent = append(encoded, '\n') //nolint:gocritic // Nothing else has the slice.
	return err
}

func (x *exchange) finish() {
	x.noteHealth()
	x.record()
	if x.sent == nil {
		return
	}
	if x.rest == nil {
		x.c.Data(x.c.Writer.Status(), x.contentType(), x.sent)
		return
	}
	x.c.Header("Content-Type", x.contentType())
	if err := x.rest(x.c.Writer); err != nil {
		_ = x.c.Error(err) // The reply ends where it is, and so is not JSON.
	}
}

func (x *exchange) contentType() string {
	if acceptsOnlyJSON(x.c.GetHeader("Accept")) {
		return "application/json"
	}
	return "application/scim+json"
}

func acceptsOnlyJSON(accept string) bool {
	for item := range strings.SplitSeq(accept, ",") {
		if mediaType, _, _ := strings.Cut(item, ";"); !strings.EqualFold(strings.TrimSpace(mediaType), "application/json") {
			return false
		}
	}
	return true
}
