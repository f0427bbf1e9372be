package main

import (
	"context"
	"fmt"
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
	for _, store := range allStores {
		size := store.bytesIn(g.dataDir("large"))
		g.table = append(g.table, []string{"Disk for each user: " + store.name, "", "", figure(size/float64(users)) + " bytes", "", "", ""})
	}
}

// rebuild runs once, since it takes long enough to even out.
func (g *growth) rebuild(ctx context.Context) error {
	progress("Rebuilding")
	// The better of two rates counts, so that a slow moment cannot flatter the rebuild.
	now := g.alternate(g.large.running(ctx, load{connections: connections, length: g.length, next: g.large.create}))[0]
	live := max(g.createRate, now.median(result.rate))
	events, took, err := runRebuild(ctx, g.binary, g.dataDir("large"))
	if err != nil {
		return err
	}
	rate := events / took.Seconds()
	g.add(english.Sprintf("Live creates, and a rebuild of %.0f events", events), figure(live)+"/s", figure(rate)+"/s", fmt.Sprintf("%.2fx", rate/live), "At least 10x", 0, rate >= 10*live)
	return nil
}
