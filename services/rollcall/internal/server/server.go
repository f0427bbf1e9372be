// Package server wires the roles to the stores, and runs them. It is the only package that knows all of the roles.
package server

import (
	"context"
	"io"
	"log/slog"
	"net"
	"strings"

	"github.com/rollcall/rollcall/internal/google"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/webhook"
	"github.com/rollcall/rollcall/services/decider"
	"github.com/rollcall/rollcall/services/ingress"
	"github.com/rollcall/rollcall/services/projector"
	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/rollcall/internal/ledger"
	"github.com/rollcall/rollcall/services/rollcall/internal/memlimit"
	"github.com/rollcall/rollcall/services/rollcall/internal/stores"
)

// server is one `rollcall serve`.
type server struct {
	config.Serve
	stores.Stores
	keys
	out io.Writer

	sender *eventlog.Sender
	// ledger is nil if this process keeps none.
	ledger   *ledger.Writer
	webhooks *webhook.Client
	google   *google.Service
	// api is nil without the ingress role.
	api *ingress.API
	// listener and metrics are nil for a process that does not serve them.
	listener, metrics net.Listener
}

// Run runs the configured roles until ctx ends. The options must have been checked. out gets the demo's banner.
func Run(ctx context.Context, options config.Serve, out io.Writer, logger *slog.Logger) error {
	s := &server{Serve: options, Stores: stores.Stores{Storage: options.StorageConfig, Logger: logger}, out: out}
	defer memlimit.Ballast()()
	defer s.Close()
	for _, step := range []loop.Task{s.loadKeys, s.secureEvents, s.openStores, s.openLedger, s.startTracing, s.listenAll} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	s.webhooks = webhook.NewClient(webhook.Config{MasterKey: s.master, AllowPrivate: s.AllowPrivate, AllowLoopback: s.Demo, Timeout: s.WebhookTimeout})
	s.google = google.New(s.GoogleURL, s.Logger)
	if s.NATSURL == "" && (!s.Runs(config.RoleIngress) || !s.Runs(config.RoleDecider) || !s.Runs(config.RoleProjector)) {
		s.Logger.Warn("no other process can supply the missing roles: NATS is private to this one without --nats-url")
	}
	tasks, err := s.tasks(ctx)
	if err != nil {
		return err
	}
	group := loop.NewGroup(ctx)
	for _, task := range tasks {
		group.Start(task)
	}
	announcement := []any{"roles", strings.Join(s.Roles, ",")}
	if s.listener != nil {
		announcement = append(announcement, "url", s.localURL())
	}
	s.Logger.Info("serving", append(announcement, "version", s.Version)...)
	defer s.Logger.Info("stopped")
	return group.Wait()
}

// tasks returns what the roles run. They stop in reverse, so that each can finish
// what those after it have started.
func (s *server) tasks(ctx context.Context) ([]loop.Task, error) {
	tasks, started := []loop.Task{s.Discover, s.limitMemory}, make(chan struct{})
	if s.metrics != nil {
		tasks = append(tasks, s.serveMetrics)
	}
	var revocations projector.Ledger
	if s.ledger != nil {
		tasks, revocations = append(tasks, s.ledger.Run), s.ledger
	}
	if s.Runs(config.RoleProjector) {
		tasks = append(tasks, s.InEachPartition(config.RoleProjector, func(ctx context.Context, log *eventlog.Log, logger *slog.Logger) error {
			return projector.Run(ctx, projector.Config{Log: log, Store: s.ReadModel, Logger: logger, Ledger: revocations})
		}))
	}
	if s.Runs(config.RoleDecider) {
		tasks = append(tasks, s.InEachPartition(config.RoleDecider, func(ctx context.Context, log *eventlog.Log, logger *slog.Logger) error {
			return decider.Run(ctx, decider.Config{Log: log, Store: s.ReadModel, Logger: logger})
		}))
	}
	if s.Runs(config.RoleWorkers) {
		workers, err := s.newWorkers(ctx, started)
		if err != nil {
			return nil, err
		}
		tasks = append(tasks, workers, s.checkLog)
	}
	if s.listener != nil {
		tasks = append(tasks, s.httpTasks(started)...)
	}
	return append(tasks, func(ctx context.Context) error { return s.setUp(ctx, started) }), nil
}

func (s *server) httpTasks(started <-chan struct{}) (tasks []loop.Task) {
	if s.Runs(config.RoleIngress) {
		s.api = &ingress.API{Sender: s.sender, PublicURL: s.PublicURL, AdminKey: s.admin.secret, MasterKey: s.master, Webhooks: s.webhooks, Google: s.google}
		if s.RequestRetention > 0 {
			s.api.Recorder = ingress.NewRecorder(s.ReadModel, s.Logger)
			tasks = append(tasks, s.api.Recorder.Run)
		}
		if s.EmbedsAny() {
			s.checkSpace()
			tasks = append(tasks, s.watchSpace)
		}
	}
	cfg := ingress.Config{Streams: s.Streams, Store: s.ReadModel, Logger: s.Logger, Started: started, TrustedProxies: s.Proxies, API: s.api}
	return append(tasks, func(ctx context.Context) error {
		return serveHTTP(ctx, s.listener, ingress.NewHandler(ctx, cfg), s.Logger)
	})
}
