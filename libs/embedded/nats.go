// Package embedded runs Rollcall's two stores for it: nats-server inside the
// process, and a private Postgres cluster as a child. Neither opens a network port
// by default. It needs a Unix system.
package embedded

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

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
	// Password is that of Rollcall's own accounts, and IntegratorPassword that of
	// [IntegratorAccount]. Each is random if empty.
	Password, IntegratorPassword string
	Logger                       *slog.Logger
}

// NATS is a running nats-server with JetStream, which syncs every write to disk.
type NATS struct {
	server      *server.Server
	passwords   map[Account]string
	closeSocket func()
}

// StartNATS returns once the server has recovered its streams.
func StartNATS(config NATSConfig) (*NATS, error) {
	own := cmp.Or(config.Password, secrets.Generate(""))
	n := &NATS{passwords: map[Account]string{
		LogAccount: own, EventsAccount: own, IntegratorAccount: cmp.Or(config.IntegratorPassword, secrets.Generate("")),
	}}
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
		return nil, fmt.Errorf("configuring the embedded NATS server: %w", err)
	}
	for _, user := range options.Users {
		user.Password = n.passwords[Account(user.Username)]
	}
	if config.Listen.IsValid() {
		options.Host, options.Port = config.Listen.Addr().String(), int(config.Listen.Port())
		if options.Port == 0 {
			options.Port = server.RANDOM_PORT
		}
	}
	var err error
	if n.server, err = server.NewServer(options); err != nil {
		return nil, fmt.Errorf("configuring the embedded NATS server: %w", err)
	}
	logger := natsLogger{config.Logger.With("store", "nats"), make(chan string, 1)}
	n.server.SetLogger(logger, false, false)
	n.server.Start()
	for !n.server.ReadyForConnections(100 * time.Millisecond) {
		select {
		case reason := <-logger.fatal:
			n.Stop()
			return nil, errors.New("starting the embedded NATS server: " + reason)
		default:
		}
	}
	if n.closeSocket, err = n.serveSocket(config.Dir); err != nil {
		n.Stop()
		return nil, fmt.Errorf("opening the embedded NATS server's socket: %w", err)
	}
	return n, nil
}

// Connect returns a connection that does not leave the process.
func (n *NATS) Connect(account Account, options ...nats.Option) (*nats.Conn, error) {
	return nats.Connect("", append(options, nats.InProcessServer(n.server), nats.UserInfo(string(account), n.passwords[account]))...)
}

// Address returns where a server that listens does so.
func (n *NATS) Address() string { return n.server.Addr().String() }

// URL returns the address with an account's credential.
func (n *NATS) URL(account Account) string {
	return "nats://" + url.UserPassword(string(account), n.passwords[account]).String() + "@" + n.Address()
}

// Stop returns once the streams are closed.
func (n *NATS) Stop() {
	if n.closeSocket != nil {
		n.closeSocket()
	}
	n.server.Shutdown()
	n.server.WaitForShutdown()
}

// natsLogger passes on what an operator should see, and keeps the reason for a failed start.
type natsLogger struct {
	logger *slog.Logger
	fatal  chan string
}

func (l natsLogger) Tracef(string, ...any)           {}
func (l natsLogger) Debugf(string, ...any)           {}
func (l natsLogger) Noticef(format string, v ...any) { l.logger.Debug(fmt.Sprintf(format, v...)) }
func (l natsLogger) Errorf(format string, v ...any)  { l.logger.Error(fmt.Sprintf(format, v...)) }

func (l natsLogger) Warnf(format string, v ...any) {
	// This one is about configuration files, and the password is in none.
	if !strings.HasPrefix(format, "Plaintext passwords") {
		l.logger.Warn(fmt.Sprintf(format, v...))
	}
}

func (l natsLogger) Fatalf(format string, v ...any) {
	l.Errorf(format, v...)
	select {
	case l.fatal <- fmt.Sprintf(format, v...):
	default:
	}
}
