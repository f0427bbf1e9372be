package e2e

import (
	"fmt"
	"slices"
	"testing"
)

func (o org) receipt(user doc) doc { return o.admin().get("/users/" + user.id() + "/receipt") }

// awaitPending waits for a receipt to wait for exactly these webhooks.
func (o org) awaitPending(user doc, hooks ...hook) {
	o.t.Helper()
	want := []string{}
	for _, h := range hooks {
		want = append(want, "webhooks/"+h.created.id())
	}
	eventually(o.t, fmt.Sprint("the receipt waits for ", want), func() bool {
		receipt := must(o.sdk().Receipt(o.t.Context(), o.slug, user.id()))
		return slices.Equal(receipt.Pending, want) && receipt.Complete == (len(want) == 0)
	})
}

func TestReceiptIsPendingUntilEverySubscribedWebhookHasDelivered(t *testing.T) {
	first, flags := webhookServer(t, "--partitions", "2", "--webhook-retries", "1h")
	o := orgOn(t, first.server)
	const revocations = `, "types": ["user.sessions_revoked"]`
	paused, failing := newHook(t, adminOf(t, o.server), `, "types": ["user.deactivated"]`), newHook(t, o.admin(), revocations)
	newHook(t, o.admin(), `, "types": ["group.*"]`).api.send("POST", "/pause", "").want(200)
	newHook(t, first.admin(), "").api.send("POST", "/pause", "").want(200)
	paused.api.send("POST", "/pause", "").want(200)

	user := o.patched(o.user(``), deactivate)
	failing.expect(user, 500)
	failing.logged("deliveries recorded", `"failing":1`)
	o.awaitPending(user, paused, failing)
	page := func() reply {
		return consoleOf(t, o.server, adminKey).query("/console/orgs/" + o.slug + "/users/" + user.id())
	}
	page().lacks("Your product was told")

	paused.api.send("POST", "/resume", "").want(200)
	paused.expect(user, 204)
	o.awaitPending(user, failing)
	failing.api.send("POST", "/skip", "").want(200)
	other := o.patched(o.user(``), deactivate)
	paused.expect(other, 204)
	failing.expect(other, 204)
	o.awaitPending(other)
	o.awaitPending(user, failing)

	o.admin().send("DELETE", "/users/"+user.id()+"/sessions", "").want(204)
	failing.expect(user, 204)
	o.awaitPending(user)
	page().page(200, "Your product was told")

	// Neither a later webhook nor a rebuild opens it again.
	want := o.receipt(user)
	same(t, want.each("webhooks", "id"), ids(paused.created, failing.created))
	newHook(t, o.admin(), revocations).api.send("POST", "/pause", "").want(200)
	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	same(t, o.receipt(user).value, want.value)
}
