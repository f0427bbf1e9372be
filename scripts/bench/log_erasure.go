package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"sync/atomic"
	"time"
)

// erasure is what one erasure cost.
type erasure struct {
	seconds, slowestWriteMS float64
	// storedMB is the size of the stores before it.
	storedMB float64
	// writtenMB is what the server and its Postgres wrote meanwhile, and machineMB what reached the machine's disks.
	writtenMB, machineMB float64
}

func (l *logBench) eraseUser(ctx context.Context) error {
	var all []erasure
	for _, in := range l.installs {
		path := "/" + in.large.users[0].id
		if r := in.large.measure(ctx, once(request{method: "DELETE", path: base + "/Users" + path, token: in.large.token})); r.failure != nil {
			return r.failure
		}
		var n atomic.Int64
		e, err := in.erase(ctx, "/orgs/large/users"+path, "user.erased", func() request {
			return []*directory{in.large, in.neighbour}[n.Add(1)%2].create()
		})
		if err != nil {
			return err
		}
		all = append(all, e)
	}
	l.addErasure("Erase a user", target{}, all)
	l.add("LOG bytes per event, after that erasure", halfTheBytes, figuresOf(l.installs, (*install).logBytesPerEvent))
	return nil
}

func (l *logBench) eraseOrganization(ctx context.Context) error {
	installs := l.installs
	if !l.eraseBoth {
		installs = installs[:1]
	}
	var all []erasure
	for _, in := range installs {
		e, err := in.erase(ctx, "/orgs/large", "organization.erased", in.neighbour.create)
		if err != nil {
			return err
		}
		all = append(all, e)
	}
	name := english.Sprintf("Erase an organization of %d", l.users)
	l.addErasure(name, target{atMost: 60}, all)
	l.add(name+": MB in the stores before", target{}, figuresOf(all, func(e erasure) float64 { return e.storedMB }))
	l.add(name+": MB written by Rollcall and Postgres", target{}, figuresOf(all, func(e erasure) float64 { return e.writtenMB }))
	l.add(name+": MB that reached the machine's disks", target{}, figuresOf(all, func(e erasure) float64 { return e.machineMB }))
	l.add(name+": written, in times the stores' size", target{atMost: 5}, figuresOf(all, func(e erasure) float64 { return e.writtenMB / e.storedMB }))
	return nil
}

func (l *logBench) addErasure(name string, seconds target, all []erasure) {
	l.add(name+": seconds", seconds, figuresOf(all, func(e erasure) float64 { return e.seconds }))
	l.add(name+": slowest write, in ms", target{atMost: slowestWriteMS}, figuresOf(all, func(e erasure) float64 { return e.slowestWriteMS }))
}

// erase deletes a path of the admin API, and keeps writing until the feed has an event of a type.
func (in *install) erase(ctx context.Context, path, eventType string, write func() request) (e erasure, err error) {
	s := in.large.server
	end, err := ask(ctx, s.address, adminRequest("GET", "/events?last=0", ""))
	if err != nil {
		return e, err
	}
	for _, store := range allStores {
		e.storedMB += store.bytesIn(in.dataDir) / 1e6
	}
	writes := trickle(write).during(ctx, s.address, func() {
		written, machine, start := s.bytesWritten(), machineBytesWritten(), time.Now()
		if _, err = ask(ctx, s.address, adminRequest("DELETE", path, "")); err == nil {
			err = s.awaitEvent(ctx, eventType, fieldsOf(end).Next)
		}
		e.seconds, e.writtenMB, e.machineMB = time.Since(start).Seconds(), (s.bytesWritten()-written)/1e6, (machineBytesWritten()-machine)/1e6
	})
	e.slowestWriteMS = writes.quantile(1)
	return e, cmp.Or(err, writes.failure, s.awaitIdle(ctx))
}

// awaitEvent follows the feed of all organizations from a cursor.
func (s *server) awaitEvent(ctx context.Context, eventType, after string) error {
	for {
		page, err := ask(ctx, s.address, adminRequest("GET", fmt.Sprintf("/events?type=%s&after=%s&wait=5", eventType, after), ""))
		if err != nil || bytes.Contains(page, []byte(eventType)) {
			return err
		}
		after = fieldsOf(page).Next
	}
}
