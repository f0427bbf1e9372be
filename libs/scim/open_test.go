package scim

import "testing"

func TestPasswordInAnOpenExtensionIsDropped(t *testing.T) {
	const kept = `"mustChangePassword": true, "resetPassword": "False", "passwordHint": "h"`
	p := strictParser()
	in, err := p.Input(User, bodyOf(t, `{"userName": "a", "urn:scim:schemas:core:1.0": {"password": "p"}, "urn:x:User:passwd": "p", "urn:a:b:password": {"value": "p"},
		"urn:x:y": {"PASSWORD": 1234, "initialPassword": {"value": "p"}, "accounts": [{"name": "n", "password": "p"}], `+kept+`}}`))
	checkAttributes(t, in.Attributes, err, `"userName": "a", "urn:x:y": {"accounts": [{"name": "n"}], `+kept+`}`)
	if len(p.List) == 0 {
		t.Error("there is no warning")
	}
	const stored = `"urn:x:y": {"n": 1}`
	for _, operation := range []string{
		`"path": "urn:x:y:password", "value": "p"`, `"path": "urn:x:y:password.value", "value": "p"`, `"path": "urn:x:y:login", "value": {"password": "p"}`,
		`"path": "urn:x:y:logins[name eq \"n\"].password", "value": "p"`, `"value": {"urn:x:y": {"Password": "p"}}`,
		`"value": {"urn:a:b:password": {"value": "p"}}`,
	} {
		in, err := patched(t, newParser(), stored, `{"Operations": [{"op": "add", `+operation+`}]}`)
		checkAttributes(t, in.Attributes, err, stored)
	}
	if in, err := patched(t, newParser(), stored, `{"Operations": [{"op": "add", "path": "urn:x:y:logins[password eq \"p\"].name", "value": "n"}]}`); !refused(t, err) {
		t.Errorf("a filter stored %v", in.Attributes)
	}
	in, err = patched(t, newParser(), `"urn:x:y": {"n": 1, "password": "p"}`, `{"Operations": [{"op": "remove", "path": "urn:x:y:password"}]}`)
	checkAttributes(t, in.Attributes, err, stored)
}
