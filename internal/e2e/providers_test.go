package e2e

import (
	"strings"
	"testing"
)

// step is one request of a provider. {user} and {group} stand for ids, and
// {GET} for the resource as last read, which a provider then edits and PUTs.
type step struct {
	method, path, body string
	status             int
}

// provider is how an identity provider goes through a life cycle, written from its
// documentation. Each creates ada@example.com and the group Lab, and renames both.
type provider struct {
	headers                                    map[string]string
	test, create, update                       []step
	createGroup, addMember, rename             []step
	deactivate, reactivate, removeMember, drop []step
}

func get(path string) step { return step{"GET", path, "", 200} }
func patchUser(operations string) step {
	return step{"PATCH", "/Users/{user}", patchBody("%s", operations), 200}
}
func patchGroup(operations string) step {
	return step{"PATCH", "/Groups/{group}", patchBody("%s", operations), 204}
}
func putUser(changes string) step  { return step{"PUT", "/Users/{user}", "{GET}" + changes, 200} }
func putGroup(changes string) step { return step{"PUT", "/Groups/{group}", "{GET}" + changes, 200} }

var (
	deleteGroup = step{"DELETE", "/Groups/{group}", "", 204}
	deleteUser  = step{"DELETE", "/Users/{user}", "", 204}
	lookUpAda   = get(`/Users?filter=userName+eq+%22ada%40example.com%22`)
)

func entra() provider {
	return provider{
		headers: map[string]string{"Content-Type": "application/scim+json; charset=utf-8"},
		test: []step{
			get(`/Users?filter=userName+eq+%22` + unknownID + `%22`),
			get(`/Groups?excludedAttributes=members&filter=displayName+eq+%22` + unknownID + `%22`),
		},
		create: []step{lookUpAda, {"POST", "/Users", `{"schemas": ["CORE", "ENT"], "externalId": "ada", "userName": "ada@example.com",
			"active": true, "emails": [{"primary": true, "type": "work", "value": "ada@example.com"}], "meta": {"resourceType": "User"},
			"name": {"formatted": "Ada Byron", "familyName": "Byron", "givenName": "Ada"}, "roles": [], "addresses": null}`, 201}},
		update: []step{get("/Users/{user}"), patchUser(`
			{"op": "Replace", "path": "emails[type eq 'work'].value", "value": "lovelace@example.com"},
			{"op": "Replace", "path": "name.familyName", "value": "Lovelace"},
			{"op": "Add", "path": "phoneNumbers[type eq 'mobile'].value", "value": "555 0100"},
			{"op": "Add", "path": "ENT:manager", "value": "{user}"}`),
			get(`/Users?filter=id+eq+%22{user}%22+and+manager+eq+%22{user}%22&attributes=id`)},
		createGroup: []step{{"POST", "/Groups", `{"schemas": ["` + groupURN + `", "http://schemas.microsoft.com/2006/11/ResourceManagement/ADSCIM/2.0/Group"],
			"externalId": "lab", "displayName": "Lab", "meta": {"resourceType": "Group"}}`, 201}},
		addMember:    []step{patchGroup(`{"op": "Add", "path": "members", "value": [{"$ref": null, "value": "{user}"}]}`)},
		rename:       []step{get("/Groups/{group}?excludedAttributes=members"), patchGroup(`{"op": "Replace", "path": "displayName", "value": "Engines"}`)},
		deactivate:   []step{patchUser(`{"op": "Replace", "path": "active", "value": "False"}`)},
		reactivate:   []step{patchUser(`{"op": "Replace", "path": "active", "value": "True"}`)},
		removeMember: []step{patchGroup(`{"op": "Remove", "path": "members", "value": [{"$ref": null, "value": "{user}"}]}`)},
		drop:         []step{deleteGroup, deleteUser},
	}
}

// entraCompliant is Entra with aadOptscim062020 in its tenant URL.
func entraCompliant() provider {
	p := entra()
	p.test = []step{get(`/Users?aadOptscim062020&filter=userName+eq+%22` + unknownID + `%22`)}
	p.update = []step{patchUser(`{"op": "replace", "path": "emails[type eq 'work'].value", "value": "lovelace@example.com"},
		{"op": "replace", "value": {"displayName": "Ada Lovelace", "name.familyName": "Lovelace", "ENT:employeeNumber": "1815"}}`)}
	p.addMember = []step{patchGroup(`{"op": "add", "path": "members", "value": [{"value": "{user}"}]}`)}
	p.rename = []step{patchGroup(`{"op": "replace", "value": {"displayName": "Engines"}}`)}
	p.deactivate = []step{patchUser(`{"op": "replace", "path": "active", "value": false}`)}
	p.reactivate = []step{patchUser(`{"op": "replace", "path": "active", "value": true}`)}
	p.removeMember = []step{patchGroup(`{"op": "remove", "path": "members[value eq '{user}']"}`)}
	return p
}

