// Package ingress is Rollcall's HTTP face. It authenticates, parses and validates,
// sends each write as a command, and reads from the read model. It holds no state,
// so any number may run.
package ingress

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"net/netip"
	"sync/atomic"
	"time"

	"github.com/gin-gonic/gin"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/google"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/scim"
	"github.com/rollcall/rollcall/libs/secrets"
	"github.com/rollcall/rollcall/libs/webhook"
	"github.com/rollcall/rollcall/services/ingress/internal/adminapi"
	"github.com/rollcall/rollcall/services/ingress/internal/console"
	"github.com/rollcall/rollcall/services/ingress/internal/invitepage"
	"github.com/rollcall/rollcall/services/ingress/internal/oauth"
	"github.com/rollcall/rollcall/services/ingress/internal/pages"
	"github.com/rollcall/rollcall/services/ingress/internal/portal"
	"github.com/rollcall/rollcall/services/ingress/internal/recorder"
	"github.com/rollcall/rollcall/services/ingress/internal/scimapi"
	"github.com/rollcall/rollcall/services/ingress/internal/signals"
	"github.com/rollcall/rollcall/services/ingress/internal/web"
)

// Config holds what the ingress needs.
type Config struct {
	Streams *eventlog.Streams
	Store   *readmodel.Store
	Logger  *slog.Logger
	// Started is closed once requests may be answered. Until then they wait.
	Started <-chan struct{}
	// TrustedProxies holds the addresses and ranges whose X-Forwarded-For is believed.
	TrustedProxies []netip.Prefix
	// API is nil to serve only /healthz and /readyz.
	API *API
}

// API holds what the SCIM and admin routes need.
type API struct {
	Sender *eventlog.Sender
	// PublicURL is how clients reach this server, without a trailing slash.
	PublicURL string
	AdminKey  string
	MasterKey secrets.MasterKey
	// Webhooks makes secrets and sends pings.
	Webhooks *webhook.Client
	// Google makes dry runs. It is nil for one that reaches Google itself.
	Google *google.Service
	// Recorder is nil if the request log is off.
	Recorder *Recorder
	// DiskFull is set while SCIM writes must be refused for lack of space.
	DiskFull atomic.Bool
}

// Recorder writes the request log. It must run for longer than requests are served.
type Recorder = recorder.Recorder

// NewRecorder returns a recorder that stores nothing until it is run.
func NewRecorder(store *readmodel.Store, logger *slog.Logger) *Recorder {
	return recorder.New(store, logger)
}

// ConsoleLink returns the command for a link that signs in to the console once, and the link.
func (api *API) ConsoleLink() (command.Command, string) {
	return web.NewAccessLink(web.Console, api.PublicURL, api.AdminKey, model.DefaultLinkLife)
}

func init() { gin.SetMode(gin.ReleaseMode) }

// SCIMBaseURL returns what an organization enters at its identity provider.
func SCIMBaseURL(publicURL, slug string) string { return web.SCIMBaseURL(publicURL, slug) }

// NewHandler returns the handler of all routes. Long polls end when serving does.
func NewHandler(serving context.Context, config Config) http.Handler {
	backend := &web.Backend{
		Streams: config.Streams, Store: config.Store, Started: config.Started,
		WhenStopping: func(f func()) func() bool { return context.AfterFunc(serving, f) },
	}
	router := gin.New()
	router.RedirectTrailingSlash, router.HandleMethodNotAllowed = false, true
	router.Use(web.Observe(config.Logger, config.TrustedProxies), web.ShedLoad())
	router.NoRoute(web.Problems(func(*gin.Context) error { return scim.NotFound.Errorf("there is no such route") }))
	router.NoMethod(web.Problems(func(*gin.Context) error {
		return scim.MethodNotAllowed.Errorf("the route does not take this method")
	}))

	probe := []string{http.MethodGet, http.MethodHead}
	router.Match(probe, "/healthz", func(c *gin.Context) { c.String(http.StatusOK, "ok\n") })
	router.Match(probe, "/readyz", web.Problems(func(c *gin.Context) error { return ready(c, backend) }))

	if api := config.API; api != nil {
		backend.Sender, backend.PublicURL, backend.MasterKey, backend.Webhooks = api.Sender, api.PublicURL, api.MasterKey, api.Webhooks
		backend.RootKey, backend.Recorder, backend.DiskFull = api.AdminKey, api.Recorder, &api.DiskFull
		backend.Google = cmp.Or(api.Google, google.New("", config.Logger))
		verifier := oauth.NewVerifier(backend)
		scimapi.Mount(router, backend, verifier)
		oauth.Mount(router, backend, verifier)
		signals.Mount(router, backend, verifier)
		pages.MountAssets(router)
		console.Mount(router, backend)
		portal.Mount(router, backend)
		invitepage.Mount(router, backend)
		adminapi.Mount(router, backend)
	}
	return belowBasePath(backend.BasePath(), router)
}

// ready answers 200 if a read would succeed now.
func ready(c *gin.Context, backend *web.Backend) error {
	ctx, cancel := context.WithTimeout(c.Request.Context(), 900*time.Millisecond)
	defer cancel()
	view, err := backend.Current(ctx, "")
	if err != nil {
		return err
	}
	if err := view.Check(ctx); err != nil {
		return err
	}
	c.String(http.StatusOK, "ready\n")
	return nil
}
