package secevent

import (
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/scim"
)

var now = time.Unix(2_000_000_000, 0)

// encode returns a token with the usual claims, unless more gives them again.
func encode(mediaType, more string) string {
	part := func(text string) string { return base64.RawURLEncoding.EncodeToString([]byte(text)) + "." }
	return part(`{"alg": "RS256", "typ": "`+mediaType+`"}`) + part(`{"iss": "i", "jti": "j", "iat": 2000000000, "txn": 7, `+more+`}`)
}

func parsed(t *testing.T, more string) Token {
	t.Helper()
	token, err := Parse(encode("secevent+jwt", more))
	if err != nil {
		t.Fatal(err)
	}
	return token
}

func eventOf(name, payload string) string {
	return `"events": {"https://schemas.openid.net/secevent/` + strings.Replace(name, " ", "/event-type/", 1) + `": ` + payload + `}`
}

var revoked = eventOf("caep session-revoked", "{}")

func TestTokenNeedsItsTypeAndItsClaims(t *testing.T) {
	for text, valid := range map[string]bool{
		encode("secevent+jwt", revoked): true, encode("application/SecEvent+JWT", revoked): true,
		encode("JWT", revoked): false, encode("", revoked): false, "": false, "a.b.c": false,
		encode("secevent+jwt", `"events": {}`): false, encode("secevent+jwt", `"events": []`): false,
		encode("secevent+jwt", revoked+`, "jti": ""`): false, encode("secevent+jwt", revoked+`, "iss": ""`): false,
		encode("secevent+jwt", revoked+`, "iat": null`): false,
	} {
		if _, err := Parse(text); (err == nil) != valid {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestTokenIsAcceptedOnlyWhileItsIDIsKept(t *testing.T) {
	token := parsed(t, revoked)
	for age, valid := range map[time.Duration]bool{0: true, -clockSkew: true, -2 * clockSkew: false, model.MaxSignalAge - time.Second: true, model.MaxSignalAge: false} {
		same(t, token.CheckTime(now.Add(age)) == nil, valid)
	}
	same(t, model.MaxSignalAge+2*clockSkew < model.SignalRetention, true)
	for _, claim := range []string{`"exp": 1999990000`, `"nbf": 2000010000`, `"iat": 2000000000000`} {
		same(t, parsed(t, revoked+","+claim).CheckTime(now) != nil, true)
	}
}

func TestFourTypesOfEventEndSessions(t *testing.T) {
	for name, want := range map[string]model.SignalType{
		"caep session-revoked": model.SignalSessionRevoked, "caep credential-change": model.SignalCredentialChange,
		"risc account-disabled": model.SignalAccountDisabled, "risc credential-compromise": model.SignalCredentialCompromise,
	} {
		token := parsed(t, `"sub_id": `+ada+`, `+eventOf(name, "{}"))
		same(t, spell(token.Subjects()), adaKeys)
		same(t, token.Signal("client").Type, want)
	}
	for _, name := range []string{"ssf verification", "risc account-enabled"} {
		token := parsed(t, `"sub_id": {"id": 7}, `+eventOf(name, "{}"))
		same(t, spell(token.Subjects()), "")
		same(t, token.IsVerification(), name == "ssf verification")
	}
}

func TestSubjectMayBeInTheEventAsOktaHasIt(t *testing.T) {
	for payload, want := range map[string]string{
		`{"subject": ` + opaque + `}`: opaqueKeys, `{"subject": {"user": ` + ada + `}}`: adaKeys, `{"sub_id": ` + ada + `}`: adaKeys,
		`{}`: "refused", `7`: "refused",
	} {
		same(t, spell(parsed(t, eventOf("caep session-revoked", payload)).Subjects()), want)
	}
}

func TestSignalsIDIsOfTheClientTheIssuerAndTheJTI(t *testing.T) {
	ids := map[string]bool{parsed(t, revoked).Signal("other").ID: true}
	for _, claim := range []string{`"aud": "a"`, `"aud": "b"`, `"jti": "k"`, `"iss": "h"`} {
		ids[parsed(t, revoked+","+claim).Signal("client").ID] = true
	}
	same(t, len(ids), 4)
}

func TestSignalKeepsOnlyTheLatestIDsThatItHasPassed(t *testing.T) {
	first, last := model.NewID(), model.NewID()
	token := parsed(t, fmt.Sprintf(`%s, "rollcall_via": "%s %s ada@example.com"`, revoked, first, strings.Repeat(last+" ", maxVia)))
	same(t, strings.Fields(token.Signal("client").Via), slices.Repeat([]string{last}, maxVia))
	same(t, []bool{token.HasPassed(first), token.HasPassed(model.NewID())}, []bool{true, false})
}

func TestOnlyAFailureThatWillPassKeepsItsStatus(t *testing.T) {
	for err, want := range map[error]string{
		InvalidAudience.Errorf("x"): "400 invalid_audience", scim.TooLarge.Errorf("x"): "400 invalid_request",
		model.SCIMDisabled(): "400 access_denied", model.InvalidToken(): "400 access_denied",
		scim.TooManyRequests.Errorf("x"): "429 temporarily_unavailable", model.OutcomeUnknown(): "503 temporarily_unavailable",
	} {
		refusal, _ := errors.AsType[*scim.Error](err)
		status, failure := FailureOf(refusal)
		same(t, fmt.Sprint(status, " ", failure.Code), want)
	}
}

func TestEverySubjectOfATokenCountsOnce(t *testing.T) {
	const device = `{"format": "complex", "device": ` + opaque + `}`
	for subjects, want := range map[[2]string]string{
		{opaque, ada}: opaqueKeys + " " + adaKeys, {ada, ada}: adaKeys, {device, ada}: adaKeys,
		{device, `null`}: "", {`{"format": "phone_number"}`, `null`}: "", {`{"format": "email"}`, `null`}: "refused", {`7`, ada}: "refused",
	} {
		same(t, spell(parsed(t, `"sub_id": `+subjects[0]+", "+eventOf("caep session-revoked", `{"subject": `+subjects[1]+`}`)).Subjects()), want)
	}
}
