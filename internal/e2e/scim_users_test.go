package e2e

import (
	"fmt"
	"net/url"
	"strings"
	"sync"
	"testing"
)

func TestUserIsCreatedReadReplacedAndDeleted(t *testing.T) {
	o := newOrg(t)
	r := o.send("POST", "/Users", `{"userName": "ada", "title": "Chef", "id": "mine"}`)
	user := r.want(201)
	created := user.text("meta", "created")
	user.is(`{"schemas": [%q], "id": %q, "userName": "ada", "title": "Chef", "active": true, "meta": {
		"resourceType": "User", "created": %q, "lastModified": %[3]q, "location": %q, "version": %q}}`,
		userURN, user.id(), created, r.header.Get("Location"), r.header.Get("ETag"))
	same(t, r.header.Get("Location"), publicURL+o.prefix+"/Users/"+user.id())
	same(t, o.read(user).value, user.value)

	replaced := o.send("PUT", user.path(), `{"userName": "ada", "nickName": "A"}`).want(200)
	replaced.has(`{"title": null, "nickName": "A"}`)
	if replaced.text("meta", "created") != created || replaced.text("meta", "lastModified") <= created {
		t.Errorf("meta is %s", replaced.at("meta"))
	}

	o.send("DELETE", user.path(), "").want(204)
	for _, method := range []string{"GET", "PUT", "PATCH", "DELETE"} {
		o.send(method, user.path(), `{"userName": "ada"}`).refused(404, "")
	}
	o.query("/Users/ada").refused(404, "")
	o.get("/Users").has(`{"totalResults": 0, "itemsPerPage": 0, "Resources": []}`)
	same(t, o.find("/Users", `userName eq "ada"`), nil)
}

func TestUserNameIsUniqueAfterFolding(t *testing.T) {
	o := newOrg(t)
	for name, twin := range map[string]string{"ada": "ADA", "Émile": "e\u0301mile", "Straße": "STRASSE", "ΟΔΟΣ": "οδος", "ｂｏｂ": "Bob"} {
		user := o.user(`"userName": %q`, name)
		same(t, user.text("userName"), name)
		o.send("POST", "/Users", fmt.Sprintf(`{"userName": "%s"}`, twin)).refused(409, "uniqueness")
		o.patch(o.user(``), `{"op": "replace", "path": "userName", "value": "%s"}`, twin).refused(409, "uniqueness")
		same(t, o.find("/Users", `userName eq "`+twin+`"`), ids(user))
		o.patched(user, `{"op": "replace", "path": "userName", "value": "%s"}`, twin)
	}
	o.user(`"userName": "emile"`)
}

func TestRenameFreesTheOldName(t *testing.T) {
	o := newOrg(t)
	o.patched(o.user(`"userName": "old"`), `{"op": "replace", "path": "userName", "value": "new"}`)
	o.user(`"userName": "old"`)
}

func TestRacingCreatesHaveOneWinner(t *testing.T) {
	o := newOrg(t)
	for range 10 {
		body, statuses := `{"userName": "`+unique()+`"}`, make(chan int, 16)
		var racers sync.WaitGroup
		for range cap(statuses) {
			racers.Go(func() {
				r, _ := o.try("POST", "/Users", body)
				statuses <- r.status
			})
		}
		racers.Wait()
		close(statuses)
		counts := map[int]int{}
		for status := range statuses {
			counts[status]++
		}
		same(t, counts, map[int]int{201: 1, 409: 15})
	}
}

func TestEmailsAndExternalIDsMayRepeat(t *testing.T) {
	o := newOrg(t)
	const attributes = `"externalId": "Ab", "emails": [{"value": "Team@example.com"}]`
	both := ids(o.user(attributes), o.user(attributes))
	same(t, o.find("/Users", `externalId eq "Ab"`), both)
	same(t, o.find("/Users", `externalId eq "ab"`), nil)
	same(t, o.find("/Users", `emails.value eq "team@EXAMPLE.com"`), both)
}

func TestLeavingActiveOutNeverChangesAccess(t *testing.T) {
	o := newOrg(t)
	for _, active := range []bool{true, false} {
		user := o.user(`"active": %t`, active)
		o.send("PUT", user.path(), `{"userName": "`+unique()+`"}`).want(200).has(`{"active": %t}`, active)
		o.send("PUT", user.path(), user.merged(`{"active": null}`)).want(200).has(`{"active": %t}`, active)
		o.patched(user, `{"op": "remove", "path": "active"}, {"op": "replace", "value": {"active": null}}`).has(`{"active": %t}`, active)
	}
}

