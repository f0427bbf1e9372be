package e2e

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/teststore"
)

// erase deprovisions a user and begins their erasure.
func (o org) erase(user doc) reply {
	o.t.Helper()
	o.send("DELETE", user.path(), "").want(204)
	r := o.admin().send("DELETE", "/users/"+user.id(), "")
	r.want(202)
	return r
}

func TestErasureStatusGoesFromRequestedThroughLateToCompleted(t *testing.T) {
	t.Parallel()
	flags, database := externalStores(t)
	o := orgOn(t, role(t, flags, "ingress,decider,projector", "--metrics-listen", "127.0.0.1:0"))
	admin, gone, metrics := adminOf(t, o.server), orgOn(t, o.server), o.at("")
	metrics.server = &process{url: "http://" + o.server.await(t, `"serving metrics","address":"([^"]+)"`)[1]}
	orgID, goneID, user, goneUser := o.admin().get("").id(), gone.admin().get("").id(), o.user(``), gone.user(``)
	matches(t, string(metrics.query("/metrics").body), `(?m)^rollcall_erasure_age_seconds 0$`)
	o.admin().query("/erasures/" + user.id()).problem(404)

	_, location, _ := strings.Cut(o.erase(user).header.Get("Location"), adminPrefix)
	admin.get(location).has(`{"id": %q, "kind": "user", "organizationId": %q, "completedAt": null}`, user.id(), orgID)
	pending := must(o.sdk().Erasure(t.Context(), o.slug, user.id()))
	same(t, pending.DueAt.Sub(pending.RequestedAt), 24*time.Hour)
	gone.admin().query("/erasures/" + user.id()).problem(404)
	gone.erase(goneUser)
	same(t, gone.admin().get("/erasures").each("data", "id"), ids(goneUser))

	_, location, _ = strings.Cut(gone.admin().send("DELETE", "", "").header.Get("Location"), adminPrefix)
	admin.send("POST", "/orgs", fmt.Sprintf(`{"slug": %q, "name": "Successor"}`, gone.slug)).want(201)
	admin.get(location).has(`{"id": %q, "kind": "organization", "organizationId": %[1]q, "completedAt": null}`, goneID)
	same(t, gone.admin().get("/erasures").each("data", "id"), nil)
	gone.admin().query("/erasures/" + goneID).problem(404)
	first := admin.get("/erasures", "pending", "true", "limit", "1")
	same(t, append(first.each("data", "id"), admin.get("/erasures", "after", first.text("next")).each("data", "id")...), []string{user.id(), goneID})
	admin.query("/erasures", "pending", "maybe").problem(400)
	matches(t, string(consoleOf(t, o.server, adminKey).query("/console/jobs").body), `(?s)Erasures in progress.*`+user.id()+`.*`+goneID)

	// doctor moves the erasures into the past, and returns what the doctor says then.
	doctor := func(by string) string {
		teststore.Exec(t, database, fmt.Sprintf(`UPDATE rollcall.events SET time = time - interval '%s'; UPDATE rollcall.jobs SET first = first - interval '%[1]s'`, by))
		return succeeds(t, command(append([]string{"doctor"}, flags...)...))
	}
	report := doctor("23 hours")
	matches(t, report, `warn +workers +relay is 23h.* is one running`)
	same(t, found(report, `erasure is.*|warn +erasures`), nil)
	matches(t, doctor("2 hours"), `warn +erasures +one that was asked for 25h`)
	matches(t, string(metrics.query("/metrics").body), `(?m)^rollcall_erasure_age_seconds 90\d\d\d\b`)
	teststore.Exec(t, database, `UPDATE rollcall.events SET time = time + interval '25 hours'`)

	o.workers = role(t, flags, "workers")
	settle(admin, o.workers)
	done := collect(o.sdk().Erasures(t.Context(), ""))
	pending.CompletedAt = must(time.Parse(time.RFC3339, o.events("type", "user.erased")[0].text("time")))
	same(t, []any{len(done), done[0], done[1].ID, done[1].CompletedAt.IsZero()}, []any{2, pending, goneID, false})
	same(t, admin.get("/erasures", "pending", "true").each("data", "id"), nil)
	matches(t, string(metrics.query("/metrics").body), `(?m)^rollcall_erasure_age_seconds 0$`)

	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	same(t, collect(o.sdk().Erasures(t.Context(), "")), done)
}
