package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

func TestDemoPrintsACurlLineThatWorks(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	p := start(t, withEnv(serveCommand("--demo", "--data-dir", dir), "ROLLCALL_ADMIN_KEY=", "ROLLCALL_MASTER_KEY=", "ROLLCALL_PUBLIC_URL="))
	line := p.await(t, `curl (\S+) -H 'Authorization: ([^']+)' -H 'Content-Type: ([^']+)' -d '([^']+)'\n`)
	client{t, p, "", map[string]string{"Authorization": line[2], "Content-Type": line[3]}}.
		send("POST", strings.TrimPrefix(line[1], p.url), line[4]).want(201)

	link := strings.TrimPrefix(p.await(t, `Console: +(\S+)`)[1], p.url)
	visitorOf(t, p).follow("GET", link, "").query("/console").page(200, "Demo")
	visitorOf(t, p).query(link).page(410, "no longer works")

	file := p.await(t, `Admin key: +in (\S+)`)[1]
	key, err := os.ReadFile(file)
	check(t, err)
	info, err := os.Stat(file)
	check(t, err)
	same(t, info.Mode().Perm(), 0o600)
	check(t, p.stop())

	// The generated key is kept, and plain serve adds nothing.
	p = start(t, withEnv(serveCommand("--data-dir", dir), "ROLLCALL_ADMIN_KEY=", "ROLLCALL_MASTER_KEY="))
	admin := adminOf(t, p).bearing(strings.TrimSpace(string(key)))
	same(t, admin.get("/orgs/demo/tokens").each("data", "name"), []string{"demo"})
}

func TestPlainServeCreatesNoDemo(t *testing.T) {
	t.Parallel()
	adminOf(t, shared).query("/orgs/demo").problem(404)
}

func TestSecondServerOnADataDirectoryIsRefused(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, serve(t, "--data-dir", dir))
	fails(t, serveCommand("--data-dir", dir), "is in use by another rollcall process")
	o.user(``)
}

const nobody = 65534

