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
	log, err := os.Create(filepath.Join(b.dir, s.name+".log"))
	if err != nil {
		return nil, err
	}
	defer log.Close()
	s.cmd.Env, s.cmd.Stdout, s.cmd.Stderr = append(s.cmd.Env, "PATH="+os.Getenv("PATH"), variable+"="+s.address), log, log
	s.cmd.Cancel = func() error { return s.cmd.Process.Signal(syscall.SIGTERM) }
	if err := s.cmd.Start(); err != nil {
		return nil, err
	}
	b.cleanups = append(b.cleanups, s.stop)
	if !within(ctx, time.Minute, func() bool {
		ready, err = ask(ctx, s.address, request{method: "GET", path: "/readyz"})
		return err == nil
	}) {
		output, _ := os.ReadFile(log.Name())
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

// measure also waits for the work that the load leaves behind, so that none falls into another's run.
func (s *server) measure(ctx context.Context, l load) result {
	s.resetPeak()
	before, unlogged := othersCPU(), s.unlogged
	r := l.run(ctx, s.address)
	ended := time.Now()
	if s.idle != nil && !within(ctx, 10*time.Minute, func() bool { return s.idle(ctx) }) {
		r.errors, r.failure = r.errors+1, fmt.Errorf("%s did not catch up", s.name)
	}
	r.drain = time.Since(ended)
	loop.Sleep(ctx, 400*time.Millisecond) // For the last of Rollcall's request log.
	r.cpu, r.peakMB = othersCPU()-before, s.peakMB()
	if s.idle != nil && s.idle(ctx) && s.unlogged > unlogged {
		r.errors, r.failure = r.errors+int(s.unlogged-unlogged), fmt.Errorf("%s left requests out of its request log", s.name)
	}
	s.highestMB = max(s.highestMB, r.peakMB)
	return r
}
