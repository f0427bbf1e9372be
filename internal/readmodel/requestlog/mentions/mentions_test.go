package mentions

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
)

const adaID = "00000000-0000-7000-8000-0000000000ad"

// describe returns "doubt", or what must be an id and what must turn out to be a name.
func describe(f Finding) string {
	if f.Doubtful {
		return "doubt"
	}
	words := slices.Compact(slices.Sorted(slices.Values(f.References)))
	for _, name := range f.Missed {
		words = append(words, name.Attribute+"="+name.Folded)
	}
	return strings.ReplaceAll(strings.Join(words, " "), adaID, "ADA")
}

// request makes a successful one. One for a single user is about the user "u".
func request(line, body, reply string) Request {
	method, path, _ := strings.Cut(line, " ")
	r := Request{Method: method, Path: path, Status: 200, Request: strings.ReplaceAll(body, "ADA", adaID), Response: strings.ReplaceAll(reply, "ADA", adaID)}
	r.Endpoint = "/" + strings.FieldsFunc(path, func(r rune) bool { return r == '/' || r == '?' })[0]
	if method == "POST" && path == r.Endpoint {
		r.Status = 201
	}
	if r.Endpoint == users && (r.Status == 201 || strings.HasPrefix(path, "/Users/u")) {
		r.UserID = "u"
	}
	return r
}

