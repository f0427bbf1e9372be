package e2e

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/pack"
	"github.com/rollcall/rollcall/internal/teststore"
	sdk "github.com/rollcall/rollcall/libs/client"
	"github.com/rollcall/rollcall/libs/embedded"
)

// filesWith returns the files below a directory that hold a text, in the clear or in a pack.
func filesWith(t *testing.T, dir, text string) []string {
	return filesWhere(t, dir, func(content []byte) bool { return bytes.Contains(content, []byte(text)) })
}

func filesWhere(t *testing.T, dir string, holds func(content []byte) bool) (files []string) {
	check(t, filepath.WalkDir(dir, func(path string, entry os.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			if content, _ := os.ReadFile(path); holds(withPacks(content)) { //nolint:gosec // The test's own directory.
				files = append(files, strings.TrimPrefix(path, dir))
			}
		}
		return nil // Files come and go while the server runs.
	}))
	return files
}

// withPacks adds to a file what each Zstandard frame in it holds, or the part of one that is left.
func withPacks(content []byte) []byte {
	const magic = "\x28\xb5\x2f\xfd"
	all, frames := bytes.NewBuffer(slices.Clone(content)), must(zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderDictRaw(pack.DictionaryID, []byte(pack.Dictionary))))
	defer frames.Close()
	for at := bytes.Index(content, []byte(magic)); at >= 0; at = bytes.Index(content, []byte(magic)) {
		_ = frames.Reset(bytes.NewReader(content[at:]))
		_, _ = all.ReadFrom(frames) // It fails at whatever follows the frame.
		content = content[at+1:]
	}
	return all.Bytes()
}

// awaitGone allows for NATS removing a deleted stream's files in the background.
func awaitGone(t *testing.T, dir, text string) {
	t.Helper()
	eventually(t, "no file holds "+text, func() bool { return filesWith(t, dir, text) == nil })
}

// livedIn gives a user named Zebedee a history of every kind, and deprovisions him.
func livedIn(o org) (erased, colleague doc) {
	o.set(`{"invitations": true, "storePasswords": true}`)
	erased = o.user(`"userName": "zebedee@example.com", "externalId": "x", "displayName": "Zebedee", "password": "p"`)
	colleague = o.user(`"userName": "colleague@example.com", "manager": "zebedee@example.com"`)
	group := o.group(erased, colleague)
	o.admin().send("PUT", "/groups/"+group.id()+"/roles", `{"roles": ["admin"]}`).want(204)
	o.keyring(group, erased)
	o.giveKey(erased)
	o.signIn(erased)
	o.admin().send("PUT", "/users/"+erased.id()+"/metadata", `{"nickname": "Zebedee"}`).want(204)
	o.patched(erased, `{"op": "add", "path": "title", "value": %q}`, strings.Repeat("Zebedee <> ", 80_000)) // A pack of its own.
	o.settle()
	o.admin().send("DELETE", "/users/"+erased.id(), "").problem(409, "deprovisioned")
	o.send("DELETE", erased.path(), "").want(204)
	o.patched(colleague, `{"op": "add", "path": "manager", "value": {"value": %q, "displayName": "Zebedee"}}`, erased.id())
	o.settle()
	return erased, colleague
}

