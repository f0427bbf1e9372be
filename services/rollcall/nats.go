package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/spf13/pflag"

	"github.com/rollcall/rollcall/libs/embedded"
)

type natsOptions struct {
	natsURL, natsCredentials string
	// eventsURL and eventsCredentials are "" if EVENTS is with the log.
	eventsURL, eventsCredentials     string
	natsCA, natsCertificate, natsKey string
	replicas                         int
}

func (o *natsOptions) register(flags *pflag.FlagSet) {
	flags.StringVar(&o.natsURL, "nats-url", "", "NATS servers with JetStream, with commas between (default: one inside this process)")
	flags.StringVar(&o.natsCredentials, "nats-creds", "", "NATS credentials file, or NKey seed file")
	flags.StringVar(&o.natsCA, "nats-ca", "", "certificates to trust for NATS (default: the system's)")
	flags.StringVar(&o.natsCertificate, "nats-cert", "", "client certificate for NATS")
	flags.StringVar(&o.natsKey, "nats-key", "", "private key of --nats-cert")
	flags.IntVar(&o.replicas, "nats-replicas", 0, "replicas of each new stream (default: 3 on a cluster, otherwise 1)")
	flags.StringVar(&o.eventsURL, "events-nats-url", "", "NATS account to hold the EVENTS stream (default: that of --nats-url)")
	flags.StringVar(&o.eventsCredentials, "events-nats-creds", "", "like --nats-creds, for that account")
}

func (o natsOptions) checkNATS() error {
	switch {
	case o.natsURL == "" && (o.replicas > 1 || o.eventsURL+o.eventsCredentials+o.natsCredentials+o.natsCA+o.natsCertificate != ""):
		return errors.New("--events-nats-url, and each flag for the credentials, TLS or replicas of NATS, needs --nats-url")
	case (o.natsCertificate == "") != (o.natsKey == ""):
		return errors.New("--nats-cert and --nats-key must be given together")
	case o.replicas < 0 || o.replicas > 5:
		return errors.New("--nats-replicas must be from 1 to 5")
	}
	return nil
}

func (o natsOptions) dial(account embedded.Account, options ...nats.Option) (*nats.Conn, error) {
	address, credentials := o.natsURL, o.natsCredentials
	if account == embedded.EventsAccount && o.eventsURL+o.eventsCredentials != "" {
		address, credentials = cmp.Or(o.eventsURL, o.natsURL), o.eventsCredentials
	}
	if credentials != "" {
		content, err := os.ReadFile(credentials)
		option := nats.UserCredentials(credentials)
		if err == nil && !bytes.Contains(content, []byte("JWT")) {
			option, err = nats.NkeyOptionFromSeed(credentials)
		}
		if options = append(options, option); err != nil {
			return nil, err
		}
	}
	if o.natsCA != "" {
		options = append(options, nats.RootCAs(o.natsCA))
	}
	if o.natsCertificate != "" {
		options = append(options, nats.ClientCert(o.natsCertificate, o.natsKey))
	}
	return nats.Connect(address, options...)
}

type natsDialer func(embedded.Account, ...nats.Option) (*nats.Conn, error)

func (s *stores) embeddedNATS() (natsDialer, error) {
	config := s.integrators
	config.Dir, config.Logger = filepath.Join(s.dataDir, "nats"), s.logger
	if err := s.lockOrAttach(); err != nil {
		return nil, err
	}
	if s.attached {
		server, err := embedded.Attach(config.Dir)
		if err != nil {
			return nil, err
		}
		s.atClose(server.Close)
		return server.Connect, nil
	}
	server, err := embedded.StartNATS(config)
	if err != nil {
		return nil, err
	}
	s.atClose(server.Stop)
	if config.Listen.IsValid() {
		s.logger.Info("integrators may read EVENTS", "address", server.Address(), "user", string(embedded.IntegratorAccount))
	}
	return server.Connect, nil
}

func (s *stores) connectNATS() (err error) {
	dial := natsDialer(s.dial)
	if err = s.checkNATS(); err == nil && s.natsURL == "" {
		dial, err = s.embeddedNATS()
	}
	if err != nil {
		return err
	}
	options := []nats.Option{
		nats.Name("rollcall"), nats.MaxReconnects(-1), nats.ReconnectWait(250 * time.Millisecond), nats.IgnoreAuthErrorAbort(),
		// Fail at once while disconnected, rather than send a command after its caller has left.
		nats.ReconnectBufSize(-1),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			s.logger.Warn("NATS reported an error", "error", err)
		}),
	}
	if s.natsURL != "" {
		// Leave a server that has frozen for another within seconds.
		options = append(options, nats.PingInterval(time.Second), nats.MaxPingsOutstanding(4), nats.FlusherTimeout(5*time.Second))
	}
	if s.conn, err = s.keep(dial(embedded.LogAccount, options...)); err == nil {
		s.events, err = s.keep(dial(embedded.EventsAccount, options...))
	}
	return err
}

// keep has a new connection closed with the stores.
func (s *stores) keep(conn *nats.Conn, err error) (*nats.Conn, error) {
	if _, malformed := errors.AsType[*url.Error](err); malformed {
		return nil, errors.New("the NATS server's address is not a valid URL") // The cause would repeat its password.
	} else if err != nil {
		return nil, fmt.Errorf("connecting to NATS: %w", err)
	}
	s.atClose(conn.Close)
	return conn, nil
}
