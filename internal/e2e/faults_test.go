package e2e

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// verdict is what a run under faults came to.
type verdict struct {
	operations, unknown, revocations, events, erasures, rewrites, faults int
	takeovers                                                            map[string]time.Duration
	violations                                                           []string
}

func (v verdict) String() string {
	return fmt.Sprintf("%d operations (%d with an unknown outcome), %d revocations, %d events, %d erasures, %d rewrites, %d faults, %d violations; longest takeovers: %v",
		v.operations, v.unknown, v.revocations, v.events, v.erasures, v.rewrites, v.faults, len(v.violations), v.takeovers)
}

// runFaults causes each fault once, in the seed's order, under traffic, and then checks the promises.
func runFaults(t *testing.T, binary string, seed uint64, faults ...fault) verdict {
	n := &nemesis{newLoad(newCluster(t, binary)), rand.New(rand.NewPCG(seed, 0)), map[string]time.Duration{}} //nolint:gosec // It must repeat.
	defer n.keepLogs()
	ctx, stop := context.WithCancel(t.Context())
	defer n.running.Wait()
	defer stop()
	n.startTraffic(ctx, seed)
	for _, i := range n.random.Perm(len(faults)) {
		n.let(time.Second, 3*time.Second)
		start := time.Now()
		faults[i].cause(n)
		n.awaitWrites(0, 1)
		t.Logf("%-40s over after %s", faults[i].name, time.Since(start).Round(100*time.Millisecond))
		if n.hasViolations() {
			break
		}
	}
	n.let(time.Second, 2*time.Second)
	stop()
	n.running.Wait()

	v := verdict{operations: len(n.operations), revocations: n.revocations, faults: len(faults), takeovers: n.takeovers}
	for _, o := range n.operations {
		if o.status == 0 {
			v.unknown++
		}
	}
	if v.events = n.checkPromises(); n.violations == nil {
		v.erasures, v.rewrites = len(n.erasers.erased), n.checkErasures()
	}
	v.violations = n.violations
	return v
}

// keepLogs leaves each process's log of a run that failed in a directory.
func (n *nemesis) keepLogs() {
	if !n.t.Failed() && n.violations == nil {
		return
	}
	dir := must(os.MkdirTemp("", "rollcall-faults-"))
	for i, m := range n.members {
		for life, p := range m.lives {
			check(n.t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("%s-%d-%d.log", m.role, i, life)), []byte(p.log()), 0o600))
		}
	}
	for _, server := range n.nats {
		check(n.t, os.WriteFile(filepath.Join(dir, server.name+".log"), []byte(server.log()), 0o600))
	}
	n.t.Logf("the logs are in %s", dir)
}

// checkPromises returns how many events it has looked at.
func (l *load) checkPromises() (count int) {
	// A backup reads all of the log, and compares it with the read model.
	if output, err := l.tool("backup", filepath.Join(l.t.TempDir(), "backup")).CombinedOutput(); err != nil {
		l.violated("the log is not whole: %.300s", output)
		return 0
	}
	for _, m := range l.members {
		select {
		case <-m.running.Load().exited:
			l.violated("a %s exited by itself: %s", m.role, m.running.Load().tail())
			return 0
		default:
		}
	}
	eventually(l.t, "all jobs are done", func() bool { return len(adminOf(l.t, l.via(org{}, 0).server).get("/jobs").items("data")) == 0 })
	feeds, effects := map[string][]string{}, []effect(nil)
	for _, o := range l.orgs {
		events := l.feed(o)
		feeds[o.slug], effects, count = field(events, "sequence"), append(effects, effectsOf(o, events)...), count+len(events)
	}
	if l.violations = append(l.violations, checkHistory(l.operations, effects)...); l.violations != nil {
		return count
	}
	l.checkWebhooks(feeds)
	l.checkStream(feeds, count)
	l.checkReplay()
	l.checkStreamLength(count + len(l.orgs))
	l.checkSecrets()
	return count
}

func (l *load) deliveredTo(channel string) []string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.delivered[channel])
}

func (l *load) checkWebhooks(feeds map[string][]string) {
	for slug, feed := range feeds {
		for _, channel := range []string{"/all " + slug, "/own " + slug} {
			eventually(l.t, channel+" has the last event", func() bool { return slices.Contains(l.deliveredTo(channel), feed[len(feed)-1]) })
			l.violations = append(l.violations, checkDeliveries(channel, feed, l.deliveredTo(channel))...)
		}
	}
}