func TestErasureLeavesOnlyTheID(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, serve(t, "--data-dir", dir, "--events-listen", "127.0.0.1:0"))
	erased, colleague := livedIn(o)
	relayed := watchStream(t, "nats://integrator:"+strings.ReplaceAll(eventsPassword, " ", "%20")+"@"+o.server.await(t, `"address":"([^"]+)"`)[1], o.slug)
	last := o.user(``) // Once this is relayed, so are all of his events.
	same(t, []string{relayed(), relayed(), relayed()}, ids(erased, colleague, last))
	found := strings.Join(filesWith(t, dir, "ebedee"), " ")
	for _, place := range []string{"/LOG/", "/EVENTS/", ".eml"} {
		if !strings.Contains(found, place) {
			t.Fatalf("before the erasure, the name is only in %s", found)
		}
	}
	same(t, collect(o.sdk().Deprovisioned(t.Context(), o.slug))[0].UserID, erased.id())

	check(t, o.sdk().EraseUser(t.Context(), o.slug, erased.id()))
	want := o.everything()
	awaitGone(t, filepath.Join(dir, "nats"), "ebedee")
	same(t, filesWith(t, filepath.Join(dir, "mail"), "ebedee"), nil)
	if all := strings.Join(want, ""); strings.Contains(all, "ebedee") {
		t.Errorf("the name is still served: %.2000s", all)
	}
	same(t, o.admin().get("/requests", "search", "ebedee").each("data", "path"), nil)
	about := slices.DeleteFunc(o.events("resource", erased.id()), func(e doc) bool { return e.text("subject") != erased.id() })
	same(t, field(about, "type"), []string{"user.sessions_revoked", "user.erased"})
	for _, e := range about {
		e.at("data", "resource").is(`{"id": %q}`, erased.id())
	}
	o.admin().query("/users/" + erased.id()).problem(404)
	o.admin().query("/users/"+erased.id(), "at", colleague.text("meta", "created")).problem(404)
	o.admin().send("DELETE", "/users/"+erased.id(), "").problem(404)

	check(t, o.server.stop())
	succeeds(t, command("rebuild", "--data-dir", dir))
	o = o.on(o.server.again(t))
	same(t, o.everything(), want)
	if o.user(`"userName": "zebedee@example.com", "externalId": "x"`).id() == erased.id() {
		t.Error("an erased person was recognised")
	}
}

func TestErasureResumesAfterACrashAndAReplay(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	flags := []string{"--nats-url", teststore.NATSIn(t, dir).URL(embedded.LogAccount), "--database-url", teststore.Database(t)}
	o := orgOn(t, role(t, flags, "ingress,decider,projector"))
	o.workers = role(t, flags, "workers")
	erased, _ := livedIn(o)
	check(t, o.workers.stop())

	for range 2 {
		o.admin().send("DELETE", "/users/"+erased.id(), "").want(202)
	}
	o.admin().get("/users/"+erased.id()).is(`{"id": %q, "status": "deprovisioned", "erasing": true, "resource": {"id": %[1]q}, "profile": {
		"userName": "", "email": null, "firstName": null, "lastName": null, "displayName": "", "active": false, "role": null, "roles": [], "custom": {}}}`, erased.id())
	same(t, field(o.events("type", "user.sessions_revoked"), "subject"), ids(erased))

	o.workers = role(t, flags, "workers")
	o.workers.await(t, `"msg":"rewriting the log"`)
	o.workers.kill()
	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	o.workers = role(t, flags, "workers")
	o.settle()
	awaitGone(t, dir, "ebedee")
	same(t, field(o.events("type", "user.erased"), "subject"), ids(erased))
	o.get("/Users").has(`{"totalResults": 1}`)
}

