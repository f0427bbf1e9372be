// Package refusal finds the refusals that keep recurring in a request log, and says in the words of a customer's
// IT admin what causes each and what ends it. It does no I/O.
package refusal

import (
	"cmp"
	"encoding/json"
	"net/http"
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/readmodel/requestlog"
	"github.com/rollcall/rollcall/internal/secevent"
	"github.com/rollcall/rollcall/libs/scim"
)

const (
	// threshold is above the one or two refusals of a mistyped token, or of a provider that finds a user by trying to create them.
	threshold = 3
	// window covers a provider that retries once a day.
	window = 25 * time.Hour
)

// Recurrence is a cause that has had several of a client's requests refused.
type Recurrence struct {
	*Cause
	Count int
	// Latest is the last of those requests, and Detail is what it was told.
	Latest requestlog.Outcome
	Detail string
}

// Recurring returns the causes of at least three recent refusals that no later success has made good, the most frequent
// first. outcomes are newest first.
func Recurring(outcomes []requestlog.Outcome, now time.Time) []Recurrence {
	var found []Recurrence
	succeeded := map[proof]bool{}
	for _, o := range outcomes {
		if now.Sub(o.Time) > window {
			break
		}
		if o.Status < http.StatusBadRequest {
			for _, p := range proofsOf(o) {
				succeeded[p] = true
			}
			continue
		}
		reply := replyTo(o)
		cause := causeOf(o, reply)
		if cause == nil || succeeded[cause.ends.by(o)] {
			continue
		}
		i := slices.IndexFunc(found, func(r Recurrence) bool { return r.Cause == cause && r.Latest.ClientID == o.ClientID })
		if i < 0 {
			i, found = len(found), append(found, Recurrence{Cause: cause, Latest: o, Detail: reply.Detail})
		}
		found[i].Count++
	}
	slices.SortStableFunc(found, func(a, b Recurrence) int { return cmp.Compare(b.Count, a.Count) })
	return slices.DeleteFunc(found, func(r Recurrence) bool { return r.Count < threshold })
}

// Explain returns the cause of one request's refusal. It is nil for a success, and for a refusal that providers expect.
func Explain(r requestlog.Request) *Cause {
	o := requestlog.Outcome{Method: r.Method, Endpoint: r.Endpoint, Status: r.Status, Refusal: r.Response}
	return causeOf(o, replyTo(o))
}

// replyTo is zero if the request log has left the body out. Of the reply to a signal, it has the text, and the code as its type.
func replyTo(o requestlog.Outcome) (reply scim.ErrorResponse) {
	_ = json.Unmarshal([]byte(o.Refusal), &reply)
	var failure secevent.Failure
	if json.Unmarshal([]byte(o.Refusal), &failure) == nil && failure.Code != "" {
		reply.Type, reply.Detail = string(failure.Code), failure.Description
	}
	return reply
}

// ending says which later success shows that a cause is gone.
type ending int

const (
	sameRequest ending = iota
	anyWrite
	anyRequest
	// anyClient is for a request whose client is not known.
	anyClient
)

// proof is what a success has in common with the refusals that it makes good.
type proof struct {
	ending
	// signalsAt is "" for SCIM. Each endpoint for signals is set up by itself, so a success elsewhere proves nothing of it.
	signalsAt         string
	clientID, request string
}

func (e ending) by(o requestlog.Outcome) proof {
	p := proof{ending: e}
	if o.IsSignal() {
		p.signalsAt = o.Endpoint
	}
	if e != anyClient {
		p.clientID = o.ClientID
	}
	if e == sameRequest {
		p.request = o.Method + " " + o.Path + " " + o.Digest
	}
	return p
}

func proofsOf(success requestlog.Outcome) []proof {
	proofs := []proof{sameRequest.by(success), anyRequest.by(success), anyClient.by(success)}
	if success.Method != http.MethodGet {
		proofs = append(proofs, anyWrite.by(success))
	}
	return proofs
}
