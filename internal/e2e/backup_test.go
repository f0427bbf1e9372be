package e2e

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestBackupWhileServingRestoresEverythingAndRepeatsNothing(t *testing.T) {
	t.Parallel()
	dir, file := t.TempDir(), filepath.Join(t.TempDir(), "backup")
	flags := []string{"--allow-private-webhooks", "--events-listen", "127.0.0.1:0", "--partitions", "2"}
	busy := orgOn(t, serve(t, append(flags, "--data-dir", dir)...))
	o := orgOn(t, busy.server)
	makeHistory(o)
	o.set(`{"invitations": false}`)
	hook := newHook(t, o.admin(), `, "types": ["user.created"]`)
	hook.expect(o.user(``), 204)
	hook.logged("deliveries recorded", `"attempts":1`)
	relayedUsers := func(o org) func() string {
		return watchStream(t, "nats://integrator:"+strings.ReplaceAll(eventsPassword, " ", "%20")+"@"+o.server.await(t, `"address":"([^"]+)"`)[1], o.slug)
	}
	for last, relayed := o.get("/Users").each("Resources", "id"), relayedUsers(o); relayed() != last[len(last)-1]; {
		continue
	}
	want, before := o.everything(), busy.user(``)
	loadUntilDown(busy, 20, func() {
		defer o.server.kill()
		succeeds(t, command("backup", file, "--data-dir", dir))
	})
	fails(t, command("backup", file, "--data-dir", dir), "exists already")

	restored := filepath.Join(t.TempDir(), "new")
	matches(t, succeeds(t, command("restore", file, "--data-dir", restored)), `Restored the log`)
	fails(t, command("restore", file, "--data-dir", restored), "there is a log here already")
	o = o.on(serve(t, append(flags, "--data-dir", restored)...))
	same(t, o.everything(), want)
	busy.on(o.server).read(before)

	next := o.user(``)
	hook.expect(next, 204)
	same(t, relayedUsers(o)(), next.id())
	o.settle()
	same(t, filesWith(t, restored, "Subject: "), nil)
	succeeds(t, command("backup", file+"2", "--data-dir", restored))
}

func TestRestoreRefusesADamagedBackupOrAWrongKeyAndChangesNothing(t *testing.T) {
	t.Parallel()
	whole, dir := must(os.ReadFile(storedHistory+".backup")), filepath.Join(t.TempDir(), "new")
	flipped := bytes.Clone(whole)
	flipped[len(flipped)-6] ^= 1
	for content, says := range map[string]string{string(whole[:len(whole)/2]): "cut short", string(flipped): "damaged", "hello": "not a Rollcall backup"} {
		fails(t, command("restore", fileWith(t, content), "--data-dir", dir), says)
	}
	fails(t, withEnv(command("restore", must(filepath.Abs(storedHistory+".backup")), "--data-dir", dir), "ROLLCALL_MASTER_KEY=another key than that one"), "not the one")
	fails(t, command("backup", "-", "--data-dir", dir), "no log")
	if _, err := os.Stat(dir); err == nil {
		t.Error("the directory was created")
	}
}
