package main

import (
	"context"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

// memory soaks the large server in a steady mix, and takes its peak in each fifth of that time.
func (g *growth) memory(ctx context.Context) error {
	d := g.large
	g.small.stop()
	progress("Soaking for %s", g.soak)
	var n atomic.Int64
	mix := []func() request{d.get, d.lookup, d.get, d.lookup, d.toggle, d.get, d.lookup, d.get, d.lookup, d.create}
	var peaks []float64
	var figures []string
	errors := 0
	for range 5 {
		r := d.measure(ctx, load{connections: connections, length: g.soak / 5, interval: time.Millisecond, next: func() request { return mix[int(n.Add(1))%len(mix)]() }})
		peaks, figures, errors = append(peaks, r.peakMB), append(figures, figure(r.peakMB)), errors+r.errors
	}
	g.add(fmt.Sprintf("Peak memory in each fifth of a soak of %s", g.soak), "", "", strings.Join(figures, ", ")+" MB", "Level",
		errors, slices.Max(peaks) < 500 && peaks[4] < 1.1*peaks[1])
	return nil
}

// reportDisk is for planning sizes.
func (g *growth) reportDisk(users int) {
	for _, store := range [][2]string{{"LOG", "nats/jetstream/*/streams/LOG"}, {"EVENTS", "nats/jetstream/*/streams/EVENTS"}, {"Postgres, without its WAL", "postgres/base"}} {
		var size int64
		roots, _ := filepath.Glob(filepath.Join(g.dataDir("large"), store[1]))
		for _, root := range roots {
			_ = filepath.WalkDir(root, func(_ string, entry fs.DirEntry, err error) error {
				if err != nil {
					return nil //nolint:nilerr // The server removes files as it goes.
				}
				if info, err := entry.Info(); err == nil {
					size += info.Size()
				}
				return nil
			})
		}
		g.table = append(g.table, []string{"Disk for each user: " + store[0], "", "", figure(float64(size)/float64(users)) + " bytes", "", "", ""})
	}
}

// rebuild runs once, since it takes long enough to even out.
func (g *growth) rebuild(ctx context.Context) error {
	progress("Rebuilding")
	// The better of two rates counts, so that a slow moment cannot flatter the rebuild.
	now := g.alternate(g.large.running(ctx, load{connections: connections, length: g.length, next: g.large.create}))[0]
	live := max(g.createRate, now.median(result.rate))
	start := time.Now()
	output, err := exec.CommandContext(ctx, g.binary, "rebuild", "--data-dir", g.dataDir("large")).CombinedOutput()
	var events float64
	if _, rest, _ := strings.Cut(string(output), "Rebuilt the read model from "); err == nil {
		_, err = fmt.Sscan(rest, &events)
	}
	if err != nil {
		return fmt.Errorf("rebuilding: %w\n%s", err, output)
	}
	rate := events / time.Since(start).Seconds()
	g.add(english.Sprintf("Live creates, and a rebuild of %.0f events", events), figure(live)+"/s", figure(rate)+"/s", fmt.Sprintf("%.2fx", rate/live), "At least 10x", 0, rate >= 10*live)
	return nil
}
