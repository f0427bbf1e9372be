package e2e

import (
	"encoding/base64"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
)

// loadUntilDown creates users from several connections, calls strike once enough
// are acknowledged, and returns the id of each acknowledged user by its name.
func loadUntilDown(o org, enough int, strike func()) map[string]string {
	var mu sync.Mutex
	var writers sync.WaitGroup
	acknowledged := map[string]string{}
	for range 16 {
		writers.Go(func() {
			for range 10 * enough {
				name := unique()
				r, err := o.try("POST", "/Users", `{"userName": "`+name+`"}`)
				if err != nil || r.status != 201 {
					return
				}
				mu.Lock()
				acknowledged[name] = r.want(201).id()
				if len(acknowledged) == enough {
					writers.Go(strike)
				}
				mu.Unlock()
			}
		})
	}
	writers.Wait()
	if len(acknowledged) < enough {
		o.t.Fatalf("only %d writes were acknowledged:\n%s", len(acknowledged), o.server.tail())
	}
	return acknowledged
}

// stored returns the id of each user by its name.
func (o org) stored() map[string]string {
	users := map[string]string{}
	for cursor, more := "", true; more; more = cursor != "" {
		page := o.get("/Users", "cursor", cursor, "count", "1000")
		for _, user := range page.items("Resources") {
			if users[user.text("userName")] != "" {
				o.t.Errorf("%s exists twice", user.text("userName"))
			}
			users[user.text("userName")] = user.id()
		}
		cursor = page.text("nextCursor")
	}
	return users
}

func (o org) holds(acknowledged map[string]string) {
	o.t.Helper()
	stored := o.stored()
	for name, id := range acknowledged {
		if stored[name] != id {
			o.t.Errorf("%s was acknowledged as %s, but is now %q", name, id, stored[name])
		}
	}
}

func TestKillUnderLoadLosesNoAcknowledgedWrite(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, serve(t, "--data-dir", dir))
	for range 3 {
		acknowledged := loadUntilDown(o, 300, o.server.kill)
		o = o.on(serve(t, "--data-dir", dir))
		o.holds(acknowledged)
	}
}

func TestTerminationFinishesEveryWriteItAccepted(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, serve(t, "--data-dir", dir))
	var stopErr error
	acknowledged := loadUntilDown(o, 200, func() { stopErr = o.server.stop() })
	check(t, stopErr)
	if _, err := os.Stat(filepath.Join(dir, "postgres", "postmaster.pid")); err == nil {
		t.Error("Postgres was not shut down")
	}
	same(t, o.on(serve(t, "--data-dir", dir)).stored(), acknowledged)
}

// makeHistory causes every type of event, but those of deleting the organization.
func makeHistory(o org) {
	o.set(`{"storePasswords": true}`)
	o.admin().send("POST", "/schemas", badgeSchema).want(201)
	o.admin().send("DELETE", "/tokens/"+o.admin().send("POST", "/tokens", `{"name": "old"}`).want(201).id(), "").want(204)
	boss := o.user(`"displayName": "Boss", %q: {"big": 9007199254740993.10}`, custom)
	ada := o.user(`"externalId": "1", %q: {"manager": %q}`, enterprise, boss.text("userName"))
	inner, doomed := o.group(boss, ada), o.group(ada)
	outer := o.group(inner, doomed)
	o.patched(boss, `{"op": "replace", "value": {"title": "Chef", "active": false, "password": "secret"}}`)
	o.patched(boss, `{"op": "replace", "path": "active", "value": true}`)
	o.patched(outer, `{"op": "replace", "path": "displayName", "value": "All"}`)
	o.send("DELETE", doomed.path(), "").want(204)
	o.send("DELETE", ada.path(), "").want(204)
	o.send("POST", "/Users", ada.String()).want(201)
	makeClientHistory(o)
	makeLifecycleHistory(o, boss, outer)
}

func makeClientHistory(o org) {
	hr, admin := o.newClient(`"name": "hr"`), o.admin()
	user := hr.user(``)
	group := hr.group(user)
	hr.user(``)
	admin.send("PUT", "/users/"+user.id()+"/metadata", `{"plan": "pro"}`).want(204)
	admin.send("PUT", "/groups/"+group.id()+"/metadata", `{"team": "7"}`).want(204)
	admin.send("PATCH", "/clients/hr", `{"requireExternalId": true}`).want(200)
	admin.send("POST", "/clients/hr/transfer", fmt.Sprintf(`{"to": "default", "ids": [%q, %q]}`, user.id(), group.id())).want(204)
	admin.send("POST", "/setup-links", "").want(201)
	admin.send("DELETE", "/clients/hr", "").want(202)
	o.settle()
}

