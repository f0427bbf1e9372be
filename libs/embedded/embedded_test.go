package embedded

import (
	"errors"
	"fmt"
	"log/slog"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/nats-io/nats.go"
)

var quiet = slog.New(slog.DiscardHandler)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestNATSSyncsEveryWriteAndOpensNoPort(t *testing.T) {
	n, err := StartNATS(NATSConfig{Dir: t.TempDir(), Logger: quiet})
	check(t, err)
	defer n.Stop()
	if !n.server.Load().JetStreamConfig().SyncAlways || n.server.Load().Addr() != nil {
		t.Errorf("it has %+v, and listens on %v", n.server.Load().JetStreamConfig(), n.server.Load().Addr())
	}
}

func TestListeningNATSNeedsACredential(t *testing.T) {
	n, err := StartNATS(NATSConfig{Dir: t.TempDir(), Listen: netip.MustParseAddrPort("127.0.0.1:0"), Logger: quiet})
	check(t, err)
	defer n.Stop()
	if _, err := nats.Connect(n.server.Load().Addr().String()); !errors.Is(err, nats.ErrAuthorization) {
		t.Errorf("got %v", err)
	}
	if _, err := StartNATS(NATSConfig{Dir: t.TempDir(), Listen: netip.MustParseAddrPort(n.server.Load().Addr().String()), Logger: quiet}); err == nil {
		t.Error("a second server started on the same port")
	}
}

func TestPostgresRunsAnywhereAndNeedsItsPassword(t *testing.T) {
	// Too long for a socket's path, and closed to any account but this one.
	parent := filepath.Join(t.TempDir(), strings.Repeat("a deep, 'odd' place ", 8))
	check(t, os.Mkdir(parent, 0o700))
	p, err := StartPostgres(t.Context(), filepath.Join(parent, "postgres"), quiet)
	check(t, err)
	defer p.Stop()

	conn, err := pgx.Connect(t.Context(), p.URL("postgres"))
	check(t, err)
	defer conn.Close(t.Context())
	var addresses string
	check(t, conn.QueryRow(t.Context(), "SHOW listen_addresses").Scan(&addresses))
	if addresses != "" {
		t.Errorf("it listens on %q", addresses)
	}
	if _, err := pgx.Connect(t.Context(), strings.Replace(p.URL("postgres"), p.password, "wrong", 1)); err == nil {
		t.Error("a wrong password was accepted")
	}
}

func TestOrphanIsStoppedButAStrangerIsNot(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "postgres")
	orphan, exit := &Postgres{logger: quiet}, make(chan error, 1)
	check(t, orphan.prepare(t.Context(), dir))
	claimed, err := claim(t.Context(), dir)
	check(t, err)
	go func() { exit <- orphan.serve(t.Context(), claimed) }()
	check(t, orphan.awaitReady(t.Context(), exit))

	p, err := StartPostgres(t.Context(), dir, quiet)
	check(t, err)
	p.Stop()
	check(t, <-exit)

	// A stale file names a live process: this one, which a signal would end.
	check(t, os.WriteFile(filepath.Join(dir, pidFile), fmt.Appendf(nil, "%d\n", os.Getpid()), 0o600))
	p, err = StartPostgres(t.Context(), dir, quiet)
	check(t, err)
	p.Stop()
}

func TestMissingPostgresIsExplained(t *testing.T) {
	if _, err := findPostgres(t.Context(), []string{t.TempDir()}, 0); !errors.Is(err, ErrNoPostgres) {
		t.Errorf("got %v", err)
	}
	if _, err := findPostgres(t.Context(), searchPath(), 99); err == nil || !strings.Contains(err.Error(), "needs Postgres 99") {
		t.Errorf("got %v", err)
	}
}
