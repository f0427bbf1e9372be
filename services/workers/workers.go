// Package workers runs the side effects that no request waits for, each in a package
// of its own. Of all processes with this role, one works and the rest stand by.
package workers

import (
	"cmp"
	"context"
	"log/slog"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rollcall/rollcall/internal/google"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/readmodel"
	"github.com/rollcall/rollcall/libs/secrets"
	"github.com/rollcall/rollcall/libs/webhook"
	"github.com/rollcall/rollcall/services/workers/internal/clients"
	"github.com/rollcall/rollcall/services/workers/internal/erasure"
	"github.com/rollcall/rollcall/services/workers/internal/invitations"
	"github.com/rollcall/rollcall/services/workers/internal/janitor"
	"github.com/rollcall/rollcall/services/workers/internal/jobs"
	"github.com/rollcall/rollcall/services/workers/internal/keyrings"
	"github.com/rollcall/rollcall/services/workers/internal/relay"
	"github.com/rollcall/rollcall/services/workers/internal/rewriter"
	"github.com/rollcall/rollcall/services/workers/internal/roles"
	"github.com/rollcall/rollcall/services/workers/internal/sessions"
	"github.com/rollcall/rollcall/services/workers/internal/sources"
	"github.com/rollcall/rollcall/services/workers/internal/webhooks"
)

// Config holds what the workers need.
type Config struct {
	Streams   *eventlog.Streams
	Sender    *eventlog.Sender
	Store     *readmodel.Store
	MasterKey secrets.MasterKey
	Logger    *slog.Logger

	Events eventlog.PublicConfig

	// FreeSpace is as in [eventlog.RewriteConfig].
	FreeSpace func() (uint64, error)

	Webhooks *webhook.Client
	// WebhookRetries holds the pause after each failure of an event. One more failure pauses the webhook.
	WebhookRetries []time.Duration

	// RotationDelay is how long an organization must be quiet before its keyrings are brought up to date.
	RotationDelay time.Duration

	// RequestRetention is how long the request log keeps a request.
	RequestRetention time.Duration

	Mail MailConfig

	// Google is nil for one that reaches Google itself. GoogleSyncInterval is zero for [DefaultGoogleSyncInterval].
	Google             *google.Service
	GoogleSyncInterval time.Duration
}

// DefaultGoogleSyncInterval is the time between two syncs of a Google Workspace.
const DefaultGoogleSyncInterval = 15 * time.Minute

// MailConfig says how invitations leave.
type MailConfig = invitations.Config

// CheckMail refuses what [New] would.
func CheckMail(config MailConfig) error {
	_, err := invitations.NewMailer(config)
	return err
}

// DefaultWebhookRetries add up to about three days.
func DefaultWebhookRetries() []time.Duration {
	const s, m, h = time.Second, time.Minute, time.Hour
	return []time.Duration{s, 5 * s, 30 * s, 2 * m, 10 * m, 30 * m, h, 2 * h, 4 * h, 8 * h, 12 * h, 20 * h, 24 * h}
}

// Workers is ready to run.
type Workers struct {
	config Config
	mailer *invitations.Mailer
}

// New checks the configuration, and creates EVENTS so that integrators find it at once.
func New(ctx context.Context, c Config) (*Workers, error) {
	mailer, err := invitations.NewMailer(c.Mail)
	if err != nil {
		return nil, err
	}
	_, err = eventlog.OpenPublic(ctx, c.Events)
	return &Workers{c, mailer}, err
}

// Run works, or stands by, until ctx ends.
func (w *Workers) Run(ctx context.Context) error {
	return loop.Forever(ctx, w.config.Logger, func(ctx context.Context) error { return w.config.Streams.Lead(ctx, "workers", w.lead) })
}

func (w *Workers) lead(ctx context.Context) error {
	c := w.config
	c.Logger.Info("working")
	named := func(name string) *slog.Logger { return c.Logger.With("worker", name) }
	stores := jobs.Stores{Streams: c.Streams, Sender: c.Sender, Store: c.Store}
	var relaying sync.Mutex

	all, ctx := errgroup.WithContext(ctx)
	rewrites := rewriter.New(c.Streams, eventlog.RewriteConfig{FreeSpace: c.FreeSpace, Logger: named("rewriter")})
	all.Go(func() error { return rewrites.Run(ctx) })
	all.Go(func() error { return janitor.Run(ctx, stores, c.RequestRetention, named("janitor")) })
	all.Go(func() error {
		return relay.Run(ctx, relay.Config{Store: c.Store, Events: c.Events, Busy: &relaying, Logger: named("relay")})
	})
	all.Go(func() error {
		return webhooks.Run(ctx, webhooks.Config{Stores: stores, Client: c.Webhooks, Retries: c.WebhookRetries, Logger: named("webhooks")})
	})
	all.Go(func() error {
		return sources.Run(ctx, sources.Config{
			Stores: stores, MasterKey: c.MasterKey, Logger: named("sources"),
			Google: cmp.Or(c.Google, google.New("", c.Logger)), Interval: cmp.Or(c.GoogleSyncInterval, DefaultGoogleSyncInterval),
		})
	})
	all.Go(func() error {
		return jobs.Run(ctx, stores, named("jobs"),
			invitations.Worker(stores, w.mailer), sessions.Worker(stores), roles.Worker(stores), clients.Worker(stores),
			keyrings.Worker(stores, c.MasterKey, c.RotationDelay),
			erasure.Worker(stores, erasure.Config{Events: c.Events, Relaying: &relaying, Rewriter: rewrites, EraseMail: w.mailer.Erase}))
	})
	return all.Wait()
}
