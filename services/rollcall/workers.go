package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"path/filepath"
	"time"

	"github.com/spf13/pflag"

	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/webhook"
	"github.com/rollcall/rollcall/services/workers"
)

// workerOptions say how events and mail leave.
type workerOptions struct {
	eventsListen                 string
	eventsCertificate, eventsKey string
	retention                    time.Duration
	allowPrivate                 bool
	webhookTimeout               time.Duration
	webhookRetries               []time.Duration
	rotationDelay                time.Duration
	requestRetention             time.Duration

	smtpURL, mailFrom, mailTemplates string
}

func (o *workerOptions) register(flags *pflag.FlagSet) {
	flags.StringVar(&o.eventsListen, "events-listen", "", "address at which integrators reach the embedded NATS server, such as 127.0.0.1:4222")
	flags.StringVar(&o.eventsCertificate, "events-tls-cert", "", "certificate chain, to require TLS at --events-listen; it is read again when it changes")
	flags.StringVar(&o.eventsKey, "events-tls-key", "", "private key of --events-tls-cert")
	flags.DurationVar(&o.retention, "events-retention", 30*24*time.Hour, "how long the EVENTS stream keeps an event")
	flags.BoolVar(&o.allowPrivate, webhook.AllowFlag, false, "let webhooks, and fetches of issuers' keys, reach loopback, private and link-local addresses")
	flags.DurationVar(&o.webhookTimeout, "webhook-timeout", 15*time.Second, "how long an endpoint has to answer")
	flags.DurationSliceVar(&o.webhookRetries, "webhook-retries", workers.DefaultWebhookRetries(), "pauses after each failed delivery, before the webhook is paused")
	flags.DurationVar(&o.rotationDelay, "rotation-delay", time.Second, "how long an organization must be quiet before its keys are rotated and wrapped")
	flags.DurationVar(&o.requestRetention, "request-log-retention", 7*24*time.Hour, "how long the request log keeps a SCIM request; 0 turns it off")
	flags.StringVar(&o.smtpURL, "smtp-url", "", "mail server for invitations, as smtp://user:password@host:587 (default: files in the data directory)")
	flags.StringVar(&o.mailFrom, "mail-from", "", "sender of invitations (default: rollcall@ the public URL's host)")
	flags.StringVar(&o.mailTemplates, "mail-templates", "", "directory with your own subject.txt, body.txt or body.html")
}

// checkEvents also tells the stores where to listen.
func (s *server) checkEvents() (err error) {
	switch {
	case s.retention < time.Second || s.webhookTimeout <= 0:
		return errors.New("--events-retention must be at least 1s, and --webhook-timeout above zero")
	case s.requestRetention < 0:
		return errors.New("--request-log-retention cannot be negative")
	case (s.eventsCertificate == "") != (s.eventsKey == "") || (s.eventsCertificate != "" && s.eventsListen == ""):
		return errors.New("--events-tls-cert and --events-tls-key must be given together, and with --events-listen")
	case s.eventsListen == "":
		return nil
	case s.natsURL != "":
		return errors.New("--events-listen is for the embedded NATS server; with --nats-url, give integrators access there")
	}
	address, err := net.ResolveTCPAddr("tcp", s.eventsListen)
	if err != nil {
		return fmt.Errorf("--events-listen: %w", err)
	}
	host := cmp.Or(address.AddrPort().Addr().Unmap(), netip.IPv4Unspecified())
	s.integrators.Listen = netip.AddrPortFrom(host, address.AddrPort().Port())
	return nil
}

// newWorkers returns a task that waits for started, so that nothing is sealed under a master key that is then refused.
func (s *server) newWorkers(ctx context.Context, started <-chan struct{}) (task, error) {
	w, err := workers.New(ctx, workers.Config{
		Streams: s.streams, Sender: s.sender, Store: s.model, MasterKey: s.master, Logger: s.logger.With("role", roleWorkers),
		Events:   eventlog.PublicConfig{Conn: s.events, Retention: s.retention, Replicas: s.replicas},
		Webhooks: s.webhooks, WebhookRetries: s.webhookRetries, RotationDelay: s.rotationDelay,
		Mail: s.mailConfig(), RequestRetention: s.requestRetention,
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

func (s *server) mailConfig() workers.MailConfig {
	host := "localhost"
	if u, err := url.Parse(s.publicURL); err == nil && u.Hostname() != "" && net.ParseIP(u.Hostname()) == nil {
		host = u.Hostname()
	}
	return workers.MailConfig{
		SMTPURL: s.smtpURL, Dir: filepath.Join(s.dataDir, "mail"), From: cmp.Or(s.mailFrom, "rollcall@"+host), Templates: s.mailTemplates,
		PublicURL: s.publicURL, MasterKey: s.master, Logger: s.logger.With("role", roleWorkers),
	}
}
