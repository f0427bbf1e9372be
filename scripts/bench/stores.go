package main

import (
	"context"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A store is the directories that match a pattern, below a data directory.
type store struct{ name, pattern string }

var (
	// Each partition's log is a stream, and so is each generation of it.
	logStore      = store{"LOG", "nats/jetstream/*/streams/LOG*"}
	eventsStore   = store{"EVENTS", "nats/jetstream/*/streams/EVENTS"}
	postgresStore = store{"Postgres, without its WAL", "postgres/base"}
	allStores     = []store{logStore, eventsStore, postgresStore}
)

func (s store) bytesIn(dataDir string) (size float64) {
	roots, _ := filepath.Glob(filepath.Join(dataDir, s.pattern))
	for _, root := range roots {
		_ = filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return nil //nolint:nilerr // The server removes files as it goes.
			}
			if info, err := entry.Info(); err == nil {
				size += float64(info.Size())
			}
			return nil
		})
	}
	return size
}

// runRebuild returns how many events the command says that it replayed.
func runRebuild(ctx context.Context, binary, dataDir string) (events float64, took time.Duration, err error) {
	start := time.Now()
	output, err := exec.CommandContext(ctx, binary, "rebuild", "--data-dir", dataDir).CombinedOutput()
	if _, rest, _ := strings.Cut(string(output), "Rebuilt the read model from "); err == nil {
		_, err = fmt.Sscan(rest, &events)
	}
	if err != nil {
		return 0, 0, fmt.Errorf("rebuilding: %w\n%s", err, output)
	}
	return events, time.Since(start), nil
}
