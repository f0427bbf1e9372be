package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

var word = regexp.MustCompile(`\w+`)

// profile takes a run of its own, so that the profiler slows none that is compared.
func (b *bench) profile(ctx context.Context, o operation, d *directory) error {
	var profile []byte
	var err error
	r := o.on(d, 0).during(ctx, d.address, func() {
		profile, err = ask(ctx, d.metrics, request{method: "GET", path: fmt.Sprintf("/debug/pprof/profile?seconds=%.0f", math.Ceil(b.length.Seconds()))})
	})
	if err = cmp.Or(err, r.failure, d.awaitIdle(ctx), os.MkdirAll(b.profiles, 0o750)); err != nil {
		return fmt.Errorf("profiling %s: %w", o.name, err)
	}
	file := filepath.Join(b.profiles, strings.Join(word.FindAllString(strings.ToLower(o.name), -1), "-")+".pprof")
	progress("Writing %s, which covers %d requests", file, len(r.latencies))
	return os.WriteFile(file, profile, 0o600)
}
