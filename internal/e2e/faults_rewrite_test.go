package e2e

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// erasers are organizations, one in each partition, whose users are erased all the time. So each log is rewritten again and again, under every fault.
type erasers struct {
	orgs []org
	// erased holds the names of the users whose erasure has been acknowledged, by id.
	erased map[string]string
}

// eraseOne creates a user, deprovisions them and has them erased. Each attempt to create has a new name, since one that got 503 may still take effect.
func (l *load) eraseOne(o org, n int) {
	var id, name string
	deleted := func(c client, path string, status int) bool {
		r, err := c.try("DELETE", path+id, "")
		return err == nil && (r.status == status || r.status == 404)
	}
	steps := []func() bool{
		func() bool {
			name = unique()
			if r, err := l.via(o, n).try("POST", "/Users", fmt.Sprintf(`{"userName": %q}`, name)); err == nil && r.status == 201 {
				id = r.want(201).id()
			}
			return id != ""
		},
		func() bool { return deleted(l.via(o, n).client, "/Users/", 204) },
		func() bool { return deleted(l.via(o, n).admin(), "/users/", 202) },
	}
	for i, step := range steps {
		for pace, deadline := time.Tick(100*time.Millisecond), time.Now().Add(giveUp); !step(); <-pace {
			if time.Now().After(deadline) || l.hasGivenUp() {
				l.violated("%s takes no write any more: step %d of an erasure keeps failing", o.slug, i)
				return
			}
		}
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.erasers.erased[id] = name
}

// checkErasures returns how many rewrites the workers have made.
func (l *load) checkErasures() (rewrites int) {
	admin := adminOf(l.t, l.via(org{}, 0).server)
	for id := range l.erasers.erased {
		if admin.get("/erasures/"+id).text("completedAt") == "" {
			l.violated("the erasure of %s is not complete", id)
		}
	}
	names := slices.Collect(maps.Values(l.erasers.erased))
	namesAnyone := func(content []byte) bool {
		return slices.ContainsFunc(names, func(name string) bool { return bytes.Contains(content, []byte(name)) })
	}
	for _, server := range l.nats {
		eventually(l.t, "the log's files on "+server.name+" hold nobody who is erased", func() bool {
			streams := must(filepath.Glob(filepath.Join(filepath.Dir(server.config), "jetstream/*/streams/*LOG*")))
			return !slices.ContainsFunc(streams, func(dir string) bool {
				found := filesWhere(l.t, dir, namesAnyone)
				if found != nil {
					l.t.Logf("still in %s: %q", dir, found)
				}
				return found != nil
			})
		})
	}
	for _, m := range l.inRole("workers") {
		for _, p := range m.lives {
			rewrites += strings.Count(p.log(), `"msg":"switched to the next generation"`)
		}
	}
	return rewrites
}

// rewriteSteps is what a rewrite sends at each of its steps.
var rewriteSteps = []string{".claim ", "STREAM.CREATE.LOG", "STREAM.UPDATE.LOG", ".pack ", switchStep, "STREAM.DELETE.LOG"}

const switchStep = ".continued "

var (
	delaySwitch   = fault{"a rewrite's switch delayed", (*nemesis).delaySwitch}
	rewriteFaults = []fault{
		delaySwitch,
		{"kill -9 of the workers in a rewrite", (*nemesis).killRewriter},
		{"SIGSTOP of the workers in a rewrite", (*nemesis).pauseRewriter},
		{"kill -9 of a NATS server in a rewrite", (*nemesis).killServerInRewrite},
		{"a rewrite beside the workers'", (*nemesis).rivalRewrite},
	}
)

// catchRewriter returns the active workers once a step of a rewrite has left them. Their wire then holds it.
func (n *nemesis) catchRewriter(step string) (m *member) {
	eventually(n.t, "a rewrite gets to "+step, func() bool {
		m = n.active("workers")
		select {
		case <-m.wire.holdAt(step):
			return true
		case <-time.After(10 * time.Second): // The others may have taken over.
			m.wire.release()
			return false
		}
	})
	return m
}

func (n *nemesis) anyStep() string { return rewriteSteps[n.random.IntN(len(rewriteSteps))] }

// delaySwitch has the switch arrive after writes that the copy lacks.
func (n *nemesis) delaySwitch() {
	m := n.catchRewriter(switchStep)
	n.let(time.Second, 2*time.Second)
	m.wire.release()
}

// killRewriter lets the step arrive, although its sender is gone.
func (n *nemesis) killRewriter() {
	m := n.catchRewriter(n.anyStep())
	m.running.Load().kill()
	m.wire.release()
	n.awaitTakeover(m)
	n.start(m)
}

// pauseRewriter has it go on after its successor has begun to rewrite.
func (n *nemesis) pauseRewriter() { n.pause(n.catchRewriter(n.anyStep()), time.Millisecond) }

func (n *nemesis) killServerInRewrite() {
	m := n.catchRewriter(n.anyStep())
	n.without(n.nats[n.random.IntN(len(n.nats))], m.wire.release)
}

// rivalRewrite may lose its race, and so fail.
func (n *nemesis) rivalRewrite() {
	m := n.catchRewriter(n.anyStep())
	rival := must(spawn(n.tool("compact")))
	n.let(time.Millisecond, time.Second)
	m.wire.release()
	<-rival.exited
}