const renamedAda = `{"name": {"givenName": "Ada", "middleName": "", "familyName": "Lovelace"},
	"emails": [{"primary": true, "type": "work", "value": "lovelace@example.com"}]}`

// oktaCatalog is an app from Okta's catalog. Okta never deletes users.
func oktaCatalog() provider {
	return provider{
		headers: map[string]string{"Accept": "application/scim+json", "Content-Type": "application/scim+json; charset=utf-8"},
		test:    []step{get("/Users?startIndex=1&count=2"), get("/Groups?startIndex=1&count=100")},
		create: []step{get(`/Users?filter=userName%20eq%20%22ada%40example.com%22&startIndex=1&count=100`),
			{"POST", "/Users", `{"schemas": ["CORE"], "userName": "ada@example.com", "name": {"givenName": "Ada", "familyName": "Byron"},
				"emails": [{"primary": true, "value": "ada@example.com", "type": "work"}], "displayName": "Ada Byron", "locale": "en-US",
				"externalId": "00u1", "groups": [], "password": "placeholder", "active": true}`, 201}},
		update:       []step{putUser(renamedAda), patchUser(`{"op": "replace", "value": {"password": "synced"}}`)},
		createGroup:  []step{{"POST", "/Groups", `{"schemas": ["` + groupURN + `"], "displayName": "Lab", "members": []}`, 201}},
		addMember:    []step{patchGroup(`{"op": "add", "path": "members", "value": [{"value": "{user}", "display": "ada@example.com"}]}`)},
		rename:       []step{patchGroup(`{"op": "replace", "value": {"id": "{group}", "displayName": "Engines"}}`)},
		deactivate:   []step{patchUser(`{"op": "replace", "value": {"active": false}}`)},
		reactivate:   []step{lookUpAda, patchUser(`{"op": "replace", "value": {"active": true}}`)},
		removeMember: []step{patchGroup(`{"op": "remove", "path": "members[value eq '{user}']"}`)},
		drop:         []step{deleteGroup},
	}
}

// oktaWizard is a custom app, which sends every change as a PUT.
func oktaWizard() provider {
	p := oktaCatalog()
	p.update = []step{putUser(renamedAda)}
	p.addMember = []step{putGroup(`{"members": [{"value": "{user}", "display": "ada@example.com"}]}`)}
	p.rename = []step{putGroup(`{"displayName": "Engines"}`)}
	p.deactivate, p.reactivate = []step{putUser(`{"active": false, "groups": []}`)}, []step{putUser(`{"active": true}`)}
	p.removeMember = []step{putGroup(`{"members": []}`)}
	return p
}

func oneLogin() provider {
	user := func(family, email, more string) string {
		return `{"schemas": ["urn:scim:schemas:core:2.0", "ENT"], "userName": "ada@example.com", "title": "",
			"name": {"givenName": "Ada", "familyName": "` + family + `"}, "emails": {"value": "` + email + `", "type": "work", "primary": true},
			"ENT": {"department": "", "manager": {"value": "", "displayName": ""}}` + more + `}`
	}
	put := func(more string) []step {
		return []step{get("/Users/{user}"), {"PUT", "/Users/{user}", user("Lovelace", "lovelace@example.com", `, "id": "{user}"`+more), 200}}
	}
	return provider{
		headers: map[string]string{"Accept": "application/json", "Content-Type": "application/json"},
		test:    []step{get(`/Users?filter=userName+eq+%22nobody%22`)},
		create:  []step{lookUpAda, {"POST", "/Users", user("Byron", "ada@example.com", ""), 201}},
		update:  put(""),
		createGroup: []step{get("/Groups?count=100&startIndex=1"),
			{"POST", "/Groups", `{"displayName": "Lab"}`, 201}, {"POST", "/Groups", `{"displayName": "Lab"}`, 409}},
		addMember:    []step{patchGroup(`{"op": "add", "path": "members", "value": [{"value": "{user}"}]}`)},
		rename:       []step{patchGroup(`{"op": "replace", "path": "displayName", "value": "Engines"}`)},
		deactivate:   put(`, "active": false`),
		reactivate:   put(`, "active": true`),
		removeMember: []step{patchGroup(`{"op": "remove", "path": "members", "value": [{"value": "{user}"}]}`)},
		drop:         []step{deleteGroup, deleteUser},
	}
}

