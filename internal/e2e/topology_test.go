package e2e

import (
	"net/netip"
	"net/url"
	"slices"
	"sync"
	"testing"

	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
)

func role(t testing.TB, flags []string, roles string, more ...string) *process {
	t.Helper()
	return serve(t, slices.Concat(flags, more, []string{"--roles", roles})...)
}

func TestFourRolesWorkAsFourProcesses(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	// They start together on an empty database, so they also race to migrate it.
	roles := []string{"ingress", "ingress", "decider", "projector", "workers"}
	processes, errs := make([]*process, len(roles)), make([]error, len(roles))
	var starting sync.WaitGroup
	for i, name := range roles {
		starting.Go(func() { processes[i], errs[i] = launch(serveCommand(append(slices.Clone(flags), "--roles", name)...)) })
	}
	starting.Wait()
	for i, p := range processes {
		if errs[i] != nil {
			t.Fatal(errs[i])
		}
		t.Cleanup(func() { check(t, p.stop()) })
	}

	a := orgOn(t, processes[0])
	b := a.on(processes[1])
	a.workers, b.workers = processes[4], processes[4]
	makeHistory(a)
	same(t, b.everything(), a.everything())
	for range 50 {
		user := a.user(``)
		b.patched(user, `{"op": "replace", "path": "active", "value": false}`)
		a.read(user).has(`{"active": false}`)
	}
	for _, p := range processes[2:] {
		same(t, a.on(p).at("").query("/readyz").status, 200)
		a.on(p).query("/Users").problem(404)
	}
	a.admin().send("DELETE", "/tokens/"+a.tokenID, "").want(204)
	b.query("/Users").refused(401, "")
}

func TestRoleWithoutIngressNeedsNoPort(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	p := start(t, command(append([]string{"serve", "--roles", "decider,projector"}, flags...)...))
	same(t, p.url, "")
	orgOn(t, role(t, flags, "ingress")).user(``)
}

func TestLaggingReadModelDoesNotAnswer(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	projector := role(t, flags, "projector")
	o := orgOn(t, role(t, flags, "ingress,decider"))
	impatient := o.on(role(t, flags, "ingress", "--store-timeout", "1s"))
	user := o.user(``)
	eventually(t, "the token's use is recorded", func() bool { return o.admin().get("/tokens").items("data")[0].text("lastUsedAt") != "" })
	check(t, projector.stop())

	// The write reaches the log, but is not acknowledged while no read could show it.
	impatient.patch(user, `{"op": "replace", "path": "active", "value": false}`).refused(503, "")
	impatient.query(user.path()).refused(503, "")
	role(t, flags, "projector")
	o.read(user).has(`{"active": false}`)
}

func TestWriteThatNoDeciderTookNeverHappens(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	decider := role(t, flags, "decider")
	o := orgOn(t, role(t, flags, "ingress,projector"))
	impatient := o.on(role(t, flags, "ingress", "--store-timeout", "200ms"))
	check(t, decider.stop())

	impatient.send("POST", "/Users", `{"userName": "late"}`).refused(503, "")
	role(t, flags, "decider")
	o.user(`"userName": "late"`)
}

func TestStandbysTakeOver(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	active := role(t, flags, "decider,projector")
	o := orgOn(t, role(t, flags, "ingress", "--store-timeout", "30s"))
	role(t, flags, "decider,projector")
	user := o.user(``)
	active.kill()

	// A command that was handed to the dead decider is answered 503, and is safe to send again.
	if r := o.send("DELETE", user.path(), ""); r.status != 204 {
		r.refused(503, "")
		o.send("DELETE", user.path(), "").want(204)
	}
	o.query(user.path()).refused(404, "")
}

func TestServiceRecoversWhenNATSRestarts(t *testing.T) {
	t.Parallel()
	config := embedded.NATSConfig{
		Dir: t.TempDir(), Listen: netip.MustParseAddrPort("127.0.0.1:0"), Password: "for-the-test", Logger: teststore.Logger,
	}
	nats, err := embedded.StartNATS(config)
	check(t, err)
	address, err := url.Parse(nats.URL(embedded.LogAccount))
	check(t, err)
	o := orgOn(t, serve(t, "--nats-url", nats.URL(embedded.LogAccount), "--database-url", teststore.Database(t)))
	user := o.user(``)

	nats.Stop()
	o.query(user.path()).refused(503, "")
	config.Listen = netip.MustParseAddrPort(address.Host)
	nats, err = embedded.StartNATS(config)
	check(t, err)
	t.Cleanup(nats.Stop)

	o.server.await(t, `(?s)"msg":"waiting for commands".*"msg":"waiting for commands"`)
	o.patched(user, `{"op": "add", "path": "title", "value": "Chef"}`).has(`{"title": "Chef"}`)
}

func TestIngressThatMissesTheNewsStillObeysEveryChange(t *testing.T) {
	t.Parallel()
	server := newNATS(t, "deaf", "", `authorization {users: [
		{user: all, password: all}, {user: deaf, password: deaf, permissions: {subscribe: {deny: "rollcall.projected.0"}}}]}`)
	database := teststore.Database(t)
	as := func(user string) []string {
		return []string{"--nats-url", "nats://" + user + ":" + user + "@" + server.address, "--database-url", database}
	}
	o := orgOn(t, serve(t, as("all")...))
	deaf := o.on(role(t, as("deaf"), "ingress"))
	// after makes a change once the token is in the deaf one's memory.
	after := func(change func()) {
		deaf.user(``)
		eventually(t, "the token's use is recorded", func() bool { return o.admin().get("/tokens").items("data")[0].text("lastUsedAt") != "" })
		deaf.get("/Users")
		change()
	}
	sloppy := func() reply { return deaf.send("POST", "/Users", `{"userName": "`+unique()+`", "active": "true"}`) }

	after(func() { o.set(`{"strict": true}`) })
	sloppy().refused(400, "invalidValue")
	deaf.get("/Users")
	o.set(`{"strict": false}`)
	sloppy().want(201)

	after(func() { o.set(`{"storePasswords": true}`) })
	user := deaf.user(`"password": "a secret"`)
	o.admin().send("POST", "/users/"+user.id()+"/verify-password", `{"password": "a secret"}`).want(200).has(`{"valid": true}`)

	after(func() { o.admin().send("DELETE", "/tokens/"+o.tokenID, "").want(204) })
	deaf.send("POST", "/Users", `not JSON`).refused(401, "")
	sloppy().refused(401, "")
	deaf.query("/Users").refused(401, "")
}
