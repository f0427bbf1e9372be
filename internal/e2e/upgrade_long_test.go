//go:build long

package e2e

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	sdk "github.com/rollcall/rollcall/libs/client"
)

func releasedCommand(t *testing.T, args ...string) *exec.Cmd {
	if *release == "" {
		t.Fatal("run this test with `make compat`")
	}
	cmd := command(args...)
	cmd.Path = *release
	return cmd
}

// afterUpgrade has the last release write a history. It then calls verify with today's version
// twice: on the release's own data directory, and on one restored from the release's backup.
func afterUpgrade(t *testing.T, write, verify func(o org)) {
	t.Parallel()
	dir, restored, file := t.TempDir(), filepath.Join(t.TempDir(), "restored"), filepath.Join(t.TempDir(), "backup")
	flags := []string{"--partitions", "2", "--allow-private-webhooks", "--data-dir"}
	server := start(t, releasedCommand(t, slices.Concat([]string{"serve", "--listen", "127.0.0.1:0"}, flags, []string{dir})...))
	server.released = true
	orgOn(t, server) // So that the next is in the second partition.
	o := orgOn(t, server)
	write(o)
	o.settle()
	check(t, server.stop())
	succeeds(t, releasedCommand(t, "backup", file, "--data-dir", dir))
	succeeds(t, command("restore", file, "--data-dir", restored))
	for _, dir := range []string{dir, restored} {
		t.Log("opening", dir)
		server = serve(t, append(flags, dir)...).ready(t)
		verify(o.on(server))
		check(t, server.stop())
	}
}

// allReplies returns what can be read of an organization and of each of its users, by route.
func allReplies(o org) map[string]any {
	o.settle()
	replies := parse(o.t, lasting(o)).value.(map[string]any)
	paths := []string{"/users", "/groups", "/tokens", "/schemas", "/setup-links", "/webhooks", "/jobs", "/guard"}
	for _, id := range slices.Concat(o.admin().get("/users").each("data", "id"), o.admin().get("/deprovisioned-users").each("data", "userId")) {
		for _, below := range []string{"", "/roles", "/sessions", "/keyrings", "/invitation", "/receipt"} {
			paths = append(paths, "/users/"+id+below)
		}
	}
	for _, path := range paths {
		replies[path] = parse(o.t, string(o.admin().query(path).body)).value
	}
	replies["cursor"] = o.get("/Users", "cursor", "", "count", "1").value
	replies["types"] = parse(o.t, `["`+strings.Join(field(o.events(), "type"), `", "`)+`"]`).value
	return replies
}

func TestUpgradeGivesTheSameReplies(t *testing.T) {
	var want map[string]any
	var session, holder doc
	var keyring string
	var keys sdk.KeyPair
	afterUpgrade(t, func(o org) {
		makeHistory(o)
		holder = o.user(`"emails": "holder@example.com", "password": "secret"`)
		session, keyring, keys = o.signIn(holder), o.keyring(holder), o.giveKey(holder)
		o.admin().send("POST", "/webhooks", `{"url": "http://127.0.0.1:1", "format": "set", "types": ["group.deleted"]}`).want(201)
		want = allReplies(o)
		delete(want, "/webhooks") // A clean stop moves its cursor.
	}, func(o org) {
		got := allReplies(o)
		for route := range want {
			if !holds(got[route], want[route]) {
				t.Errorf("%q is\n%.2000s\nbut was\n%.2000s", route, doc{t, got[route]}, doc{t, want[route]})
			}
		}
		doc{t, got["/webhooks"]}.items("data")[0].has(`{"issuer": %q, "audience": "http://127.0.0.1:1", "status": "active"}`, publicURL)
		same(t, o.live(session), []bool{true})
		same(t, len(o.opens(holder.id(), keyring, keys)), 1)
		same(t, must(o.sdk().VerifyPassword(t.Context(), o.slug, holder.id(), "secret")), true)
	})
}

