package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/oauth2"

	sdk "github.com/rollcall/rollcall/libs/client"
)

// These tests hold the lines of docs/reference/requirements.md that no test of a single feature shows.

const listURN = "urn:ietf:params:scim:api:messages:2.0:ListResponse"

// only returns the one resource that a filter finds.
func (c client) only(endpoint, filter string, parameters ...string) doc {
	c.t.Helper()
	list := c.get(endpoint, append(parameters, "filter", filter)...)
	list.has(`{"schemas": [%q], "totalResults": 1}`, listURN)
	if len(list.items("Resources")) != 1 {
		c.t.Fatalf("%s found %s", filter, list)
	}
	return list.items("Resources")[0]
}

func TestOktaSpecTestSteps(t *testing.T) {
	o := newOrg(t)
	okta := o.with("Accept", "application/scim+json").with("Accept-Charset", "utf-8").with("Content-Type", "application/scim+json; charset=utf-8")
	person := func(name string) string {
		return fmt.Sprintf(`{"schemas": [%q], "userName": "%s@example.com", "name": {"givenName": %[2]q, "familyName": "Byron"},
			"emails": [{"primary": true, "type": "work", "value": "%[2]s@example.com"}], "displayName": "%[2]s Byron", "active": true}`, userURN, name)
	}
	first := o.send("POST", "/Users", person("Anne")).want(201)
	o.user(``)

	page := okta.get("/Users", "count", "1", "startIndex", "1")
	page.has(`{"schemas": [%q], "totalResults": 2, "startIndex": 1, "itemsPerPage": 1, "Resources": [%s]}`, listURN, first)
	okta.read(first).has("%s", person("Anne"))
	okta.get("/Users", "filter", `userName eq "Ada@example.com"`).has(`{"schemas": [%q], "totalResults": 0, "Resources": []}`, listURN)
	okta.query("/Users/0101010010").refused(404, "")

	create := okta.with("Content-Type", "application/json").with("Accept", "application/scim+json; charset=utf-8")
	ada := create.send("POST", "/Users", person("Ada")).want(201)
	ada.has("%s", person("Ada"))
	same(t, okta.read(ada).value, ada.value)
	create.send("POST", "/Users", person("Ada")).refused(409, "uniqueness")
	same(t, okta.only("/Users", `userName eq "ADA@example.com"`).id(), ada.id())

	group := o.group()
	okta.get("/Groups").has(`{"totalResults": 1, "Resources": [%s]}`, group)
	okta.with("Authorization", "not-a-token").query("/Users").refused(401, "")
}

func TestIDIsRollcallsOwnExactAndAlwaysShown(t *testing.T) {
	o := newOrg(t)
	user, group := o.user(`"id": "mine"`), o.send("POST", "/Groups", `{"id": "mine", "displayName": "Lab"}`).want(201)
	same(t, len(found(user.id()+" "+group.id(), `[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`)), 2)
	for _, resource := range []doc{user, group} {
		same(t, o.get(resource.path(), "excludedAttributes", "id").id(), resource.id())
		same(t, o.send("PUT", resource.path(), resource.merged(`{"id": "mine", "displayName": "New"}`)).want(200).id(), resource.id())
		o.patch(resource, `{"op": "replace", "path": "id", "value": "mine"}`).refused(400, "mutability")
		o.query(strings.ToUpper(resource.path())).refused(404, "")
	}
}

func TestPortalShowsAllThatClientCredentialsNeed(t *testing.T) {
	o := newOrg(t)
	page := o.portal("").submit("/portal/setup/entra", "type", "oauth")
	same(t, []string{page.value("url"), page.value("token-url")}, []string{publicURL + o.prefix, publicURL + "/oauth/token"})
	access := must(o.accessToken(sdk.Token{ClientID: page.value("client-id"), Secret: page.value("token")}, oauth2.AuthStyleInHeader))
	o.bearing(access.AccessToken).get("/Users")
	orgOn(t, shared).bearing(access.AccessToken).query("/Users").refused(401, "")
}

