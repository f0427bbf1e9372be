package e2e

import (
	"bytes"
	"fmt"
	"net"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/rollcall/rollcall/libs/embedded"
)

// wire carries all of one process's connections to the stores, so that a test can cut or delay them.
type wire struct {
	mu    sync.Mutex
	conns []net.Conn
	// flowing is closed unless the wire is being held.
	flowing chan struct{}
	// The wire is held as soon as the process sends trap, and sprung is closed then.
	trap   []byte
	sprung chan struct{}
}

func newWire() *wire {
	w := &wire{flowing: make(chan struct{})}
	close(w.flowing)
	return w
}

// to returns a loopback address that leads to a store.
func (w *wire) to(t testing.TB, dial func() (net.Conn, error)) string {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	t.Cleanup(func() {
		listener.Close()
		w.release()
		w.cut()
	})
	go func() {
		for near, err := listener.Accept(); err == nil; near, err = listener.Accept() {
			far, err := dial()
			if err != nil {
				near.Close()
				continue
			}
			w.mu.Lock()
			w.conns = append(w.conns, near, far)
			w.mu.Unlock()
			go w.carry(near, far, true)
			go w.carry(far, near, false)
		}
	}()
	return listener.Addr().String()
}

// toNATS returns the URL of a server's log account, through the wire.
func (w *wire) toNATS(t testing.TB, server *embedded.NATS) string {
	return strings.Replace(server.URL(embedded.LogAccount), server.Address(), w.to(t, dialTCP(server.Address())), 1)
}

func (w *wire) carry(from, to net.Conn, outward bool) {
	defer to.Close()
	for buffer := make([]byte, 32<<10); ; {
		n, err := from.Read(buffer)
		w.mu.Lock()
		if outward && w.trap != nil && bytes.Contains(buffer[:n], w.trap) {
			w.trap, w.flowing = nil, make(chan struct{})
			close(w.sprung)
		}
		flowing := w.flowing
		w.mu.Unlock()
		<-flowing
		if _, writeErr := to.Write(buffer[:n]); err != nil || writeErr != nil {
			return
		}
	}
}

func (w *wire) cut() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, conn := range w.conns {
		conn.Close()
	}
	w.conns = nil
}

// hold keeps all bytes back, without a word to either side.
func (w *wire) hold() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.flowing = make(chan struct{})
}

// holdAt returns a channel that closes once the process has sent a text, which is then the first to be held.
func (w *wire) holdAt(text string) <-chan struct{} {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.trap, w.sprung = []byte(text), make(chan struct{})
	return w.sprung
}

func (w *wire) release() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.trap = nil
	select {
	case <-w.flowing:
	default:
		close(w.flowing)
	}
}

func dialTCP(address string) func() (net.Conn, error) {
	return func() (net.Conn, error) { return net.Dial("tcp", address) }
}

// dialPostgres takes the URL of a private cluster.
func dialPostgres(database string) (net.Conn, error) {
	return net.Dial("unix", filepath.Join(must(pgconn.ParseConfig(database)).Host, ".s.PGSQL.5432"))
}

// postgresAt returns a database's URL with another address.
func postgresAt(database, address string) string {
	config := must(pgconn.ParseConfig(database))
	return fmt.Sprintf("postgres://%s:%s@%s/%s?sslmode=disable", config.User, config.Password, address, config.Database)
}