func TestUpgradeComparesStoredNamesInTheNewWay(t *testing.T) {
	var plain, spaced, softDeleted doc
	afterUpgrade(t, func(o org) {
		plain, spaced = o.user(`"userName": "ada"`), o.user(`"userName": "ada "`)
		o.user(`"userName": "\u2003Zoë\u000b"`)
		o.send("POST", "/Groups", `{"displayName": "Lab "}`).want(201)
		softDeleted = o.user(`"userName": "%sBo", "externalId": "1"`, strings.Repeat("0F", 16))
		o.send("DELETE", softDeleted.path(), "").want(204)
	}, func(o org) {
		for _, user := range []doc{plain, spaced} {
			o.send("PUT", user.path(), user.merged(`{"title": "Chef"}`)).want(200)
			same(t, o.find("/Users", fmt.Sprintf("userName eq %q", user.text("userName"))), ids(user))
		}
		o.send("POST", "/Users", `{"userName": "zoë"}`).refused(409, "uniqueness")
		o.send("POST", "/Groups", `{"displayName": "lab"}`).refused(409, "uniqueness")
		same(t, o.user(`"userName": "bo", "externalId": "1"`).id(), softDeleted.id())
	})
}

func TestUpgradeKnowsWhoseExternalIDChangedWhileInactive(t *testing.T) {
	const change = `{"op": "replace", "path": "externalId", "value": "other"}`
	var l leaver
	var migrated doc
	afterUpgrade(t, func(o org) {
		l, migrated = o.equippedUser(), o.user(`"externalId": "1"`)
		o.patched(l.user, deactivate)
		o.patched(l.user, change)
		o.patched(migrated, change)
		o.patched(migrated, deactivate)
	}, func(o org) {
		o.patched(l.user, reactivate)
		o.patched(migrated, reactivate)
		o.holdsNothingOf(l)
		same(t, field(o.events("type", "user.reassigned"), "subject"), ids(l.user))
	})
}

func TestUpgradeTakesRolesFromInactiveUsersWithoutNewEvents(t *testing.T) {
	var l leaver
	var events []string
	afterUpgrade(t, func(o org) {
		l = o.equippedUser()
		o.patched(l.user, deactivate)
		o.settle()
		events = field(o.events(), "id")
	}, func(o org) {
		o.settle()
		o.admin().get("/users/" + l.user.id() + "/roles").is(`{"roles": []}`)
		same(t, field(o.events(), "id"), events)
	})
}

func TestUpgradeLeavesAReceiptPendingOnlyIfItsWebhookIsBehind(t *testing.T) {
	var h hook
	var told, untold doc
	afterUpgrade(t, func(o org) {
		h = newHook(t, o.admin(), `, "types": ["user.sessions_revoked"]`)
		told = o.patched(o.user(``), deactivate)
		h.expect(told, 204)
		h.logged("deliveries recorded", `"attempts":1`)
		h.api.send("POST", "/pause", "").want(200)
		untold = o.patched(o.user(``), deactivate)
	}, func(o org) {
		o.receipt(told).has(`{"complete": true}`)
		o.awaitPending(untold, h)
		o.admin().send("POST", "/webhooks/"+h.created.id()+"/resume", "").want(200)
		h.expect(untold, 204)
		o.awaitPending(untold)
	})
}

func TestUpgradeKeepsTheClaimsOfWebhooksAndGivesThemToNobodyElse(t *testing.T) {
	var own, sharing doc
	var other org
	afterUpgrade(t, func(o org) {
		other = orgOn(t, o.server)
		own, sharing = securityHook(o.admin(), "own"), securityHook(o.admin(), "shared")
		securityHook(other.admin(), "shared")
	}, func(o org) {
		same(t, o.admin().get("/webhooks").each("data", "issuer"), []string{publicURL, publicURL})
		matches(t, securityHook(other.on(o.server).admin(), "own").text("issuer"), "/issuers/")
		const moved = `{"url": "http://127.0.0.1:1/elsewhere"}`
		o.admin().send("PATCH", "/webhooks/"+own.id(), moved).want(200).has(`{"issuer": %q}`, publicURL)
		o.admin().send("PATCH", "/webhooks/"+sharing.id(), moved).problem(409, "new webhook")
	})
}
