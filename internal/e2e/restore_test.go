package e2e

import (
	"cmp"
	"path/filepath"
	"slices"
	"testing"

	"github.com/rollcall/rollcall/internal/teststore"
)

// restored serves a backup from new stores.
func restored(t *testing.T, file string, serving []string, more ...string) (*process, []string) {
	stores := []string{"--data-dir", t.TempDir(), "--database-url", teststore.Database(t)}
	succeeds(t, command(slices.Concat([]string{"restore", file}, stores, more)...))
	return serve(t, append(serving, stores...)...), stores
}

func backupOf(t *testing.T, stores []string, variables ...string) (file string) {
	file = filepath.Join(t.TempDir(), "backup")
	succeeds(t, withEnv(command(append([]string{"backup", file}, stores...)...), variables...))
	return file
}

func TestNoSequenceOrKeyringVersionIsUsedTwiceWhateverIsRestored(t *testing.T) {
	t.Parallel()
	stores := []string{"--data-dir", t.TempDir(), "--database-url", teststore.Database(t)}
	o := orgOn(t, serve(t, stores...))
	user, leaver := o.user(``), o.user(``)
	keyring, private := o.keyring(user, leaver), o.giveKey(user)
	o.giveKey(leaver)
	o.settle()
	first := backupOf(t, stores)
	check(t, o.server.stop())
	twoPartitions := []string{"--partitions", "2"}
	o = o.on(o.server.again(t, twoPartitions...))

	version, cursor := 1, ""
	// goOn makes new sequences in both partitions and a new version, and checks that each is beyond all before.
	goOn := func() {
		other := orgOn(t, o.server)
		o.admin().send("POST", "/keyrings/"+keyring+"/rotate", "").want(200)
		o.settle()
		held := must(o.sdk().HeldKeyring(t.Context(), o.slug, user.id(), keyring))
		if held.Version <= version {
			t.Fatalf("version %d follows %d", held.Version, version)
		}
		version = held.Version
		must(held.Unwrap(1, private.Private))
		must(held.Unwrap(version, private.Private))
		page := adminOf(t, o.server).get("/events", "after", cmp.Or(cursor, "0"), "limit", "1000")
		same(t, slices.Contains(page.each("data", "data", "organization", "slug"), other.slug), true)
		same(t, slices.Contains(page.each("data", "type"), "rollcall.keyring.rotated"), true)
		cursor = page.text("next")
	}
	restore := func(file string) {
		check(t, o.server.stop())
		o.server, stores = restored(t, file, twoPartitions)
		same(t, len(adminOf(t, o.server).get("/events", "after", cursor).items("data")), 0)
		goOn()
	}
	goOn()
	restore(first)
	second := backupOf(t, stores)
	goOn()
	restore(second)
	restore(first)

	o.patched(leaver, deactivate)
	o.settle()
	receipt := o.admin().get("/users/" + leaver.id() + "/receipt")
	receipt.has(`{"complete": true}`)
	receipt.items("keyrings")[0].has(`{"lastVersionHeld": %d}`, version)
	o.send("DELETE", leaver.path(), "").want(204)
	o.admin().send("DELETE", "/users/"+leaver.id(), "").want(202)
	want := o.everything()
	for _, tool := range []string{"rebuild", "doctor"} {
		succeeds(t, command(append([]string{tool}, stores...)...))
	}
	same(t, o.everything(), want)
}
