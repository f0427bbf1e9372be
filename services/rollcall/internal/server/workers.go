package server

import (
	"context"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/services/rollcall/internal/config"
	"github.com/rollcall/rollcall/services/workers"
)

// newWorkers returns a task that waits for started, so that nothing is sealed under a master key that is then refused.
func (s *server) newWorkers(ctx context.Context, started <-chan struct{}) (loop.Task, error) {
	mail := s.MailConfig()
	mail.MasterKey, mail.Logger = s.master, s.Logger.With("role", config.RoleWorkers)
	w, err := workers.New(ctx, workers.Config{
		Streams: s.Streams, Sender: s.sender, Store: s.ReadModel, MasterKey: s.master, Logger: s.Logger.With("role", config.RoleWorkers),
		Events:   eventlog.PublicConfig{Conn: s.EventsConn, Retention: s.EventsRetention, Replicas: s.Replicas},
		Webhooks: s.webhooks, WebhookRetries: s.WebhookRetries, RotationDelay: s.RotationDelay,
		FreeSpace: s.FreeSpace(), Mail: mail, RequestRetention: s.RequestRetention, Google: s.google, GoogleSyncInterval: s.GoogleSyncInterval,
	})
	return func(ctx context.Context) error {
		select {
		case <-started:
			return w.Run(ctx)
		case <-ctx.Done():
			return nil
		}
	}, err
}