// entraTargets holds the optional attributes with text values that Microsoft's tutorial maps a user to.
var entraTargets = []string{
	"displayName", "title", "name.givenName", "name.familyName", enterprise + ":department", enterprise + ":employeeNumber",
	`emails[type eq "work"].value`, `emails[type eq "other"].value`,
	`phoneNumbers[type eq "work"].value`, `phoneNumbers[type eq "mobile"].value`, `phoneNumbers[type eq "fax"].value`,
	`addresses[type eq "work"].streetAddress`, `addresses[type eq "work"].postalCode`, `addresses[type eq "other"].formatted`,
}

// pathsOf names a schema's attributes as Entra's mappings do, with one path for each canonical type of a list.
func pathsOf(schema doc) (paths []string) {
	prefix := ""
	if schema.id() != userURN && schema.id() != groupURN {
		prefix = schema.id() + ":"
	}
	for _, attribute := range schema.items("attributes") {
		name := prefix + attribute.text("name")
		parents := []string{name}
		for _, sub := range attribute.items("subAttributes") {
			for _, label := range sub.items("canonicalValues") {
				parents = append(parents, fmt.Sprintf("%s[%s eq %q]", name, sub.text("name"), label.text()))
			}
		}
		paths = append(paths, name)
		for _, parent := range parents {
			for _, sub := range attribute.each("subAttributes", "name") {
				paths = append(paths, parent+"."+sub)
			}
		}
	}
	return paths
}

func TestSchemasListWhatEntraMaps(t *testing.T) {
	schemas := newOrg(t).get("/Schemas")
	schemas.has(`{"schemas": [%q]}`, listURN)
	paths := map[string][]string{}
	for _, schema := range schemas.items("Resources") {
		paths[schema.id()] = pathsOf(schema)
	}
	same(t, without(slices.Concat(entraTargets, []string{"userName", "active", enterprise + ":manager"}), slices.Concat(paths[userURN], paths[enterprise])), nil)
	same(t, without([]string{"displayName", "members"}, paths[groupURN]), nil)
	same(t, found(schemas.String(), `[:,\[]null\b`), nil)
	same(t, found(schemas.String(), `"mutability":"(\w+)"`), []string{"immutable", "readOnly", "readWrite", "writeOnly"})
}

func TestEntraValidationStepsForUsers(t *testing.T) {
	o := newOrg(t)
	const attributes = `{"userName": "ada", "externalId": "Ada-1", "active": true, "timezone": "not a zone",
		"phoneNumbers": [{"type": "work", "value": "55555555555"}], "emails": [{"type": "work", "value": "Ada@Example.com"}]}`
	user := o.send("POST", "/Users", attributes).want(201)
	o.send("POST", "/Users", attributes).refused(409, "uniqueness")
	o.user(``)
	for _, filter := range []string{`userName eq "ada"`, `externalId eq "Ada-1" and active eq true`, `emails[type eq "work"].value eq "ada@example.com"`} {
		o.only("/Users", filter).has(attributes)
	}

	setAll := func(op, value, comparison, joiner string) (filter string) {
		t.Helper()
		var operations, terms []string
		for _, path := range entraTargets {
			operations, terms = append(operations, fmt.Sprintf(`{"op": %q, "path": %q, "value": %s}`, op, path, value)), append(terms, path+comparison)
		}
		o.patched(user, "%s", strings.Join(operations, ","))
		return strings.Join(terms, joiner)
	}
	same(t, o.find("/Users", setAll("Add", `"one"`, ` eq "one"`, " and ")), ids(user))
	same(t, o.find("/Users", setAll("Replace", `"two"`, ` eq "two"`, " and ")), ids(user))
	same(t, o.find("/Users", setAll("Replace", `""`, ` eq ""`, " and ")), ids(user))
	same(t, o.find("/Users", setAll("Replace", `null`, ` ge ""`, " or ")), nil)

	for i, manager := range []string{o.user(``).id(), o.user(``).id(), ""} {
		changed := o.patched(user, `{"op": %q, "path": "%s:manager", "value": %q}`, []string{"Add", "Replace", "Replace"}[i], enterprise, manager)
		same(t, changed.text(enterprise, "manager", "value"), manager)
	}
	o.patched(user, `{"op": "Replace", "path": "userName", "value": "lovelace"}`)
	for _, active := range []bool{false, true} {
		o.patched(user, `{"op": "Replace", "path": "active", "value": %t}`, active)
		o.only("/Users", `userName eq "lovelace"`).has(`{"id": %q, "active": %t}`, user.id(), active)
	}
	o.send("DELETE", user.path(), "").want(204)
	o.get("/Users", "filter", `userName eq "lovelace"`).has(`{"schemas": [%q], "totalResults": 0, "Resources": []}`, listURN)
}

