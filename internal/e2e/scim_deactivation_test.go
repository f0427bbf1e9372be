package e2e

import "testing"

const (
	deactivate = `{"op": "replace", "path": "active", "value": false}`
	reactivate = `{"op": "replace", "path": "active", "value": true}`
)

func TestNoOtherFlawStopsADeactivation(t *testing.T) {
	o := newOrg(t)
	o.admin().send("POST", "/schemas", `{"id": "urn:example:Badge", "attributes": [{"name": "code", "mutability": "immutable"}]}`).want(201)
	o = o.newClient(`"name": "hr", "requireExternalId": true`)
	o.user(`"userName": "taken", "externalId": "t"`)
	const stored = `"externalId": "1", "title": "Chef", "urn:example:Badge": {"code": "A"}`
	for _, flaw := range []string{
		`"title": {"a": 1}`, `"title": "\u0000"`, `"userName": "TAKEN"`, `"userName": ""`, `"externalId": "2"`, `"externalId": null`,
		`"urn:example:Badge": {"code": "B"}`, `"userName": "taken", "externalId": "2", "title": true`,
	} {
		changes := `{"active": false, "nickName": "Z", ` + flaw + `}`
		for method, body := range map[string]func(doc) string{
			"PUT":   func(user doc) string { return user.merged("%s", changes) },
			"PATCH": func(doc) string { return patchBody(`{"op": "replace", "value": %s}`, changes) },
		} {
			user := o.user(stored)
			session := o.signIn(user)
			o.send(method, user.path()+"?%zz", body(user)).want(200)
			matches(t, o.lastRequest().at("warnings").String(), "skipped, so that the deactivation goes ahead")
			o.read(user).has(`{"active": false, "nickName": "Z", "userName": %q, %s}`, user.text("userName"), stored)
			same(t, o.live(session), []bool{false})
		}
	}
}

func TestStrictAndIfMatchStopADeactivation(t *testing.T) {
	o := newOrg(t)
	user, taken := o.user(``), o.user(``).text("userName")
	o.with("If-Match", `W/"1"`).patch(user, deactivate).refused(412, "")
	o.set(`{"strict": true}`)
	o.patch(user, deactivate+`, {"op": "replace", "path": "userName", "value": %q}`, taken).refused(409, "uniqueness")
	o.send("PUT", user.path(), user.merged(`{"active": false, "title": {"a": 1}}`)).refused(400, "invalidValue")
	o.read(user).has(`{"active": true}`)
}
