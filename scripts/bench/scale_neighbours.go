package main

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

// neighbours sends the costliest requests that are known from one organization, while another in its partition keeps writing.
type neighbours struct {
	*growth
	heavy, quiet *directory
	// quietWrite returns the quiet organization's next request. A burden may replace it while it lasts.
	quietWrite func() request
}

const (
	largestFairChange = 50_000
	slowestWriteMS    = 1000
	largestProcessMB  = 600
)

// A burden is a load. Its requests may be refused by a limit, or time out behind one another.
type burden struct {
	name string
	load func(context.Context) (load, error)
}

func (g *growth) heavyNeighbours(ctx context.Context) (err error) {
	n := &neighbours{growth: g}
	s, err := g.startRollcall(ctx, "neighbours")
	if err != nil {
		return err
	}
	defer s.stop()
	if n.quiet, err = s.newOrganization(ctx, "quiet", 2000); err != nil {
		return err
	}
	if n.heavy, err = s.newOrganization(ctx, "heavy", 0); err != nil {
		return err
	}
	for _, b := range slices.Concat(n.largeUsers(), []burden{{"two organizations that keep changing such users", n.twoHeavy}}, n.floods(), n.largeGroups()) {
		if matched, _ := regexp.MatchString(g.only, b.name); !matched {
			continue
		}
		n.quietWrite = n.quiet.create
		l, err := b.load(ctx)
		if err != nil {
			return fmt.Errorf("%s: %w", b.name, err)
		}
		n.beside(ctx, b.name, l)
	}
	return nil
}

// beside lets the quiet organization write until the load, and all the work that it leaves behind, is done.
func (n *neighbours) beside(ctx context.Context, name string, l load) {
	var heavy result
	quiet := trickle(n.quietWrite).during(ctx, n.quiet.address, func() {
		n.heavy.resetPeak()
		heavy = l.run(ctx, n.heavy.address)
		within(ctx, 5*time.Minute, func() bool { return n.heavy.caughtUp(ctx) })
		heavy.peakMB = n.heavy.peakMB()
	})
	if failure := cmp.Or(quiet.failure, heavy.failure); failure != nil {
		progress("%.400v", failure)
	}
	slowest := quiet.quantile(1)
	met, target := slowest < slowestWriteMS && heavy.peakMB < largestProcessMB, "1 s, 600 MB"
	if strings.HasSuffix(name, beyondTarget) {
		met, target = true, "None"
	}
	n.add("Slowest write beside "+name, "", figure(heavy.took.Seconds())+" s", figure(slowest)+" ms, "+figure(heavy.peakMB)+" MB", target, quiet.errors+heavy.errors, met)
}

// repeated joins what a format makes of the numbers from 0 on.
func repeated(count int, format string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = strings.ReplaceAll(format, "#", strconv.Itoa(i))
	}
	return strings.Join(items, ",")
}

func (n *neighbours) send(method, path, body string) request {
	return request{method: method, path: base + path, token: n.heavy.token, body: body, mayBeLimited: true}
}

// post creates a resource and returns its path.
func (n *neighbours) post(ctx context.Context, endpoint, body string) (string, error) {
	reply, err := ask(ctx, n.heavy.address, request{method: "POST", path: base + endpoint + "?attributes=id", token: n.heavy.token, body: body})
	return endpoint + "/" + fieldsOf(reply).ID, err
}

func (n *neighbours) name() string { return fmt.Sprint("name-", n.heavy.created.Add(1)) }

func (n *neighbours) userWithEmails(count int) string {
	name := n.name()
	return fmt.Sprintf(`{"userName": %q, "emails": [%s]}`, name, repeated(count, `{"value":"`+name+`-#@example.com"}`))
}

func (n *neighbours) bulk(operations string) request {
	return n.send("POST", "/Bulk", `{"Operations": [`+operations+`]}`)
}

func once(r request) load { return load{connections: 1, count: 1, next: func() request { return r }} }

func atOnce(count int, next func() request) load {
	return load{connections: count, count: count, next: next}
}

func (n *neighbours) largeUsers() []burden {
	var paths []string
	// with makes sure of some users with 20,000 emails.
	with := func(count int, l func() load) func(context.Context) (load, error) {
		return func(ctx context.Context) (load, error) {
			for len(paths) < count {
				path, err := n.post(ctx, "/Users", n.userWithEmails(20_000))
				if paths = append(paths, path); err != nil {
					return load{}, err
				}
			}
			return l(), nil
		}
	}
	each := func() string { return paths[int(n.heavy.toggled.Add(1))%len(paths)] }
	return []burden{
		{"a Bulk of 60 changes to a user with 20,000 emails", with(1, func() load {
			return once(n.bulk(repeated(60, `{"method":"PATCH","path":"`+paths[0]+`","data":{"Operations":[{"op":"replace","path":"title","value":"#"}]}}`)))
		})},
		{"64 creates of such users at once", with(0, func() load {
			return atOnce(64, func() request { return n.send("POST", "/Users", n.userWithEmails(20_000)) })
		})},
		{"64 changes to 24 such users at once", with(24, func() load {
			return atOnce(64, func() request { return n.send("PATCH", each(), `{"title": "`+n.name()+`"}`) })
		})},
		{"256 reads of them at once", with(24, func() load { return atOnce(256, func() request { return n.send("GET", each(), "") }) })},
		{"16 pages of them at once", with(24, func() load { return atOnce(16, func() request { return n.send("GET", "/Users?count=24", "") }) })},
		{"32 slow filters over them at once", with(24, func() load {
			return atOnce(32, func() request {
				return n.send("GET", "/Users?count=0&filter="+url.QueryEscape(`emails co "nobody"`), "")
			})
		})},
		{"users with 1 MiB of the shortest emails", with(0, func() load {
			return load{connections: 2, count: 6, next: func() request {
				return n.send("POST", "/Users", fmt.Sprintf(`{"userName": %q, "emails": [%s]}`, n.name(), repeated(58_000, `{"value":"#"}`)))
			}}
		})},
	}
}

