package e2e

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/anishathalye/porcupine"
)

// The traffic is about a few user names. Each is a register that holds a user, or none,
// and every write gives a title that no other has, so an effect names its cause.

type held struct{ id, title string }

// operation is a request and its reply.
type operation struct {
	// key is the organization and the user name.
	key, kind string
	// target is the user that it addresses. A swap also requires that title.
	target held
	title  string
	// status is zero if the outcome is unknown. result is what a read or a create gave.
	status         int
	result         held
	sent, answered time.Time
}

// apply returns the status and the state that a single, correct server would give.
func (o operation) apply(state held) (int, held) {
	switch {
	case o.kind == "read":
		return 200, state
	case o.kind == "create" && state.id != "":
		return 409, state
	case o.kind == "create":
		return 201, held{o.result.id, o.title}
	case o.target.id != state.id:
		return 404, state
	case o.kind == "delete":
		return 204, held{}
	case o.kind == "swap" && o.target.title != state.title:
		return 412, state
	}
	return 200, held{state.id, o.title}
}

var register = porcupine.Model{
	Init: func() any { return held{} },
	Step: func(state, input, _ any) (bool, any) {
		o := input.(operation)
		status, next := o.apply(state.(held))
		return (o.status == 0 || o.status == status) && (o.kind != "read" || o.result == next), next
	},
}

// effect is an event of the feed. Its title is "" for a delete.
type effect struct {
	key string
	held
}

// cause returns what tells an operation's effect from all others.
func (o operation) cause() string { return cmp.Or(o.title, "delete "+o.target.id) }

func (e effect) cause() string { return cmp.Or(e.title, "delete "+e.id) }

// checkHistory returns the violations in what the clients saw, given what the feed says has happened.
func checkHistory(operations []operation, effects []effect) (violations []string) {
	happened, acknowledged := map[string][]effect{}, map[string]int{}
	for _, e := range effects {
		happened[e.cause()] = append(happened[e.cause()], e)
	}
	byKey, causes := map[string][]porcupine.Operation{}, map[string]operation{}
	for _, o := range operations {
		seen := happened[o.cause()]
		switch succeeded := o.status/100 == 2; {
		case o.kind == "read":
		case succeeded && len(seen) == 0:
			violations = append(violations, fmt.Sprintf("an acknowledged write is lost: %+v", o))
		case succeeded:
			acknowledged[o.cause()]++
			causes[o.cause()] = o
		case o.status != 0 && o.title != "" && len(seen) > 0:
			violations = append(violations, fmt.Sprintf("a refused write took effect: %+v", o))
		case o.status == 0 && len(seen) == 0:
			continue // Leaving out what never happened keeps the search small.
		case o.status == 0:
			o.result.id, o.answered = seen[0].id, o.sent.AddDate(1, 0, 0)
			causes[o.cause()] = o
		}
		byKey[o.key] = append(byKey[o.key], porcupine.Operation{Input: o, Call: o.sent.UnixNano(), Return: o.answered.UnixNano()})
	}
	for cause, seen := range happened {
		if len(seen) > 1 || acknowledged[cause] > 1 {
			violations = append(violations, "a write is doubled: "+cause)
		}
	}
	for key, history := range byKey {
		if result := porcupine.CheckOperationsTimeout(register, history, giveUp); result != porcupine.Ok {
			violations = append(violations, fmt.Sprintf("the history of %s is not linearizable (%s)", key, result))
		}
	}
	return append(violations, checkOrder(causes, effects)...)
}

// checkOrder plays the feed. It finds a write that was decided on stale state even if no read saw it.
func checkOrder(causes map[string]operation, effects []effect) (violations []string) {
	states := map[string]held{}
	for _, e := range effects {
		o, asked := causes[e.cause()]
		status, next := o.apply(states[e.key])
		if states[e.key] = next; !asked || status/100 != 2 {
			violations = append(violations, fmt.Sprintf("the feed has %+v, which nobody asked for or which had to be refused", e))
		}
	}
	return violations
}

// checkDeliveries allows an event to come again, but none to come first before an earlier one has.
func checkDeliveries(channel string, feed, delivered []string) []string {
	seen := map[string]bool{}
	firsts := slices.DeleteFunc(slices.Clone(delivered), func(sequence string) bool {
		defer func() { seen[sequence] = true }()
		return seen[sequence]
	})
	if !slices.Equal(firsts, feed) {
		return []string{fmt.Sprintf("%s got %d of %d events, or got them out of order", channel, len(firsts), len(feed))}
	}
	return nil
}

func TestCheckerFindsEachKindOfViolation(t *testing.T) {
	t.Parallel()
	user, edited := held{"u", "a"}, held{"u", "b"}
	create := operation{kind: "create", title: "a", status: 201, result: user}
	set := func(status int) operation { return operation{kind: "set", target: user, title: "b", status: status} }
	read := func(result held) operation { return operation{kind: "read", status: 200, result: result} }
	for _, c := range []struct {
		says       string
		operations []operation
		effects    []held
	}{
		{"", []operation{create, set(200), read(edited)}, []held{user, edited}},
		{"", []operation{create, set(0), read(user), read(edited)}, []held{user, edited}},
		{"not linearizable", []operation{create, set(200), read(user)}, []held{user, edited}},
		{"not linearizable", []operation{create, set(0), read(edited)}, []held{user}},
		{"is lost", []operation{create, set(200)}, []held{user}},
		{"is doubled", []operation{create, set(200)}, []held{user, edited, edited}},
		{"refused write took effect", []operation{create, set(404)}, []held{user, edited}},
		{"had to be refused", []operation{create, set(200), {kind: "swap", target: user, title: "c"}}, []held{user, edited, {"u", "c"}}},
	} {
		for i := range c.operations {
			c.operations[i].sent, c.operations[i].answered = time.Unix(int64(2*i), 0), time.Unix(int64(2*i+1), 0)
		}
		var effects []effect
		for _, h := range c.effects {
			effects = append(effects, effect{held: h})
		}
		if found := strings.Join(checkHistory(c.operations, effects), "\n"); !strings.Contains(found, c.says) || (c.says == "") != (found == "") {
			t.Errorf("want %q, got %q", c.says, found)
		}
	}
	for delivered, violations := range map[string]int{"abc": 0, "ababc": 0, "ab": 1, "acbc": 1} {
		same(t, len(checkDeliveries("", strings.Split("abc", ""), strings.Split(delivered, ""))), violations)
	}
}
