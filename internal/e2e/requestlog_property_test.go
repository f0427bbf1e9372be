package e2e

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// employee has a mark, which is in each name that they have ever had and in nobody else's.
type employee struct {
	doc
	mark, name string
}

// office plays a provider's traffic: mostly what Okta and Entra send, and now and then something odd.
type office struct {
	org
	random *rand.Rand
	staff  []*employee
	groups []doc
}

func (o *office) anyone() *employee { return o.staff[o.random.IntN(len(o.staff))] }

func (o *office) lookUp(name string) { o.get("/Users", "filter", fmt.Sprintf("userName eq %q", name)) }

func (o *office) hire() {
	e := &employee{mark: fmt.Sprintf("mark%02dx", len(o.staff))}
	e.name = e.mark + "@example.com"
	manager := "null"
	if len(o.staff) > 0 {
		boss := o.anyone()
		manager = fmt.Sprintf(`{"value": %q, "displayName": %q}`, []string{boss.id(), boss.name}[o.random.IntN(2)], boss.mark)
	}
	o.lookUp(e.name)
	e.doc = o.user(`"userName": %q, "displayName": %q, "title": "Sales Manager", %q: {"manager": %s}`, e.name, e.mark, enterprise, manager)
	o.staff = append(o.staff, e)
}

func (o *office) usualStep() {
	e, other, group := o.anyone(), o.anyone(), o.groups[o.random.IntN(len(o.groups))]
	switch o.random.IntN(9) {
	case 0:
		o.lookUp(strings.ToUpper(e.name))
	case 1:
		o.send("PUT", e.path(), o.read(e.doc).merged(`{"title": "Manager"}`)).want(200)
	case 2:
		e.name = fmt.Sprintf("%s.%d@example.com", e.mark, o.random.Int())
		o.patched(e.doc, `{"op": "Replace", "path": "userName", "value": %q}`, e.name)
	case 3:
		o.patched(e.doc, `{"op": "Add", "path": "%s:manager", "value": %q}`, enterprise, other.id())
	case 4, 5:
		o.patch(group, `{"op": "add", "path": "members", "value": [{"value": %q, "display": %q}]}`, e.id(), e.name).want(204)
	case 6:
		o.patch(group, `{"op": "remove", "path": "members[value eq \"%s\"]"}`, e.id()).want(204)
	case 7:
		o.get("/Users", "startIndex", fmt.Sprint(1+o.random.IntN(len(o.staff))), "count", "2")
	case 8:
		o.read(group)
	}
}

// oddSteps name a person in each way that has no id beside it.
func (o *office) oddSteps(e, other *employee) {
	escaped := `\u006d` + e.name[1:]
	o.lookUp(e.mark + ".never@example.com")
	o.get("/Users", "filter", fmt.Sprintf("userName eq %q or userName sw %q", other.name, e.mark), "count", "1", "attributes", "id")
	o.get("/Users", "filter", fmt.Sprintf("userName eq %q", e.name), "count", "0")
	o.send("POST", "/Users", fmt.Sprintf(`{"userName": "%s"}`, escaped)).want(409)
	o.send("POST", "/Users/.search", fmt.Sprintf(`{"filter": "displayName eq \"%s\"", "count": 0}`, e.mark)).want(200)
	o.bulk(`{"method": "POST", "path": "/Users", "bulkId": "b", "data": {"userName": %q}}`, e.name)
	o.patch(o.groups[0], `{"op": "add", "path": "members", "value": [{"value": %q}]}`, e.mark)
	o.patch(other.doc, `{"op": "add", "path": "manager", "value": %q}, {"op": "remove", "path": "manager"}`, e.mark).want(200)
	o.patch(other.doc, `{"op": "replace", "value": {"active": false, "userName": %q}}`, e.name).want(200)
	o.send("PUT", other.path(), fmt.Sprintf(`{"userName": %q, "active": true, "mentor": %q}`, other.name, e.mark)).want(200)
	o.send("PUT", other.path()+"?attributes=id", fmt.Sprintf(`{"userName": %q, "manager": %q,%s "title": "x"}`, other.name, e.name, strings.Repeat(" ", 20_000))).want(200)
	o.get("/Users", "count", "100")
}

// requestLog returns what the organization's requests hold, by their ids, without those that were emptied.
func (o org) requestLog() map[string]string {
	texts := map[string]string{}
	for _, r := range o.admin().get("/requests", "limit", "1000").items("data") {
		if r.at("erased").value == nil {
			texts[r.id()] = r.String()
		}
	}
	return texts
}

func TestErasureTakesThePersonAndKeepsMostOfTheRequestLog(t *testing.T) {
	t.Parallel()
	for seed := range uint64(2) {
		o := &office{org: orgOn(t, shared), random: rand.New(rand.NewPCG(seed, 0))} //nolint:gosec // It is to be repeatable.
		for range 30 {
			o.hire()
		}
		o.groups = []doc{o.group(), o.group(), o.group()}
		for range 120 {
			o.usualStep()
		}
		leavers := []*employee{o.staff[1], o.staff[10+o.random.IntN(10)]}
		for _, e := range leavers {
			o.oddSteps(e, o.staff[29])
		}
		// The second erasure goes by what the first found out about each request.
		for _, e := range leavers {
			before := o.requestLog()
			o.erase(e.doc)
			o.settle()
			after, traces := o.requestLog(), regexp.MustCompile(`(?i)`+e.mark[1:]+"|"+e.id())
			for _, text := range after {
				if traces.MatchString(text) {
					t.Errorf("seed %d: %s is still in %.1000s", seed, e.mark, text)
				}
			}
			if t.Logf("seed %d: %d of %d requests were kept", seed, len(after), len(before)); len(after) < len(before)*2/3 {
				t.Errorf("seed %d: too few requests were kept", seed)
			}
		}
	}
}

func TestErasureKeepsMostOfASimulatedProvidersRequests(t *testing.T) {
	t.Parallel()
	for _, provider := range []string{"okta", "entra"} {
		o := orgOn(t, shared)
		succeeds(t, o.cli("simulate", "--provider", provider))
		dan := o.get("/Users", "filter", `userName eq "dan@acme.example"`).items("Resources")[0]
		before := o.requestLog()
		o.erase(dan)
		o.settle()
		after := slices.Collect(maps.Values(o.requestLog()))
		same(t, found(strings.Join(after, "\n"), `\bDan\b|dan@|`+dan.id()), nil)
		if t.Logf("%s: %d of %d requests were kept", provider, len(after), len(before)); len(after) < len(before)/2 {
			t.Errorf("%s: too few requests were kept", provider)
		}
	}
}
