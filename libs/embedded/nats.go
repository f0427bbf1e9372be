// Package embedded runs Rollcall's two stores for it: nats-server inside the
// process, and a private Postgres cluster as a child. Neither opens a network port
// by default. It needs a Unix system.
package embedded

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"net/url"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/secrets"
)

// NATSVersion is that of the embedded server.
const NATSVersion = server.VERSION

// NATSConfig configures [StartNATS].
type NATSConfig struct {
	// Dir holds the streams.
	Dir string
	// Listen is zero to accept only connections from this process. Port 0 picks a free one.
	Listen netip.AddrPort
	// TLS is nil to listen without it.
	TLS *tls.Config
	// Password is that of Rollcall's own accounts, and IntegratorPassword that of
	// [IntegratorAccount]. Each is random if empty.
	Password, IntegratorPassword string
	Logger                       *slog.Logger
}

// NATS is a running nats-server with JetStream, which syncs every write to disk.
type NATS struct {
	config      NATSConfig
	passwords   map[Account]string
	server      atomic.Pointer[server.Server]
	broken      chan struct{}
	closeSocket func()

	stop        context.CancelFunc
	supervising sync.WaitGroup
}

// StartNATS returns once the server has recovered its streams.
func StartNATS(config NATSConfig) (n *NATS, err error) {
	own := cmp.Or(config.Password, secrets.Generate(""))
	config.Logger = config.Logger.With("store", "nats")
	n = &NATS{config: config, broken: make(chan struct{}, 1), passwords: map[Account]string{
		LogAccount: own, EventsAccount: own, IntegratorAccount: cmp.Or(config.IntegratorPassword, secrets.Generate("")),
	}}
	if err := n.start(); err != nil {
		return nil, err
	}
	life, stop := context.WithCancel(context.Background())
	n.stop = stop
	n.supervising.Go(func() { n.supervise(life) })
	if n.closeSocket, err = n.serveSocket(config.Dir); err != nil {
		n.Stop()
		return nil, fmt.Errorf("opening the embedded NATS server's socket: %w", err)
	}
	return n, nil
}

// supervise replaces the server after a write has failed, since its stream would refuse all later ones.
// Until the disk has room, it leaves the old one to serve reads.
func (n *NATS) supervise(ctx context.Context) {
	for loop.Sleep(ctx, time.Second) {
		if len(n.broken) == 0 {
			continue
		}
		if free, err := freeSpace(n.config.Dir); err == nil && free < 1<<20 {
			continue
		}
		n.config.Logger.Warn("a write failed; starting NATS again")
		shutDown(n.server.Load())
		<-n.broken
		_ = loop.Until(ctx, n.config.Logger, func(context.Context) error { return n.start() })
	}
}

const slowStart = 10 * time.Second

func (n *NATS) start() error {
	config := n.config
	options := &server.Options{
		ServerName: "rollcall", NoSigs: true, DontListen: !config.Listen.IsValid(),
		JetStream: true, StoreDir: config.Dir, SyncAlways: true,
		// An upper bound to reserve from, not an allocation. The default is a share of
		// the machine's memory, which on a small one is too little for COMMANDS.
		JetStreamMaxMemory: 16 << 30,
		// The default is a share of what is free at start, which can be less than the log.
		JetStreamMaxStore: 1 << 60,
	}
	if err := options.ProcessConfigString(accountsConfig); err != nil {
		return fmt.Errorf("configuring the embedded NATS server: %w", err)
	}
	for _, user := range options.Users {
		user.Password = n.passwords[Account(user.Username)]
	}
	if config.Listen.IsValid() {
		options.Host, options.Port = config.Listen.Addr().String(), int(config.Listen.Port())
		options.TLSConfig, options.TLSTimeout = config.TLS, 5
		if options.Port == 0 {
			options.Port = server.RANDOM_PORT
		}
	}
	s, err := server.NewServer(options)
	if err != nil {
		return fmt.Errorf("configuring the embedded NATS server: %w", err)
	}
	logger := natsLogger{config.Logger, make(chan string, 1), n.broken}
	s.SetLogger(logger, false, false)
	// nats-server trusts a record's sequence before its checksum, and can then count up to it without end.
	slow := time.AfterFunc(slowStart, func() {
		config.Logger.Error("NATS is still reading its files. After a crash a large log takes minutes, but with a damaged block it may never finish. "+
			"Delete nothing: `rollcall salvage` exports every organization without the log", "dir", config.Dir)
	})
	defer slow.Stop()
	s.Start()
	for !s.ReadyForConnections(100 * time.Millisecond) {
		select {
		case reason := <-logger.fatal:
			shutDown(s)
			return errors.New("starting the embedded NATS server: " + reason)
		default:
		}
	}
	n.server.Store(s)
	return nil
}

func shutDown(s *server.Server) {
	s.Shutdown()
	s.WaitForShutdown()
}

// InProcessConn reaches whichever server is running now.
func (n *NATS) InProcessConn() (net.Conn, error) { return n.server.Load().InProcessConn() }

// Connect returns a connection that does not leave the process.
func (n *NATS) Connect(account Account, options ...nats.Option) (*nats.Conn, error) {
	return nats.Connect("", append(options, nats.InProcessServer(n), nats.UserInfo(string(account), n.passwords[account]))...)
}

// Address returns where a server that listens does so.
func (n *NATS) Address() string { return n.server.Load().Addr().String() }

// URL returns the address with an account's credential.
func (n *NATS) URL(account Account) string {
	return "nats://" + url.UserPassword(string(account), n.passwords[account]).String() + "@" + n.Address()
}

// Stop returns once the streams are closed.
func (n *NATS) Stop() {
	if n.closeSocket != nil {
		n.closeSocket()
	}
	n.stop()
	n.supervising.Wait()
	shutDown(n.server.Load())
}