func makeLifecycleHistory(o org, user, group doc) {
	admin, userPath := o.admin(), "/users/"+user.id()
	admin.send("PUT", "/groups/"+group.id()+"/roles", `{"roles": ["admin"]}`).want(204)
	admin.send("DELETE", userPath+"/sessions/"+admin.send("POST", userPath+"/sessions", "").want(201).id(), "").want(204)
	admin.send("POST", userPath+"/invitation", "").want(202) // It fails: the user has no address.
	keyring := o.keyring(group)
	o.giveKey(user)
	o.settle()
	admin.send("DELETE", "/keyrings/"+keyring+"/grants/"+group.id(), "").want(204)
	admin.send("DELETE", "/keyrings/"+o.keyring(), "").want(204)

	o.set(`{"invitations": true, "removalLimit": 1}`)
	invited, erased := o.user(`"emails": "invited@example.com"`), o.user(`"emails": "erased@example.com"`)
	adminOf(o.t, o.server).send("POST", "/invitations/accept", fmt.Sprintf(`{"token": %q}`, o.mailedToken(invited))).want(200)
	o.send("DELETE", erased.path(), "").want(204)
	o.send("DELETE", invited.path(), "").refused(429, "")
	admin.send("POST", "/guard/allow", "").want(200)
	o.send("DELETE", user.path(), "").want(204)
	admin.send("DELETE", "/users/"+erased.id(), "").want(202)
	o.settle()
}

// makeUnreleasedHistory adds what the last release cannot write. Move it to makeHistory once that can.
func makeUnreleasedHistory(o org) {
	l := o.equippedUser()
	o.patched(l.user, deactivate)
	o.patched(l.user, `{"op": "replace", "path": "externalId", "value": "hire"}`)
	o.patched(l.user, reactivate)
	securityHook(o.admin(), "receiver")
	o.set(`{"memberRemovalLimit": 5, "allowDuplicateGroupNames": true}`)
	o.admin().send("PATCH", "", fmt.Sprintf(`{"externalId": %q, "metadata": {"plan": "gold"}}`, unique())).want(200)
	for range 5 {
		o.send("POST", "/Users", `{}`).want(400)
	}
	o.admin().send("POST", "/tokens", fmt.Sprintf(`{"name": "expiring", "expiresAt": %q}`, time.Now().AddDate(0, 0, 7).Format(time.RFC3339))).want(201)
	o.user(`"nickName": "Nick"`)
	o.moveIn(`[{"id": "old/1", "userName": "moved"}, {"id": "old/1", "displayName": "Moved", "members": [{"value": "old/1", "type": "User"}]}]`)
	o.admin().send("PUT", "/mapping", `{"firstName": "nickName"}`).want(200)
	o.push(o.transmitter().revocationOf(l.user, nil)).accepted()
	makeGoogleHistory(o)
	o.settle()
}

func TestRebuiltReadModelGivesIdenticalResponses(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, serve(t, "--data-dir", dir))
	makeHistory(o)
	makeUnreleasedHistory(o)
	want := o.everything()
	succeeds(t, command("rebuild", "--data-dir", dir))
	same(t, o.everything(), want)
	check(t, o.server.stop())

	if output := succeeds(t, command("rebuild", "--data-dir", dir)); !strings.Contains(output, "Rebuilt the read model from") {
		t.Errorf("rebuild printed %q", output)
	}
	o = o.on(serve(t, "--data-dir", dir))
	same(t, o.everything(), want)
	check(t, o.server.stop())

	check(t, os.RemoveAll(filepath.Join(dir, "postgres")))
	o = o.on(serve(t, "--data-dir", dir))
	same(t, o.everything(), want)
	o.server.await(t, `replaying the log`)
}

func TestRebuildRepairsTablesWhileServing(t *testing.T) {
	t.Parallel()
	flags, database := externalStores(t)
	o := orgOn(t, serve(t, flags...))
	makeHistory(o)
	want := o.everything()
	teststore.Exec(t, database, `DELETE FROM rollcall.spans`)
	if slices.Equal(o.everything(), want) {
		t.Fatal("the damage does not show")
	}
	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	same(t, o.everything(), want)

	teststore.Exec(t, database, `DROP SCHEMA rollcall CASCADE`)
	same(t, o.everything(), want)
	o.user(``)
}

func TestOldReadModelServesUntilTheNewOneHasCaughtUp(t *testing.T) {
	t.Parallel()
	server, database := teststore.NATS(t), teststore.Database(t)
	o := orgOn(t, serve(t, "--nats-url", server.URL(embedded.LogAccount), "--database-url", database))
	first := o.user(``)
	w := newWire()
	stalled := w.holdAt("CONSUMER.MSG.NEXT.LOG")
	slowly := w.toNATS(t, server)
	rebuild := must(spawn(command("rebuild", "--nats-url", slowly, "--database-url", database)))
	<-stalled
	second := o.user(``)
	same(t, o.get("/Users").each("Resources", "id"), ids(first, second))
	fails(t, command("rebuild", "--nats-url", server.URL(embedded.LogAccount), "--database-url", database), "another rebuild")

	w.release()
	want := map[string]string{first.text("userName"): first.id(), second.text("userName"): second.id()}
	for running := true; running; {
		user := o.user(``)
		want[user.text("userName")] = o.read(user).id()
		select {
		case <-rebuild.exited:
			running = false
		default:
		}
	}
	check(t, rebuild.exitErr)
	same(t, o.stored(), want)
}

