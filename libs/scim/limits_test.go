package scim

import (
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// allocated returns how many bytes f allocates.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestGoingPastALimitAllocatesLittle(t *testing.T) {
	decode := func(text string) func() error {
		data := []byte(text)
		return func() error { _, err := DecodeBody(data, ""); return err }
	}
	filter := func(text string) func() error {
		return func() error { _, err := userFilter(text); return err }
	}
	for name, parse := range map[string]func() error{
		"JSON nesting":   decode(strings.Repeat("[", MaxLargeBody)),
		"JSON values":    decode(`{"a": [` + strings.Repeat("{},", MaxLargeBody/3)),
		"number length":  decode(`{"a": ` + strings.Repeat("9", MaxLargeBody)),
		"filter length":  filter(strings.Repeat("id pr or ", MaxBody)),
		"filter nesting": filter(strings.Repeat("(", maxFilterLength)),
	} {
		var err error
		if bytes := allocated(func() { err = parse() }); err == nil || !strings.Contains(err.Error(), "limit") || bytes > 1<<20 {
			t.Errorf("%s: allocated %d bytes, and returned %v", name, bytes, err)
		}
	}
}

func TestSmallPatchCannotMultiplyIntoMuchWork(t *testing.T) {
	parse := func(text string) Body {
		body, err := DecodeBody([]byte(text), "")
		if err != nil {
			t.Fatal(err)
		}
		return body
	}
	long, many := strings.Repeat("é", 400_000), "{}"
	for i := range 2000 {
		many += fmt.Sprintf(`, {"value": "%d"}`, i)
	}
	for name, c := range map[string]struct{ emails, operation string }{
		"a long value to many elements": {many, `"op": "replace", "path": "emails.display", "value": "` + long + `"`},
		"many terms on a long value":    {`{"value": "` + long + `"}`, `"op": "remove", "path": "emails[` + strings.Repeat("value eq x or ", 250) + `value eq x]"`},
		"many values to remove":         {`{"value": "` + long + `"}`, `"op": "remove", "path": "emails", "value": [` + many + `]`},
	} {
		in, _ := newParser().Input(User, parse(`{"userName": "a", "emails": [`+c.emails+`]}`))
		patch, _ := newParser().Patch(User, "id", parse(`{"Operations": [{`+c.operation+`}]}`))
		var err error
		bytes := allocated(func() { _, err = builtIn.Type(User).Apply(patch, Resource{Attributes: in.Attributes}, &Warnings{}) })
		if err == nil || !strings.Contains(err.Error(), "limit") || bytes > 4<<20 {
			t.Errorf("%s: allocated %d bytes, and returned %v", name, bytes, err)
		}
	}
}

func TestJSONTextHasOneLimitForAllStrings(t *testing.T) {
	large := strconv.Quote(`{"urn:a:b": {"a": "` + strings.Repeat("x", maxUnwrapped/3) + `"}}`)
	nested := strings.Repeat("x", maxUnwrapped/5)
	for range 6 {
		nested = `{"value": ` + strconv.Quote(nested) + `}`
	}
	for _, operations := range []string{
		strings.Repeat(`, {"op": "add", "value": `+large+`}`, 3)[1:], `{"op": "add", "path": "roles", "value": [` + nested + `]}`,
	} {
		if _, err := newParser().Patch(User, "id", bodyOf(t, `{"Operations": [`+operations+`]}`)); !refused(t, err) || !strings.Contains(err.Error(), "JSON text") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAttributesThatCannotFitAreRefusedByTheParser(t *testing.T) {
	zeros := `{"z": [0` + strings.Repeat(",0", MaxBody/4) + `]}`
	attributes := `{"displayName": "g", "urn:a:b": ` + zeros + `, "urn:c:d": ` + zeros + `}`
	_, input := newParser().Input(Group, bodyOf(t, attributes))
	_, patch := newParser().Patch(Group, "id", bodyOf(t, attributes))
	for _, err := range []error{input, patch} {
		if !refused(t, err) || !strings.Contains(err.Error(), "would exceed the limit") {
			t.Errorf("got %v", err)
		}
	}
}
