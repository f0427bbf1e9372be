package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/webhook"
	"github.com/rollcall/rollcall/services/decider"
	"github.com/rollcall/rollcall/services/ingress"
	"github.com/rollcall/rollcall/services/projector"
)

func serveCommand(getenv environment) *cobra.Command {
	s := &server{getenv: getenv}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve SCIM and the admin API",
		Long: "Serve SCIM and the admin API.\n\n" + adminKeyVariable + " and " + masterKeyVariable +
			" are generated on first start, and kept in the data directory, unless they are set.",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			s.bootstrapToken, s.out = strings.TrimSpace(getenv(bootstrapTokenVariable)), cmd.OutOrStdout()
			if err := s.check(); err != nil {
				return err
			}
			if !s.runs(roleIngress) && !cmd.Flags().Changed("listen") {
				s.listen = "" // Several roles on one machine must not all want the default port.
			}
			if s.logger, err = s.logs.logger(cmd.ErrOrStderr()); err != nil {
				return err
			}
			if err := s.serve(cmd.Context()); !errors.Is(err, context.Canceled) {
				return err
			}
			return nil
		},
	}
	s.register(cmd.Flags())
	return cmd
}

// server is one `rollcall serve`.
type server struct {
	serveOptions
	getenv environment
	logger *slog.Logger
	out    io.Writer

	*stores
	keys
	sender   *eventlog.Sender
	webhooks *webhook.Client
	// api is nil without the ingress role.
	api *ingress.API
	// listener is nil for a process that serves no HTTP.
	listener net.Listener
}

func (s *server) serve(ctx context.Context) (err error) {
	if err := s.loadKeys(); err != nil {
		return err
	}
	if s.stores, err = openStores(ctx, s.storeOptions, s.logger); err != nil {
		return err
	}
	defer s.close()
	if err := s.prepare(ctx); err != nil {
		return err
	}
	if s.sender, err = s.log.NewSender(s.timeout); err != nil {
		return err
	}
	s.webhooks = webhook.NewClient(webhook.Config{MasterKey: s.master, AllowPrivate: s.allowPrivate, Timeout: s.webhookTimeout})
	if s.natsURL == "" && (!s.runs(roleIngress) || !s.runs(roleDecider) || !s.runs(roleProjector)) {
		s.logger.Warn("no other process can supply the missing roles: NATS is private to this one without --nats-url")
	}

	announcement := []any{"roles", strings.Join(s.roles, ",")}
	if s.listen != "" {
		if s.listener, err = new(net.ListenConfig).Listen(ctx, "tcp", s.listen); err != nil {
			return fmt.Errorf("%w; choose another address with --listen", err)
		}
		defer s.listener.Close()
		if announcement = append(announcement, "url", localURL(s.listener)); s.runs(roleIngress) {
			s.publicURL = cmp.Or(s.publicURL, localURL(s.listener))
		}
	}
	tasks, err := s.tasks(ctx)
	if err != nil {
		return err
	}
	crew := newCrew(ctx)
	for _, task := range tasks {
		crew.start(task)
	}
	s.logger.Info("serving", announcement...)
	defer s.logger.Info("stopped")
	return crew.wait()
}

// tasks returns what the roles run. They stop in reverse, so that each can finish
// what those after it have started.
func (s *server) tasks(ctx context.Context) (tasks []func(context.Context) error, err error) {
	if s.runs(roleProjector) {
		config := projector.Config{Log: s.log, Store: s.model, Logger: s.logger.With("role", roleProjector)}
		tasks = append(tasks, func(ctx context.Context) error { return projector.Run(ctx, config) })
	}
	if s.runs(roleDecider) {
		config := decider.Config{Log: s.log, Store: s.model, Logger: s.logger.With("role", roleDecider)}
		tasks = append(tasks, func(ctx context.Context) error { return decider.Run(ctx, config) })
	}
	if s.runs(roleWorkers) {
		workers, err := s.newWorkers(ctx)
		if err != nil {
			return nil, err
		}
		tasks = append(tasks, workers.Run)
	}
	if s.listener == nil {
		return tasks, nil
	}
	started := make(chan struct{})
	config := ingress.Config{Log: s.log, Store: s.model, Logger: s.logger, Started: started}
	if s.runs(roleIngress) {
		s.api = &ingress.API{Sender: s.sender, PublicURL: s.publicURL, AdminKey: s.admin.secret, MasterKey: s.master, Webhooks: s.webhooks}
		if config.API = s.api; s.requestRetention > 0 {
			s.api.Recorder = ingress.NewRecorder(s.model, s.logger)
			tasks = append(tasks, s.api.Recorder.Run)
		}
	}
	return append(tasks,
		func(ctx context.Context) error {
			return serveHTTP(ctx, s.listener, ingress.NewHandler(ctx, config), s.logger)
		},
		func(ctx context.Context) error { return s.setUp(ctx, started) },
	), nil
}