func TestRebuildRefusesTheWrongLog(t *testing.T) {
	t.Parallel()
	flags, database := externalStores(t)
	o := orgOn(t, serve(t, flags...))
	fails(t, command("rebuild", "--data-dir", t.TempDir(), "--database-url", database), "no log")
	empty := teststore.NATS(t)
	teststore.Streams(t, empty)
	fails(t, command("rebuild", "--nats-url", empty.URL(embedded.LogAccount), "--database-url", database), "wrong log")
	o.user(``)
}

func TestReadModelOfAnotherLogIsRefusedAtStart(t *testing.T) {
	t.Parallel()
	flags, database := externalStores(t)
	orgOn(t, serve(t, flags...))
	other, _ := externalStores(t)
	fails(t, serveCommand(other[0], "--database-url", database), "only whole copy")

	// Being long enough does not make it the same log.
	orgOn(t, serve(t, other...)).user(``)
	fails(t, serveCommand(other[0], "--database-url", database), "only whole copy")
}

func TestRestoredReadModelDoesNotAnswerFromThePast(t *testing.T) {
	t.Parallel()
	dir, old := t.TempDir(), filepath.Join(t.TempDir(), "postgres")
	o := orgOn(t, serve(t, "--data-dir", dir))
	user := o.user(``)
	check(t, o.server.stop())
	succeeds(t, exec.Command("cp", "-R", filepath.Join(dir, "postgres"), old))

	o = o.on(serve(t, "--data-dir", dir))
	o.patched(user, `{"op": "replace", "path": "active", "value": false}`)
	next := o.admin().send("POST", "/tokens", `{"name": "next"}`).want(201).text("token")
	o.admin().send("DELETE", "/tokens/"+o.tokenID, "").want(204)
	check(t, o.server.stop())
	check(t, os.RemoveAll(filepath.Join(dir, "postgres")))
	check(t, os.Rename(old, filepath.Join(dir, "postgres")))

	o = o.on(serve(t, "--data-dir", dir, "--roles", "ingress,decider", "--store-timeout", "200ms"))
	for _, r := range []reply{o.query(user.path()), o.bearing(next).query("/Users"), o.send("DELETE", user.path(), "")} {
		r.refused(503, "")
		same(t, r.header.Get("Retry-After"), "5")
	}
	o.admin().query("/tokens").problem(503)
	o.at("").query("/readyz").problem(503)
	same(t, o.at("").query("/healthz").status, 200)
	check(t, o.server.stop())

	o = o.on(serve(t, "--data-dir", dir))
	o.query(user.path()).refused(401, "")
	o.bearing(next).read(user).has(`{"active": false}`)
	same(t, o.at("").query("/readyz").status, 200)
}

func TestNoSecretIsStoredOrLoggedInTheClear(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, serve(t, "--data-dir", dir))
	const password, name = "correct horse battery staple", "a-name-that-is-stored"
	for _, store := range []bool{false, true} {
		o.set(fmt.Sprintf(`{"storePasswords": %t}`, store))
		user := o.user(`"password": %q, "title": %q`, password, name)
		o.patched(user, `{"op": "replace", "path": "PASSWORD", "value": %q}`, password)
		o.patched(user, `{"op": "add", "value": {"%s:password": %q}}`, userURN, password)
		o.send("PUT", user.path(), user.merged(`{%q: {"password": %q}}`, userURN, password)).want(200)
		o.send("PUT", user.path(), user.merged(`{"password": [%q, "another"]}`, password)).refused(400, "invalidValue")
		o.query("/Users", "filter", fmt.Sprintf("password eq %q", password)).refused(400, "invalidFilter")
	}
	secret := o.admin().send("POST", "/webhooks", `{"url": "http://127.0.0.1:1"}`).want(201).text("secret")
	key, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(secret, "whsec_"))
	check(t, err)
	check(t, o.server.stop())

	texts := []string{o.server.log()}
	check(t, filepath.WalkDir(dir, func(path string, entry os.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			content, readErr := os.ReadFile(path) //nolint:gosec // The test's own directory.
			texts, err = append(texts, string(content)), readErr
		}
		return err
	}))
	for text, want := range map[string]bool{name: true, password: false, o.token: false, adminKey: false, masterKey: false, secret[6:]: false, string(key): false} {
		if found := slices.ContainsFunc(texts, func(s string) bool { return strings.Contains(s, text) }); found != want {
			t.Errorf("found %q: %t, want %t", text, found, want)
		}
	}
}