// twoHeavy never leaves the projector idle. Beside it, every 40th write of the quiet organization is a group of all its first users.
func (n *neighbours) twoHeavy(ctx context.Context) (load, error) {
	second, err := n.heavy.newOrganization(ctx, "second", 0)
	if err != nil {
		return load{}, err
	}
	both := []*neighbours{n, {growth: n.growth, heavy: second}}
	paths := make([]string, len(both))
	for i, each := range both {
		if paths[i], err = each.post(ctx, "/Users", n.userWithEmails(20_000)); err != nil {
			return load{}, err
		}
	}
	var written, changed atomic.Int64
	members := membersOf(n.quiet.users[:2000])
	n.quietWrite = func() request {
		if written.Add(1)%40 != 0 {
			return n.quiet.create()
		}
		return request{method: "POST", path: base + "/Groups?attributes=id", token: n.quiet.token, body: fmt.Sprintf(`{"displayName": %q, "members": %s}`, n.name(), members)}
	}
	return load{connections: 4, count: 60, next: func() request {
		i := changed.Add(1) % 2
		return both[i].send("PATCH", paths[i]+"?attributes=id", `{"title": "`+n.name()+`"}`)
	}}, nil
}

func membersOf(users []user) string {
	ids := make([]string, len(users))
	for i, u := range users {
		ids[i] = u.id
	}
	return `[{"value":"` + strings.Join(ids, `"},{"value":"`) + `"}]`
}

func (n *neighbours) floods() []burden {
	return []burden{
		{"64 small PATCHes at once that each copy 2,000,000 values", func(ctx context.Context) (load, error) {
			path, err := n.post(ctx, "/Users", n.userWithEmails(500))
			operations := repeated(400, `{"op":"replace","path":"emails[value pr].display","value":"#"}`)
			return atOnce(64, func() request { return n.send("PATCH", path, `{"Operations": [`+operations+`]}`) }), err
		}},
		{"2,000 connections that set passwords", func(ctx context.Context) (load, error) {
			_, err := ask(ctx, n.heavy.address, request{method: "PATCH", path: "/api/admin/v1/orgs/heavy", token: adminKey, body: `{"settings": {"storePasswords": true}}`})
			return atOnce(2000, func() request {
				return n.send("POST", "/Users", fmt.Sprintf(`{"userName": %q, "password": "secret"}`, n.name()))
			}), err
		}},
		{"three bodies at once of 2,000,000 JSON values", func(context.Context) (load, error) {
			body := `{"displayName": "Noise", "urn:x:y": {"z": [` + repeated(990_000, `{"a":1}`) + `]}}`
			return atOnce(3, func() request { return n.send("POST", "/Groups", body) }), nil
		}},
	}
}

// beyondTarget ends the name of a burden that may cost more than the target.
const beyondTarget = ", in one change"

func (n *neighbours) largeGroups() []burden {
	group := func(members int, more string) string {
		return fmt.Sprintf(`{"displayName": %q, %s "members": %s}`, n.name(), more, membersOf(n.heavy.users[:members]))
	}
	var path string
	// with makes sure of enough users, and of a group that is empty at first.
	with := func(users int, l func() load) func(context.Context) (load, error) {
		return func(ctx context.Context) (_ load, err error) {
			if path == "" {
				path, err = n.post(ctx, "/Groups", `{"displayName": "Everyone"}`)
			}
			if err = cmp.Or(err, n.heavy.growTo(ctx, users)); err != nil {
				return load{}, err
			}
			return l(), nil
		}
	}
	const size = largestFairChange
	return []burden{
		{"a group of 500 KB with 400 members", with(400, func() load {
			return once(n.send("POST", "/Groups", group(400, `"urn:x:y": {"notes": "`+strings.Repeat("x", 500_000)+`"},`)))
		})},
		{"a group of 10,000 members", with(size, func() load { return once(n.send("POST", "/Groups", group(10_000, ""))) })},
		{"a PUT of 50,000 members", with(size, func() load { return once(n.send("PUT", path, group(size, ""))) })},
		{"16 reads of that group at once", with(size, func() load { return atOnce(16, func() request { return n.send("GET", path, "") }) })},
		{"the deletion of that group", with(size, func() load { return once(n.send("DELETE", path, "")) })},
		{"a Bulk of six such groups", with(size, func() load {
			operations := make([]string, 6)
			for i := range operations {
				operations[i] = fmt.Sprintf(`{"method":"POST","path":"/Groups","bulkId":"%d","data":%s}`, i, group(size, ""))
			}
			return once(n.bulk(strings.Join(operations, ",")))
		})},
		{"100,000 memberships" + beyondTarget, with(2*size, func() load { return once(n.send("POST", "/Groups", group(2*size, ""))) })},
	}
}
