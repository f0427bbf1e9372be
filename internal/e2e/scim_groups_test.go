package e2e

import (
	"fmt"
	"sync"
	"testing"
)

func TestGroupNameIsUniqueAfterFolding(t *testing.T) {
	o := newOrg(t)
	o.user(`"userName": "équipe"`)
	group := o.send("POST", "/Groups", `{"displayName": "Équipe"}`).want(201)
	group.has(`{"members": [], "active": null, "schemas": [%q]}`, groupURN)
	o.send("POST", "/Groups", `{"displayName": "E\u0301QUIPE"}`).refused(409, "uniqueness")
	o.send("PUT", o.group().path(), `{"displayName": "équipe"}`).refused(409, "uniqueness")
	o.send("POST", "/Groups", `{}`).refused(400, "invalidValue", "displayName")
	o.send("DELETE", group.path(), "").want(204)
	o.query(group.path()).refused(404, "")
	o.send("POST", "/Groups", `{"displayName": "Équipe"}`).want(201)
	o.get("/Groups").has(`{"totalResults": 2}`)
}

func TestMembersAreShownWithTheirOwnDetails(t *testing.T) {
	o := newOrg(t)
	named, plain, inner := o.user(`"displayName": "Ada"`), o.user(``), o.group()
	group := o.send("POST", "/Groups", fmt.Sprintf(`{"displayName": "g", "members": [
		{"value": %q, "display": "wrong", "type": "Group", "$ref": "wrong"}, %q, {"value": %q}, {"value": %[1]q}]}`,
		named.id(), plain.id(), inner.id())).want(201)
	member := func(d doc, display string) string {
		return fmt.Sprintf(`{"value": %q, "$ref": %q, "type": %q, "display": %q}`,
			d.id(), d.text("meta", "location"), d.text("meta", "resourceType"), display)
	}
	group.at("members").is(`[%s, %s, %s]`, member(named, "Ada"), member(plain, plain.text("userName")), member(inner, inner.text("displayName")))
	same(t, o.read(group).value, group.value)
	o.send("PUT", group.path(), group.merged(`{"members": %s}`, values(plain))).want(200).hasMembers(plain)
	o.send("PUT", group.path(), `{"displayName": "g"}`).want(200).has(`{"members": []}`)
}