func TestDeletingAnOrganizationErasesAllOfIt(t *testing.T) {
	t.Parallel()
	dir, database := t.TempDir(), teststore.Database(t)
	o := orgOn(t, serve(t, "--data-dir", dir, "--database-url", database))
	neighbour, admin := orgOn(t, o.server), adminOf(t, o.server)
	o.admin().send("PATCH", "", `{"name": "Zebedee Ltd"}`).want(200)
	livedIn(o)
	makeHistory(neighbour)
	o.admin().send("POST", "/webhooks", `{"url": "http://127.0.0.1:1/Zebedee"}`).want(201)
	orgID, want := o.admin().get("").id(), neighbour.everything()

	check(t, o.sdk().DeleteOrganization(t.Context(), o.slug))
	o.query("/Users").refused(401, "")
	o.admin().query("").problem(404)
	admin.send("POST", "/orgs", fmt.Sprintf(`{"slug": %q, "name": "Successor"}`, o.slug)).want(201)
	settle(admin, o.server)
	awaitGone(t, dir, "ebedee")
	awaitGone(t, dir, "colleague@")

	for range 2 {
		var left []sdk.EventType
		for _, e := range must(o.sdk().Events(t.Context(), sdk.EventQuery{Limit: 1000})).Events {
			if e.Data.Organization.ID == orgID {
				left = append(left, e.Type)
			}
		}
		same(t, left, []sdk.EventType{sdk.OrganizationDeleted, sdk.OrganizationErased})
		same(t, neighbour.everything(), want)
		same(t, field(o.events(), "type"), []string{"organization.created"})
		audited := slices.DeleteFunc(admin.get("/audit", "limit", "1000").items("data"), func(a doc) bool { return a.text("organization", "id") != orgID })
		same(t, field(audited, "action"), []string{"organization.deleted"})
		// Every table is searched, so that one added later cannot be forgotten.
		teststore.Exec(t, database, fmt.Sprintf(`DO $$ DECLARE name text; found bool; BEGIN
			FOR name IN SELECT schemaname || '.' || tablename FROM pg_tables WHERE schemaname LIKE 'rollcall%%'
				AND (schemaname, tablename) <> ('rollcall_requests', 'erasures') AND tablename NOT IN ('organizations', 'events', 'webhooks', 'commands', 'audit') LOOP
				EXECUTE format('SELECT bool_or(t::text ~ ''ebedee|colleague|%s'') FROM %%s t', name) INTO found;
				IF found THEN RAISE 'the organization is still in %%', name; END IF;
			END LOOP; END $$`, orgID))

		check(t, o.server.stop())
		succeeds(t, command("rebuild", "--data-dir", dir, "--database-url", database))
		o.server = o.server.again(t)
		neighbour.server = o.server
	}
}

// blockRewrites has another stream take the subjects of the first partition's next generations, until its result is called.
func blockRewrites(t *testing.T, natsURL string) (unblock func()) {
	js, blocker := must(jetstream.New(connect(t, natsURL))), jetstream.StreamConfig{Name: "BLOCKER"}
	for generation := range 100 { // Each attempt takes a new number.
		blocker.Subjects = append(blocker.Subjects, fmt.Sprintf("rollcall.log.0.%d.*", generation+1))
	}
	must(js.CreateStream(t.Context(), blocker))
	return func() { check(t, js.DeleteStream(t.Context(), blocker.Name)) }
}

func TestWhatARebuildBringsBackIsDeletedBeforeAnErasureIsComplete(t *testing.T) {
	t.Parallel()
	natsURL := teststore.NATS(t).URL(embedded.LogAccount)
	flags := []string{"--nats-url", natsURL, "--database-url", teststore.Database(t)}
	decider := role(t, flags, "decider")
	o := orgOn(t, role(t, flags, "ingress,projector,workers"))
	o.user(``)
	feed := func() (types []sdk.EventType) {
		for _, e := range must(o.sdk().Events(t.Context(), sdk.EventQuery{})).Events {
			types = append(types, e.Type)
		}
		return types
	}
	history, cleaned := feed(), []sdk.EventType{sdk.OrganizationDeleted}

	unblock := blockRewrites(t, natsURL)
	check(t, o.sdk().DeleteOrganization(t.Context(), o.slug))
	o.server.await(t, `"msg":"job ended".*"kind":"erasure"`)
	same(t, feed(), cleaned)
	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	same(t, feed(), append(history, cleaned...))

	// Projecting the completion would delete them too, but in one transaction that holds up the partition.
	// Without a decider there is no completion, so only the worker can.
	check(t, decider.stop())
	unblock()
	eventually(t, "the worker has cleaned the feed again", func() bool { return slices.Equal(feed(), cleaned) })
	role(t, flags, "decider")
	settle(adminOf(t, o.server), o.server)
	same(t, feed(), append(cleaned, sdk.OrganizationErased))
}
