package e2e

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	sdk "github.com/rollcall/rollcall/libs/client"
	"github.com/rollcall/rollcall/libs/client/session"
)

func (o org) partition() string { return strings.TrimSpace(o.admin().get("").at("partition").String()) }

func TestPartitionsAreAddedWhileServingAndOldOrganizationsStay(t *testing.T) {
	old, flags := webhookServer(t)
	user, all := old.user(``), newHook(t, adminOf(t, old.server), `, "types": ["user.created"]`)
	newer := role(t, flags, "ingress", "--partitions", "3")
	a, b := orgOn(t, newer), orgOn(t, newer)
	same(t, []string{old.partition(), a.partition(), b.partition()}, []string{"0", "1", "2"})
	old.on(newer).read(user)

	// The first process was never told of them, and has the only decider, projector and workers.
	for _, o := range []org{a.on(old.server), b, old} {
		all.expect(o.user(``), 204)
	}
	for _, slug := range []string{old.slug, a.slug} {
		adminOf(t, newer).send("POST", "/orgs", fmt.Sprintf(`{"slug": %q, "name": "Twin"}`, slug)).problem(409)
	}
	b.bearing(a.token).query("/Users").refused(401, "")
	backend := b.admin().bearing(adminKeyWith(t, newer, "").text("key"))
	backend.send("POST", "/clients", `{"name": "hr"}`).want(201)
}

func TestSlugIsUniqueAcrossPartitions(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	admin := adminOf(t, serve(t, append(flags, "--partitions", "3")...))
	var all sync.WaitGroup
	for i := range 40 {
		all.Go(func() {
			if r := admin.send("POST", "/orgs", fmt.Sprintf(`{"slug": "s%d", "name": "x"}`, i%5)); r.status != 201 {
				r.problem(409)
			}
		})
	}
	all.Wait()
	same(t, admin.get("/orgs").each("data", "slug"), []string{"s0", "s1", "s2", "s3", "s4"})
	admin.send("DELETE", "/orgs/s1", "").want(202)
	admin.send("POST", "/orgs", `{"slug": "s1", "name": "Successor"}`).want(201)
}

func TestEverythingWorksInALaterPartition(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	first := orgOn(t, serve(t, append(flags, "--partitions", "2", "--data-dir", t.TempDir())...))
	o, admin := orgOn(t, first.server), adminOf(t, first.server)
	same(t, o.partition(), "1")
	user := o.user(``)
	revoked, kept := o.signIn(user), o.signIn(user)
	o.admin().send("DELETE", "/users/"+user.id()+"/sessions/"+revoked.id(), "").want(204)
	verifier := must(session.NewVerifier(t.Context(), o.sdk(), session.Config{}))
	must(verifier.Verify(t.Context(), kept.text("token")))
	refusedWith(t, verifier, revoked.text("token"), session.ErrRevoked)

	first.user(``)
	makeHistory(o)
	last := first.user(``)
	feed := admin.wholeFeed("5")
	same(t, slices.Sorted(slices.Values(field(feed, "sequence"))), field(append(first.events(), o.events()...), "sequence"))
	same(t, field(feed[:3], "data", "organization", "slug"), []string{first.slug, first.slug, o.slug})
	newest := admin.get("/events", "last", "2").items("data")
	same(t, []string{newest[0].text("data", "organization", "slug"), newest[1].text("subject")}, []string{o.slug, last.id()})

	end := must(o.sdk().FeedEnd(t.Context()))
	go o.group()
	same(t, must(o.sdk().Events(t.Context(), sdk.EventQuery{After: end, Wait: time.Minute})).Events[0].Type, sdk.GroupCreated)
	consoleOf(t, o.server, adminKey).query("/console/events").page(200, first.slug)

	want := o.everything()
	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	same(t, o.everything(), want)
	o.admin().send("DELETE", "", "").want(202)
	settle(admin, o.server)
	same(t, admin.get("/events", "type", "organization.erased").each("data", "data", "organization", "slug"), []string{o.slug})
}
