//go:build long

package e2e

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rollcall/rollcall/internal/teststore"
)

// leaveTraces has the release store what format 1 has of its own, and what must not happen again: an event in pieces, an erasure, mail and rotations.
func leaveTraces(o org) (keyring string) {
	makeHistory(o)
	erased, colleague := livedIn(o)
	o.admin().send("DELETE", "/users/"+erased.id(), "").want(202)
	o.patched(colleague, `{"op": "add", "path": "title", "value": %q}`, strings.Repeat("<", 400_000))
	keyring = o.keyring(colleague)
	o.giveKey(colleague)
	o.set(`{"invitations": false}`)
	for range 20 { // So that a migration takes long enough to be killed.
		var operations []string
		for range 100 {
			operations = append(operations, fmt.Sprintf(`{"method": "POST", "path": "/Users", "bulkId": %q, "data": {"userName": %[1]q}}`, unique()))
		}
		o.send("POST", "/Bulk", `{"schemas": ["urn:ietf:params:scim:api:messages:2.0:BulkRequest"], "Operations": [`+strings.Join(operations, ",")+`]}`).want(200)
	}
	o.settle()
	return keyring
}

func TestUpgradeOfOneMachineSurvivesKillsAndRepeatsNothing(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	stores := []string{"--data-dir", dir, "--database-url", teststore.Database(t)}
	args := append([]string{"serve", "--listen", "127.0.0.1:0", "--allow-private-webhooks"}, stores...)
	server := start(t, releasedCommand(t, args...))
	server.released = true
	o := orgOn(t, server)
	keyring := leaveTraces(o)
	h := newHook(t, o.admin(), `, "types": ["group.created"]`)
	h.expect(o.group(), 204)
	h.logged("deliveries recorded", `"attempts":1`)
	cursor := o.admin().get("/events", "limit", "7").text("next")
	seen := func(o org) []string {
		o.settle()
		feed := o.admin().wholeFeed("1000")
		return slices.Concat(field(feed, "id"), field(feed, "sequence"), o.admin().get("/events", "after", cursor).each("data", "id"),
			[]string{o.admin().get("/keyrings/" + keyring).text("version")}, filesWith(t, filepath.Join(dir, "mail"), "Subject:"))
	}
	want := seen(o)
	same(t, cursor != "" && strings.HasSuffix(want[len(want)-1], ".eml"), true)
	check(t, server.stop())

	for _, step := range []string{"serving", "rewriting the log", "copied the log", "switched to the next generation"} {
		p := must(spawn(command(args...)))
		p.await(t, `"msg":"`+step)
		p.kill()
		if strings.Contains(p.log(), "switched to") {
			break
		}
	}
	o = o.on(start(t, command(args...)).ready(t))
	eventually(t, "the stream in format 1 is gone", func() bool { return filesWith(t, filepath.Join(dir, "nats"), `"type":"user.created","v":1`) == nil })
	same(t, seen(o), want)
	succeeds(t, command(append([]string{"rebuild"}, stores...)...))
	same(t, seen(o), want)
	h.expect(o.group(), 204)
	same(t, filesWith(t, filepath.Join(dir, "nats"), "ebedee"), nil)
	check(t, o.server.stop())
	fails(t, releasedCommand(t, args...), `has format "2"`)
}

// upgrade replaces every process of the release under traffic, and kills the workers in their migration.
func (n *nemesis) upgrade() {
	n.binary = binary
	first := must(spawn(n.command(append([]string{"serve", "--listen", "127.0.0.1:0"}, n.members[0].args...)...)))
	defer first.kill()
	first.await(n.t, "waiting for every server of an older version to stop")
	for _, m := range n.members {
		if m == n.members[1] {
			n.awaitWrites(0, 1)
		}
		same(n.t, must(n.js.Stream(n.t.Context(), "LOG")).CachedInfo().Config.Metadata["rollcall.format"], "1")
		m.running.Load().kill()
	}
	first.await(n.t, `"msg":"serving"`)
	workers := n.inRole("workers")
	for _, m := range n.members {
		if m.role != "workers" {
			n.start(m)
		}
	}
	n.awaitWrites(0, 1)
	for _, step := range []string{".pack ", switchStep, "STREAM.DELETE.LOG"} {
		reached := workers[0].wire.holdAt(step)
		n.start(workers[0])
		<-reached
		workers[0].running.Load().kill()
		workers[0].wire.cut()
		workers[0].wire.release()
	}
	for _, m := range workers {
		n.start(m)
	}
}

// It is not parallel, since a starved cluster elects leaders without end.
func TestUpgradeOfAClusterWaitsForOlderProcessesAndSurvivesKills(t *testing.T) {
	v := runFaults(t, releasedCommand(t).Path, 1, fault{"the upgrade", (*nemesis).upgrade})
	t.Log(v)
	same(t, v.violations, nil)
	same(t, v.rewrites > 0, true)
}
