package e2e

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
)

var natsBinary = sync.OnceValue(func() string {
	path := filepath.Join(filepath.Dir(binary), "nats-server")
	if output, err := exec.Command("go", "build", "-o", path, "github.com/nats-io/nats-server/v2").CombinedOutput(); err != nil {
		panic(string(output))
	}
	return path
})

// freeAddress returns one outside the range that the system hands out, so that it stays free while its server is down.
func freeAddress() string {
	for {
		if listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", 10_000+time.Now().UnixNano()/1000%20_000)); err == nil {
			defer listener.Close()
			return listener.Addr().String()
		}
	}
}

// natsServer is a real nats-server process.
type natsServer struct {
	*process
	name, address, monitor, config string
}

func newNATS(t testing.TB, name, jetStream, more string) *natsServer {
	dir := t.TempDir()
	n := &natsServer{name: name, address: freeAddress(), monitor: freeAddress(), config: filepath.Join(dir, "nats.conf")}
	check(t, os.WriteFile(n.config, fmt.Appendf(nil, "server_name: %s\nlisten: %s\nhttp: %s\njetstream {store_dir: %q\n%s\n}\n%s",
		name, n.address, n.monitor, dir, jetStream, more), 0o600))
	n.start(t)
	t.Cleanup(func() { n.kill() })
	return n
}

func (n *natsServer) start(t testing.TB) {
	n.process = must(spawn(exec.Command(natsBinary(), "-c", n.config)))
	n.await(t, "Server is ready")
}

// member is one of a cluster's Rollcall processes, through all its restarts.
type member struct {
	role    string
	args    []string
	wire    *wire
	running atomic.Pointer[process]
	// lives holds every process that it has been.
	lives []*process
}

// cluster is three NATS servers, Postgres, and two processes of each role, with two partitions.
type cluster struct {
	t        *testing.T
	binary   string
	nats     []*natsServer
	js       jetstream.JetStream
	dir      string
	postgres *embedded.Postgres
	// database is the URL of the running Postgres, which changes when that is restored.
	database atomic.Pointer[string]
	members  []*member
}

func newCluster(t *testing.T, binary string) *cluster {
	c, routes := &cluster{t: t, binary: binary, dir: t.TempDir()}, []string{freeAddress(), freeAddress(), freeAddress()}
	for i, route := range routes {
		c.nats = append(c.nats, newNATS(t, fmt.Sprint("n", i), "sync_interval: always",
			fmt.Sprintf("cluster {name: faults, listen: %s, no_advertise: true, routes: [nats://%s]}", route, strings.Join(routes, ", nats://"))))
	}
	conn := must(nats.Connect(c.natsURL(nil), nats.MaxReconnects(-1), nats.ReconnectWait(100*time.Millisecond)))
	t.Cleanup(conn.Close)
	c.js = must(jetstream.New(conn, jetstream.WithDefaultTimeout(2*time.Second)))
	c.startPostgres()
	t.Cleanup(func() { c.postgres.Stop() })

	for _, role := range slices.Repeat([]string{"projector", "decider", "workers", "ingress"}, 2) {
		m := &member{role: role, wire: newWire()}
		database := postgresAt(*c.database.Load(), m.wire.to(t, func() (net.Conn, error) { return dialPostgres(*c.database.Load()) }))
		m.args = []string{
			"--roles", role, "--nats-url", c.natsURL(m.wire), "--database-url", database, "--partitions", "2",
			"--log-level", "info", "--allow-private-webhooks", "--data-dir", c.dir,
		}
		c.members = append(c.members, m)
		c.start(m)
		t.Cleanup(func() { m.running.Load().kill() })
	}
	return c
}

// natsURL leads through a wire, unless that is nil.
func (c *cluster) natsURL(w *wire) string {
	var urls []string
	for _, n := range c.nats {
		address := n.address
		if w != nil {
			address = w.to(c.t, dialTCP(address))
		}
		urls = append(urls, "nats://"+address)
	}
	return strings.Join(urls, ",")
}

func (c *cluster) startPostgres() {
	c.postgres = must(embedded.StartPostgres(c.t.Context(), filepath.Join(c.dir, "postgres"), teststore.Logger))
	c.database.Store(new(c.postgres.URL("postgres")))
}

func (c *cluster) command(args ...string) *exec.Cmd {
	cmd := command(args...)
	cmd.Path = c.binary
	return cmd
}

// tool returns a command that reaches the stores directly.
func (c *cluster) tool(args ...string) *exec.Cmd {
	return c.command(append(args, "--nats-url", c.natsURL(nil), "--database-url", *c.database.Load())...)
}

func (c *cluster) start(m *member) {
	p, err := launch(c.command(append([]string{"serve", "--listen", "127.0.0.1:0"}, m.args...)...))
	check(c.t, err)
	p.released = c.binary == *release
	m.running.Store(p)
	m.lives = append(m.lives, p)
}

func (c *cluster) inRole(role string) []*member {
	return slices.DeleteFunc(slices.Clone(c.members), func(m *member) bool { return m.role != role })
}

// takingOver is what each role logs when it becomes the active one.
var takingOver = map[string]*regexp.Regexp{
	"ingress":   regexp.MustCompile(`"time":"([^"]+)","level":"INFO","msg":"(serving)"`),
	"decider":   regexp.MustCompile(`"time":"([^"]+)","level":"INFO","msg":"(deciding)".*"partition":0`),
	"projector": regexp.MustCompile(`"time":"([^"]+)","level":"INFO","msg":"(projecting|standing by)[^"]*".*"partition":0`),
	"workers":   regexp.MustCompile(`"time":"([^"]+)","level":"INFO","msg":"(working)"`),
}

// active returns the member that took a role over last, in partition 0.
func (c *cluster) active(role string) *member {
	since := func(m *member) (at time.Time) {
		for _, match := range takingOver[role].FindAllStringSubmatch(m.running.Load().log(), -1) {
			if at = must(time.Parse(time.RFC3339, match[1])); match[2] == "standing by" {
				at = time.Time{}
			}
		}
		return at
	}
	return slices.MaxFunc(c.inRole(role), func(a, b *member) int { return since(a).Compare(since(b)) })
}

// leader returns that of a partition's log.
func (c *cluster) leader(partition int) (leader *natsServer) {
	eventually(c.t, "the log has a leader", func() bool {
		stream, _ := c.js.StreamNameBySubject(c.t.Context(), fmt.Sprintf("rollcall.log.%d.*.pack", partition))
		if stream == "" { // There are two, or NATS does not answer.
			return false
		}
		if s, err := c.js.Stream(c.t.Context(), stream); err == nil {
			if i := slices.IndexFunc(c.nats, func(n *natsServer) bool { return n.name == s.CachedInfo().Cluster.Leader }); i >= 0 {
				leader = c.nats[i]
			}
		}
		return leader != nil
	})
	return leader
}

// eventually keeps probing for a state that no signal announces, such as a cluster that has recovered.
func eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	pace := time.NewTicker(50 * time.Millisecond)
	defer pace.Stop()
	for deadline := time.Now().Add(giveUp); !holds(); <-pace.C {
		if time.Now().After(deadline) {
			t.Fatalf("it never came true that %s", what)
		}
	}
}
