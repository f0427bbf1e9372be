package e2e

import (
	bin "encoding/binary"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/pack"
	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
)

// damageBlock flips a bit in the record of the nth message of the largest first block of a log. A record starts with its length.
func damageBlock(t *testing.T, dir string, n, offset int) (block string) {
	blocks := must(filepath.Glob(filepath.Join(dir, "jetstream/*/streams/LOG*/msgs/1.blk")))
	block = slices.MaxFunc(blocks, func(a, b string) int { return int(must(os.Stat(a)).Size() - must(os.Stat(b)).Size()) })
	content, at := must(os.ReadFile(block)), 0
	for range n - 1 {
		at += int(bin.LittleEndian.Uint32(content[at:]) &^ (1 << 31))
	}
	content[at+offset] ^= 1
	check(t, os.WriteFile(block, content, 0o600)) //nolint:gosec // The test's own file.
	return block
}

// The offsets of a bit in a record's length, and of one in its data.
const inLength, inData = 1, 100

// stoppedWithUsers returns an organization whose server has stopped, with its users' ids by name.
func stoppedWithUsers(t *testing.T) (o org, users map[string]string, dir string, stores []string) {
	dir = t.TempDir()
	stores = []string{"--data-dir", dir, "--database-url", teststore.Database(t)}
	o = orgOn(t, serve(t, stores...))
	o.server.await(t, "needs a persistent disk")
	for range 30 {
		o.user(``)
	}
	users = o.stored()
	check(t, o.server.stop())
	return o, users, dir, stores
}

func TestDamagedEventIsReportedWhileTheReadModelGoesOnServing(t *testing.T) {
	t.Parallel()
	o, users, dir, stores := stoppedWithUsers(t)
	damageBlock(t, filepath.Join(dir, "nats"), 8, inData)
	o = o.on(serve(t, append(stores, "--metrics-listen", "127.0.0.1:0")...))
	o.server.await(t, `"level":"ERROR","msg":"the log is damaged".*position \d+ .*rollcall salvage`)
	metrics := client{t: t, server: &process{url: "http://" + o.server.await(t, `"serving metrics","address":"([^"]+)"`)[1]}}
	matches(t, string(metrics.query("/metrics").body), `rollcall_log_damaged{partition="0"} 1`)
	for _, args := range [][]string{{"doctor"}, {"backup", "-"}, {"compact"}, {"rebuild"}, {"rebuild", "--discard-unlogged"}} {
		matches(t, fails(t, command(append(args, stores...)...), "of the log cannot be read"), "only whole copy")
	}
	same(t, o.stored(), users)
}

func TestLostTailIsDamageForEveryCommand(t *testing.T) {
	t.Parallel()
	for name, traceless := range map[string]bool{"the stream remembers its end": false, "the stream forgets it": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, _, dir, stores := stoppedWithUsers(t)
			block := damageBlock(t, filepath.Join(dir, "nats"), 8, inLength)
			if traceless {
				check(t, os.Remove(filepath.Join(filepath.Dir(block), "index.db")))
			}
			const positions = `positions \d+ to 3\d are missing`
			for _, args := range [][]string{{"serve", "--listen", "127.0.0.1:0"}, {"doctor"}, {"backup", "-"}, {"compact"}, {"rebuild"}} {
				matches(t, fails(t, command(append(args, stores...)...), "only whole copy"), positions)
			}
			if traceless {
				matches(t, fails(t, command("backup", "-", "--data-dir", dir), "the ledger"), positions)
				return
			}
			_ = os.Remove(filepath.Join(dir, "revocations")) // Now only the stream knows.
			for _, args := range [][]string{{"serve", "--listen", "127.0.0.1:0"}, {"doctor"}, {"backup", "-"}, {"rebuild"}} {
				matches(t, fails(t, command(append(args, "--data-dir", dir, "--database-url", teststore.Database(t))...), "cannot be read"), "last messages are missing")
			}
		})
	}
}

