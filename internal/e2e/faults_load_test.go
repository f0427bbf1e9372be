package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"sync"
	"time"
)

// load is clients of several organizations, which record all that they ask and are told.
type load struct {
	*cluster
	orgs    []org
	erasers erasers
	running sync.WaitGroup

	mu         sync.Mutex
	operations []operation
	violations []string
	// revocations counts the tokens that were tried after being revoked.
	revocations int
	// delivered holds the sequences that each webhook got of each organization, as they came.
	delivered map[string][]string
}

func (l *load) violated(format string, args ...any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.violations = append(l.violations, fmt.Sprintf(format, args...))
}

func (l *load) hasViolations() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.violations != nil
}

// hasGivenUp reports whether a process has exited with an error, after which it is no use waiting for writes.
func (l *load) hasGivenUp() bool {
	return slices.ContainsFunc(l.members, func(m *member) bool {
		p := m.running.Load()
		select {
		case <-p.exited:
			return p.cmd.ProcessState.ExitCode() > 0
		default:
			return false
		}
	})
}

func newLoad(c *cluster) *load {
	l := &load{cluster: c, delivered: map[string][]string{}}
	endpoint := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		var event struct{ Source, Sequence string }
		if json.NewDecoder(r.Body).Decode(&event) == nil {
			l.mu.Lock()
			defer l.mu.Unlock()
			channel := r.URL.Path + " " + path.Base(event.Source)
			l.delivered[channel] = append(l.delivered[channel], event.Sequence)
		}
	}))
	c.t.Cleanup(endpoint.Close)
	ingress := c.inRole("ingress")[0].running.Load().ready(c.t)
	adminOf(c.t, ingress).send("POST", "/webhooks", fmt.Sprintf(`{"url": "%s/all"}`, endpoint.URL)).want(201)
	for range 4 {
		o := orgOn(c.t, ingress)
		o.admin().send("POST", "/webhooks", fmt.Sprintf(`{"url": "%s/own", "after": "0"}`, endpoint.URL)).want(201)
		l.orgs = append(l.orgs, o)
	}
	l.erasers = erasers{[]org{orgOn(c.t, ingress), orgOn(c.t, ingress)}, map[string]string{}}
	return l
}

// via returns an organization's client at the ingress with this number.
func (l *load) via(o org, n int) org { return o.on(l.inRole("ingress")[n%2].running.Load()) }

// start runs the clients until ctx ends.
func (l *load) startTraffic(ctx context.Context, seed uint64) {
	paced := func(every time.Duration, step func()) {
		l.running.Go(func() {
			for pace := time.Tick(every); ctx.Err() == nil; <-pace {
				step()
			}
		})
	}
	for i, o := range slices.Repeat(l.orgs, 3) {
		random, known := rand.New(rand.NewPCG(seed, uint64(i))), map[string]doc{} //nolint:gosec // It must repeat.
		paced(60*time.Millisecond, func() { l.step(l.via(o, random.IntN(2)), random, known) })
	}
	for i, o := range l.orgs[:2] {
		paced(500*time.Millisecond, func() { l.revoke(o, i) })
		paced(2*time.Second, func() { l.eraseOne(l.erasers.orgs[i], i) })
	}
}

// step makes one request. known holds the users that this client saw last.
func (l *load) step(o org, random *rand.Rand, known map[string]doc) {
	name := fmt.Sprint("user", random.IntN(2))
	user := known[name]
	op := operation{key: o.slug + " " + name, target: held{user.id(), user.text("title")}, title: unique()}
	op.kind = []string{"read", "read", "read", "read", "set", "swap", "swap", "swap", "create", "delete"}[random.IntN(10)]
	if user.id() == "" && op.kind != "read" {
		op.kind = "create"
	}
	method, path, body := "PATCH", "/Users/"+user.id(), patchBody(`{"op": "replace", "path": "title", "value": %q}`, op.title)
	switch op.kind {
	case "read":
		method, path, body, op.title = "GET", "/Users?filter=userName+eq+%22"+name+"%22", "", ""
	case "create":
		method, path, body = "POST", "/Users", fmt.Sprintf(`{"userName": %q, "title": %q}`, name, op.title)
	case "delete":
		method, body, op.title = "DELETE", "", ""
	case "swap":
		o.client = o.with("If-Match", user.version())
	}
	op.sent = time.Now()
	r, err := o.try(method, path, body)
	op.answered = time.Now()
	switch {
	case err != nil, r.status == 503 && r.header.Get("Retry-After") != "":
		if op.kind == "read" {
			return
		}
	case r.status == 200 || r.status == 201:
		known[name] = r.want(r.status)
		if op.kind == "read" {
			known[name] = append(known[name].items("Resources"), doc{})[0]
		}
		op.status, op.result = r.status, held{known[name].id(), known[name].text("title")}
	default:
		op.status = r.status // The model allows only the right ones.
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.operations = append(l.operations, op)
}

// revoke issues and revokes a token at one ingress, and uses it at the other.
func (l *load) revoke(o org, n int) {
	issued, err := l.via(o, n).admin().try("POST", "/tokens", `{"name": "brief"}`)
	if err != nil || issued.status != 201 {
		return
	}
	token := issued.want(201)
	use := func(o org) int {
		r, _ := l.via(o, n+1).bearing(token.text("token")).try("GET", "/Groups", "")
		return r.status
	}
	if use(o) == 401 || use(l.orgs[len(l.orgs)-1]) == 200 {
		l.violated("a new token of %s was refused there, or accepted by another organization", o.slug)
	}
	if revoked, _ := l.via(o, n).admin().try("DELETE", "/tokens/"+token.id(), ""); revoked.status != 204 {
		return
	}
	switch use(o) {
	case 200:
		l.violated("a revoked token of %s was accepted", o.slug)
	case 401:
		l.mu.Lock()
		defer l.mu.Unlock()
		l.revocations++
	}
}

// awaitWrites returns once each partition has taken a write at each ingress that is running.
func (l *load) awaitWrites(ingresses ...int) {
	var all sync.WaitGroup
	for _, o := range l.orgs[:2] {
		for _, n := range ingresses {
			all.Go(func() {
				for pace, deadline := time.Tick(100*time.Millisecond), time.Now().Add(giveUp); time.Now().Before(deadline) && !l.hasGivenUp(); <-pace {
					if r, _ := l.via(o, n).try("POST", "/Groups", fmt.Sprintf(`{"displayName": %q}`, unique())); r.status == 201 {
						return
					}
				}
				l.violated("%s takes no write any more at ingress %d", o.slug, n)
			})
		}
	}
	all.Wait()
}

// feed returns all of an organization's events.
func (l *load) feed(o org) []doc { return l.via(o, 0).admin().wholeFeed("1000") }

func effectsOf(o org, events []doc) (effects []effect) {
	for _, e := range events {
		user := e.at("data", "resource")
		title, isEffect := map[string]string{
			"rollcall.user.created": user.text("title"), "rollcall.user.updated": user.text("title"), "rollcall.user.deprovisioned": "",
		}[e.text("type")]
		if isEffect {
			effects = append(effects, effect{o.slug + " " + user.text("userName"), held{user.id(), title}})
		}
	}
	return effects
}
