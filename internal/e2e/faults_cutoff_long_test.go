//go:build long

package e2e

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
)

// staleAnswers cuts the log's leader off from the other NATS servers, but not from one ingress, whose Postgres
// meanwhile goes back to an older copy. It returns what that ingress then gets wrong.
func staleAnswers(t *testing.T, binary string) (stale []string) {
	c, routes := &cluster{t: t, binary: binary, dir: t.TempDir()}, []string{freeAddress(), freeAddress(), freeAddress()}
	wiresOf := map[string][]*wire{}
	for i, route := range routes {
		var peers []string
		for j := i + 1; j < len(routes); j++ {
			w := newWire()
			peers = append(peers, "nats://"+w.to(t, dialTCP(routes[j])))
			for _, name := range []string{fmt.Sprint("n", i), fmt.Sprint("n", j)} {
				wiresOf[name] = append(wiresOf[name], w)
			}
		}
		// Nothing listens at the advertised address, so the servers meet only through the wires.
		c.nats = append(c.nats, newNATS(t, fmt.Sprint("n", i), "sync_interval: always", fmt.Sprintf("cluster {name: faults, listen: %s, advertise: %q, no_advertise: true, routes: [%s]}",
			route, freeAddress(), strings.Join(append(peers, "nats://"+route), ", "))))
	}
	conn := must(nats.Connect(c.natsURL(nil)))
	defer conn.Close()
	c.js = must(jetstream.New(conn, jetstream.WithDefaultTimeout(2*time.Second)))
	c.startPostgres()
	serveOn := func(n *natsServer, database string, more ...string) *process {
		return start(t, c.command(append([]string{"serve", "--listen", "127.0.0.1:0", "--nats-url", n.address, "--database-url", database, "--data-dir", t.TempDir()}, more...)...)).ready(t)
	}
	o := orgOn(t, serveOn(c.nats[0], *c.database.Load()))
	user, token := o.user(``), o.admin().send("POST", "/tokens", `{"name": "brief"}`).want(201)
	for _, used := range []client{o.client, o.bearing(token.text("token"))} {
		used.read(user)
	}
	eventually(t, "the tokens' use is recorded", func() bool { return !slices.Contains(o.admin().get("/tokens").each("data", "lastUsedAt"), "") })
	check(t, o.server.stop())
	c.postgres.Stop()
	older := filepath.Join(c.dir, "older")
	succeeds(t, exec.Command("cp", "-Rp", filepath.Join(c.dir, "postgres"), older))
	c.startPostgres()
	t.Cleanup(c.postgres.Stop)
	standby := must(embedded.StartPostgres(t.Context(), older, teststore.Logger))
	t.Cleanup(standby.Stop)

	leader := c.leader(0)
	o = o.on(serveOn(c.nats[(slices.Index(c.nats, leader)+1)%3], *c.database.Load(), "--store-timeout", "1s"))
	isolated := o.on(serveOn(leader, standby.URL("postgres"), "--roles", "ingress", "--store-timeout", "1s"))
	isolated.read(user)
	for _, w := range wiresOf[leader.name] {
		w.hold()
		defer w.release()
	}
	eventually(t, "the majority takes a revocation", func() bool { return o.admin().send("DELETE", "/tokens/"+token.id(), "").status == 204 })
	if isolated.bearing(token.text("token")).query(user.path()).status == 200 {
		stale = append(stale, "a revoked token was accepted")
	}
	eventually(t, "it takes a deactivation", func() bool { return o.patch(user, deactivate).status == 200 })
	if r := isolated.query(user.path()); r.status != 503 {
		stale = append(stale, fmt.Sprintf("a read got %d %s", r.status, r.body))
	}
	return stale
}

func TestFaultsOfACutOffLeaderAndAnOlderPostgresGiveNoStaleRead(t *testing.T) {
	same(t, staleAnswers(t, binary), nil)
	// The old leader may step down before the new one has written, so one run need not show it.
	withoutLease := broken(t, "libs/eventlog/head.go", "return 2*heard > len(followers)+1", "return heard > 0")
	for range 6 {
		var stale []string
		if t.Run("without the lease", func(t *testing.T) { stale = staleAnswers(t, withoutLease) }); stale != nil {
			t.Logf("caught: %.200q", stale)
			return
		}
	}
	t.Error("a build without the lease gave no stale answer either")
}
