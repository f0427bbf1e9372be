// Package signals serves the two endpoints at which an identity provider signs a user out without deactivating them:
// Global Token Revocation, and Shared Signals that are pushed as Security Event Tokens.
//
// Both find the users that a subject names among those of the credential's client, and answer once their sessions have ended.
package signals

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/recorder"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

const (
	maxBody = 64 << 10
	// defaultRate is the requests a second of an organization that has no rate limit of its own.
	defaultRate = 100
)

// api is what all requests share.
type api struct {
	*web.Backend
	verifier *oauth.Verifier
	// rates counts apart from SCIM, so that a busy sync cannot hold a sign-out up.
	rates web.RateLimiter
}

// endpoint is one of the two.
type endpoint struct {
	path  string
	serve func(*exchange) error
	// refuse returns the status and the body for an error.
	refuse    func(*scim.Error) (status int, body []byte)
	errorType string
}

// Mount adds the endpoints, and the metadata of the signals that Rollcall sends.
func Mount(router *gin.Engine, backend *web.Backend, verifier *oauth.Verifier) {
	a := &api{Backend: backend, verifier: verifier}
	for _, e := range []endpoint{
		{model.RevocationEndpoint, (*exchange).revoke, web.Problem, web.ProblemType},
		{model.EventsEndpoint, (*exchange).receive, failure, "application/json"},
	} {
		router.POST(web.SignalsURL("", ":slug", e.path), func(c *gin.Context) { a.handle(c, e) })
	}
	mountMetadata(router, backend)
}

// exchange is one request.
type exchange struct {
	*api
	c       *gin.Context
	started time.Time
	slug    string
	// org is blank if there is none with the slug, which must look like a wrong credential.
	org  model.Organization
	view readmodel.View
	// token is blank until the request is authenticated.
	token model.Token
	// The rest is for the request log. received is JSON, and userID is the first user whose sessions ended.
	received, sent []byte
	userID         string
	warnings       []string
}

func (x *exchange) ctx() context.Context { return x.c.Request.Context() }

// handle sends the reply once the request is recorded, so that its caller can find it there.
func (a *api) handle(c *gin.Context, e endpoint) {
	x := &exchange{api: a, c: c, started: time.Now(), slug: strings.ToLower(c.Param("slug"))}
	web.Handle(func(*gin.Context) error { return e.serve(x) }, func(_ *gin.Context, refusal *scim.Error) {
		var status int
		status, x.sent = e.refuse(refusal)
		c.Status(status)
	})(c)
	x.record(e.path)
	if x.sent != nil {
		c.Header("Content-Language", "en") // RFC 8935 asks for it.
		c.Data(c.Writer.Status(), e.errorType, x.sent)
	}
}

// locate sets the view and the organization. It first asks which partition that is in, so that its signals do not depend on the others.
func (x *exchange) locate() (err error) {
	if model.CheckSlug(x.slug) != nil {
		x.slug = "-" // No organization has it.
	}
	var likely model.Organization
	if len(x.Streams.Logs()) > 1 {
		likely, _ = x.Store.At(0).Organization(x.ctx(), x.slug)
	}
	if err = x.load(likely.ID); err == nil && likely.ID != "" && likely.ID != x.org.ID {
		return x.load("")
	}
	return err
}

func (x *exchange) load(orgID string) (err error) {
	if x.view, err = x.Current(x.ctx(), orgID); err != nil {
		return err
	}
	x.org, err = x.view.Organization(x.ctx(), x.slug)
	return web.OrNotFound(err, nil)
}

// admit takes a request whose token may end sessions.
func (x *exchange) admit() (release func(), err error) {
	if x.org.Settings.SCIMDisabled {
		return nil, model.SCIMDisabled()
	}
	if limit := cmp.Or(x.org.Settings.RateLimit, defaultRate); !x.rates.Allow(x.org.ID, limit) {
		return nil, web.SlowDown("the organization is past its rate limit of %d signals a second", limit)
	}
	return web.Enter(x.ctx(), x.org.ID)
}

// record hands the request to the request log. Of one without a valid credential it takes only the refusal, which quotes nothing.
func (x *exchange) record(path string) {
	call := web.CallOf(x.c, x.started)
	call.Slug, call.Endpoint, call.Path, call.Sent = x.slug, path, path, recorder.Sent(x.sent)
	if x.token.ID != "" {
		web.NoteOrganization(x.c, x.org.Slug)
		x.NoteUse(x.c, x.token)
		call.OrgID, call.ClientID, call.TokenID, call.Position = x.org.ID, x.token.ClientID, x.token.ID, x.view.Position(model.PartitionOf(x.org.ID))
		call.Credential, call.Received, call.UserID, call.Warnings = web.Credential(x.c), recorder.Received(x.received), x.userID, x.warnings
	}
	x.Record(call)
}