func TestServesAsAnOrdinaryUser(t *testing.T) {
	t.Parallel()
	dir, err := os.MkdirTemp("", "rollcall-user-") // Unlike t.TempDir, it has no private parent.
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	cmd := serveCommand("--data-dir", "a relative path")
	cmd.Dir = dir
	if os.Geteuid() == 0 {
		check(t, os.Chown(dir, nobody, nobody))
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	orgOn(t, start(t, cmd)).user(``)
}

func TestPrivatePostgresIsRestartedWhenItDies(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	o := orgOn(t, serve(t, "--data-dir", dir))
	content, err := os.ReadFile(filepath.Join(dir, "postgres", "postmaster.pid"))
	check(t, err)
	pid, err := strconv.Atoi(strings.Fields(string(content))[0])
	check(t, err)

	user := o.user(``)
	check(t, syscall.Kill(pid, syscall.SIGKILL))
	o.server.await(t, `Postgres is running again`)
	same(t, o.read(user).value, user.value)
	o.user(``)
}

func TestBadConfigurationIsExplained(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	with := func(args ...string) *exec.Cmd { return serveCommand(append([]string{flags[0], flags[1]}, args...)...) }
	for saying, cmd := range map[string]*exec.Cmd{
		"the roles are":          with("--roles", "ingres"),
		"ROLLCALL_STORE_TIMEOUT": withEnv(with(), "ROLLCALL_STORE_TIMEOUT=soon"),
		"--public-url":           with("--public-url", "scim.example.com"),
		"--log-level":            with("--log-level", "loud"),
		"--listen":               with("--listen", strings.TrimPrefix(shared.url, "http://")),
		"ROLLCALL_ADMIN_KEY":     withEnv(with(), "ROLLCALL_ADMIN_KEY=short"),
		"must be set together":   withEnv(with(), "ROLLCALL_BOOTSTRAP_ORG=acme"),
		"connecting to NATS":     with("--nats-url", strings.Replace(strings.TrimPrefix(flags[0], "--nats-url="), "@", "hunter2@", 1)),
		"connecting to Postgres": with("--database-url", strings.Replace(strings.TrimPrefix(flags[1], "--database-url="), "@", "hunter2@", 1)),
		"not a valid URL":        with("--nats-url", "nats://me:hunter2@127.0.0.1:port"),
	} {
		if output := fails(t, cmd, saying); strings.Contains(output, "hunter2") {
			t.Errorf("a password was printed: %s", output)
		}
	}
}

func TestFlagOutranksItsVariable(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	o := orgOn(t, serve(t, append(flags, "--public-url", "https://flag.example.com/sub/")...))
	o.admin().get("").has(`{"scimBaseUrl": "https://flag.example.com/sub/api/scim/v2/%s"}`, o.slug)
}

func TestRoutesAreServedWithAndWithoutThePathOfThePublicURL(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	o := orgOn(t, serve(t, append(flags, "--public-url", publicURL+"/scim")...))
	user := o.user(`"userName": "a/b"`)
	same(t, o.at("").get(strings.TrimPrefix(user.text("meta", "location"), publicURL)).value, user.value)
	for _, base := range []string{"/scim/v2", "/scim/scim/v2"} {
		same(t, o.at(base).get("/Users/a%2Fb").id(), user.id())
	}
	link := strings.TrimPrefix(o.admin().send("POST", "/setup-links", "").want(201).text("url"), publicURL)
	matches(t, visitorOf(t, o.server).query(link).header.Get("Content-Type"), "text/html")
	same(t, o.at("").query("/.well-known/oauth-authorization-server/scim").status, 200)
}

func TestBootstrapTokenRotatesOnRestart(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	const first, second = "the first static token", "the second static token"
	var p *process
	restart := func(slug, token string) client {
		if p != nil {
			check(t, p.stop())
		}
		p = start(t, withEnv(serveCommand(flags...), "ROLLCALL_BOOTSTRAP_ORG="+slug, "ROLLCALL_BOOTSTRAP_TOKEN="+token))
		return client{t, p, "/scim/v2", map[string]string{}}.bearing(token)
	}
	user := restart("acme", first).user(``)
	restart("acme", first).read(user)
	same(t, len(adminOf(t, p).get("/orgs/acme/tokens").items("data")), 1)

	c := restart("acme", second)
	c.bearing(first).query("/Users").refused(401, "")
	c.read(user)
	restart("acme", first).read(user)
	restart("other", first).query(user.path()).refused(404, "")

	// A restart does not undo a revocation.
	id := adminOf(t, p).get("/orgs/other/tokens").each("data", "id")[0]
	adminOf(t, p).send("DELETE", "/orgs/other/tokens/"+id, "").want(204)
	restart("other", first).query("/Users").refused(401, "")
}

func TestReplacedStaticTokenSendsNoWriteWhileTheServerIsStarting(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	with := func(token string, more ...string) client {
		cmd := serveCommand(slices.Concat(flags, more, []string{"--partitions", "2"})...)
		p := start(t, withEnv(cmd, "ROLLCALL_BOOTSTRAP_ORG=acme", "ROLLCALL_BOOTSTRAP_TOKEN="+token))
		return client{t, p, "/scim/v2", map[string]string{}}.bearing("the first static token")
	}
	old := with("the first static token")
	old.user(``)
	eventually(t, "its use is recorded", func() bool {
		return adminOf(t, old.server).get("/orgs/acme/tokens").items("data")[0].text("lastUsedAt") != ""
	})
	check(t, old.server.stop())

	// Without a decider, the revocation waits.
	old = with("the second static token", "--roles", "ingress,projector")
	for range 2 {
		old.send("POST", "/Users", `{"userName": "late"}`).refused(503, "", "catching up")
	}
}

func TestEachRequestIsLoggedUnderItsID(t *testing.T) {
	o := newOrg(t)
	id := o.query("/Users").header.Get("X-Request-Id")
	shared.await(t, `"request_id":"`+id+`","method":"GET","path":"/api/scim/v2/`+o.slug+`/Users","status":200,.*"org":"`+o.slug+`"`)

	id = unique()
	same(t, o.with("X-Request-Id", id).query("/Users/line%0Abreak").header.Get("X-Request-Id"), id)
	shared.await(t, `"request_id":"`+id+`".*"path":"[^"]*/\*"`)
	if got := o.with("X-Request-Id", `a "b"`).query("/Users").header.Get("X-Request-Id"); strings.Contains(got, `"`) {
		t.Errorf("the request id %q was accepted", got)
	}
}

func TestLogHasNoNamesOrPastedTokensAndNoHugeLine(t *testing.T) {
	o := newOrg(t)
	name := unique()
	o.user(`"userName": %q`, name)
	leaver := o.user(``)
	for _, r := range []reply{
		o.query("/Users/" + name), o.query("/" + o.token), o.at("/api/scim/v2/" + o.token).query("/Users"), o.at("").query("/" + name),
		o.admin().query("/users/" + name), o.admin().query("/tokens/" + o.token), adminOf(t, shared).query("/orgs/" + name),
		o.patch(leaver, deactivate+`, {"op": "replace", "path": "userName", "value": %q}`, name),
		o.send(strings.ToUpper(name)+strings.Repeat("X", 100_000), "/Users", ""), o.query(strings.Repeat("/Users", 50_000)),
	} {
		line := shared.await(t, `.*"request_id":"`+r.header.Get("X-Request-Id")+`".*\n`)[0]
		if len(line) > 1000 || strings.Contains(strings.ToLower(line), name) || strings.Contains(line, o.token) {
			t.Errorf("the log has %.1000s", line)
		}
	}
}