func TestOrganizationsAreSalvagedFromPostgresWhenTheLogIsGone(t *testing.T) {
	t.Parallel()
	database := "--database-url=" + teststore.Database(t)
	o := orgOn(t, orgOn(t, serve(t, database, "--data-dir", t.TempDir(), "--partitions", "2")).server)
	leaver := o.user(`"userName": "leaver", "active": false`)
	for range 60 {
		o.user(``)
	}
	o.admin().send("PUT", "/groups/"+o.group(leaver).id()+"/roles", `{"roles": ["admin"]}`).want(204)
	o.admin().send("PUT", "/users/"+leaver.id()+"/metadata", `{"plan": "pro"}`).want(204)
	o.newClient(`"name": "hr"`).user(`"userName": "from hr"`)
	adminOf(t, o.server).send("PUT", "/attributes/job", `{"path": "title"}`).want(200)
	names := o.get("/Users").each("Resources", "userName")
	check(t, o.server.stop())

	emptyDisk, dir := "--data-dir="+t.TempDir(), filepath.Join(t.TempDir(), "salvaged")
	fails(t, serveCommand(database, emptyDisk), "rollcall salvage")
	fails(t, command("salvage", dir, emptyDisk), "no read model")
	matches(t, succeeds(t, command("salvage", dir, database, emptyDisk)), o.slug+`: 63 users and groups(?s:.*)2 organizations`)
	fails(t, command("salvage", dir, database, emptyDisk), "exists")
	matches(t, string(must(os.ReadFile(filepath.Join(dir, o.slug, "organization.json")))), `(?s)"hr".*"admin".*"plan": "pro"`)
	matches(t, string(must(os.ReadFile(filepath.Join(dir, "product.json")))), `"path": "title"`)
	same(t, len(filesWith(t, dir, "from hr")), 1)

	again := orgOn(t, shared)
	succeeds(t, again.cli("import", filepath.Join(dir, o.slug, "default.json")))
	same(t, slices.Sorted(maps.Keys(again.stored())), slices.Sorted(slices.Values(names)))
	again.get("/Users/leaver").has(`{"active": false}`)
	same(t, len(again.get("/Users/leaver").items("groups")), 1)
}

// packSubject returns the subject on which partition 0 takes packs now.
func packSubject(t *testing.T, server *embedded.NATS) string {
	return fmt.Sprintf("rollcall.log.0.%d.pack", must(teststore.Log(t, server).Settle(t.Context())).Number)
}

// appendUnknown appends an event of each of some types, as a later version might.
func appendUnknown(t *testing.T, server *embedded.NATS, types ...string) {
	log, subject := teststore.Log(t, server), packSubject(t, server)
	head := must(log.Head(t.Context()))
	packer := pack.NewPacker(head, func(p pack.Pack) error {
		header := nats.Header{"Rollcall-Positions": {fmt.Sprint(p.After, p.Through)}}
		_, err := teststore.Connect(t, server).RequestMsg(&nats.Msg{Subject: subject, Header: header, Data: p.Data}, time.Minute)
		return err
	})
	for _, name := range types {
		head++
		entry := pack.Entry{Record: event.Record{Position: head, CommandID: name}}
		entry.Type, entry.Version, entry.Data = name, 1, []byte("{}")
		check(t, packer.Add(entry))
	}
	check(t, packer.Flush(head))
}

