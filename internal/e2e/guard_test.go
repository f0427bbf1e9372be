package e2e

import (
	"strconv"
	"testing"
)

func TestGuardStopsMassRemovalUntilAnAdminAllowsIt(t *testing.T) {
	o := newOrg(t)
	users, group := []doc{o.user(``), o.user(``), o.user(``), o.user(``)}, o.group()
	o.set(`{"removalLimit": 2, "removalWindowSeconds": 600}`)
	o.patched(users[0], deactivate)
	o.send("DELETE", users[1].path(), "").want(204)
	same(t, o.events("type", "organization.removals_*"), nil)

	for _, r := range []reply{
		o.patch(users[2], deactivate), o.send("PUT", users[2].path(), users[2].merged(`{"active": false}`)),
		o.send("DELETE", users[3].path(), ""), o.send("DELETE", group.path(), ""),
	} {
		r.refused(429, "", "mass removal", "allows 2")
		if seconds := must(strconv.Atoi(r.header.Get("Retry-After"))); seconds < 1 || seconds > 600 {
			t.Errorf("Retry-After is %d", seconds)
		}
	}
	o.patched(users[0], deactivate)
	o.patched(users[2], `{"op": "add", "path": "title", "value": "Still here"}`).has(`{"active": true}`)
	same(t, must(o.sdk().Guard(t.Context(), o.slug)).Blocking, true)

	same(t, must(o.sdk().AllowRemovals(t.Context(), o.slug, 0)).Blocking, false)
	for _, resource := range append(users[2:], group) {
		o.send("DELETE", resource.path(), "").want(204)
	}
	same(t, field(o.events("type", "organization.removals_*"), "type"), []string{"organization.removals_blocked", "organization.removals_allowed"})
}