// subjects returns those of the organizations whose events are checked.
func (l *load) subjects() (subjects []string) {
	for _, o := range l.orgs {
		subjects = append(subjects, "rollcall.events."+o.slug+".>")
	}
	return subjects
}

// checkStream allows EVENTS no repeat.
func (l *load) checkStream(feeds map[string][]string, count int) {
	messages := must(must(l.js.OrderedConsumer(l.t.Context(), "EVENTS", jetstream.OrderedConsumerConfig{HeadersOnly: true, FilterSubjects: l.subjects()})).Messages())
	defer messages.Stop()
	relayed := map[string][]string{}
	for range count {
		message, err := messages.Next(jetstream.NextMaxWait(giveUp / 2))
		if err != nil {
			break
		}
		slug := strings.Split(message.Subject(), ".")[2]
		relayed[slug] = append(relayed[slug], message.Headers().Get("Rollcall-Sequence"))
	}
	if !maps.EqualFunc(relayed, feeds, slices.Equal) {
		l.violated("EVENTS does not have each event once and in order")
	}
}

// checkStreamLength finds a repeat at the end, or one that the rebuild has caused.
func (l *load) checkStreamLength(want int) {
	var got int
	eventually(l.t, "the last events are relayed", func() bool {
		got = 0
		for _, subject := range l.subjects() {
			for _, count := range must(must(l.js.Stream(l.t.Context(), "EVENTS")).Info(l.t.Context(), jetstream.WithSubjectFilter(subject))).State.Subjects {
				got += int(count) //nolint:gosec // It is small.
			}
		}
		return got >= want
	})
	if got != want {
		l.violated("EVENTS has %d messages for %d events", got, want)
	}
}

// checkReplay also checks that the rebuild sends nothing again: a new event is the next that each webhook gets.
func (l *load) checkReplay() {
	state := func(o org) string {
		o = l.via(o, 1)
		return fmt.Sprint(l.feed(o), o.get("", "count", "1000"), o.admin().get("/tokens", "limit", "1000"), o.admin().get("/deprovisioned-users", "limit", "1000"))
	}
	live, sent := map[string]string{}, map[string]int{}
	for _, o := range l.orgs {
		// A receipt changes once more, when its delivery is recorded.
		eventually(l.t, "no receipt waits for a webhook", func() bool { return !strings.Contains(state(o), `"webhooks/`) })
		live[o.slug], sent[o.slug] = state(o), len(l.deliveredTo("/all "+o.slug))
	}
	succeeds(l.t, l.tool("rebuild"))
	for _, o := range l.orgs {
		if state(o) != live[o.slug] {
			l.violated("a replay of %s differs from the live read model", o.slug)
		}
		marker := l.via(o, 0).during(func() { l.via(o, 0).group() })[0].text("sequence")
		eventually(l.t, "a new event is delivered", func() bool { return slices.Contains(l.deliveredTo("/all "+o.slug), marker) })
		if l.deliveredTo("/all " + o.slug)[sent[o.slug]] != marker {
			l.violated("the rebuild had events of %s sent again", o.slug)
		}
	}
}

func (l *load) checkSecrets() {
	for _, secret := range []string{adminKey, masterKey, l.orgs[0].token} {
		found := slices.Concat(filesWith(l.t, filepath.Dir(l.nats[0].config), secret), filesWith(l.t, l.dir, secret))
		for _, m := range l.members {
			if slices.ContainsFunc(m.lives, func(p *process) bool { return strings.Contains(p.log(), secret) }) {
				found = append(found, "the log of a "+m.role)
			}
		}
		if found != nil {
			l.violated("a secret is in %q", found)
		}
	}
}

// This is the short form of `make faults`. It is not parallel, since a starved cluster elects leaders without end.
func TestClusterKeepsThePromisesUnderFaults(t *testing.T) {
	v := runFaults(t, binary, 1, pauseDecider, killLeader, restorePostgres, delaySwitch)
	t.Log(v)
	same(t, v.violations, nil)
	same(t, v.operations > v.unknown && v.revocations > 0 && v.rewrites > 0, true)
}