// jumpCloud tests a connection by creating and deleting a real user and group.
func jumpCloud() provider {
	p := oktaWizard()
	p.headers = map[string]string{"Accept": "application/json", "Content-Type": "application/json"}
	p.test = []step{
		get(`/Users?filter=userName+eq+%22test%40example.com%22`),
		{"POST", "/Users", `{"schemas": ["CORE"], "userName": "test@example.com", "active": true}`, 201}, putUser(`{"name": {"givenName": "Test"}}`),
		{"POST", "/Groups", `{"displayName": "Test"}`, 201}, deleteGroup, deleteUser,
	}
	p.addMember = []step{patchGroup(`{"op": "add", "path": "members", "value": [{"value": "{user}"}]}`)}
	p.rename = []step{patchGroup(`{"op": "replace", "value": {"displayName": "Engines"}}`)}
	p.removeMember = []step{patchGroup(`{"op": "remove", "path": "members", "value": [{"value": "{user}"}]}`)}
	p.drop = []step{deleteGroup, deleteUser}
	return p
}

// authentik creates first and looks up after a conflict.
func authentik() provider {
	p := oneLogin()
	user := `{"schemas": ["CORE"], "externalId": "9f2c", "userName": "ada@example.com", "displayName": "Ada", "active": true, "photos": [],
		"name": {"formatted": "Ada Byron", "givenName": "Ada", "familyName": "Byron"}, "emails": [{"value": "ada@example.com", "type": "other", "primary": true}]}`
	p.headers = map[string]string{"Accept": "application/scim+json"}
	p.test = []step{get("/ServiceProviderConfig"), get("/Users"), get("/Groups")}
	p.create = []step{{"POST", "/Users", user, 201}, {"POST", "/Users", user, 409}, lookUpAda}
	p.update = []step{putUser(renamedAda)}
	p.createGroup = []step{{"POST", "/Groups", `{"schemas": ["` + groupURN + `"], "externalId": "41aa", "displayName": "Lab"}`, 201}}
	p.rename = []step{patchGroup(`{"op": "replace", "value": {"schemas": ["` + groupURN + `"], "id": "{group}", "externalId": "41aa", "displayName": "Engines"}}`),
		get("/Groups/{group}")}
	p.deactivate, p.reactivate = []step{putUser(`{"active": false}`)}, []step{putUser(`{"active": true}`)}
	return p
}

// conversation plays steps, and remembers the ids that they create.
type conversation struct {
	client
	user, group doc
}

func (s *conversation) play(steps []step) {
	s.t.Helper()
	for _, step := range steps {
		fill := strings.NewReplacer("{user}", s.user.id(), "{group}", s.group.id()).Replace
		path, body := fill(step.path), fill(quoted.Replace(step.body))
		if changes, ok := strings.CutPrefix(body, "{GET}"); ok {
			body = s.get(path).merged("%s", changes)
		}
		switch result := s.send(step.method, path, body).want(step.status); {
		case step.status == 201 && path == "/Users":
			s.user = result
		case step.status == 201:
			s.group = result
		}
	}
}

func TestProviderLifeCycles(t *testing.T) {
	t.Parallel()
	for name, p := range map[string]provider{
		"Entra": entra(), "Entra compliant": entraCompliant(), "Okta PATCH": oktaCatalog(), "Okta PUT": oktaWizard(),
		"OneLogin": oneLogin(), "JumpCloud": jumpCloud(), "authentik": authentik(),
	} {
		t.Run(name, func(t *testing.T) {
			o := newOrg(t)
			s := &conversation{client: o.client}
			for header, value := range p.headers {
				s.client = s.with(header, value)
			}
			s.play(p.test)
			o.get("").has(`{"totalResults": 0}`)

			s.play(p.create)
			same(t, o.find("/Users", `userName eq "ada@example.com" and active eq true and name.familyName eq "Byron"`), ids(s.user))
			same(t, o.read(s.user).each("emails", "value"), []string{"ada@example.com"})
			s.play(p.update)
			same(t, o.find("/Users", `name.givenName eq "Ada" and name.familyName eq "Lovelace"`), ids(s.user))
			same(t, o.read(s.user).each("emails", "value"), []string{"lovelace@example.com"})

			s.play(p.createGroup)
			s.play(p.addMember)
			s.play(p.rename)
			s.play(p.deactivate)
			o.read(s.user).has(`{"active": false}`)
			s.play(p.reactivate)
			o.read(s.user).has(`{"active": true}`)
			same(t, o.read(s.user).each("groups", "display"), []string{"Engines"})

			s.play(p.removeMember)
			o.read(s.group).hasMembers()
			s.play(p.drop)
			o.query(s.group.path()).refused(404, "")
			if p.drop[len(p.drop)-1] == deleteUser {
				o.query(s.user.path()).refused(404, "")
			}
		})
	}
}
