package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"sync/atomic"
	"time"
)

// spreadOrganizations is the same in every topology, and divides evenly among the partitions of each.
const spreadOrganizations = 4

// A topology is one Rollcall process with its private Postgres, and either the embedded NATS server or a cluster.
type topology struct {
	name       string
	cluster    bool
	partitions int
}

// Only one group runs at a time, since even idle servers take some CPU.
var topologyGroups = [][]topology{
	{{"single-1", false, 1}, {"single-2", false, 2}, {"single-4", false, 4}},
	{{"cluster-1", true, 1}, {"cluster-2", true, 2}, {"cluster-4", true, 4}},
}

func (b *bench) topologies(ctx context.Context) error {
	var names []string
	for _, t := range slices.Concat(topologyGroups...) {
		names = append(names, t.name)
	}
	selected, err := b.selection(names...)
	if err != nil {
		return err
	}
	all := table{{"Topology", "Partitions", "Creates/s", "p50 ms", "p99 ms", "Errors", "CPU µs", "Rollcall's µs", "Postgres's µs", "NATS cluster's µs"}}
	for _, group := range topologyGroups {
		var rows table
		rows, err = b.measureTopologies(ctx, slices.DeleteFunc(slices.Clone(group), func(t topology) bool { return !selected(t.name) }))
		if err = cmp.Or(ctx.Err(), err); err != nil {
			break
		}
		all = append(all, rows...)
	}
	fmt.Print(all)
	return err
}

func (b *bench) measureTopologies(ctx context.Context, group []topology) (rows table, err error) {
	defer b.stopAll()
	var measurements []func() result
	for _, t := range group {
		progress("Starting %s, with %d users", t.name, b.users)
		s, err := b.startTopology(ctx, t)
		if err != nil {
			return nil, err
		}
		create, err := s.spreadCreates(ctx, t.partitions)
		if err != nil {
			return nil, err
		}
		if r := s.measure(ctx, load{connections: connections, count: b.users, next: create}); r.failure != nil {
			return nil, r.failure
		}
		measurements = append(measurements, func() result { return s.measure(ctx, load{connections: connections, length: b.length, next: create}) })
	}
	for i, rs := range b.alternate(measurements...) {
		rows = append(rows, []string{
			group[i].name, strconv.Itoa(group[i].partitions), figure(rs.median(result.rate)), figure(rs.median(result.p50)), figure(rs.median(result.p99)), strconv.Itoa(rs.errors()),
			rs.cpuPerRequest(func(u usage) time.Duration { return u.processes.total() }),
			rs.cpuPerRequest(func(u usage) time.Duration { return u.processes.server }),
			rs.cpuPerRequest(func(u usage) time.Duration { return u.processes.postgres }),
			rs.cpuPerRequest(func(u usage) time.Duration { return u.processes.nats }),
		})
	}
	return rows, nil
}

func (b *bench) startTopology(ctx context.Context, t topology) (*server, error) {
	flags := []string{"--partitions", strconv.Itoa(t.partitions)}
	if !t.cluster {
		return b.startRollcall(ctx, t.name, flags...)
	}
	nodes, url, err := b.startCluster(ctx, t.name)
	if err != nil {
		return nil, err
	}
	s, err := b.startRollcall(ctx, t.name, append(flags, "--nats-url", url)...)
	if err != nil {
		return nil, err
	}
	s.nats = nodes
	return s, nil
}

// spreadCreates returns creates that go to organizations in all partitions in turn.
func (s *server) spreadCreates(ctx context.Context, partitions int) (func() request, error) {
	var all []*directory
	placed := map[int]int{}
	for i := range spreadOrganizations {
		d, err := s.newOrganization(ctx, fmt.Sprint("org-", i), 0)
		if err != nil {
			return nil, err
		}
		all = append(all, d)
		if placed[d.partition]++; placed[d.partition] > spreadOrganizations/partitions {
			return nil, fmt.Errorf("%s put more than an even share of the organizations in partition %d", s.name, d.partition)
		}
	}
	var n atomic.Int64
	return func() request { return all[n.Add(1)%spreadOrganizations].create() }, nil
}
