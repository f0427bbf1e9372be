package e2e

import (
	"errors"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// nemesis breaks a cluster, and mends it.
type nemesis struct {
	*load
	random *rand.Rand
	// takeovers holds the longest time that each role's standby took.
	takeovers map[string]time.Duration
}

type fault struct {
	name  string
	cause func(*nemesis)
}

var (
	killProjector   = fault{"kill -9 of the projector", func(n *nemesis) { n.killRole("projector") }}
	killLeader      = fault{"kill -9 of the stream leader", (*nemesis).killLeader}
	pauseDecider    = fault{"SIGSTOP of the decider", (*nemesis).pauseDecider}
	restorePostgres = fault{"Postgres restored from an older copy", (*nemesis).restorePostgres}

	allFaults = append([]fault{
		killProjector, killLeader, pauseDecider, restorePostgres,
		{"kill -9 of the decider", func(n *nemesis) { n.killRole("decider") }},
		{"kill -9 of the workers", func(n *nemesis) { n.killRole("workers") }},
		{"kill -9 of an ingress", func(n *nemesis) { n.killRole("ingress") }},
		{"kill -9 of Postgres", (*nemesis).killPostgres},
		{"SIGSTOP of the stream leader", (*nemesis).pauseLeader},
		{"kill -9 of the leader and of Postgres", func(n *nemesis) { n.without(n.anyLeader(), n.killPostgres) }},
		{"Postgres restored with a NATS server down", func(n *nemesis) { n.without(n.anyLeader(), n.restorePostgres) }},
		{"kill -9 of the decider and the projector", (*nemesis).killDeciderAndProjector},
		{"a damaged block on one replica", (*nemesis).damageReplica},
		{"all connections cut", (*nemesis).cutConnections},
		{"one process's connections silent", (*nemesis).silenceProcess},
	}, rewriteFaults...)
)

// let lets the traffic run for a random time.
func (n *nemesis) let(atLeast, atMost time.Duration) {
	<-time.After(atLeast + time.Duration(n.random.Int64N(int64(atMost-atLeast))))
}

// awaitTakeover returns once the role works again without a member that has just gone.
func (n *nemesis) awaitTakeover(gone *member) {
	start := time.Now()
	switch gone.role {
	case "workers":
		eventually(n.t, "the other workers take over", func() bool { return n.active("workers") != gone })
	case "ingress":
		n.awaitWrites(slices.Index(n.inRole("ingress"), gone) + 1)
	default:
		n.awaitWrites(0)
	}
	n.takeovers[gone.role] = max(n.takeovers[gone.role], time.Since(start).Round(10*time.Millisecond))
}

func (n *nemesis) killRole(role string) {
	m := n.active(role)
	m.running.Load().kill()
	n.awaitTakeover(m)
	n.start(m)
}

// pauseDecider stops it at the worst moment: an append has left it, and arrives only after its successor has written.
func (n *nemesis) pauseDecider() {
	m := n.active("decider")
	select {
	case <-m.wire.holdAt("PUB rollcall.log.0."):
	case <-time.After(5 * time.Second): // The other had taken over by itself.
	}
	n.pause(m, time.Second)
}

// pause stops a member until its standby has worked for a while, and then lets what its wire holds arrive.
func (n *nemesis) pause(m *member, atLeast time.Duration) {
	signal := m.running.Load().cmd.Process.Signal
	check(n.t, signal(syscall.SIGSTOP))
	n.awaitTakeover(m)
	n.let(atLeast, 2*time.Second)
	m.wire.release()
	check(n.t, signal(syscall.SIGCONT))
}

func (n *nemesis) anyLeader() *natsServer {
	return n.leader(n.random.IntN(2))
}

func (n *nemesis) killLeader() { n.without(n.anyLeader(), func() {}) }

// without kills a NATS server, causes another fault at once, and starts the server again when writes work.
func (n *nemesis) without(server *natsServer, meanwhile func()) {
	server.kill()
	meanwhile()
	n.awaitWrites(0, 1)
	server.start(n.t)
	n.awaitReplicas()
}

func (n *nemesis) killDeciderAndProjector() {
	gone := []*member{n.active("decider"), n.active("projector")}
	for _, m := range gone {
		m.running.Load().kill()
	}
	n.awaitWrites(0, 1)
	for _, m := range gone {
		n.start(m)
	}
}

// damageReplica lets a server run on a damaged block for a while, and then replaces its copy as the manual says.
func (n *nemesis) damageReplica() {
	server := n.leader(0)
	dir := filepath.Dir(server.config)
	n.without(server, func() { damageBlock(n.t, dir, 1+n.random.IntN(2), inData) })
	n.let(time.Second, 2*time.Second)
	n.without(server, func() { check(n.t, os.RemoveAll(filepath.Join(dir, "jetstream"))) })
}

func (n *nemesis) pauseLeader() {
	signal := n.anyLeader().cmd.Process.Signal
	check(n.t, signal(syscall.SIGSTOP))
	n.awaitWrites(0, 1)
	check(n.t, signal(syscall.SIGCONT))
	n.awaitReplicas()
}

// awaitReplicas keeps the next fault from taking a second of the three servers away.
func (n *nemesis) awaitReplicas() {
	for _, server := range n.nats {
		eventually(n.t, server.name+" has caught up", func() bool {
			r, _ := client{t: n.t, server: &process{url: "http://" + server.monitor}}.try("GET", "/healthz", "")
			return r.status == 200
		})
	}
}

func (n *nemesis) killPostgres() {
	pid := must(strconv.Atoi(strings.Fields(string(must(os.ReadFile(filepath.Join(n.dir, "postgres", "postmaster.pid")))))[0]))
	check(n.t, syscall.Kill(pid, syscall.SIGKILL)) // Its supervisor starts it again.
	n.let(time.Second, 2*time.Second)
}

func (n *nemesis) restorePostgres() {
	live, older := filepath.Join(n.dir, "postgres"), filepath.Join(n.dir, "older")
	n.postgres.Stop()
	succeeds(n.t, exec.Command("cp", "-Rp", live, older))
	n.startPostgres()
	n.awaitWrites(0, 1)
	n.let(time.Second, 3*time.Second)
	n.postgres.Stop()
	check(n.t, errors.Join(os.RemoveAll(live), os.Rename(older, live)))
	n.startPostgres()
}

func (n *nemesis) cutConnections() {
	for range 3 {
		for _, m := range n.members {
			m.wire.cut()
		}
		n.let(300*time.Millisecond, time.Second)
	}
}

func (n *nemesis) silenceProcess() {
	m := n.active([]string{"ingress", "decider", "projector", "workers"}[n.random.IntN(4)])
	m.wire.hold()
	n.let(6*time.Second, 8*time.Second)
	m.wire.release()
}
