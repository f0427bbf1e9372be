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

func TestGuardCountsEachClientApart(t *testing.T) {
	o := newOrg(t)
	hr, crm := o.newClient(`"name": "hr"`), o.newClient(`"name": "crm"`)
	o.set(`{"removalLimit": 1, "memberRemovalLimit": 1}`)
	hr.patched(hr.user(``), deactivate)
	hr.patch(hr.user(``), deactivate).refused(429, "")
	hrID := o.admin().get("/clients/hr").id()
	o.admin().get("/guard").has(`{"clientId": %q, "removals": 1, "blocking": true}`, hrID)
	for _, other := range []org{o, crm} {
		other.patched(other.user(``), deactivate)
	}

	a, b := o.user(``), o.user(``)
	group := o.group(a, b)
	o.patch(group, `{"op": "remove", "path": "members"}`).refused(429, "", "memberRemovalLimit")
	o.patched(group, `{"op": "remove", "path": "members", "value": %s}`, values(a)).hasMembers(b)
	crm.patched(crm.group(crm.user(``)), `{"op": "remove", "path": "members"}`)
	same(t, field(o.events("type", "organization.removals_blocked"), "data", "guard", "clientId"), []string{hrID, o.admin().get("/clients/default").id()})
	var counts [][2]int
	for _, guard := range must(o.sdk().Guards(t.Context(), o.slug)) {
		counts = append(counts, [2]int{guard.Removals, guard.MemberRemovals})
	}
	same(t, counts, [][2]int{{1, 1}, {1, 0}, {1, 1}})
	consoleOf(t, shared, adminKey).query("/console/orgs/"+o.slug).page(200, "removals by the client “hr”")

	o.admin().send("POST", "/guard/allow", "").want(200).has(`{"blocking": false, "removals": 0}`)
	hr.patched(hr.user(``), deactivate)
}
