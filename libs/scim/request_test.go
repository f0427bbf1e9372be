package scim

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const enterprise = `"` + EnterpriseURN + `"`

func bodyOf(t *testing.T, text string) Body {
	t.Helper()
	body, err := DecodeWrite([]byte(text), "")
	if err != nil {
		t.Fatal(err)
	}
	return body
}

// document reads attributes as they are stored, without normalising them.
func document(t *testing.T, attributes string) Document {
	t.Helper()
	return Document{bodyOf(t, "{"+attributes+"}").fields}
}

func checkAttributes(t *testing.T, got Document, err error, want string) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(document(t, want).fields, got.fields); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// patched applies a PATCH body to a user with these attributes.
func patched(t *testing.T, p *Parser, attributes, body string) (Input, error) {
	t.Helper()
	patch, err := p.Patch(User, "id", bodyOf(t, body))
	if err != nil {
		return Input{}, err
	}
	return p.Catalog.Type(User).Apply(patch, Resource{Kind: User, ID: "id", Attributes: document(t, attributes)}, &p.Warnings)
}

func strictParser() *Parser { return &Parser{Catalog: builtIn, Warnings: Warnings{Strict: true}} }

const entraRole = `"{\"id\": \"r1\", \"value\": \"Admin\", \"displayName\": \"Administrator\"}"`

func TestGuessedValuesAreWarnedOfAndRefusedWhenStrict(t *testing.T) {
	for sent, want := range map[string]string{
		`"title": ["Chef"]`:                                     `"title": "Chef"`,
		`"title": {"Value": "Chef"}`:                            `"title": "Chef"`,
		`"title": [{"value": 7}]`:                               `"title": "7"`,
		`"name": [{"givenName": ["Ada"]}]`:                      `"name": {"givenName": "Ada"}`,
		`"name": {"value": {"givenName": "Ada"}}`:               `"name": {"givenName": "Ada"}`,
		`"externalId": 12345678901234567890.10`:                 `"externalId": "12345678901234567890.10"`,
		`"phoneNumbers": [5550100]`:                             `"phoneNumbers": [{"value": "5550100"}]`,
		`"emails": [{"value": "a", "primary": [true]}]`:         `"emails": [{"value": "a", "primary": true}]`,
		`"emails": [" {\"value\": \"a\", \"type\": \"work\"}"]`: `"emails": [{"value": "a", "type": "work"}]`,

		`"roles": [` + entraRole + `]`:                                `"roles": [{"value": "Admin"}]`,
		`"roles": [{"primary": true, "VALUE": ` + entraRole + `}]`:    `"roles": [{"value": "Admin", "primary": true}]`,
		`"roles": [{"value": "{\"value\": 25, \"display\": \"A\"}"}]`: `"roles": [{"value": "25", "display": "A"}]`,

		`"urn:scim:schemas:extension:enterprise:1.0": {"division": "A"}`:                                                      enterprise + `: {"division": "A"}`,
		`"URN:SCIM:schemas:extension:enterprise:2.0:division": "A"`:                                                           enterprise + `: {"division": "A"}`,
		`"urn:scim:schemas:extension:enterprise:2.0.manager.managerId": "m"`:                                                  enterprise + `: {"manager": {"value": "m"}}`,
		enterprise + `: {"manager": {"managerId": 12, "displayName": "M"}}`:                                                   enterprise + `: {"manager": {"value": "12", "displayName": "M"}}`,
		enterprise + `: {"division": "A"}, "urn:scim:schemas:extension:enterprise:1.0": {"division": "B", "costCenter": "C"}`: enterprise + `: {"division": "A", "costCenter": "C"}`,
	} {
		t.Run(sent, func(t *testing.T) {
			p, body := newParser(), `{"userName": "a", `+sent+`}`
			in, err := p.Input(User, bodyOf(t, body))
			checkAttributes(t, in.Attributes, err, `"userName": "a", `+want)
			if _, err := strictParser().Input(User, bodyOf(t, body)); !refused(t, err) || len(p.List) == 0 {
				t.Errorf("strict gave %v, and the warnings are %q", err, p.List)
			}
		})
	}
}