func TestMembersArePatchedInEveryForm(t *testing.T) {
	o := newOrg(t)
	a, b, c := o.user(`"displayName": "A"`), o.user(`"displayName": "B"`), o.group()
	// Each group starts as {a, b}. In the operations, %[1]s is a, %[2]s is b and %[3]s is c.
	for operations, want := range map[string][]doc{
		`{"op": "add", "path": "members", "value": [{"value": "%[1]s"}, {"value": "%[3]s"}]}`:                                                   {a, b, c},
		`{"op": "add", "path": "members", "value": {"value": "%[3]s"}}`:                                                                         {a, b, c},
		`{"op": "add", "value": {"members": ["%[3]s"]}}`:                                                                                        {a, b, c},
		`{"op": "add", "path": "members.value", "value": "%[3]s"}`:                                                                              {a, b, c},
		`{"op": "add", "path": "members[value eq \"%[3]s\"]", "value": {"display": "x"}}`:                                                       {a, b, c},
		`{"op": "add", "path": "members", "value": [{"value": "gone"}, {}, {"value": "%[3]s"}]}`:                                                {a, b, c},
		`{"op": "add", "path": "members", "value": []}, {"op": "remove", "path": "members[value eq %[3]s]"}`:                                    {a, b},
		`{"op": "remove", "path": "members", "value": []}, {"op": "add", "path": "members", "value": "%[1]s"}`:                                  {a, b},
		`{"op": "remove", "path": "members", "value": [{}, null, {"value": "%[3]s"}]}`:                                                          {a, b},
		`{"op": "remove", "path": "members", "value": [{"value": "%[1]s", "display": "wrong"}]}`:                                                {b},
		`{"op": "remove", "path": "members.value", "value": "%[1]s"}`:                                                                           {b},
		`{"op": "remove", "path": "members[type eq \"User\"]", "value": {"value": "%[1]s"}}`:                                                    {b},
		`{"op": "remove", "path": "members[type eq \"Group\"]", "value": ["%[1]s"]}, {"op": "remove", "path": "members[type pr]", "value": []}`: {a, b},
		`{"op": "remove", "path": "members[value eq \"%[1]s\"]", "value": [{"value": "%[1]s"}, {"value": "%[2]s"}]}`:                            {b},
		`{"op": "remove", "value": {"members": [{"value": "%[1]s"}]}}`:                                                                          {b},
		`{"op": "remove", "path": "members[value eq \"%[1]s\"]"}`:                                                                               {b},
		`{"op": "remove", "path": "members[value ne \"%[2]s\"]"}`:                                                                               {b},
		`{"op": "remove", "path": "members[value eq \"%[1]s\" or value eq \"%[2]s\"]"}`:                                                         {},
		`{"op": "add", "path": "members", "value": "%[3]s"}, {"op": "remove", "path": "members[type eq \"user\" and display ne \"b\"]"}`:        {b, c},
		`{"op": "remove", "path": "members"}, {"op": "add", "path": "members", "value": "%[2]s"}`:                                               {b},
		`{"op": "add", "path": "members", "value": "%[3]s"}, {"op": "remove", "path": "members", "value": null}`:                                {},
		`{"op": "replace", "path": "members", "value": [{"value": "%[2]s"}, {"value": "%[3]s"}]}`:                                               {b, c},
		`{"op": "add", "path": "members", "value": "%[3]s"}, {"op": "replace", "path": "members", "value": []}`:                                 {},
		`{"op": "replace", "path": "members[value eq \"%[1]s\"]", "value": {"value": "%[3]s"}}`:                                                 {b, c},
		`{"op": "replace", "path": "members[display eq \"A\"].value", "value": "%[3]s"}`:                                                        {b, c},
	} {
		t.Run(operations, func(t *testing.T) {
			o := o.in(t)
			o.patched(o.group(a, b), operations, a.id(), b.id(), c.id()).hasMembers(want...)
		})
	}
}

func TestSCIM11RemovalIsNotTakenForAnAddition(t *testing.T) {
	o := newOrg(t)
	a, b := o.user(``), o.user(``)
	group := o.group(a, b)
	o.send("PATCH", group.path(), `{"members": [{"value": "`+a.id()+`", "operation": "delete"}]}`).refused(400, "invalidSyntax", "SCIM 1.1")
	o.read(group).hasMembers(a, b)
}

func TestGroupPatchHasABodyOnlyIfAsked(t *testing.T) {
	o := newOrg(t)
	group := o.group(o.user(``))
	body := patchBody(`{"op": "replace", "path": "displayName", "value": "New"}`)
	r := o.send("PATCH", group.path(), body)
	r.want(204)
	same(t, r.header.Get("ETag"), o.read(group).version())
	o.send("PATCH", group.path()+"?excludedAttributes=members", body).want(200).has(`{"displayName": "New", "members": null}`)
	o.send("PATCH", group.path()+"?attributes=members", body).want(200).has(`{"displayName": null, "members": %s}`, group.at("members"))
}

func TestMembershipMovesBothVersionsAndOnlyWhenItChanges(t *testing.T) {
	o := newOrg(t)
	user, bystander := o.user(``), o.user(``)
	group := o.group(bystander)
	versions := func() [3]string {
		return [3]string{o.read(group).version(), o.read(user).version(), o.read(bystander).version()}
	}
	for _, op := range []string{"add", "remove"} {
		before := versions()
		o.patched(group, `{"op": %q, "path": "members", "value": %s}`, op, values(user))
		after := versions()
		if after[0] == before[0] || after[1] == before[1] || after[2] != before[2] {
			t.Errorf("%s took the versions from %s to %s", op, before, after)
		}
		o.patched(group, `{"op": %q, "path": "members", "value": %s}`, op, values(user))
		same(t, versions(), after)
	}
}

