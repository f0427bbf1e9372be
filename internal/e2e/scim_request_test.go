package e2e

import (
	"fmt"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestLetterCaseNeverMatters(t *testing.T) {
	o := newOrg(t)
	user := o.send("POST", "/USERS", `{"USERNAME": "ada", "Name": {"givenname": "Ada"},
		"URN:IETF:PARAMS:SCIM:SCHEMAS:EXTENSION:ENTERPRISE:2.0:USER": {"DEPARTMENT": "Lab"}}`).want(201)
	user.has(`{"userName": "ada", "name": {"givenName": "Ada"}, %q: {"department": "Lab"}}`, enterprise)
	o.send("PATCH", "/users/"+user.id(), `{"operations": [{"OP": "REPLACE", "Path": "NAME.FAMILYNAME", "VALUE": "L"}]}`).want(200).
		has(`{"name": {"givenName": "Ada", "familyName": "L"}}`)
	same(t, o.get("/users", "FILTER", `NAME.familyname EQ "l" AND NOT (Title PR)`).each("Resources", "id"), ids(user))
	o.get("/users", "FILTER", `title pr`).has(`{"totalResults": 0}`)
	o.send("POST", "/Users", `{"userName": "a", "USERNAME": "b"}`).refused(400, "invalidSyntax", "twice")
}

func TestHTTPHabitsAreAccepted(t *testing.T) {
	o := newOrg(t)
	o.get("/Users/", "aadOptscim062020", "")
	o.get("//Users")
	o.with("Authorization", o.token).get("/Users")
	o.with("Authorization", "bearer  "+o.token).get("/Users")
	o.get("/ServiceProviderConfigs")
	o.send("HEAD", "/Users", "").want(200)
	for _, contentType := range []string{"", "application/json", "application/scim+json; charset=UTF-8", "application/x-www-form-urlencoded"} {
		o.with("Content-Type", contentType).user(``)
	}
}

func TestRepliesAreSCIMUnlessOnlyJSONIsAccepted(t *testing.T) {
	o := newOrg(t)
	for accept, want := range map[string]string{
		"": "application/scim+json", "*/*": "application/scim+json", "application/json, application/scim+json": "application/scim+json",
		"application/json": "application/json", "Application/JSON; charset=utf-8": "application/json",
	} {
		for _, path := range []string{"/Users", "/Nothing"} {
			same(t, o.with("Accept", accept).query(path).header.Get("Content-Type"), want)
		}
	}
}

func TestBaseURLPastedWithUsersIsExplained(t *testing.T) {
	o := newOrg(t)
	for _, r := range []reply{
		o.query("/Users/Users", "count", "2"), o.query("/Users/Groups"), o.query("/Users/ServiceProviderConfig"),
		o.send("POST", "/Users/Users", `{"userName": "a"}`), o.send("DELETE", "/Users/Users/"+unknownID, ""),
	} {
		r.refused(404, "", "with /Users on its end", "should be "+publicURL+o.prefix)
	}
	same(t, o.user(`"userName": "users"`).id(), o.get("/Users/users").id())
}

func TestEveryMistakeGetsASCIMError(t *testing.T) {
	o := newOrg(t)
	for _, path := range []string{"/Nothing", "/Users/none", "/Users/%00", "/Users/%ff", "/Groups/" + unknownID, "/Users/a/b", "/Schemas/x"} {
		o.query(path).refused(404, "")
	}
	o.send("PUT", "/Users/%00", `{"userName": "a"}`).refused(404, "")
	for path, allow := range map[string]string{"/Users": "GET, POST", "/Bulk": "POST", "/Schemas": "GET", "/.search": "POST"} {
		r := o.send("DELETE", path, "")
		r.refused(405, "")
		same(t, r.header.Get("Allow"), allow)
	}
	o.send("POST", "/Users/"+unknownID, "{}").refused(405, "")
	o.query("/Me").refused(501, "")
	for _, body := range []string{``, `{`, `[]`, `null`, `{"userName": "a"} x`, `{"userName": "a",}`, `{"userName": "\ud800"}`, `{"userName": "\udc00\ud800"}`} {
		o.send("POST", "/Users", body).refused(400, "invalidSyntax")
	}
	for _, attributes := range []string{
		`"userName": null`, `"userName": " "`, `"userName": true`, `"userName": ["a", "b"]`, `"userName": "a\u0000"`,
		`"userName": "a", "active": "maybe"`, `"userName": "a", "name": "Ada"`, `"userName": "a", "emails": [[]]`,
		`"userName": "a", "` + custom + `": {"\u0000": 1}`, `"userName": "a", "` + enterprise + `": "x"`,
	} {
		o.send("POST", "/Users", "{"+attributes+"}").refused(400, "invalidValue")
	}
	o.get("/Users").has(`{"totalResults": 0}`)
}

func TestBodiesAreDecodedFromTheirEncoding(t *testing.T) {
	o := newOrg(t)
	for _, c := range []struct {
		charset string
		encoding.Encoding
		name string
	}{
		{"", unicode.UTF8BOM, "Zoë 😀"},
		{"iso-8859-1", unicode.UTF8BOM, "Zoë"},
		{"", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Zoë 😀 \ufffd"},
		{"utf-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "Zoë"},
		{"", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Zoë"},
		{"", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Zoë"},
		{"", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "Zoë"},
		{"windows-1252", charmap.Windows1252, "Zoë O’Neil"},
		{`"ISO-8859-1"`, charmap.ISO8859_1, "Zoë"},
		{"windows-1251", charmap.Windows1251, "Зоя"},
		{"Shift_JIS", japanese.ShiftJIS, "山田 ソ"},
	} {
		body, err := c.NewEncoder().String(fmt.Sprintf(`{"userName": %q, "displayName": "%s"}`, unique(), c.name))
		check(t, err)
		created := o.with("Content-Type", "application/json; charset="+c.charset).send("POST", "/Users", body).want(201)
		same(t, created.text("displayName"), c.name)
	}
}

func TestBytesThatAreNotTextAreRefused(t *testing.T) {
	o := newOrg(t)
	for _, c := range []struct{ charset, body, encoding string }{
		{"", "{\"userName\": \"Zo\xeb\"}", "UTF-8"},
		{"", "\xff\xfe{\x00\x00\xd8}\x00", "UTF-16"},
		{"", "\xff\xfe{\x00}", "UTF-16"},
		{"shift_jis", "{\"userName\": \"\x81\"}", "shift_jis"},
		{"US-ASCII", `{"userName": "José"}`, "US-ASCII"},
		{"klingon", `{"userName": "a"}`, "klingon"},
	} {
		o.with("Content-Type", "application/json; charset="+c.charset).send("POST", "/Users", c.body).refused(400, "invalidSyntax", c.encoding)
	}
}

func TestValuesAreNormalised(t *testing.T) {
	o := newOrg(t)
	for name, c := range map[string]struct{ sent, want string }{
		"schemas lists what is in use": {
			`"schemas": ["urn:unknown"], "` + enterprise + `": {"division": "A"}`, `"schemas": ["` + userURN + `", "` + enterprise + `"]`,
		},
		"null and empty are unassigned": {
			`"schemas": null, "title": null, "roles": [], "name": {"givenName": null}, "emails": [null, {}], "` + enterprise + `": {}`,
			`"title": null, "roles": null, "name": null, "emails": null, "schemas": ["` + userURN + `"]`,
		},
		"quoted booleans": {
			`"active": "False", "title": "True", "emails": [{"value": "a", "primary": "TRUE"}]`,
			`"active": false, "title": "True", "emails": [{"value": "a", "primary": true}]`,
		},
		"one value for a list": {
			`"emails": {"value": "a"}, "roles": "admin", "ims": ["x", "y"]`,
			`"emails": [{"value": "a"}], "roles": [{"value": "admin"}], "ims": [{"value": "x"}, {"value": "y"}]`,
		},
		"last primary wins": {
			`"emails": [{"value": "a", "primary": true}, {"value": "b", "primary": true}, {"value": "c"}]`,
			`"emails": [{"value": "a", "primary": false}, {"value": "b", "primary": true}, {"value": "c"}]`,
		},
		"read-only is ignored": {`"id": 5, "meta": "x", "groups": [{"value": "g"}]`, `"groups": null`},
		"unknown is dropped":   {`"shoeSize": 9, "name": {"givenName": "A", "rank": 1}`, `"shoeSize": null, "name": {"givenName": "A"}`},
		"paths as keys": {
			`"name": {"givenName": "A"}, "name.familyName": "B", "` + enterprise + `:division": "C"`,
			`"name": {"givenName": "A", "familyName": "B"}, "` + enterprise + `": {"division": "C"}`,
		},
		"formats are not validated": {
			`"timezone": "Nowhere", "emails": [{"value": " no at ", "type": "Odd"}], "addresses": [{"country": "Narnia"}], "phoneNumbers": [{"value": "x"}], "title": ""`,
			`"timezone": "Nowhere", "emails": [{"value": " no at ", "type": "Odd"}], "addresses": [{"country": "Narnia"}], "phoneNumbers": [{"value": "x"}], "title": ""`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			o := o.in(t)
			user := o.user("%s", c.sent)
			user.has("{%s}", c.want)
			same(t, o.read(user).value, user.value)
		})
	}
}

func TestStrictTurnsEachWarningIntoAnError(t *testing.T) {
	lenient := newOrg(t)
	strict := orgOn(t, shared)
	strict.set(`{"strict": true}`)
	post := func(attributes string) func(org) reply {
		return func(o org) reply { return o.send("POST", "/Users", `{"userName": "`+unique()+`", `+attributes+`}`) }
	}
	patch := func(operations string) func(org) reply {
		return func(o org) reply { return o.patch(o.user(``), "%s", operations) }
	}
	filter := func(filter string) func(org) reply {
		return func(o org) reply { return o.query("/Users", "filter", filter) }
	}
	for _, c := range []struct {
		scimType string
		request  func(org) reply
	}{
		{"invalidSyntax", post(`"shoeSize": 9`)},
		{"invalidSyntax", post(`"manager": {"value": "x"}`)},
		{"invalidValue", post(`"active": "True"`)},
		{"invalidValue", post(`"emails": {"value": "a"}`)},
		{"invalidValue", post(`"emails": ["a"]`)},
		{"invalidValue", post(`"emails": [{"value": "a", "primary": true}, {"value": "b", "primary": true}]`)},
		{"noTarget", patch(`{"op": "replace", "path": "emails[type eq \"work\"].value", "value": "a"}`)},
		{"invalidPath", patch(`{"op": "replace", "value": {"active": false, "nothing": 1}}`)},
		{"invalidSyntax", func(o org) reply { return o.send("PATCH", o.user(``).path(), `{"title": "Chef"}`) }},
		{"invalidValue", func(o org) reply {
			return o.patch(o.group(), `{"op": "add", "path": "members", "value": [{"value": %q}]}`, unknownID)
		}},
		{"invalidFilter", filter(`userName eq ada`)},
		{"invalidFilter", filter(`active eq "true"`)},
		{"invalidFilter", filter(`email eq "a"`)},
		{"invalidFilter", filter(`department eq "a"`)},
	} {
		c.request(strict).refused(400, c.scimType)
		r := c.request(lenient)
		if r.status > 299 {
			t.Errorf("%s: status %d", r.request, r.status)
		}
		shared.await(t, `"request_id":"`+r.header.Get("X-Request-Id")+`".*"warnings":\["`)
	}

	user := strict.user(`"emails": [{"value": "a", "type": "work"}], %q: {"manager": {"value": "x"}}`, enterprise)
	strict.group(user)
	strict.send("PUT", user.path(), strict.read(user).String()).want(200)
	strict.patched(user, `{"op": "Add", "path": "emails[type eq \"home\"].value", "value": "b"}`)
	same(t, strict.find("/Users", `active eq true and emails[type eq "home"]`), ids(user))
}
