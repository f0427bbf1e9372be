package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
)

// growth compares a server that stays small with one that grows.
type growth struct {
	*bench
	small, large *directory
	table        table
	// createRate is the large server's.
	createRate float64
	// otherUsers counts the large server's users outside the large organization.
	otherUsers int
}

func (b *bench) scale(ctx context.Context) (err error) {
	g := &growth{bench: b, table: table{{"Measure", "Small", "Large", "Result", "Target", "Errors", ""}}}
	for _, step := range g.steps() {
		if err = cmp.Or(step(ctx), ctx.Err()); err != nil {
			break
		}
	}
	fmt.Print(g.table)
	return err
}

// steps returns the measurements that -only asks for, each after what it needs.
func (g *growth) steps() (steps []func(context.Context) error) {
	type sequence = []func(context.Context) error
	names := strings.Split(g.only, ",")
	for _, part := range []struct {
		name  string
		steps sequence
	}{
		{"sync", sequence{g.syncing}},
		{"start-index", sequence{g.startBoth, g.readByIndex}},
		{"large-directory", sequence{g.startBoth, g.grow, g.largeDirectory}},
		{"large-group", sequence{g.startBoth, g.grow, g.largeGroup}},
		{"many-organizations", sequence{g.startBoth, g.manyOrganizations}},
		{"quiet-neighbour", sequence{g.startBoth, g.quietNeighbour}},
		{"webhook-delay", sequence{g.startBoth, g.webhookDelay}},
		{"soak", sequence{g.startBoth, g.grow, g.memory}},
		{"rebuild", sequence{g.startBoth, g.grow, g.rebuild}},
	} {
		if g.only == "" || slices.Contains(names, part.name) {
			steps = append(steps, part.steps...)
		}
	}
	if g.only == "" || len(steps) == 0 {
		return slices.Insert(steps, 0, g.heavyNeighbours)
	}
	return steps
}

// startBoth does nothing the second time.
func (g *growth) startBoth(ctx context.Context) error {
	if g.large != nil {
		return nil
	}
	for name, d := range map[string]**directory{"small": &g.small, "large": &g.large} {
		s, err := g.startRollcall(ctx, name, "--allow-private-webhooks")
		if err != nil {
			return err
		}
		if *d, err = s.newOrganization(ctx, name, smallDirectory); err != nil {
			return err
		}
	}
	return nil
}

func (g *growth) add(name, small, large, outcome, target string, errors int, ok bool) {
	row := []string{name, small, large, outcome, target, fmt.Sprint(errors), met(ok && errors == 0)}
	g.table = append(g.table, row)
	progress("%s", strings.Join(row, " | "))
}

// A yardstick is what is compared of two measurements.
type yardstick struct {
	unit string
	of   func(result) float64
}

var (
	byRate = yardstick{"/s", result.rate}
	byP50  = yardstick{" ms", result.p50}
	byTime = yardstick{" s", func(r result) float64 { return r.took.Seconds() }}
)

// within alternates two measurements, and checks how many times as costly the second is.
func (g *growth) within(name string, limit float64, by yardstick, small, large func() result) (largeFigure float64) {
	both := g.alternate(small, large)
	a, b := both[0].median(by.of), both[1].median(by.of)
	ratio := b / a
	if by.unit == byRate.unit {
		ratio = a / b
	}
	g.add(name, figure(a)+by.unit, figure(b)+by.unit, fmt.Sprintf("%.2fx", ratio), fmt.Sprintf("%gx", limit), both[0].errors()+both[1].errors(), ratio <= limit)
	return b
}

func (d *directory) running(ctx context.Context, l load) func() result {
	return func() result { return d.measure(ctx, l) }
}

const maxListed = 100_000

func (g *growth) readByIndex(ctx context.Context) error {
	many := min(maxListed, g.users)
	progress("Growing to %d users", many)
	few, err := g.large.newOrganization(ctx, "few", many/10)
	if err = cmp.Or(err, g.large.growTo(ctx, many)); err != nil {
		return err
	}
	g.otherUsers = len(few.users)
	all := func(d *directory) func() result {
		return d.running(ctx, load{connections: 1, count: len(d.users) / pageSize, next: d.page})
	}
	g.within(english.Sprintf("Reading all by `startIndex`: %d users, and %d", many/10, many), 15, byTime, all(few), all(g.large))
	return nil
}

// createsPerRun is small, so that the small directory stays so.
const createsPerRun = 2500

func (g *growth) grow(ctx context.Context) error {
	if len(g.large.users) < g.users {
		progress("Growing to %d users", g.users)
	}
	return g.large.growTo(ctx, g.users)
}

func (g *growth) largeDirectory(ctx context.Context) error {
	g.add(english.Sprintf("Peak memory while growing to %d users", g.users), "", "", figure(g.large.highestMB)+" MB", "500 MB", 0, g.large.highestMB < 500)
	g.reportDisk(g.users + g.otherUsers)
	sizes := english.Sprintf(": %d users, and %d", smallDirectory, g.users)
	both := func(name string, by yardstick, l func(*directory) load) float64 {
		return g.within(name+sizes, 1.5, by, g.small.running(ctx, l(g.small)), g.large.running(ctx, l(g.large)))
	}
	both("Lookup", byRate, func(d *directory) load { return load{connections: connections, length: g.length, next: d.lookup} })
	both("Cursor page", byP50, func(d *directory) load { return load{connections: 1, length: g.length, next: d.pager()} })
	g.createRate = both("Create", byRate, func(d *directory) load { return load{connections: connections, count: createsPerRun, next: d.create} })
	return nil
}

func (g *growth) largeGroup(ctx context.Context) error {
	d, size := g.large, min(100_000, g.users-1)
	var changes []func() result
	for _, members := range []int{10, size} {
		var ids []string
		for _, u := range d.users[1 : 1+members] {
			ids = append(ids, u.id)
		}
		body := fmt.Sprintf(`{"displayName": "Of %d", "members": [{"value": "%s"}]}`, members, strings.Join(ids, `"}, {"value": "`))
		var id string
		if r := d.measure(ctx, load{connections: 1, count: 1, next: func() request {
			return request{method: "POST", path: base + "/Groups?attributes=id", token: d.token, body: body, then: func(reply []byte) { id = fieldsOf(reply).ID }}
		}}); r.failure != nil {
			return r.failure
		}
		n := 0
		changes = append(changes, d.running(ctx, load{connections: 1, length: g.length, next: func() request {
			n++
			return d.patch("/Groups/"+id, fmt.Sprintf(`{"op": %q, "path": "members", "value": [{"value": %q}]}`, []string{"remove", "add"}[n%2], d.users[0].id))
		}}))
	}
	g.within(english.Sprintf("Add or remove a member: a group of 10, and of %d", size), 1.5, byP50, changes[0], changes[1])
	return nil
}

func (g *growth) manyOrganizations(ctx context.Context) (err error) {
	all := make([]*directory, 1000)
	for i := range all {
		if all[i], err = g.small.newOrganization(ctx, fmt.Sprint("org-", i), 0); err != nil {
			return err
		}
	}
	var n atomic.Int64
	over := func(count int) load {
		return load{connections: connections, length: g.length, next: func() request { return all[int(n.Add(1))%count].create() }}
	}
	g.small.measure(ctx, over(len(all))) // A token's first use in an hour is an event of its own.
	g.within("Create: in one organization, and over 1,000", 1.5, byRate, g.small.running(ctx, over(1)), g.small.running(ctx, over(len(all))))
	return nil
}
