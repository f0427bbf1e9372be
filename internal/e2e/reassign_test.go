package e2e

import (
	"fmt"
	"testing"

	sdk "github.com/rollcall/rollcall/libs/client"
)

// leaver is a user who was given all that a user can hold.
type leaver struct {
	user, group doc
	// viaGroup and direct are keyrings. keys holds what the user could open of the first.
	viaGroup, direct string
	keys             []string
}

func (o org) equippedUser() (l leaver) {
	o.set(`{"storePasswords": true}`)
	l.user = o.user(`"externalId": "leaver", "password": "old", "roles": ["owner"]`)
	l.group = o.group(l.user)
	check(o.t, o.sdk().SetGroupRoles(o.t.Context(), o.slug, l.group.id(), "admin"))
	o.admin().send("PUT", "/users/"+l.user.id()+"/metadata", `{"plan": "pro"}`).want(204)
	l.viaGroup, l.direct = o.keyring(l.group), o.keyring(l.user)
	pair := o.giveKey(l.user)
	o.settle()
	l.keys = o.opens(l.user.id(), l.viaGroup, pair)
	return l
}

func (o org) passwordIs(user doc, password string) bool {
	return must(o.sdk().VerifyPassword(o.t.Context(), o.slug, user.id(), password))
}

func (o org) holdsNothingOf(l leaver) {
	o.t.Helper()
	path := "/users/" + l.user.id()
	o.read(l.user).has(`{"active": true, "groups": null, "roles": null}`)
	o.admin().get(path).has(`{"metadata": {}}`)
	o.admin().get(path + "/roles").is(`{"roles": []}`)
	o.admin().get(path + "/keyrings").is(`{"data": []}`)
	same(o.t, o.passwordIs(l.user, "old"), false)
}

func TestNewHireUnderALeaversNameInheritsNothing(t *testing.T) {
	t.Parallel()
	for name, hire := range map[string]func(o org, user doc){
		"PUT": func(o org, user doc) {
			o.send("PUT", user.path(), user.merged(`{"externalId": "hire", "active": true}`)).want(200)
		},
		"PATCH in steps": func(o org, user doc) {
			o.patched(user, `{"op": "remove", "path": "externalId"}`)
			o.patched(user, `{"op": "add", "path": "externalId", "value": "hire"}`)
			o.patched(user, reactivate)
		},
		"import": func(o org, user doc) {
			succeeds(o.t, o.cli("import", fileWith(o.t, "userName,externalId,active\n"+user.text("userName")+",hire,true\n")))
		},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOrg(t)
			l := o.equippedUser()
			o.patched(l.user, deactivate)
			hire(o, l.user)
			o.holdsNothingOf(l)
			same(t, field(o.events("type", "user.reassigned"), "subject"), ids(l.user))
		})
	}
}

func TestSamePersonKeepsEverythingAfterADeactivationAndNothingAfterADelete(t *testing.T) {
	o := newOrg(t)
	l := o.equippedUser()
	o.patched(l.user, deactivate)
	o.patched(l.user, reactivate)
	o.admin().get("/users/" + l.user.id() + "/roles").is(`{"roles": ["admin"]}`)
	same(t, o.passwordIs(l.user, "old"), true)

	o.send("DELETE", l.user.path(), "").want(204)
	o.send("POST", "/Users", l.user.merged(`{"roles": null}`)).want(201)
	o.holdsNothingOf(l)
}

func TestLeaversKeyIsRotatedEvenIfTheNewHireIsGrantedItFirst(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	o := orgOn(t, role(t, flags, "ingress,decider,projector"))
	o.workers = role(t, flags, "workers")
	l := o.equippedUser()
	check(t, o.workers.stop())

	o.patched(l.user, deactivate)
	file := fileWith(t, fmt.Sprintf("userName,externalId,active,password,groups\n%s,hire,true,new,%s\n", l.user.text("userName"), l.group.text("displayName")))
	for _, more := range [][]string{{"--dry-run"}, nil} {
		o.cliJSON(append([]string{"import", file}, more...)...).has(`{"memberships": 1}`)
	}
	same(t, o.passwordIs(l.user, "new"), true)
	same(t, o.opens(l.user.id(), l.viaGroup, sdk.KeyPair{}), []string{})
	pair := o.giveKey(l.user)

	succeeds(t, command(append([]string{"rebuild"}, flags...)...))
	o.workers = role(t, flags, "workers")
	o.settle()
	keys := o.opens(l.user.id(), l.viaGroup, pair)
	same(t, []int{len(l.keys), len(keys)}, []int{1, 2})
	o.admin().get("/keyrings/" + l.direct).has(`{"version": 2}`)
}
