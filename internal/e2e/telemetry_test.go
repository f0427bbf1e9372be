package e2e

import (
	"bytes"
	"encoding/hex"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	collector "go.opentelemetry.io/proto/otlp/collector/trace/v1"
	"google.golang.org/protobuf/proto"
)

func TestMetricsShowEachRolesLagAndStayPrivate(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	projector := role(t, flags, "projector")
	o := orgOn(t, role(t, flags, "ingress,decider", "--metrics-listen", "127.0.0.1:0", "--store-timeout", "3s")).connected()
	metrics := o.at("")
	metrics.server = &process{url: "http://" + o.server.await(t, `"serving metrics","address":"([^"]+)"`)[1]}
	shows := func(patterns ...string) {
		t.Helper()
		r := metrics.query("/metrics")
		r.lacks(o.slug)
		for _, pattern := range patterns {
			matches(t, strings.Join(found(string(r.body), `(?m)^rollcall_(.*)`), "\n"), `(?m)^`+pattern+`$`)
		}
	}
	o.at("").query("/metrics").problem(404)
	hook := newHook(t, o.admin(), "")
	o.patched(o.user(``), `{"op": "replace", "path": "active", "value": false}`)
	const positive = `(0\.0*)?[1-9].*`
	shows(`requests_total{api="scim",method="POST",status="201"} 1`, `commands_total{outcome="applied",type="user.patch"} 1`, `store_up{store="nats"} 1`,
		`jobs_waiting{kind="sessions"} 1`, `worker_lag_seconds{worker="sessions"} `+positive, `worker_lag_seconds{worker="relay"} `+positive,
		`webhook_backlog_events 2`, `offboarding_seconds{quantile="1"} `+positive, `projector_lag_events{partition="0"} 0`)
	matches(t, succeeds(t, command(append([]string{"doctor"}, flags...)...)), `ok +lag .* undelivered events: 2`)

	o.workers = role(t, flags, "workers", "--allow-private-webhooks")
	for range 3 {
		hook.next().answer(204)
	}
	o.settle()
	eventually(t, "the backlog is gone", func() bool { return bytes.Contains(metrics.query("/metrics").body, []byte("backlog_events 0")) })
	shows(`worker_lag_seconds{worker="sessions"} 0`, `offboarding_seconds{quantile="1"} `+positive)

	check(t, errors.Join(o.workers.stop(), projector.stop()))
	// A creation waits only for the events before it. Whatever comes next waits for the creation.
	unprojected := o.user(``)
	o.query(unprojected.path()).refused(503, "")
	o.send("POST", "/Users", `{"userName": "late"}`).refused(503, "")
	shows(`projector_lag_events{partition="0"} [1-9]`)
	matches(t, succeeds(t, command(append([]string{"doctor", "--store-timeout", "100ms"}, flags...)...)), `warn +projector`)
}

func TestOneTraceFollowsARequestThroughEachProcessToItsWebhook(t *testing.T) {
	t.Parallel()
	const traceID, callerID = "0af7651916cd43dd8448eb211c80319c", "b7ad6b7169203331"
	type span struct{ name, id, parent string }
	spans := make(chan span, 100)
	endpoint := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		var export collector.ExportTraceServiceRequest
		_ = proto.Unmarshal(must(io.ReadAll(r.Body)), &export)
		for _, resource := range export.ResourceSpans {
			for _, s := range resource.ScopeSpans[0].Spans {
				if hex.EncodeToString(s.TraceId) == traceID {
					spans <- span{s.Name, hex.EncodeToString(s.SpanId), hex.EncodeToString(s.ParentSpanId)}
				}
			}
		}
	}))
	defer endpoint.Close()
	flags, _ := externalStores(t)
	var processes []*process
	for _, name := range []string{"ingress", "decider", "projector", "workers"} {
		processes = append(processes, role(t, flags, name, "--otlp-endpoint", endpoint.URL, "--allow-private-webhooks"))
	}
	o := orgOn(t, processes[0]).connected()
	hook := newHook(t, o.admin(), "")
	header := hook.expect(o.with("traceparent", "00-"+traceID+"-"+callerID+"-01").user(``), 204).header.Get("traceparent")
	for _, p := range slices.Backward(processes) {
		check(t, p.stop()) // This exports what is left.
	}
	close(spans)
	names, parents := map[string]string{callerID: "the caller"}, map[string]string{}
	var all []span
	for s := range spans {
		all, names[s.id] = append(all, s), s.name
	}
	for _, s := range all {
		parents[s.name] = names[s.parent]
	}
	same(t, parents, map[string]string{
		"POST /api/scim/v2/*path": "the caller", "decide user.create": "POST /api/scim/v2/*path",
		"project": "decide user.create", "deliver user.created": "decide user.create",
	})
	same(t, []string{header[3:35], names[header[36:52]]}, []string{traceID, "deliver user.created"})
}

func TestDoctorChecksAServerThatIsRunningAndChangesNothing(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "data")
	matches(t, succeeds(t, command("doctor", "--data-dir", dir)), `warn +log .*the first start makes one`)
	if _, err := os.Stat(dir); err == nil {
		t.Error("the directory was created")
	}
	orgOn(t, serve(t, "--data-dir", dir))
	matches(t, succeeds(t, command("doctor", "--data-dir", dir)), `(?s)ok +fsync.*ok +LOG.*ok +master key.*ok +Postgres +version 1.*ok +lag.*No check failed`)
	fails(t, withEnv(command("doctor", "--data-dir", dir), "ROLLCALL_MASTER_KEY=another key than that one"), "FAIL  master key")
	fails(t, command("doctor", "--data-dir", dir, "--smtp-url", "mail.example.com"), "FAIL  configuration")
	matches(t, succeeds(t, command("version")), `^rollcall \S+ \(go1\.`)
}
