package embedded

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/libs/secrets"
)

const (
	postgresUser = "rollcall"
	passwordFile = "rollcall.password"
)

var postgresSettings = []string{
	"listen_addresses=", "port=5432", "unix_socket_permissions=0700",
	"max_connections=200", "shared_buffers=256MB", "max_wal_size=2GB", "autovacuum_naptime=10s",
	// No plan depends on fine statistics, and gathering them competes with an import.
	"default_statistics_target=10",
	// Statements and their details could hold personal data.
	"log_line_prefix=", "log_min_error_statement=panic", "log_error_verbosity=terse",
}

// Postgres is a private cluster. It listens only on a socket in its directory, asks
// for a password there too, and is started again if it dies.
type Postgres struct {
	dir      *os.File
	binDir   string
	account  *syscall.Credential
	password string
	logger   *slog.Logger

	stop    context.CancelFunc
	stopped chan struct{}
}

// StartPostgres creates a cluster in dir if there is none, and returns once it
// accepts connections. The caller must hold the lock of the enclosing data directory.
func StartPostgres(ctx context.Context, dir string, logger *slog.Logger) (*Postgres, error) {
	p := &Postgres{logger: logger.With("store", "postgres"), stopped: make(chan struct{})}
	if err := p.prepare(ctx, dir); err != nil {
		return nil, fmt.Errorf("preparing the private Postgres cluster: %w", err)
	}
	claimed, err := claim(ctx, p.dir.Name())
	if err != nil {
		p.dir.Close()
		return nil, err
	}
	life, stop := context.WithCancel(context.WithoutCancel(ctx))
	p.stop = stop
	firstExit := make(chan error, 1)
	go func() {
		defer close(p.stopped)
		firstExit <- p.serve(life, claimed)
		_ = loop.Forever(life, p.logger, p.restart)
	}()
	if err := p.awaitReady(ctx, firstExit); err != nil {
		p.Stop()
		return nil, fmt.Errorf("starting the private Postgres cluster: %w", err)
	}
	return p, nil
}

func (p *Postgres) prepare(ctx context.Context, dir string) (err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	version, err := os.ReadFile(filepath.Join(dir, "PG_VERSION"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	major, _ := strconv.Atoi(strings.TrimSpace(string(version)))
	if p.binDir, err = findPostgres(ctx, searchPath(), major); err != nil {
		return err
	}
	if p.account, err = accountFor(dir); err != nil {
		return err
	}
	if major == 0 {
		if err := p.initialise(ctx, dir); err != nil {
			return err
		}
	}
	password, err := os.ReadFile(filepath.Join(dir, passwordFile))
	if err != nil {
		return err
	}
	p.password = strings.TrimSpace(string(password))
	p.dir, err = os.Open(dir)
	return err
}

// initialise builds the cluster beside dir and renames it, so that a crash leaves no half of one.
func (p *Postgres) initialise(ctx context.Context, dir string) error {
	staging := dir + ".new"
	cluster, password := filepath.Join(staging, "cluster"), filepath.Join(staging, passwordFile)
	if err := os.MkdirAll(staging, 0o700); err != nil {
		return err
	}
	claimed, err := claim(ctx, staging)
	if err != nil {
		return err
	}
	defer claimed.Close()
	defer os.RemoveAll(staging)
	if err := errors.Join(os.RemoveAll(cluster), os.RemoveAll(password)); err != nil {
		return err
	}
	if _, err := secrets.LoadOrGenerate(password, ""); err != nil {
		return err
	}
	if err := handOver(staging, p.account); err != nil {
		return err
	}
	inside := childPath(claimed)
	err = p.runChild(ctx, claimed, "initdb", "--pgdata", inside+"/cluster", "--pwfile", inside+"/"+passwordFile,
		"--username", postgresUser, "--auth", "scram-sha-256", "--encoding", "UTF8", "--locale", "C")
	if err != nil {
		return err
	}
	if err := os.Rename(password, filepath.Join(cluster, passwordFile)); err != nil {
		return err
	}
	return syscall.Rename(cluster, dir) // Unlike os.Rename, it replaces an empty directory.
}

func (p *Postgres) restart(ctx context.Context) error {
	p.logger.Warn("Postgres stopped; starting it again")
	claimed, err := claim(ctx, p.dir.Name())
	if err != nil {
		return err
	}
	exit := make(chan error, 1)
	go func() { exit <- p.serve(ctx, claimed); close(exit) }()
	if err := p.awaitReady(context.WithoutCancel(ctx), exit); err != nil {
		return errors.Join(err, <-exit)
	}
	p.logger.Info("Postgres is running again")
	return <-exit
}

func (p *Postgres) serve(ctx context.Context, claimed *os.File) error {
	defer claimed.Close()
	// The claim proves these stale, even if their pid now belongs to something else.
	for _, name := range []string{pidFile, ".s.PGSQL.5432.lock"} {
		if err := os.RemoveAll(filepath.Join(claimed.Name(), name)); err != nil {
			return err
		}
	}
	if err := handOver(claimed.Name(), p.account); err != nil {
		return err
	}
	args := []string{"-D", childPath(claimed), "-k", `"` + childPath(claimed) + `"`}
	for _, setting := range postgresSettings {
		args = append(args, "-c", setting)
	}
	return p.runChild(ctx, claimed, "postgres", args...)
}

func (p *Postgres) awaitReady(ctx context.Context, exit <-chan error) error {
	for {
		conn, err := pgconn.Connect(ctx, p.URL("postgres"))
		if err == nil {
			return conn.Close(ctx)
		}
		const stillStarting = "57P03"
		if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code != stillStarting {
			return refusal
		}
		select {
		case err := <-exit:
			return errors.Join(errors.New("it exited"), err)
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// URL returns the connection string of one of the cluster's databases, with its password.
func (p *Postgres) URL(database string) string { return postgresURL(p.dir, p.password, database) }

func postgresURL(dir *os.File, password, database string) string {
	query := url.Values{"host": {ownPath(dir)}, "port": {"5432"}, "sslmode": {"disable"}}
	return "postgres://" + postgresUser + ":" + password + "@/" + database + "?" + strings.ReplaceAll(query.Encode(), "+", "%20")
}

// Stop returns once the cluster has shut down.
func (p *Postgres) Stop() {
	p.stop()
	<-p.stopped
	p.dir.Close()
}