func TestEntraValidationStepsForGroups(t *testing.T) {
	o := newOrg(t)
	const attributes = `{"displayName": "Lab", "externalId": "1"}`
	group := o.send("POST", "/Groups", attributes).want(201)
	o.only("/Groups", `displayName eq "Lab"`).has(attributes)
	o.send("POST", "/Groups", attributes).refused(409, "uniqueness")

	user := o.user(``)
	o.patched(group, `{"op": "Add", "path": "members", "value": %s}`, values(user)).hasMembers(user)
	o.patched(group, `{"op": "Replace", "path": "displayName", "value": "Engines"}, {"op": "Replace", "path": "externalId", "value": "2"}`)
	o.only("/Groups", `displayName eq "Engines"`, "excludedAttributes", "members").has(`{"id": %q, "externalId": "2", "members": null}`, group.id())
	o.get(group.path(), "excludedAttributes", "members").has(`{"displayName": "Engines", "members": null}`)
	o.patched(group, `{"op": "Remove", "path": "members", "value": %s}`, values(user)).hasMembers()

	o.send("DELETE", group.path(), "").want(204)
	o.get("/Groups", "filter", `displayName eq "Engines"`).has(`{"totalResults": 0, "Resources": []}`)
	all := []doc{o.send("POST", "/Groups", `{"displayName": "Engines", "externalId": "2"}`).want(201)}
	for range 10 {
		all = append(all, o.group())
	}
	for from := 0; from < len(all); from += 5 {
		page := o.get("/Groups", "startIndex", fmt.Sprint(from+1), "count", "5")
		page.has(`{"startIndex": %d, "totalResults": 11}`, from+1)
		same(t, page.each("Resources", "id"), ids(all[from:min(from+5, len(all))]...))
	}
}

func TestFiltersThatIPSIERequires(t *testing.T) {
	o := newOrg(t)
	ada := o.user(`"userName": "ada", "externalId": "1", "displayName": "Ada", "emails": [{"type": "work", "value": "ada@example.com"}]`)
	ada.has(`{"userName": "ada", "externalId": "1", "displayName": "Ada", "active": true}`)
	other := o.user(`"emails": [{"type": "home", "value": "ada@example.com"}, {"type": "work", "value": "other@example.com"}]`)
	for _, filter := range []string{`username eq "ada"`, `externalId eq "1"`, `emails[type eq "work" and value eq "ada@example.com"]`} {
		same(t, o.find("/Users", filter), ids(ada))
	}
	same(t, o.find("/Users", `emails[value eq "ada@example.com"]`), ids(ada, other))

	o.group(other)
	lab := o.send("POST", "/Groups", `{"displayName": "Lab", "externalId": "1", "members": `+values(ada)+`}`).want(201)
	for _, filter := range []string{`displayName eq "Lab"`, `externalId eq "1"`, fmt.Sprintf(`members[value eq %q]`, ada.id())} {
		same(t, o.find("/Groups", filter), ids(lab))
	}
}

func TestOnePatchTakesFiftyChangesOfMembers(t *testing.T) {
	o := newOrg(t)
	group := o.group()
	var users []doc
	var additions, removals []string
	for range 50 {
		user := o.user(``)
		users = append(users, user)
		additions = append(additions, `{"op": "add", "path": "members", "value": `+values(user)+`}`)
		removals = append(removals, fmt.Sprintf(`{"op": "remove", "path": "members[value eq \"%s\"]"}`, user.id()))
	}
	o.patched(group, "%s", strings.Join(additions, ",")).hasMembers(users...)
	o.patched(group, "%s", strings.Join(removals, ",")).hasMembers()
}