func TestRepairSetsAsideTheEventThatStopsAPartition(t *testing.T) {
	t.Parallel()
	server := teststore.NATS(t)
	flags := []string{"--nats-url", server.URL(embedded.LogAccount), "--database-url", teststore.Database(t)}
	tool := func(input string, args ...string) *exec.Cmd {
		cmd := command(append(args, flags...)...)
		cmd.Stdin = strings.NewReader(input)
		return cmd
	}
	o := orgOn(t, serve(t, flags...))
	user, orgID := o.user(``), o.admin().get("").id()
	matches(t, succeeds(t, tool("", "repair")), "projected to its end")

	// One command issues a token whose id is taken, in several pieces, and then deactivates the user.
	log, record := teststore.Log(t, server), event.Record{Time: time.Now().UTC().Truncate(time.Microsecond), OrgID: orgID, CommandID: model.NewID()}
	record.Actor.Type = model.BySystem
	records := []event.Record{record, record}
	records[0].Event = event.TokenIssued{Grant: model.Grant{ID: o.tokenID, Name: "twin" + teststore.Noise(2<<20), Hash: []byte{1}, Scopes: []model.Scope{}}}
	records[1].Event = event.UserDeactivated{ID: user.id()}
	eventually(t, "it is appended", func() bool {
		_, err := log.Append(t.Context(), must(log.Head(t.Context())), [][]event.Record{records})
		return err == nil
	})
	o.server.await(t, `"level":"ERROR","msg":"the partition has stopped; .rollcall repair`)
	matches(t, fails(t, tool("", "doctor", "--store-timeout", "1s"), "rollcall repair"), `FAIL +projector .*duplicate key`)
	matches(t, fails(t, tool("no\n", "repair"), "not set aside"), `(?s)duplicate key.*"token.issued".*twin`)
	succeeds(t, tool("y\n", "repair"))
	o.read(user).has(`{"active": false}`)
	o.admin().get("/audit").items("data")[0].has(`{"action": "event.set_aside", "subject": "position %d"}`, records[0].Position)
	o.user(``)
	want := o.everything()
	check(t, o.server.stop())

	appendUnknown(t, server, "user.teleported\x1b", "user.cloned")
	matches(t, fails(t, tool("y\nn\n", "repair"), "not set aside"), `(?s)teleported.*cloned`)
	must(teststore.Connect(t, server).Request(packSubject(t, server), []byte("not a pack"), time.Minute))
	if output := succeeds(t, tool("y\ny\ny\n", "repair")); strings.Contains(output, "\x1b") || strings.Count(output, "Set it aside?") != 3 {
		t.Errorf("it printed %q", output)
	}
	for _, args := range [][]string{{"repair"}, {"rebuild"}, {"doctor"}, {"backup", "-"}} {
		succeeds(t, tool("", args...))
	}
	same(t, o.on(serve(t, flags...)).everything(), want)
}

func TestRepairGetsPastMissingEventsOnlyIfNoCopyHasThem(t *testing.T) {
	t.Parallel()
	o, users, dir, stores := stoppedWithUsers(t)
	damageBlock(t, filepath.Join(dir, "nats"), 20, inLength)
	fails(t, command(append([]string{"repair", "--yes"}, stores...)...), "only whole copy")
	stores[len(stores)-1] = teststore.Database(t)
	matches(t, succeeds(t, command(append([]string{"repair", "--yes"}, stores...)...)), "last messages are missing")
	o = o.on(serve(t, stores...))
	if left := len(o.stored()); left == 0 || left >= len(users) {
		t.Errorf("%d of %d users are left", left, len(users))
	}
	o.user(``)
}

func TestInvitationOfAUserWhoseCreationWasSetAsideLeavesNoJob(t *testing.T) {
	t.Parallel()
	server := teststore.NATS(t)
	o := orgOn(t, serve(t, "--nats-url", server.URL(embedded.LogAccount), "--database-url", teststore.Database(t)))
	log := teststore.Log(t, server)
	orphan := event.Record{
		Time: time.Now().UTC().Truncate(time.Microsecond), OrgID: o.admin().get("").id(), CommandID: model.NewID(), Actor: model.Actor{Type: model.BySystem},
		Event: event.InvitationChanged{UserID: model.NewID(), Invitation: model.Invitation{ID: model.NewID(), Status: model.InvitationQueued}},
	}
	eventually(t, "it is appended", func() bool {
		_, err := log.Append(t.Context(), must(log.Head(t.Context())), [][]event.Record{{orphan}})
		return err == nil
	})
	o.server.await(t, `"msg":"job ended".*"kind":"invitation"`)
	o.admin().get("/jobs").has(`{"data": []}`)
}
