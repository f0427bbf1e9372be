// Bench measures the built binary on loopback. docs/internals/performance.md gives the method.
//
//	bench compare      beside a plain gin and pgx server, Ory Polis and another build
//	bench scale        as directories, groups and organizations grow
//	bench log          the log's size, a rebuild and erasures, beside another build
//	bench topologies   creates with 1, 2 and 4 partitions, on one machine and on a NATS cluster
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"slices"
	"syscall"
	"time"
)

// bench is one invocation.
type bench struct {
	binary, against, polis string
	nats, profiles         string
	eraseBoth              bool
	rounds, users          int
	length, soak           time.Duration
	only                   string

	dir      string
	cleanups []func()
}

// onlyUsage describes the flag -only, whose meaning depends on the mode.
const onlyUsage = `measure only what matches this pattern:
  compare: the names of operations, such as '^Create$'
  log: size, rebuild, erase-user, erase-organization
  topologies: single-1, single-2, single-4, cluster-1, cluster-2, cluster-4
  scale: the names of heavy loads; or else a list, with commas between, of sync, start-index,
    large-directory, large-group, many-organizations, quiet-neighbour, webhook-delay, soak, rebuild`

func main() {
	var b bench
	flag.StringVar(&b.binary, "binary", "bin/rollcall", "the server to measure")
	flag.StringVar(&b.against, "against", "", "another build of Rollcall to compare with; in compare, it replaces the baseline unless -polis is given")
	flag.BoolVar(&b.eraseBoth, "erase-both", false, "in log, let the other build erase its organization too, which can take hours")
	flag.StringVar(&b.nats, "nats", "bin/nats-server", "in topologies, the server that the cluster is made of")
	flag.StringVar(&b.profiles, "profiles", "", "in compare, directory in which to write a CPU profile of Rollcall for each operation")
	flag.StringVar(&b.polis, "polis", "", "directory in which Polis and its wrapper are installed (default: leave Polis out)")
	flag.IntVar(&b.rounds, "rounds", 3, "runs of each measurement")
	flag.DurationVar(&b.length, "length", 3*time.Second, "length of one run")
	flag.StringVar(&b.only, "only", "", onlyUsage)
	flag.IntVar(&b.users, "users", 0, "users to grow to (default: 500,000 in scale, 50,000 in log, and 5,000 in topologies)")
	flag.DurationVar(&b.soak, "soak", 10*time.Minute, "length of the soak")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGINT, syscall.SIGTERM)
	err := b.run(ctx, flag.Arg(0))
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// A mode is a set of measurements.
type mode struct {
	measure                   func(context.Context) error
	defaultUsers, fewestUsers int
}

func (b *bench) run(ctx context.Context, name string) (err error) {
	if name == "baseline" {
		return serveBaseline(ctx, os.Getenv("LISTEN"), os.Getenv("DATABASE_URL"))
	}
	m, found := map[string]mode{
		"compare":    {b.compare, smallDirectory, smallDirectory},
		"scale":      {b.scale, 500_000, smallDirectory},
		"log":        {b.log, 50_000, 100},
		"topologies": {b.topologies, smallDirectory, 100},
	}[name]
	if !found {
		return errors.New("the argument must be compare, scale, log or topologies")
	}
	if b.users = cmp.Or(b.users, m.defaultUsers); b.rounds < 1 || b.users < m.fewestUsers {
		return fmt.Errorf("%s needs at least 1 round and %d users", name, m.fewestUsers)
	}
	if b.dir, err = os.MkdirTemp("", "rollcall-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	defer b.stopAll()
	defer watchHost()()
	return m.measure(ctx)
}

// stopAll stops every server that has been started, the last one first.
func (b *bench) stopAll() {
	for _, cleanup := range slices.Backward(b.cleanups) {
		cleanup()
	}
	b.cleanups = nil
}

// selection returns a test of whether -only asks for a measurement. It refuses a pattern that matches none of the names.
func (b *bench) selection(names ...string) (func(name string) bool, error) {
	only, err := regexp.Compile(b.only)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(names, only.MatchString) {
		return nil, fmt.Errorf("-only matches none of %q", names)
	}
	return only.MatchString, nil
}

func progress(format string, args ...any) {
	fmt.Fprintf(os.Stderr, time.Now().Format(time.TimeOnly)+" "+format+"\n", args...)
}
