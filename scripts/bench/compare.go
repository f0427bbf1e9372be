package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
)

type operation struct {
	name        string
	connections int
	next        func(*directory) request
	// These are how many times as fast as each rival Rollcall should be, or zero.
	overBaseline, overPolis float64
}

// The creates come last, since they grow the directories.
var operations = []operation{
	{"GET by id", connections, (*directory).get, 0, 3},
	{"`userName eq` lookup", connections, (*directory).lookup, 0, 5},
	{"Page of 100, 1 connection", 1, (*directory).page, 0, 2},
	{"PATCH `active`", connections, (*directory).toggle, 0, 4},
	{"Create, 1 connection", 1, (*directory).create, 0, 3},
	{"Create", connections, (*directory).create, 0.35, 5},
}

// speed is the rate, or with one connection the inverse of the median time.
func (o operation) speed(r result) float64 {
	if o.connections == 1 {
		return 1 / r.p50()
	}
	return r.rate()
}

func (o operation) on(d *directory, length time.Duration) load {
	return load{connections: o.connections, length: length, next: func() request { return o.next(d) }}
}

func (b *bench) compare(ctx context.Context) error {
	var names []string
	for _, o := range operations {
		names = append(names, o.name)
	}
	selected, err := b.selection(names...)
	if err != nil {
		return err
	}
	progress("Starting the servers, with %d users each", smallDirectory)
	rollcall, err := b.startRollcall(ctx, "Rollcall")
	if err != nil {
		return err
	}
	own, err := rollcall.newOrganization(ctx, "bench", smallDirectory)
	if err != nil {
		return err
	}
	rivals, err := b.startRivals(ctx)
	if err != nil {
		return err
	}
	all := slices.Insert(rivals, 0, own)
	t := table{{"Operation", "Server", "Requests/s", "p50 ms", "p99 ms", "Errors", "Peak MB", "CPU µs", "Server's µs", "Postgres's µs", "Drain s", "Rollcall's speed against it"}}
	for _, o := range operations {
		if !selected(o.name) || err != nil {
			continue
		}
		progress("Measuring: %s", o.name)
		if t = append(t, b.compareOn(ctx, o, all)...); b.profiles != "" {
			err = b.profile(ctx, o, own)
		}
	}
	if ctx.Err() == nil {
		fmt.Print(t)
	}
	return cmp.Or(ctx.Err(), err)
}

func (b *bench) compareOn(ctx context.Context, o operation, all []*directory) (rows table) {
	var measurements []func() result
	for _, d := range all {
		measurements = append(measurements, d.running(ctx, o.on(d, b.length)))
	}
	results := b.alternate(measurements...)
	for i, rs := range results {
		name, verdict := o.name, ""
		if i > 0 {
			ratio := results[0].median(o.speed) / rs.median(o.speed)
			name, verdict = "", fmt.Sprintf("%.2fx", ratio)
			if target := map[string]float64{"Baseline": o.overBaseline, "Polis": o.overPolis}[all[i].name]; rs.errors()+results[0].errors() > 0 {
				verdict = "none, for the errors"
			} else if target > 0 {
				verdict += fmt.Sprintf(", target %gx: %s", target, met(ratio >= target))
			}
		}
		rows = append(rows, []string{
			name, all[i].name, figure(rs.median(result.rate)), figure(rs.median(result.p50)), figure(rs.median(result.p99)), fmt.Sprint(rs.errors()),
			figure(rs.median(func(r result) float64 { return r.peakMB })),
			rs.cpuPerRequest(func(u usage) time.Duration { return u.cpu }),
			rs.cpuPerRequest(func(u usage) time.Duration { return u.processes.server }),
			rs.cpuPerRequest(func(u usage) time.Duration { return u.processes.postgres }),
			fmt.Sprintf("%.1f", rs.median(func(r result) float64 { return r.drain.Seconds() })), verdict,
		})
	}
	return rows
}
