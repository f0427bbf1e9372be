package e2e

import (
	"strings"
	"testing"
)

const (
	workEmail = `{"type": "work", "value": "w", "primary": true}`
	homeEmail = `{"type": "home", "value": "h"}`
	// patchable is the user that each case starts from.
	patchable = `"title": "Chef", "name": {"givenName": "A", "familyName": "B"}, "emails": [` + workEmail + `, ` + homeEmail + `]`
)

// quoted lets a case write ' for an escaped quote, and ENT for the enterprise URN.
var quoted = strings.NewReplacer(`'`, `\"`, "ENT", enterprise, "CORE", userURN)

func TestPatchForms(t *testing.T) {
	o := newOrg(t)
	for name, c := range map[string]struct{ operations, want string }{
		"in order":                {`{"op": "remove", "path": "title"}, {"op": "add", "path": "title", "value": "1"}, {"op": "add", "path": "title", "value": "2"}`, `"title": "2"`},
		"null unassigns":          {`{"op": "replace", "value": {"title": null, "emails": [], "name": {"givenName": null}}}`, `"title": null, "emails": null, "name": {"familyName": "B"}`},
		"complex merges":          {`{"op": "replace", "path": "name", "value": {"givenName": "Z"}}`, `"name": {"givenName": "Z", "familyName": "B"}`},
		"last part goes":          {`{"op": "remove", "path": "name.givenName"}, {"op": "remove", "path": "name.familyName"}`, `"name": null`},
		"core URN":                {`{"op": "add", "path": "CORE:name.middleName", "value": "M"}, {"op": "add", "value": {"CORE": {"title": "T"}}}`, `"title": "T", "name": {"givenName": "A", "middleName": "M", "familyName": "B"}`},
		"keys are paths":          {`{"op": "replace", "value": {"name.givenName": "Z", "ENT:division": "D", "emails[type eq 'home'].value": "n"}}`, `"name": {"givenName": "Z", "familyName": "B"}, "ENT": {"division": "D"}, "emails": [` + workEmail + `, {"type": "home", "value": "n"}]`},
		"whole extension":         {`{"op": "add", "value": {"ENT": {"division": "D"}}}, {"op": "replace", "path": "ENT", "value": {"costCenter": "C"}}`, `"ENT": {"division": "D", "costCenter": "C"}`},
		"extension removed":       {`{"op": "add", "path": "division", "value": "D"}, {"op": "remove", "path": "ENT"}`, `"ENT": null, "schemas": ["CORE"]`},
		"add appends":             {`{"op": "add", "path": "emails", "value": "x"}, {"op": "add", "path": "emails", "value": [{"value": "y"}]}`, `"emails": [` + workEmail + `, ` + homeEmail + `, {"value": "x"}, {"value": "y"}]`},
		"add is idempotent":       {`{"op": "add", "path": "emails", "value": [` + homeEmail + `, {"type": "work", "value": "w"}]}, {"op": "add", "path": "emails", "value": []}`, `"emails": [` + workEmail + `, ` + homeEmail + `]`},
		"add moves primary":       {`{"op": "add", "path": "emails", "value": [{"value": "x", "primary": true}]}`, `"emails": [{"type": "work", "value": "w", "primary": false}, ` + homeEmail + `, {"value": "x", "primary": true}]`},
		"set moves primary":       {`{"op": "replace", "path": "emails[type eq 'HOME'].primary", "value": "True"}`, `"emails": [{"type": "work", "value": "w", "primary": false}, {"type": "home", "value": "h", "primary": true}]`},
		"replace a list":          {`{"op": "replace", "path": "emails", "value": "x"}`, `"emails": [{"value": "x"}]`},
		"element merges":          {`{"op": "replace", "path": "emails[value eq 'h']", "value": {"display": "H"}}`, `"emails": [` + workEmail + `, {"type": "home", "value": "h", "display": "H"}]`},
		"every element":           {`{"op": "remove", "path": "emails.type"}, {"op": "add", "path": "roles.value", "value": "r"}`, `"emails": [{"value": "w", "primary": true}, {"value": "h"}], "roles": [{"value": "r"}]`},
		"filter creates":          {`{"op": "replace", "path": "addresses[type eq 'Work' and primary eq true].locality", "value": "L"}, {"op": "add", "path": "addresses[type eq 'work'].region", "value": "R"}`, `"addresses": [{"type": "Work", "primary": true, "locality": "L", "region": "R"}]`},
		"null creates none":       {`{"op": "replace", "path": "ims[type eq 'aim'].value", "value": null}`, `"ims": null`},
		"single filtered":         {`{"op": "replace", "path": "name[givenName eq 'A'].familyName", "value": "Z"}`, `"name": {"givenName": "A", "familyName": "Z"}`},
		"single removed":          {`{"op": "remove", "path": "name[givenName sw 'a']"}`, `"name": null`},
		"single created":          {`{"op": "remove", "path": "name"}, {"op": "add", "path": "name[givenName eq 'N'].familyName", "value": "Z"}`, `"name": {"givenName": "N", "familyName": "Z"}`},
		"remove by filter":        {`{"op": "remove", "path": "emails[not (primary eq true)]"}, {"op": "remove", "path": "emails[value co 'none']"}`, `"emails": [` + workEmail + `]`},
		"remove a part":           {`{"op": "remove", "path": "emails[type eq 'home'].value", "value": "x"}`, `"emails": [` + workEmail + `, {"type": "home"}]`},
		"remove only those":       {`{"op": "remove", "path": "emails", "value": [{"value": "W", "display": "x"}, {"value": "h", "type": "other"}, {}]}`, `"emails": [` + homeEmail + `]`},
		"remove one part of one":  {`{"op": "remove", "path": "emails.value", "value": "h"}`, `"emails": [` + workEmail + `, {"type": "home"}]`},
		"remove among matches":    {`{"op": "remove", "path": "emails[type pr]", "value": [{"value": "h"}]}`, `"emails": [` + workEmail + `]`},
		"remove only named parts": {`{"op": "add", "value": {"ENT": {"division": "D", "manager": "m"}}}, {"op": "remove", "value": {"name": {"givenName": "A"}, "ENT": {"division": null}}}`, `"name": {"familyName": "B"}, "ENT": {"manager": {"value": "m"}}`},
		"manager merges":          {`{"op": "add", "path": "manager", "value": "m"}, {"op": "add", "path": "manager", "value": {"displayName": "M"}}`, `"ENT": {"manager": {"value": "m", "displayName": "M"}}`},
		"open names":              {`{"op": "add", "value": {"urn:a:1.0:group": "g", "urn:a:1.0:2fa": ["x", "y"]}}, {"op": "replace", "path": "urn:a:1.0:2fa[value eq 'x'].value", "value": "z"}`, `"urn:a:1.0": {"group": "g", "2fa": ["z", "y"]}`},
		"remove none":             {`{"op": "remove", "path": "emails", "value": []}`, `"emails": [` + workEmail + `, ` + homeEmail + `]`},
		"remove all":              {`{"op": "remove", "path": "emails", "value": null}`, `"emails": null`},
		"remove stores none":      {`{"op": "remove", "path": "title", "value": "X"}, {"op": "remove", "path": "nickName", "value": "X"}`, `"title": null, "nickName": null`},
		"unchanged schemas":       {`{"op": "replace", "value": {"schemas": ["CORE"], "title": "T"}}`, `"title": "T", "schemas": ["CORE"]`},
		"offboarding goes on":     {`{"op": "add", "path": "nothing", "value": 1}, {"op": "add", "path": "emails[", "value": 1}, {"op": "replace", "value": {"active": "False", "title": "T"}}`, `"active": false, "title": "T"`},
	} {
		t.Run(name, func(t *testing.T) {
			o := o.in(t)
			o.patched(o.user(patchable), "%s", quoted.Replace(c.operations)).has("{%s}", quoted.Replace(c.want))
		})
	}
}

