package e2e

import (
	"bytes"
	"fmt"
	"net"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
)

func TestStoreThatFallsSilentGives503AtOnceUntilItIsBack(t *testing.T) {
	t.Parallel()
	database, server := teststore.Database(t), teststore.NATS(t)
	logWire, modelWire := newWire(), newWire()
	o := orgOn(t, serve(t, "--nats-url", logWire.toNATS(t, server),
		"--database-url", postgresAt(database, modelWire.to(t, func() (net.Conn, error) { return dialPostgres(database) }))))
	user := o.user(``)
	for cause, w := range map[string]*wire{"its server does not answer": modelWire, "reading the head of the log": logWire} {
		// A write whose token is in memory would go straight to the decider, and fail there.
		unused := o.bearing(o.admin().send("POST", "/tokens", `{"name": "unused"}`).want(201).text("token"))
		w.hold()
		for _, r := range []reply{o.query(user.path()), unused.send("DELETE", user.path(), "")} {
			r.refused(503, "")
			same(t, r.header.Get("Retry-After"), "5")
			o.server.await(t, `"request_id":"`+r.header.Get("X-Request-Id")+`".*`+cause)
		}
		w.release()
		o.server.ready(t)
		eventually(t, "writes work again", func() bool { return o.patch(user, `{"op": "add", "path": "title", "value": %q}`, cause).status == 200 })
	}
}

func TestBodiesThatWaitAreBounded(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	decider := role(t, flags, "decider")
	o := orgOn(t, role(t, flags, "ingress,projector", "--store-timeout", "1m"))
	neighbour := orgOn(t, o.server)
	check(t, decider.stop())
	statuses := make(chan int)
	for range 4 {
		go func() {
			statuses <- must(o.try("POST", "/Groups", fmt.Sprintf(`{"displayName": %q}`, unique())+strings.Repeat(" ", 30<<20))).status
		}()
	}
	same(t, <-statuses, 429)
	role(t, flags, "decider")
	neighbour.group()
	same(t, slices.Min([]int{<-statuses, <-statuses, <-statuses}), 201)
}

func TestNearlyFullDiskRefusesWritesButNotReadsOrRevocations(t *testing.T) {
	t.Parallel()
	o := orgOn(t, serve(t, "--data-dir", t.TempDir(), "--database-url", teststore.Database(t)))
	user := o.user(``)
	check(t, o.server.stop())
	o = o.on(o.server.again(t, "--min-free-mib", "1000000000000"))
	o.send("DELETE", user.path(), "").refused(503, "", "disk")
	o.send("POST", "/Bulk", `{"Operations": [{"method": "DELETE", "path": "`+user.path()+`"}]}`).refused(503, "", "disk")
	o.read(user)
	o.admin().send("DELETE", "/tokens/"+o.tokenID, "").want(204)
}

func TestLogWithoutRoomRefusesWritesAndLosesNone(t *testing.T) {
	t.Parallel()
	server := newNATS(t, "small", "max_file_store: 1MB", "")
	o := orgOn(t, serve(t, "--nats-url", server.address, "--database-url", teststore.Database(t)))
	acknowledged := map[string]string{}
	for name := unique(); len(acknowledged) < 100; name = unique() {
		r := o.send("POST", "/Users", fmt.Sprintf(`{"userName": %q, "title": %q}`, name, strings.Repeat("x", 50_000)))
		if r.status != 201 {
			r.refused(503, "")
			break
		}
		acknowledged[name] = r.want(201).id()
	}
	same(t, len(acknowledged) > 0 && len(acknowledged) < 100, true)
	same(t, o.stored(), acknowledged)

	server.kill()
	check(t, os.WriteFile(server.config, bytes.Replace(must(os.ReadFile(server.config)), []byte("1MB"), []byte("1GB"), 1), 0o600)) //nolint:gosec // The test's own file.
	server.start(t)
	eventually(t, "writes work again", func() bool {
		return o.send("POST", "/Groups", fmt.Sprintf(`{"displayName": %q}`, unique())).status == 201
	})
	same(t, o.stored(), acknowledged)
}

func TestEventFromALaterVersionStopsTheProjector(t *testing.T) {
	t.Parallel()
	server := teststore.NATS(t)
	flags := []string{"--nats-url", server.URL(embedded.LogAccount), "--database-url", teststore.Database(t)}
	projector := role(t, flags, "projector")
	o := orgOn(t, role(t, flags, "ingress,decider", "--store-timeout", "3s"))
	appendUnknown(t, server, "user.teleported")
	projector.await(t, `rollcall: the event at position \d+ of the log cannot be read: "user.teleported" version 1 is not known`)
	<-projector.exited
	o.query("/Users").refused(503, "")
	for _, args := range [][]string{{"serve", "--roles", "projector"}, {"rebuild"}, {"backup", "-"}} {
		fails(t, command(append(args, flags...)...), "cannot be read")
	}
}