func TestEachPlaceOfAPersonIsTiedToAnIDOrInDoubt(t *testing.T) {
	const (
		none, one = `{"totalResults":0,"Resources":[]}`, `{"totalResults":1,"Resources":[{"id":"b","userName":"bob"}]}`
		cut       = "… [cut from 99999 bytes]"
		extension = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User"
	)
	patch := func(operation string) string { return `{"Operations":[{"op":"add",` + operation + `}]}` }
	for _, c := range []struct{ line, body, reply, want string }{
		{`GET /Users?filter=userName eq "BOB"&startIndex=1&count=100`, "", one, "b"},
		{`GET /Users?filter=userName eq "Z\u00c9B"`, "", none, "username=zéb"},
		{`GET /Users?filter=emails[type eq "work"].value eq "z"&aadOptscim062020`, "", none, "emails=z"},
		{`GET /Users?filter=id eq "b" and manager eq "m"&attributes=id`, "", none, "b m"},
		{`GET /Users?filter=meta.lastModified gt "2030-01-01T00:00:00Z" and active eq true`, "", one, "b"},
		{`GET /Groups?filter=displayName eq "G" and members[value eq "m"]`, "", none, "m displayname=g"},
		{`GET /Users?filter=userName eq "bob" or userName eq "zeb"`, "", one, "doubt"},
		{`GET /Users?filter=userName ne "zeb"`, "", one, "doubt"},
		{`GET /Users?filter=not (userName eq "zeb")`, "", one, "doubt"},
		{`GET /Users?filter=manager.displayName eq "Zeb"`, "", one, "doubt"},
		{`GET /Users?filter=userName eq "bob"&filter=userName eq "zeb"`, "", one, "doubt"},
		{`GET /Users?who=zeb`, "", one, "doubt"},
		{`GET /Users/u?filter=userName eq "zeb"`, "", `{}`, "doubt"},
		{`GET /Users?cursor=`, "", `{"nextCursor":"sealed"}`, "doubt"},
		{`GET /Users`, "", `{"Resources":[{"userName":"zeb"}]}`, "doubt"},
		{`GET /Users`, "", `{"Resources":[{"id":"b"},{"id":"c","userName":"ca` + cut, "b c"},
		{`GET /Users`, "", `{"Resources":[{"id":"b"},{"displayName":"Ze` + cut, "doubt"},
		{`GET /Users`, "", `{"Resources":[{"id":"b","manager":{"displayName":"Ze` + cut, "doubt"},
		{`GET /Users`, "", `{"Resources":[{"id":"b"},{"id":"0000` + cut, "b " + unreadable},
		{`GET /Groups/g`, "", `{"members":[{"value":"b"},{"$ref":"https://x/Users/c","display":"Ca` + cut, "b c"},
		{`GET /Schemas`, "", `{"description":"The user's manager"}`, ""},

		{`PUT /Users/u`, `{"title":"Sales Manager","manager":null}`, `{"title":"Sales Manager"}`, ""},
		{`PUT /Users/u`, `{"manager":"ada"}`, `{"manager":{"value":"ADA","displayName":"Ada"}}`, "ADA"},
		{`PUT /Users/u`, `{"manager":"zeb"}`, `{"manager":{"value":"zeb"}}`, "zeb"},
		{`PUT /Users/u`, `{"manager":"zeb","manager":"ada"}`, `{"manager":{"value":"ADA"}}`, "ADA ada zeb"},
		{`PUT /Users/u`, `{"manager":{"displayName":"Zeb"}}`, `{}`, "doubt"},
		{`PUT /Users/u`, `{"urn:x":{"managerEmail":"zeb@x"}}`, `{}`, "doubt"},
		{`PUT /Users/u`, `{"x":"{\"manager\":\"zeb\"}"}`, `{}`, "doubt"},
		{`PUT /Users/u`, `{"title":"a` + cut, `{}`, "doubt"},
		{`PUT /Users/u`, `[2000000 bytes, too large to keep]`, `{}`, "doubt"},
		{`PUT /Users/u`, `{} zeb`, `{}`, "doubt"},
		{`PATCH /Users/u`, patch(`"path":"` + extension + `:manager","value":[{"value":"m"}]`), `{}`, "m"},
		{`PATCH /Users/u`, patch(`"value":"zeb","Path":"MAN\u0041GER"`), `{"manager":{"value":"ADA"}}`, "ADA zeb"},
		{`PATCH /Users/u`, patch(`"path":"manager.displayName","value":"Zeb"`), `{}`, "doubt"},
		{`PATCH /Users/u`, patch(`"path":"manager[value eq 'zeb']"`), `{}`, "doubt"},

		{`POST /Groups`, `{"displayName":"G","members":[{"value":"b","display":"Bob"},"c"]}`, `{"id":"g"}`, "b c"},
		{`POST /Groups`, `{"members":[{"display":"Zeb"}]}`, `{}`, "doubt"},
		{`POST /Groups`, `{"owner":"Zeb"}`, `{}`, "doubt"},
		{`PATCH /Groups/g`, patch(`"path":"members[value eq \"m\"]"`), "", "m"},
		{`PATCH /Groups/g`, patch(`"path":"Members","value":[{"$ref":null,"value":"m"}]`), "", "m"},
		{`PATCH /Groups/g`, patch(`"value":{"id":"g","members":[{"value":"m"}]}`), "", "m"},
		{`PATCH /Groups/g`, patch(`"value":[{"value":"zeb"}]`), "", "doubt"},
		{`PATCH /Groups/g`, patch(`"path":"members[display eq \"Zeb\"]"`), "", "doubt"},
		{`PATCH /Groups/g`, patch(`"path":"members","values":["zeb"]`), "", "doubt"},
		{`DELETE /Groups/g`, "", "", ""},

		{`POST /Bulk`, `{}`, `{}`, "doubt"},
		{`POST /Groups/.search`, `{}`, none, "doubt"},
		{`POST /Users/.search`, `{}`, none, "doubt"},
	} {
		if got := describe(Find(request(c.line, c.body, c.reply))); got != c.want {
			t.Errorf("%s %s with the reply %s: got %q, want %q", c.line, c.body, cmp.Or(c.reply, "none"), got, c.want)
		}
	}
}

func TestWhatWasRefusedOrDroppedIsInDoubt(t *testing.T) {
	for warning, want := range map[string]bool{
		`active must be a boolean, not the string "False"`:                         false,
		`the attribute "boss" is unknown`:                                          true,
		`the name is taken; this was skipped, so that the deactivation goes ahead`: true,
	} {
		r := request("PUT /Users/u", `{}`, `{}`)
		if r.Warnings = []string{warning}; Find(r).Doubtful != want {
			t.Errorf("with the warning %q, doubt is not %v", warning, want)
		}
	}
	r := request("PUT /Users/u", `{}`, `{}`)
	if r.Status = 409; !Find(r).Doubtful {
		t.Error("a refusal is not in doubt")
	}
}

func TestCreateGivesItsNamesAndEveryIDInIt(t *testing.T) {
	f := Find(request("POST /Users", `{"userName":"Bob","emails":[{"value":"b@x"}],"title":"for `+strings.ToUpper(adaID)+`"}`, `{}`))
	if got, want := fmt.Sprint(f.Created, f.IDs), "[{/Users username bob} {/Users emails b@x}] [u "+adaID+"]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
