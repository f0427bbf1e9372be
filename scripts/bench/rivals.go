package main

import (
	"context"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/rollcall/rollcall/libs/embedded"
)

// startRival gives a server a Postgres of its own, with the settings of Rollcall's private one.
func (b *bench) startRival(ctx context.Context, name string, cmd *exec.Cmd) (*directory, error) {
	postgres, err := embedded.StartPostgres(ctx, b.dataDir(name), slog.New(slog.DiscardHandler))
	if err != nil {
		return nil, err
	}
	b.cleanups = append(b.cleanups, postgres.Stop)
	// Node refuses a URL without a host. The socket that the query names still wins.
	cmd.Env = []string{"DATABASE_URL=" + strings.Replace(postgres.URL("postgres"), "@/", "@localhost/", 1), "NODE_ENV=production"}
	d := &directory{server: &server{name: name, cmd: cmd, postgresDir: b.dataDir(name)}}
	ready, err := b.start(ctx, d.server, "LISTEN")
	if d.token = fieldsOf(ready).Token; err != nil {
		return nil, err
	}
	return d, d.growTo(ctx, smallDirectory)
}

// startRivals returns the baseline, Polis if it is installed, and the other build if there is one.
// Without Polis, the other build is the only rival.
func (b *bench) startRivals(ctx context.Context) (rivals []*directory, err error) {
	if b.against == "" || b.polis != "" {
		if rivals, err = b.startPeers(ctx); err != nil || b.against == "" {
			return rivals, err
		}
	}
	other, err := b.startBuild(ctx, b.against, "Other")
	if err != nil {
		return nil, err
	}
	d, err := other.newOrganization(ctx, "bench", smallDirectory)
	return append(rivals, d), err
}

func (b *bench) startPeers(ctx context.Context) ([]*directory, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	baseline, err := b.startRival(ctx, "Baseline", exec.CommandContext(ctx, self, "baseline"))
	if err != nil || b.polis == "" {
		return []*directory{baseline}, err
	}
	polis, err := b.startRival(ctx, "Polis", exec.CommandContext(ctx, "node", filepath.Join(b.polis, "server.js")))
	return []*directory{baseline, polis}, err
}