func TestInactiveUserStaysVisibleAndKeepsGroups(t *testing.T) {
	o := newOrg(t)
	user := o.user(``)
	group := o.group(user)
	same(t, o.patched(user, `{"op": "replace", "value": {"active": false}}`).each("groups", "value"), ids(group))
	same(t, o.find("/Users", `active eq false`), ids(user))
	o.read(group).hasMembers(user)
}

func TestOnlyTheSamePersonGetsTheIDBack(t *testing.T) {
	o := newOrg(t)
	user := o.user(`"userName": "ada", "externalId": "x1", "title": "Chef", "active": false`)
	anonymous := o.user(`"userName": "bob", "externalId": ""`)
	group := o.group(user)
	o.send("DELETE", user.path(), "").want(204)
	o.send("DELETE", anonymous.path(), "").want(204)

	for _, other := range []string{
		`"userName": "ada"`, `"userName": "ada", "externalId": "X1"`, `"userName": "eve", "externalId": "x1"`,
		`"userName": "bob", "externalId": ""`,
	} {
		newcomer := o.user("%s", other)
		if newcomer.id() == user.id() || newcomer.id() == anonymous.id() {
			t.Errorf("{%s} got an old id", other)
		}
		o.send("DELETE", newcomer.path(), "").want(204)
	}
	o.user(`"userName": "ADA", "externalId": "x1"`).has(`{"id": %q, "active": true, "title": null, "groups": null}`, user.id())
	o.read(group).hasMembers()
	o.get("/Users").has(`{"totalResults": 1}`)
}

func TestReadsTakeAUserNameButWritesDoNot(t *testing.T) {
	o := newOrg(t)
	for _, name := range []string{"Ada@example.com", `corp\a/b c?%`, unknownID} {
		user := o.user(`"userName": %q`, name)
		path := "/Users/" + url.PathEscape(strings.ToLower(name))
		same(t, o.get(path).value, user.value)
		o.send("DELETE", path, "").refused(404, "")
	}
	first := o.user(``)
	o.user(`"userName": %q`, first.id())
	same(t, o.read(first).value, first.value)
}

func TestManagerInEveryForm(t *testing.T) {
	o := newOrg(t)
	boss, user := o.user(`"userName": "boss", "displayName": "The Boss"`), o.user(``)
	resolved := fmt.Sprintf(`{"value": %q, "$ref": %q, "displayName": "The Boss"}`, boss.id(), boss.text("meta", "location"))
	for _, path := range []string{"manager", enterprise + ":manager"} {
		for _, form := range []string{`%q`, `{"value": %q}`, `[{"$ref": null, "value": %q}]`, `{"value": %q, "displayName": "Stale"}`} {
			for _, name := range []string{boss.id(), "BOSS"} {
				value := fmt.Sprintf(form, name)
				o.patched(user, `{"op": "add", "path": %q, "value": %s}`, path, value).at(enterprise, "manager").is("%s", resolved)
				o.patched(user, `{"op": "replace", "path": %q, "value": ""}`, path).has(`{%q: null}`, enterprise)
				o.user(`%q: %s`, path, value).at(enterprise, "manager").is("%s", resolved)
			}
		}
	}
	o.patched(user, `{"op": "add", "path": "manager", "value": {"value": "cn=x", "displayName": "X"}}`).
		at(enterprise, "manager").is(`{"value": "cn=x", "displayName": "X"}`)
	o.patched(user, `{"op": "add", "path": "manager.value", "value": "cn=y"}`).at(enterprise, "manager").is(`{"value": "cn=y"}`)
	o.patched(user, `{"op": "replace", "path": "manager.value", "value": ""}`).has(`{%q: null}`, enterprise)

	o.patched(user, `{"op": "add", "path": "manager.value", "value": %q}`, boss.id())
	o.patched(boss, `{"op": "replace", "path": "displayName", "value": "Chief"}`)
	same(t, o.read(user).text(enterprise, "manager", "displayName"), "Chief")
	same(t, o.find("/Users", fmt.Sprintf(`id eq %q and manager eq %q`, user.id(), boss.id())), ids(user))
	o.patched(user, `{"op": "remove", "path": "manager", "value": [{"value": %q}]}`, boss.id()).has(`{%q: null}`, enterprise)
}