func TestValuesThatOnlyLookWrappedStayAsSent(t *testing.T) {
	for _, sent := range []string{
		`"title": "{\"value\": \"a\"}"`, `"entitlements": [{"value": ` + entraRole + `}]`,
		`"roles": [{"value": "{not JSON"}, {"value": "{\"id\": 1}"}, {"value": "{\"value\": \"\\u0000\"}"}]`,
		`"emails": [{"value": "a", "type": "work"}, {"value": "a", "type": "home"}, {"value": "A", "type": "home"}]`,
		`"urn:x:y": {"one": ["a"], "wrapped": {"value": 1}, "twice": [1, 1], "text": "{\"a\": 1}"}`,
	} {
		in, err := strictParser().Input(User, bodyOf(t, `{"userName": "a", `+sent+`}`))
		checkAttributes(t, in.Attributes, err, `"userName": "a", `+sent)
	}
}

func TestWhatCannotBeUnwrappedIsRefused(t *testing.T) {
	for _, sent := range []string{
		`"title": ["a", "b"]`, `"title": {"value": "a", "type": "b"}`, `"title": true`, `"active": 0`, `"name": 1`,
		`"roles": [{"value": "a", "operation": "delete"}]`,
	} {
		if in, err := newParser().Input(User, bodyOf(t, `{"userName": "a", `+sent+`}`)); !refused(t, err) {
			t.Errorf("%s gave %v", sent, in.Attributes)
		}
	}
}

func TestRepeatedElementIsStoredOnceEvenWhenStrict(t *testing.T) {
	p := strictParser()
	in, err := p.Input(User, bodyOf(t, `{"userName": "a", "emails": [{"value": "a", "primary": true}, {"value": "b"}, {"PRIMARY": true, "value": "a", "type": null}]}`))
	checkAttributes(t, in.Attributes, err, `"userName": "a", "emails": [{"value": "a", "primary": true}, {"value": "b"}]`)
	if len(p.List) != 1 {
		t.Errorf("the warnings are %q", p.List)
	}
	in, err = patched(t, p, `"ims": [{"value": "a"}, {"value": "b"}]`, `{"Operations": [{"op": "replace", "path": "ims[value eq \"b\"].value", "value": "a"}]}`)
	checkAttributes(t, in.Attributes, err, `"ims": [{"value": "a"}]`)
}

func TestRegisteredSchemaKeepsAnOlderEnterpriseURN(t *testing.T) {
	own := Extension{Schema: Schema{ID: olderEnterpriseURNs[0], Attributes: []*Attribute{{Name: "floor"}}}}
	if err := own.Complete(); err != nil {
		t.Fatal(err)
	}
	sent := `"userName": "a", "` + own.ID + `": {"floor": "3"}`
	in, err := (&Parser{Catalog: NewCatalog([]Extension{own})}).Input(User, bodyOf(t, "{"+sent+"}"))
	checkAttributes(t, in.Attributes, err, sent)
}

