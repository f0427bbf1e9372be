package refusal

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/readmodel/requestlog"
	"github.com/rollcall/rollcall/libs/scim"
)

var now = time.Date(2026, 1, 2, 0, 0, 0, 0, time.UTC)

// outcome reads a request as its client, method, path and digest. A nil refusal is a success.
func outcome(request string, refusal *scim.Error) requestlog.Outcome {
	words := strings.Split(request+" ", " ")
	o := requestlog.Outcome{Time: now, ClientID: words[0], Method: words[1], Path: words[2], Digest: words[3], Status: 200}
	if o.Endpoint = "/" + strings.Split(o.Path, "/")[1]; refusal != nil {
		body, _ := json.Marshal(refusal.Response())
		o.Status, o.Refusal = refusal.Status, string(body)
	}
	return o
}

func TestEachRefusalHasItsCause(t *testing.T) {
	for _, c := range []struct {
		request string
		refusal *scim.Error
		want    *Cause
	}{
		{"a GET /Users", nil, nil},
		{"a GET /Users/1", model.NoSuch(scim.User).SCIM(), nil},
		{"a DELETE /Users/1", model.NoSuch(scim.User).SCIM(), nil},
		{"a PUT /Users/1", scim.PreconditionFailed.Errorf("the User has changed"), nil},
		{"a PATCH /Users/1", model.NoSuch(scim.User).SCIM(), unknownResource},
		{" GET /Users", model.InvalidToken().SCIM(), badToken},
		{"a GET /Users", model.SCIMDisabled().SCIM(), switchedOff},
		{"a POST /Users", scim.Forbidden.Errorf("the token lacks the scope scim:write"), narrowToken},
		{"a GET /Schemas", scim.Forbidden.Errorf("discovery endpoints cannot be filtered"), unsupported},
		{"a GET /Users/Users", scim.NotFound.Errorf("the base URL was entered with /Users on its end"), wrongURL},
		{"a POST /Users", scim.Uniqueness.Errorf("taken"), userNameTaken},
		{"a PATCH /Groups/1", scim.Uniqueness.Errorf("taken"), groupNameTaken},
		{"a POST /Groups", scim.InvalidValue.Errorf("externalId is required of this client"), noExternalID},
		{"a POST /Users", scim.InvalidValue.Errorf("userName is required"), missingValue},
		{"a PATCH /Users/1", scim.InvalidPath.Errorf("the path is unknown"), badValue},
		{"a GET /Users", scim.InvalidFilter.Errorf("no"), badFilter},
		{"a POST /Users", scim.TooLarge.Errorf("no"), tooLarge},
		{"a DELETE /Users/1", scim.TooManyRequests.Errorf("the guard against mass removal has stopped this"), guarded},
		{"a GET /Users", scim.TooManyRequests.Errorf("past its rate limit"), tooFast},
		{"a GET /Me", scim.NotImplemented.Errorf("no"), unsupported},
		{"a POST /Users", scim.Unavailable.Errorf("no"), serverFault},
	} {
		o := outcome(c.request, c.refusal)
		if got := Explain(requestlog.Request{Method: o.Method, Endpoint: o.Endpoint, Status: o.Status, Response: o.Refusal}); got != c.want {
			t.Errorf("%s, %v: got %v, want %v", c.request, c.refusal, got, c.want)
		}
	}
}

func TestARefusalRecursUntilASuccessMakesItGood(t *testing.T) {
	type log = []requestlog.Outcome
	times := func(n int, request string, refusal *scim.Error) log {
		return slices.Repeat(log{outcome(request, refusal)}, n)
	}
	ok := func(request string) log { return times(1, request, nil) }
	taken, scope := scim.Uniqueness.Errorf("taken"), scim.Forbidden.Errorf("the token lacks the scope scim:write")
	ada, strangers := times(3, "a POST /Users ada", taken), times(4, " GET /Users", model.InvalidToken().SCIM())
	forged := times(3, " POST /global-token-revocation", model.InvalidToken().SCIM())
	old, erased := outcome("a POST /Users ada", taken), outcome("a POST /Users", taken)
	old.Time, erased.Refusal = now.Add(-window-time.Second), ""
	found := func(cause *Cause, count int) string { return fmt.Sprint(cause.Title, count) }

	for name, c := range map[string]struct {
		oldestFirst []log
		want        []string
	}{
		"twice is not enough":           {[]log{ada[:2]}, nil},
		"three times":                   {[]log{ada}, []string{found(userNameTaken, 3)}},
		"one is too long ago":           {[]log{{old}, ada[:2]}, nil},
		"one has lost its body":         {[]log{{erased}, ada[:2]}, []string{found(userNameTaken, 3)}},
		"clients are counted apart":     {[]log{ada[:2], times(2, "b POST /Users ada", taken)}, nil},
		"other users succeed":           {[]log{ada, ok("a POST /Users bob"), ok("a GET /Users")}, []string{found(userNameTaken, 3)}},
		"the same user succeeds":        {[]log{ada, ok("a POST /Users ada")}, nil},
		"for another client":            {[]log{ada, ok("b POST /Users ada")}, []string{found(userNameTaken, 3)}},
		"an earlier success is no help": {[]log{ok("a GET /Users"), strangers}, []string{found(badToken, 4)}},
		"the token is mended":           {[]log{strangers, ok("a GET /Users")}, nil},
		"only reading works":            {[]log{times(3, "a POST /Users", scope), ok("a GET /Users")}, []string{found(narrowToken, 3)}},
		"writing works":                 {[]log{times(3, "a POST /Users", scope), ok("a PUT /Groups/1")}, nil},
		"a signal is no help to SCIM":   {[]log{strangers, ok("a POST /events")}, []string{found(badToken, 4)}},
		"nor SCIM to signals":           {[]log{forged, ok("a POST /Users"), ok("a POST /events")}, []string{found(untrustedSignal, 3)}},
		"the trust is mended":           {[]log{forged, ok("a POST /global-token-revocation")}, nil},
		"a provider's probes":           {[]log{times(9, "a GET /Users/1", model.NoSuch(scim.User).SCIM())}, nil},
		"the most frequent comes first": {[]log{strangers, ada}, []string{found(badToken, 4), found(userNameTaken, 3)}},
	} {
		outcomes := slices.Concat(c.oldestFirst...)
		slices.Reverse(outcomes)
		var got []string
		for _, r := range Recurring(outcomes, now) {
			got = append(got, found(r.Cause, r.Count))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestEachRefusedSignalHasItsCause(t *testing.T) {
	for _, c := range []struct {
		status int
		reply  string
		want   *Cause
	}{
		{202, ``, nil},
		{401, `{"status": 401}`, untrustedSignal}, {400, `{"err": "invalid_audience"}`, untrustedSignal},
		{403, `{"status": 403, "detail": "the token lacks the scope"}`, narrowSignalToken}, {400, `{"err": "access_denied"}`, narrowSignalToken},
		{403, `{"status": 403, "detail": "SCIM is switched off"}`, switchedOff}, {400, `{"err": "access_denied", "description": "SCIM is switched off"}`, switchedOff},
		{404, ``, unknownSubject}, {400, `{"err": "invalid_request"}`, badSignal}, {429, ``, tooFast},
		{503, ``, serverFault}, {503, `{"err": "x", "description": "the issuer's keys could not be fetched"}`, keysOutOfReach},
	} {
		if got := Explain(requestlog.Request{Endpoint: model.EventsEndpoint, Status: c.status, Response: c.reply}); got != c.want {
			t.Errorf("%d %s: got %+v", c.status, c.reply, got)
		}
	}
}