func TestPasswordIsDiscardedUnlessStored(t *testing.T) {
	o := newOrg(t)
	user := o.user(`"password": "x"`)
	verify := func(password string) reply {
		return o.admin().send("POST", "/users/"+user.id()+"/verify-password", fmt.Sprintf(`{"password": %q}`, password))
	}
	valid := func(password string, want bool) {
		t.Helper()
		verify(password).want(200).is(`{"valid": %t}`, want)
	}
	verify("x").problem(409, "storePasswords")
	o.get("/ServiceProviderConfig").has(`{"changePassword": {"supported": false}}`)

	o.set(`{"storePasswords": true}`)
	o.get("/ServiceProviderConfig").has(`{"changePassword": {"supported": true}}`)
	valid("x", false)
	valid("", false)
	changed := o.patched(user, `{"op": "replace", "value": {"password": "y"}}`)
	changed.has(`{"password": null}`)
	o.get(user.path(), "attributes", "password").has(`{"password": null}`)
	valid("y", true)
	valid("Y", false)
	o.patched(user, `{"op": "remove", "path": "password", "value": []}`)

	// Sending it again, or not at all, changes nothing.
	same(t, o.send("PUT", user.path(), user.merged(`{"password": "y"}`)).want(200).version(), changed.version())
	same(t, o.send("PUT", user.path(), user.String()).want(200).version(), changed.version())
	o.patched(user, `{"op": "replace", "path": "active", "value": false}`)
	valid("y", false)
	o.patched(user, `{"op": "replace", "path": "active", "value": true}, {"op": "remove", "path": "password", "value": "z"}`)
	valid("y", false)
	valid("z", false)

	user = o.user(`"password": "at creation"`)
	valid("at creation", true)
	o.query("/Users", "filter", "password pr").refused(400, "invalidFilter")
	o.query("/Users", "sortBy", "password").refused(400, "invalidValue")
}

func TestVersionsGuardWritesAndSpareReads(t *testing.T) {
	o := newOrg(t)
	for _, resource := range []doc{o.user(``), o.group()} {
		old := resource.version()
		r := o.with("If-None-Match", `"other", `+old).query(resource.path())
		r.want(304)
		same(t, r.header.Get("ETag"), old)

		const rename = `{"op": "replace", "path": "displayName", "value": %q}`
		current := o.with("If-Match", old).patched(resource, rename, "One")
		o.with("If-None-Match", old).read(resource)
		stale := o.with("If-Match", old)
		stale.patch(resource, rename, "Two").refused(412, "")
		stale.send("PUT", resource.path(), resource.String()).refused(412, "")
		stale.send("DELETE", resource.path(), "").refused(412, "")

		same(t, o.send("PUT", resource.path(), current.String()).want(200).value, current.value)
		o.with("If-Match", "*").send("DELETE", resource.path(), "").want(204)
	}
}

func TestOneOfManyConditionalWritesWins(t *testing.T) {
	o := newOrg(t)
	user := o.user(``)
	replies := make([]reply, 16)
	var racers sync.WaitGroup
	for i := range replies {
		racers.Go(func() {
			replies[i], _ = o.with("If-Match", user.version()).try("PATCH", user.path(), patchBody(`{"op": "add", "path": "title", "value": "%d"}`, i))
		})
	}
	racers.Wait()
	title := o.read(user).text("title")
	for i, r := range replies {
		if fmt.Sprint(i) == title {
			r.want(200)
		} else {
			r.refused(412, "")
		}
	}
}

func TestNamesAreComparedWithoutOuterSpaceAndReturnersWithoutTheSoftDeletePrefix(t *testing.T) {
	o := newOrg(t)
	user := o.user(`"userName": " ada ", "externalId": "1"`)
	o.send("POST", "/Users", `{"userName": "ada"}`).refused(409, "uniqueness")
	renamed := strings.Repeat("0f", 16) + "ada"
	o.patched(user, `{"op": "replace", "value": {"active": false, "userName": %q}}`, renamed).has(`{"userName": %q}`, renamed)
	same(t, o.find("/Users", `userName eq "ada"`), nil)
	o.send("DELETE", user.path(), "").want(204)
	same(t, o.user(`"userName": "ada", "externalId": "1"`).id(), user.id())
}