func TestDeletingEndsMembershipsInBothDirections(t *testing.T) {
	o := newOrg(t)
	stays, leaves := o.user(``), o.user(``)
	middle := o.group(stays, leaves)
	top := o.group(middle, leaves)
	o.send("DELETE", leaves.path(), "").want(204)
	o.read(middle).hasMembers(stays)
	o.patched(middle, `{"op": "add", "path": "members", "value": %s}`, values(leaves)).hasMembers(stays)

	before := []string{o.read(stays).version(), o.read(top).version()}
	o.send("DELETE", middle.path(), "").want(204)
	o.read(top).hasMembers()
	o.read(stays).has(`{"groups": null}`)
	if o.read(stays).version() == before[0] || o.read(top).version() == before[1] {
		t.Error("a version stayed although a membership ended")
	}
}

func TestNestedGroupsGiveIndirectMembershipAndNoCycles(t *testing.T) {
	o := newOrg(t)
	user := o.user(``)
	inner := o.group(user)
	both := o.group(inner, user)
	outer := o.group(both, inner)
	same(t, o.read(user).each("groups", "value"), ids(inner, both, outer))
	same(t, o.read(user).each("groups", "type"), []string{"direct", "direct", "indirect"})
	same(t, o.read(user).items("groups")[0].text("$ref"), inner.text("meta", "location"))
	same(t, o.find("/Users", fmt.Sprintf(`groups eq %q`, outer.id())), ids(user))
	o.read(inner).has(`{"groups": null}`)

	for _, ancestor := range []doc{inner, both, outer} {
		o.patch(inner, `{"op": "add", "path": "members", "value": %s}`, values(ancestor)).refused(400, "invalidValue", "cycle")
		o.send("PUT", inner.path(), inner.merged(`{"members": %s}`, values(ancestor))).refused(400, "invalidValue", "cycle")
	}
}

func TestRacingWritesKeepMembershipWhole(t *testing.T) {
	o := newOrg(t)
	const add = `{"op": "add", "path": "members", "value": %s}`
	group := o.group()
	var users []doc
	var racers sync.WaitGroup
	for range 30 {
		users = append(users, o.user(``))
	}
	for _, user := range users {
		racers.Go(func() { _, _ = o.try("PATCH", group.path(), patchBody(add, values(user))) })
	}
	racers.Wait()
	o.read(group).hasMembers(users...)

	for range 10 {
		a, b := o.group(), o.group()
		racers.Go(func() { _, _ = o.try("PATCH", a.path(), patchBody(add, values(b))) })
		racers.Go(func() { _, _ = o.try("PATCH", b.path(), patchBody(add, values(a))) })
		racers.Wait()
		same(t, len(o.read(a).items("members"))+len(o.read(b).items("members")), 1)
	}
}

func TestMistakenListOfMembersRemovesNobody(t *testing.T) {
	o := newOrg(t)
	a, b := o.user(``), o.user(``)
	group := o.group(a)
	for _, members := range []string{`[{"value": "a@example.com"}]`, `[{"id": "` + b.id() + `"}]`, values(o.newClient(`"name": "hr"`).user(``))} {
		o.patch(group, `{"op": "replace", "path": "members", "value": %s}`, members).refused(400, "invalidValue", "not emptied")
		o.send("PUT", group.path(), group.merged(`{"members": %s}`, members)).refused(400, "invalidValue", "not emptied")
	}
	o.send("PATCH", group.path(), `{"schemas": ["urn:scim:schemas:core:1.0"], "members": `+values(b)+`}`).want(204)
	o.read(group).hasMembers(a, b)
}
