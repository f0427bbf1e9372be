package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// bulk returns a request of many creates.
func (d *directory) bulk() request {
	operations := make([]string, 100)
	for i := range operations {
		_, body := d.newUser()
		operations[i] = fmt.Sprintf(`{"method":"POST","path":"/Users","bulkId":"%d","data":%s}`, i, body)
	}
	return request{method: "POST", path: base + "/Bulk", token: d.token, body: `{"Operations":[` + strings.Join(operations, ",") + `]}`, expect: `"status":"201"`}
}

func (g *growth) quietNeighbour(ctx context.Context) error {
	quiet, err := g.small.newOrganization(ctx, "quiet", 100)
	if err != nil {
		return err
	}
	var n atomic.Int64
	mix := load{connections: 4, count: 400, interval: 20 * time.Millisecond, next: func() request {
		return []func() request{quiet.lookup, quiet.create, quiet.get, quiet.toggle}[n.Add(1)%4]()
	}}
	both := g.alternate(quiet.running(ctx, mix), func() (r result) {
		importing, stop := context.WithCancel(ctx)
		var trickling sync.WaitGroup
		trickling.Go(func() {
			defer stop()
			r = mix.run(ctx, quiet.address)
		})
		imported := load{connections: connections, next: g.small.bulk}.run(importing, quiet.address)
		trickling.Wait()
		within(ctx, time.Minute, func() bool { return quiet.idle(ctx) })
		r.errors += imported.errors
		return r
	})
	idle, busy := both[0].median(result.p99), both[1].median(result.p99)
	g.add("p99 of a quiet organization: alone, and beside an import", figure(idle)+" ms", figure(busy)+" ms", fmt.Sprintf("%.2fx", busy/idle),
		"5x, or 50 ms", both[0].errors()+both[1].errors(), busy <= max(5*idle, 50))
	return nil
}

func (g *growth) webhookDelay(ctx context.Context) error {
	const count = 250
	d, err := g.small.newOrganization(ctx, "leavers", count*g.rounds)
	if err != nil {
		return err
	}
	var sent sync.Map
	delays := make(chan time.Duration, len(d.users))
	receiver := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		var event struct{ Subject string }
		_ = json.NewDecoder(r.Body).Decode(&event) // An event that cannot be read counts as missing.
		if at, first := sent.LoadAndDelete(event.Subject); first {
			delays <- time.Since(at.(time.Time))
		}
	}))
	defer receiver.Close()
	if _, err := d.admin(ctx, "/orgs/leavers/webhooks", fmt.Sprintf(`{"url": %q, "types": ["user.deactivated"]}`, receiver.URL)); err != nil {
		return err
	}
	all := g.alternate(func() result {
		r := d.measure(ctx, load{connections: 4, count: count, interval: time.Second / 25, next: func() request {
			u := d.users[d.toggled.Add(1)-1]
			next := d.setActive(u, false)
			next.before = func() { sent.Store(u.id, time.Now()) }
			return next
		}})
		for r.latencies = nil; len(delays) > 0; {
			r.latencies = append(r.latencies, <-delays)
		}
		slices.Sort(r.latencies)
		r.errors = count - len(r.latencies)
		return r
	})[0]
	p99 := all.median(result.p99)
	g.add("Deactivation to webhook, at 25/s", "", "", fmt.Sprintf("p50 %s ms, p99 %s ms", figure(all.median(result.p50)), figure(p99)), "p99 100 ms", all.errors(), p99 < 100)
	return nil
}
