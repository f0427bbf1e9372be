package embedded

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"

	"github.com/nats-io/nats.go"
)

// The embedded stores can be reached through sockets in their directories, each with a
// password in a file beside it. That is how a command works on the stores of a running server.

const natsSocket = "rollcall.sock"

// serveSocket passes each connection to the socket on to the server, until the returned function is called.
func (n *NATS) serveSocket(path string) (stop func(), err error) {
	if err := os.MkdirAll(path, 0o700); err != nil {
		return nil, err
	}
	dir, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	_ = os.Remove(filepath.Join(path, natsSocket)) // One that a killed process left.
	listener, err := new(net.ListenConfig).Listen(context.Background(), "unix", filepath.Join(ownPath(dir), natsSocket))
	if err != nil {
		return nil, errors.Join(err, dir.Close())
	}
	go func() {
		for outer, err := listener.Accept(); err == nil; outer, err = listener.Accept() {
			go n.bridge(outer)
		}
	}()
	stop = func() {
		listener.Close()
		dir.Close()
	}
	return stop, os.WriteFile(filepath.Join(path, passwordFile), []byte(n.passwords[LogAccount]), 0o600)
}

func (n *NATS) bridge(outer net.Conn) {
	defer outer.Close()
	inner, err := n.InProcessConn()
	if err != nil {
		return
	}
	go func() {
		defer inner.Close()
		_, _ = io.Copy(inner, outer)
	}()
	_, _ = io.Copy(outer, inner)
}

// Attached is an embedded store that another process runs.
type Attached struct {
	dir      *os.File
	password string
}

// Attach takes the store's own directory.
func Attach(path string) (*Attached, error) {
	password, err := os.ReadFile(filepath.Join(path, passwordFile))
	if err != nil {
		return nil, fmt.Errorf("reaching the stores of the process that has the data directory: %w", err)
	}
	dir, err := os.Open(path)
	return &Attached{dir, strings.TrimSpace(string(password))}, err
}

// InProcessConn is how the NATS client takes a connection that is not TCP.
func (a *Attached) InProcessConn() (net.Conn, error) {
	return new(net.Dialer).Dial("unix", filepath.Join(ownPath(a.dir), natsSocket))
}

// Connect is like [NATS.Connect].
func (a *Attached) Connect(account Account, options ...nats.Option) (*nats.Conn, error) {
	return nats.Connect("", append(options, nats.InProcessServer(a), nats.UserInfo(string(account), a.password))...)
}

// URL is like [Postgres.URL].
func (a *Attached) URL(database string) string { return postgresURL(a.dir, a.password, database) }

// Close ends the use of the URL.
func (a *Attached) Close() { a.dir.Close() }
