package main

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"

	"github.com/rollcall/rollcall/internal/loop"
)

// server is a process that is being measured.
type server struct {
	name, address string
	cmd           *exec.Cmd
	// postgresDir is the data directory of its Postgres.
	postgresDir string
	// metrics is the address of Rollcall's metrics and profiles.
	metrics string
	// nats is empty unless NATS runs outside the process.
	nats []*server
	// idle is nil for a server that does nothing after it has replied.
	idle func(context.Context) bool
	// caughtUp is like idle, for a server that goes on getting a few requests.
	caughtUp func(context.Context) bool
	// unlogged counts the requests that are missing from its request log, as of the last call of idle.
	unlogged float64
	// highestMB is the highest peak of any run.
	highestMB float64
}

func freeAddress(ctx context.Context) (string, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return "", err
	}
	defer listener.Close()
	return listener.Addr().String(), nil
}

// start returns the reply to /readyz, once there is one. The address is in the variable that is named.
func (b *bench) start(ctx context.Context, s *server, variable string) (ready []byte, err error) {
	if s.address, err = freeAddress(ctx); err != nil {
		return nil, err
	}
	s.cmd.Env = append(s.cmd.Env, "PATH="+os.Getenv("PATH"), variable+"="+s.address)
	if err := b.launch(s); err != nil {
		return nil, err
	}
	return b.awaitReady(ctx, s, "/readyz")
}

func (b *bench) outputFile(s *server) string { return filepath.Join(b.dir, s.name+".log") }

func (b *bench) launch(s *server) error {
	output, err := os.Create(b.outputFile(s))
	if err != nil {
		return err
	}
	defer output.Close()
	s.cmd.Stdout, s.cmd.Stderr = output, output
	s.cmd.Cancel = func() error { return s.cmd.Process.Signal(syscall.SIGTERM) }
	if err := s.cmd.Start(); err != nil {
		return err
	}
	b.cleanups = append(b.cleanups, s.stop)
	return nil
}

func (b *bench) awaitReady(ctx context.Context, s *server, path string) (ready []byte, err error) {
	if !within(ctx, time.Minute, func() bool {
		ready, err = ask(ctx, s.address, request{method: "GET", path: path})
		return err == nil
	}) {
		output, _ := os.ReadFile(b.outputFile(s))
		return nil, fmt.Errorf("%s did not start: %w\n%.2000s", s.name, err, output)
	}
	return ready, nil
}

func (s *server) stop() {
	_ = s.cmd.Cancel()
	_ = s.cmd.Wait()
}

func within(ctx context.Context, limit time.Duration, done func() bool) bool {
	for start := time.Now(); !done(); {
		if time.Since(start) > limit || !loop.Sleep(ctx, 100*time.Millisecond) {
			return false
		}
	}
	return true
}

func (s *server) awaitIdle(ctx context.Context) error {
	if s.idle != nil && !within(ctx, 10*time.Minute, func() bool { return s.idle(ctx) }) {
		return fmt.Errorf("%s did not catch up", s.name)
	}
	return nil
}

// measure also waits for the work that the load leaves behind, so that none falls into another's run.
func (s *server) measure(ctx context.Context, l load) result {
	s.resetPeak()
	processes, before, unlogged := s.processCPU(), othersCPU(), s.unlogged
	r := l.run(ctx, s.address)
	ended := time.Now()
	if err := s.awaitIdle(ctx); err != nil {
		r.errors, r.failure = r.errors+1, err
	}
	r.drain = time.Since(ended)
	loop.Sleep(ctx, 400*time.Millisecond) // For the last of Rollcall's request log.
	r.cpu, r.processes, r.peakMB = othersCPU()-before, s.processCPU().since(processes), s.peakMB()
	if s.idle != nil && s.idle(ctx) && s.unlogged > unlogged {
		r.errors, r.failure = r.errors+int(s.unlogged-unlogged), fmt.Errorf("%s left requests out of its request log", s.name)
	}
	s.highestMB = max(s.highestMB, r.peakMB)
	return r
}
