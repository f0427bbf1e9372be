package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
)

const adminKey = "an admin key for the benchmark"

// busy matches a metric that shows work in progress.
var busy = regexp.MustCompile(`(?m)^rollcall_(worker_lag_seconds|projector_lag_events)\S* (0\.|[1-9])`)

// behind matches a metric that shows work that is more than 0.3 seconds old.
var behind = regexp.MustCompile(`(?m)^rollcall_worker_lag_seconds\S* (0\.[3-9]|[1-9])`)

// startRollcall starts a default install. Only the metrics are added, to tell when it is idle.
func (b *bench) startRollcall(ctx context.Context, name string, flags ...string) (*server, error) {
	return b.startBuild(ctx, b.binary, name, flags...)
}

func (b *bench) startBuild(ctx context.Context, binary, name string, flags ...string) (*server, error) {
	metrics, err := freeAddress(ctx)
	if err != nil {
		return nil, err
	}
	s := &server{name: name, cmd: exec.CommandContext(ctx, binary, append([]string{"serve", "--data-dir", b.dataDir(name), "--metrics-listen", metrics}, flags...)...)}
	s.metrics, s.postgresDir = metrics, filepath.Join(b.dataDir(name), "postgres")
	s.cmd.Env = []string{"ROLLCALL_ADMIN_KEY=" + adminKey}
	s.idle = func(ctx context.Context) bool {
		reply, err := ask(ctx, metrics, request{method: "GET", path: "/metrics", expect: "rollcall_worker_lag_seconds"})
		_, count, _ := bytes.Cut(reply, []byte("\nrollcall_request_log_dropped_total "))
		_, _ = fmt.Sscan(string(count), &s.unlogged)
		return err == nil && !busy.Match(reply)
	}
	s.caughtUp = func(ctx context.Context) bool {
		reply, err := ask(ctx, metrics, request{method: "GET", path: "/metrics", expect: "rollcall_worker_lag_seconds"})
		return err == nil && !behind.Match(reply)
	}
	_, err = b.start(ctx, s, "ROLLCALL_LISTEN")
	return s, err
}

func (b *bench) dataDir(name string) string { return filepath.Join(b.dir, name) }

func adminRequest(method, path, body string) request {
	return request{method: method, path: "/api/admin/v1" + path, token: adminKey, body: body}
}

func (s *server) admin(ctx context.Context, path, body string) (fields, error) {
	reply, err := ask(ctx, s.address, adminRequest("POST", path, body))
	return fieldsOf(reply), err
}

// newOrganization creates one, with users.
func (s *server) newOrganization(ctx context.Context, slug string, users int) (*directory, error) {
	created, err := s.admin(ctx, "/orgs", fmt.Sprintf(`{"slug": %q, "name": %[1]q}`, slug))
	if err != nil {
		return nil, err
	}
	issued, err := s.admin(ctx, "/orgs/"+slug+"/tokens", `{"name": "bench"}`)
	if err != nil {
		return nil, err
	}
	d := &directory{server: s, token: issued.Token, partition: created.Partition}
	return d, d.growTo(ctx, users)
}
