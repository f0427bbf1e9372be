package e2e

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"os/exec"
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

func TestBackupIsEncryptedUnlessTheKeyIsMissing(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	o := orgOn(t, serve(t, flags...))
	user := o.user(``)
	backup := func(variables ...string) (file, content, output string) {
		file = filepath.Join(t.TempDir(), "backup")
		output = succeeds(t, withEnv(command("backup", file, flags[0]), variables...))
		return file, string(must(os.ReadFile(file))), output
	}
	target, _ := externalStores(t)
	restore := func(file string, variables ...string) *exec.Cmd {
		return withEnv(command(append([]string{"restore", file}, target...)...), variables...)
	}
	// The log does not have the new key yet, so the old one counts.
	file, content, _ := backup("ROLLCALL_MASTER_KEY=a key that is not recorded", "ROLLCALL_PREVIOUS_MASTER_KEY="+masterKey)
	matches(t, content[:40], "^age-encryption.org/v1\n-> scrypt")
	fails(t, restore(file, "ROLLCALL_MASTER_KEY="), "it is encrypted")
	fails(t, restore(file, "ROLLCALL_MASTER_KEY=a key that is not recorded"), "not the one")
	for _, damaged := range []string{content[:len(content)-1], content[:30], content[:400] + string([]byte{content[400] ^ 1}) + content[401:]} {
		fails(t, restore(fileWith(t, damaged)), "damaged")
	}
	succeeds(t, restore(file))
	o.on(serve(t, target...)).read(user)

	file, _, output := backup("ROLLCALL_MASTER_KEY=")
	matches(t, output, "Warning: the backup is not encrypted")
	target, _ = externalStores(t)
	matches(t, succeeds(t, restore(file, "ROLLCALL_MASTER_KEY=")), "Before you serve")
}

// restoredAfter takes a backup that stalls within an organization's partition while something happens, and restores it.
func restoredAfter(o org, dir string, meanwhile func()) (restored string) {
	t := o.t
	for range 150 {
		noise := make([]byte, 4000)
		must(rand.Read(noise))
		o.user(fmt.Sprintf(`"title": "%x"`, noise))
	}
	backup := command("backup", "-", "--data-dir", dir)
	out, first := must(backup.StdoutPipe()), make([]byte, 32<<10)
	check(t, backup.Start())
	must(io.ReadFull(out, first))
	meanwhile()
	file := fileWith(t, string(first)+string(must(io.ReadAll(out))))
	check(t, backup.Wait())
	restored = filepath.Join(t.TempDir(), "new")
	succeeds(t, command("restore", file, "--data-dir", restored))
	return restored
}

func TestErasureThatOvertakesABackupHoldsAfterTheRestore(t *testing.T) {
	t.Parallel()
	dir, name := t.TempDir(), unique()
	o := orgOn(t, serve(t, "--data-dir", dir))
	user := o.user(fmt.Sprintf(`"userName": %q`, name))
	o.send("DELETE", user.path(), "").want(204)
	restored := restoredAfter(o, dir, func() {
		o.admin().send("DELETE", "/users/"+user.id(), "").want(202)
		o.settle()
	})
	o = o.on(serve(t, "--data-dir", restored))
	if o.admin().query("/users/"+user.id()).status == 200 { // The backup ended before the erasure.
		o.admin().send("DELETE", "/users/"+user.id(), "").want(202)
	}
	o.settle()
	same(t, filesWith(t, filepath.Join(restored, "nats"), name), nil)
}

func TestWebhookThatRanAheadOfABackupSkipsNothingAfterTheRestore(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, orgOn(t, serve(t, "--data-dir", dir, "--allow-private-webhooks", "--partitions", "2")).server)
	hook := newHook(t, adminOf(t, o.server), `, "types": ["group.created"]`)
	restored := restoredAfter(o, dir, func() {
		for range 60 { // More than the backup reads past its end.
			o.user(``)
		}
		hook.expect(o.group(), 204)
		hook.logged("deliveries recorded", `"attempts":1`)
	})
	o = o.on(serve(t, "--data-dir", restored, "--allow-private-webhooks"))
	hook.expect(o.group(), 204)
}