func TestEntraRoleIsOneRoleInEverySpelling(t *testing.T) {
	spellings := []string{`{"value": "Admin"}`, `{"value": ` + entraRole + `}`, `{"value": "Admin", "type": "WindowsAzureActiveDirectoryRole", "primary": false}`}
	inFilter := strings.ReplaceAll(strings.ReplaceAll(entraRole, `\`, `\\`), `"`, `\"`)
	removals := []string{`"path": "roles[value eq \"Admin\"]"`, `"path": "roles[value eq ` + inFilter + `]"`}
	for _, spelling := range spellings {
		removals = append(removals, `"path": "roles", "value": [`+spelling+`]`)
	}
	for _, stored := range spellings {
		roles := `"roles": [{"value": "Other"}, ` + stored + `]`
		for _, removal := range removals {
			in, err := patched(t, newParser(), roles, `{"Operations": [{"op": "Remove", `+removal+`}]}`)
			checkAttributes(t, in.Attributes, err, `"roles": [{"value": "Other"}]`)
		}
		for _, added := range spellings {
			in, err := patched(t, newParser(), roles, `{"Operations": [{"op": "Add", "path": "roles", "value": [`+added+`]}]}`)
			if got := in.Attributes.Texts("roles", "value"); err != nil || !slices.Equal(got, []string{"Other", "Admin"}) {
				t.Errorf("adding %s to %s gave %q (%v)", added, stored, got, err)
			}
		}
		if filter, err := userFilter(`roles.value eq ` + entraRole); err != nil || !filter.Matches(document(t, roles)) {
			t.Errorf("the filter misses %s (%v)", stored, err)
		}
	}
	in, err := patched(t, newParser(), ``, `{"Operations": [{"op": "Add", "path": "roles[primary eq \"True\"].value", "value": `+entraRole+`}]}`)
	checkAttributes(t, in.Attributes, err, `"roles": [{"value": "Admin", "primary": true}]`)
}

func TestPatchFormsOfRealProviders(t *testing.T) {
	const (
		stored = `"title": "Cook", "emails": [{"value": "a"}, {"value": "b"}]`
		chef   = `"title": "Chef", "emails": [{"value": "a"}, {"value": "b"}]`
		scim1  = `"schemas": ["` + scim1URN + `"], `
	)
	for body, want := range map[string]string{
		`"Operations": []`:                                                         stored,
		`"Operations": null, "title": null`:                                        stored,
		`"Operations": [], "title": "Chef", "emails": null`:                        chef,
		`"Operations": [{"op": "replace", "value": "{\"title\": \"Chef\"}"}]`:      chef,
		`"Operations": [{"op": "replace", "value": [{"title": "Chef"}]}]`:          chef,
		`"Operations": [{"op": "add", "path": "manager.managerId", "value": "m"}]`: stored + `, ` + enterprise + `: {"manager": {"value": "m"}}`,
		`"emails": [{"value": "c"}]`:                                               `"title": "Cook", "emails": [{"value": "c"}]`,

		scim1 + `"title": "Chef", "emails": []`:                                           chef,
		scim1 + `"emails": [{"value": "c"}, {"value": "a", "operation": "DELETE"}]`:       `"title": "Cook", "emails": [{"value": "b"}, {"value": "c"}]`,
		scim1 + `"meta": {"attributes": ["title", "emails"]}, "emails": [{"value": "c"}]`: `"emails": [{"value": "c"}]`,
	} {
		t.Run(body, func(t *testing.T) {
			in, err := patched(t, newParser(), stored, "{"+body+"}")
			checkAttributes(t, in.Attributes, err, want)
			if _, err := patched(t, strictParser(), stored, "{"+body+"}"); !refused(t, err) {
				t.Error("strict accepts it")
			}
		})
	}
}

func TestMemberPatchesOfRealProviders(t *testing.T) {
	const scim1 = `"schemas": "` + scim1URN + `", `
	for body, want := range map[string][]MemberChange{
		scim1 + `"members": [{"value": "a"}]`:                                        {{Add: []string{"a"}}},
		scim1 + `"members": [{"value": "a"}, {"value": "b", "operation": "delete"}]`: {{Remove: []string{"b"}}, {Add: []string{"a"}}},
		scim1 + `"meta": {"attributes": ["members"]}, "members": [{"value": "a"}]`:   {{RemoveAll: true}, {Add: []string{"a"}}},
		scim1 + `"members": null`:                                                    {{}},

		`"Operations": [{"op": "add", "path": "members[value eq \"a\"]"}]`:                                                         {{Add: []string{"a"}}},
		`"Operations": [{"op": "add", "path": "members[value eq \"a\" or value eq \"b\"]", "value": null}]`:                        {{Add: []string{"a", "b"}}},
		`"Operations": [{"op": "add", "path": "members", "value": ["{\"value\": \"a\"}", {"value": "b", "$ref": 1, "type": {}}]}]`: {{Add: []string{"a", "b"}}},
	} {
		patch, err := newParser().Patch(Group, "id", bodyOf(t, "{"+body+"}"))
		if diff := cmp.Diff(want, patch.Members); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", body, err, diff)
		}
	}
	for _, path := range []string{`members`, `members[display eq \"a\"]`, `displayName`} {
		if patch, err := newParser().Patch(Group, "id", bodyOf(t, `{"Operations": [{"op": "add", "path": "`+path+`"}]}`)); !refused(t, err) {
			t.Errorf("an add to %s without a value gave %+v", path, patch)
		}
	}
}

func TestFiltersTakeOtherServersNames(t *testing.T) {
	user := document(t, `"emails": [{"value": "a"}], `+enterprise+`: {"division": "A", "manager": {"value": "m"}}`)
	for _, source := range []string{`email.value eq "a"`, `manager.managerId eq "m"`, `urn:scim:schemas:extension:enterprise:1.0:division eq "a"`} {
		if filter, err := userFilter(source); err != nil || !filter.Matches(user) || filter.Matches(Document{}) {
			t.Errorf("%s: %v", source, err)
		}
	}
}

func TestSchemasStateTheMutabilityOfTheRFC(t *testing.T) {
	for a, want := range map[*Attribute]string{
		managerAttribute.sub("displayName"): readOnly, membersAttribute.sub("$ref"): immutable, membersAttribute.sub("type"): immutable,
	} {
		if a.Mutability != want {
			t.Errorf("%s is %s", a.Name, a.Mutability)
		}
	}
}

func TestRedactSeesAPasswordInJSONText(t *testing.T) {
	for _, name := range []string{`password`, `\\u0070assword`} {
		if text, _ := Redact([]byte(`{"Operations": [{"op": "add", "value": "{\"`+name+`\": \"hunter2\"}"}]}`), ""); strings.Contains(text, "hunter2") {
			t.Error(text)
		}
	}
}

func TestGroupsOnANewUserIsIgnoredWithAWarning(t *testing.T) {
	for groups, warnings := range map[string]int{`[{"value": "g"}]`: 1, `[]`: 0} {
		p := strictParser()
		in, err := p.Creation(User, bodyOf(t, `{"userName": "a", "Groups": `+groups+`}`))
		if checkAttributes(t, in.Attributes, err, `"userName": "a"`); len(p.List) != warnings {
			t.Errorf("%s gave the warnings %q", groups, p.List)
		}
	}
}

func TestFilterWithEntrasTypeRemovesARoleThatCameAsJSONText(t *testing.T) {
	in, err := patched(t, newParser(), `"roles": [{"value": "{\"value\": \"Admin\"}"}, {"value": "User"}]`,
		`{"Operations": [{"op": "remove", "path": "roles[value eq \"Admin\" and type eq \"`+entraRoleType+`\"]"}, {"op": "remove", "path": "roles[type pr]"}]}`)
	checkAttributes(t, in.Attributes, err, `"roles": [{"value": "User"}]`)
}

func TestOddListOfMembersIsNotTakenForAnEmptyOne(t *testing.T) {
	for body, want := range map[string]MemberChange{
		`{"Operations": [{"op": "replace", "path": "members", "value": [null]}]}`:                  {RemoveAll: true, Add: []string{""}},
		`{"schemas": ["` + scim1URN + `"], "` + coreURN + `Group": {"members": [{"value": "a"}]}}`: {Add: []string{"a"}},
	} {
		if patch, err := newParser().Patch(Group, "id", bodyOf(t, body)); err != nil || !reflect.DeepEqual(patch.Members, []MemberChange{want}) {
			t.Errorf("%s gives %+v, %v", body, patch.Members, err)
		}
	}
}