func TestRefusedPatchChangesNothing(t *testing.T) {
	o := newOrg(t)
	user := o.user(patchable)
	for operation, scimType := range map[string]string{
		`{"op": "move", "path": "title"}`:                   "invalidSyntax",
		`"add"`:                                             "invalidSyntax",
		`{"op": "add", "path": "title"}`:                    "invalidValue",
		`{"op": "add", "value": "x"}`:                       "invalidValue",
		`{"op": "add", "path": "title", "value": {"a": 1}}`: "invalidValue",
		`{"op": "remove", "path": "userName"}`:              "invalidValue",
		`{"op": "add", "path": "urn:a:hr", "value": {"a": 1}}, {"op": "replace", "path": "urn:a:hr", "value": "x"}`: "invalidValue",
		`{"op": "add", "path": "urn:a:hr:list[a.b eq 1].c", "value": 1}`:                                            "noTarget",
		`{"op": "remove"}`: "noTarget",
		`{"op": "add", "path": "emails[value co 'none'].display", "value": "x"}`:                                  "noTarget",
		`{"op": "add", "path": "ims[type eq 'a' or type eq 'b'].value", "value": "x"}`:                            "noTarget",
		`{"op": "add", "path": "name[givenName eq 'Z'].familyName", "value": "x"}`:                                "noTarget",
		`{"op": "add", "path": 5, "value": "x"}`:                                                                  "invalidPath",
		`{"op": "add", "path": "nothing", "value": "x"}`:                                                          "invalidPath",
		`{"op": "add", "path": "name.nothing", "value": "x"}`:                                                     "invalidPath",
		`{"op": "add", "path": "ENT:nothing", "value": "x"}`:                                                      "invalidPath",
		`{"op": "add", "path": "title[value eq 'x']", "value": "x"}`:                                              "invalidPath",
		`{"op": "add", "path": "emails[type eq 'work'].nothing", "value": "x"}`:                                   "invalidPath",
		`{"op": "add", "value": {"nothing": 1, "active": true}}`:                                                  "invalidPath",
		`{"op": "add", "value": {"nothing": 1, "active": false}}, {"op": "add", "path": "active", "value": true}`: "invalidPath",
		`{"op": "replace", "path": "id", "value": "other"}`:                                                       "mutability",
		`{"op": "replace", "value": {"id": "other"}}`:                                                             "mutability",
		`{"op": "replace", "path": "meta.created", "value": "2020-01-01T00:00:00Z"}`:                              "mutability",
		`{"op": "add", "path": "groups", "value": [{"value": "g"}]}`:                                              "mutability",
		`{"op": "add", "path": "schemas", "value": ["urn:other"]}`:                                                "mutability",
		`{"op": "remove", "path": "schemas"}`:                                                                     "mutability",
	} {
		o.patch(user, `{"op": "add", "path": "title", "value": "Cook"}, %s`, quoted.Replace(operation)).refused(400, scimType)
	}
	for _, body := range []string{`{}`, `{"schemas": []}`} {
		o.send("PATCH", user.path(), body).refused(400, "invalidSyntax", "Operations")
	}
	same(t, o.read(user).value, user.value)
}

func TestPatchMayEchoTheResource(t *testing.T) {
	o := newOrg(t)
	user := o.user(patchable)
	o.group(user)
	user = o.read(user)
	same(t, o.patched(user, `{"op": "replace", "value": %s}`, user).value, user.value)
	same(t, o.patched(user, `{"op": "replace", "path": "id", "value": %q}`, user.id()).value, user.value)
	o.send("PATCH", user.path(), user.merged(`{"title": "Cook"}`)).want(200).has(`{"title": "Cook", "groups": %s}`, user.at("groups"))
	o.send("PATCH", user.path(), `{"nickName": "N"}`).want(200).has(`{"nickName": "N", "title": "Cook"}`)
	o.send("PATCH", user.path(), `{"id": "other"}`).refused(400, "mutability")
	o.send("PATCH", user.path(), `{"groups": [{"value": "g"}]}`).refused(400, "mutability")
}
