package secevent

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

// spell returns each identifier's rounds of keys on one line, or "refused".
func spell(identifiers []Subject, err error) string {
	if err != nil {
		return "refused"
	}
	var all []string
	for _, identifier := range identifiers {
		all = append(all, fmt.Sprint(identifier.Keys()))
	}
	return strings.Join(all, " ")
}

const (
	ada        = `{"format": "email", "email": " ada@example.com"}`
	adaKeys    = "[[{userName ada@example.com} {emails.value ada@example.com}]]"
	opaque     = `{"format": "opaque", "id": "7"}`
	opaqueKeys = "[[{id 7}] [{externalId 7}]]"
)

func TestRevocationNamesItsUser(t *testing.T) {
	aliases := func(list string) string { return `{"sub_id": {"format": "aliases", "identifiers": [` + list + `]}}` }
	many := make([]string, maxIdentifiers+1)
	for i := range many {
		many[i] = fmt.Sprintf(`{"format": "opaque", "id": "%d"}`, i)
	}
	for body, want := range map[string]string{
		`{"sub_id": ` + ada + `}`:                                                           adaKeys,
		`{"subject": ` + opaque + `}`:                                                       opaqueKeys,
		`{"subject": ` + opaque + `, "sub_id": ` + ada + `}`:                                adaKeys,
		`{"sub_id": {"format": "iss_sub", "iss": "i", "sub": "7"}}`:                         "[[{externalId 7}] [{id 7}] [{userName 7}]]",
		`{"sub_id": {"format": "complex", "user": ` + ada + `, "session": ` + opaque + `}}`: adaKeys,
		aliases(ada + `, {"format": "phone_number"}, ` + opaque):                            adaKeys + " " + opaqueKeys,

		aliases(strings.Join(many, ",")): "refused",
		aliases(""):                      "refused",
		`{"sub_id": {"format": "complex", "session": ` + opaque + `}}`: "refused",
		`{"sub_id": {"format": "iss_sub", "sub": "7"}}`:                "refused",
		`{"sub_id": {"format": "email", "email": " "}}`:                "refused",
		`{"sub_id": {"format": "email", "id": "7"}}`:                   "refused",
		`{"sub_id": {"format": "opaque", "id": "\u0000"}}`:             "refused",
		`{"sub_id": {"format": "opaque", "id": 7}}`:                    "refused",
		`{"sub_id": "ada"}`: "refused", `{}`: "refused", `null`: "refused", ``: "refused",
	} {
		if got := spell(ParseRevocation([]byte(body))); got != want {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}

func TestOnlyAnIDOfAnotherHostIsForeign(t *testing.T) {
	for issuer, want := range map[string]bool{
		"https://acme.example": false, "https://ACME.example/oauth2/default/": false, "https://acme.example.net": true, "acme": true,
	} {
		same(t, Subject{Format: "iss_sub", Issuer: issuer}.IsForeign("https://acme.example"), want)
	}
	same(t, Subject{Format: "iss_sub", Issuer: "urn:a"}.IsForeign("urn:b"), true)
	same(t, Subject{Format: "email"}.IsForeign("https://acme.example"), false)
}
