package e2e

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/internal/teststore"
)

func TestSwitchedOffOrganizationIsRefusedAndKeepsEverything(t *testing.T) {
	o := newOrg(t)
	o.admin().get("/tokens/" + o.tokenID).has(`{"lastUsedAt": null}`)
	user := o.user(``)
	o.set(`{"scimDisabled": true}`)
	o.query(user.path()).refused(403, "", "switched off")
	o.send("DELETE", user.path(), "").refused(403, "", "switched off")
	o.bearing("wrong").query("/Users").refused(401, "")
	o.set(`{"scimDisabled": false}`)
	same(t, o.read(user).value, user.value)
	same(t, o.admin().get("/tokens/"+o.tokenID).text("lastUsedAt") != "", true)
}

func TestRateLimitIsOneOrganizationsOwn(t *testing.T) {
	o := newOrg(t)
	neighbour := orgOn(t, shared)
	o.admin().send("PATCH", "", `{"settings": {"rateLimit": 24}}`).problem(400, "25")
	o.set(`{"rateLimit": 25}`)
	for range 30 {
		o.bearing("wrong").query("/Users").refused(401, "") // These use none of it.
	}
	replies := make(chan reply, 400)
	for range cap(replies) {
		go func() { replies <- must(o.try("GET", "/Users", "")) }()
	}
	counts := map[int]int{}
	for range cap(replies) {
		r := <-replies
		if counts[r.status]++; r.status != 200 {
			r.refused(429, "", "25 requests")
			same(t, r.header.Get("Retry-After"), "1")
		}
	}
	if counts[200] < 25 || counts[429] == 0 {
		t.Errorf("the statuses are %v", counts)
	}
	neighbour.get("/Users")
	o.set(`{"rateLimit": 0}`)
	o.get("/Users")
}

func TestOneOrganizationsFloodCannotStarveAnother(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	decider := role(t, flags, "decider")
	busy := orgOn(t, role(t, flags, "ingress,projector", "--store-timeout", "1m"))
	quiet := orgOn(t, busy.server)
	busy.user(``)
	quiet.user(``)
	start := busy.feedEnd()
	check(t, decider.stop())

	const queued, waiting, excess = 64, 512, 3
	replies := make(chan reply)
	post := func(o org) { replies <- must(o.try("POST", "/Users", fmt.Sprintf(`{"userName": %q}`, unique()))) }
	for range queued + waiting + excess {
		go post(busy)
	}
	for range excess {
		(<-replies).refused(429, "", "writes in progress")
	}
	go post(quiet)
	awaitQueued(t, flags, queued+1)
	role(t, flags, "decider")
	for range queued + waiting + 1 {
		(<-replies).want(201)
	}
	order := adminOf(t, busy.server).get("/events", "after", start, "limit", "1000").each("data", "data", "organization", "slug")
	same(t, slices.Index(order, quiet.slug) <= queued, true)
}

// awaitQueued returns once COMMANDS holds this many.
func awaitQueued(t *testing.T, flags []string, count uint64) {
	conn := must(nats.Connect(strings.TrimPrefix(flags[0], "--nats-url=")))
	defer conn.Close()
	arrivals := must(conn.SubscribeSync("rollcall.commands.*"))
	stream := must(must(jetstream.New(conn)).Stream(t.Context(), "COMMANDS"))
	for deadline := time.Now().Add(giveUp); must(stream.Info(t.Context())).State.Msgs < count; {
		if _, _ = arrivals.NextMsg(time.Second); time.Now().After(deadline) {
			t.Fatal("the commands did not arrive")
		}
	}
}

func TestPageOfLargeUsersIsWholeByIndexAndShorterByCursor(t *testing.T) {
	o := newOrg(t)
	var users []doc
	for range 8 {
		users = append(users, o.user(`"title": %q`, strings.Repeat("x", 900_000)))
	}
	o.group(users...)
	const filter = "title pr"
	page := o.get("/Users", "count", "20", "filter", filter)
	page.has(`{"totalResults": 8, "itemsPerPage": 8, "startIndex": 1}`)
	same(t, page.each("Resources", "id"), ids(users...))
	same(t, page.items("Resources")[7].value, o.read(users[7]).value)
	first := o.get("/Users", "count", "20", "filter", filter, "cursor", "")
	first.has(`{"totalResults": 8, "itemsPerPage": 5}`)
	same(t, o.get("/Users", "count", "20", "filter", filter, "cursor", first.text("nextCursor")).each("Resources", "id"), ids(users[5:]...))
	same(t, o.get("/Users").each("Resources", "id"), ids(users...))
	same(t, o.find("/Users", fmt.Sprintf("userName eq %q", users[0].text("userName"))), ids(users[0]))
	first = o.admin().get("/users")
	same(t, append(first.each("data", "id"), o.admin().get("/users", "after", first.text("next")).each("data", "id")...), ids(users...))
}

func TestOneOrganizationCannotTakeAllPlacesForRequests(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	o := orgOn(t, serve(t, flags...))
	quiet := orgOn(t, o.server)
	for range 1024 {
		conn := must(net.Dial("tcp", strings.TrimPrefix(o.server.url, "http://")))
		defer conn.Close()
		must(fmt.Fprintf(conn, "POST /scim/v2/Users HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer %s\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n", o.token))
		matches(t, must(bufio.NewReader(conn).ReadString('\n')), "100 Continue")
	}
	o.query("/Users").refused(429, "", "1024 requests in progress")
	quiet.user(``)
}

func TestMembershipEventOfALargeGroupOnlyNamesIt(t *testing.T) {
	o := newOrg(t)
	for size, repeats := range map[int]bool{3000: true, 500_000: false} {
		notes := strings.Repeat("x", size)
		events := o.during(func() {
			o.send("POST", "/Groups", fmt.Sprintf(`{"displayName": "Of %d", "externalId": "g", "urn:x:y": {"notes": %q}, "members": %s}`, size, notes, values(o.user(``)))).want(201)
		})
		created, added := events[1].at("data", "resource"), events[2].at("data", "resource")
		added.has(`{"id": %q, "displayName": "Of %d", "externalId": "g"}`, created.id(), size)
		same(t, []bool{created.text("urn:x:y", "notes") == notes, added.text("urn:x:y", "notes") == notes}, []bool{true, repeats})
	}
}

func TestLowBatchLimitOfNATSStopsNeitherWritesNorTheRelayNorARestore(t *testing.T) {
	t.Parallel()
	stores := func() []string {
		return []string{"--nats-url", newNATS(t, "low", "limits {batch {max_msgs: 5}}", "").address, "--database-url", teststore.Database(t)}
	}
	flags, target := stores(), stores()
	o := orgOn(t, serve(t, flags...))
	users := loadUntilDown(o, 5, func() {})
	same(t, len(users), 16*50)
	last := o.user(``)
	for relayed := watchStream(t, flags[1], o.slug); relayed() != last.id(); {
		continue
	}
	succeeds(t, command(append([]string{"restore", backupOf(t, flags)}, target...)...))
	o.on(serve(t, target...)).holds(users)
}

func TestManyFailingOrganizationsDoNotBlockAWebhookForTheRest(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	server, delivered := serve(t, append(flags, "--allow-private-webhooks", "--webhook-retries", "1h")...), make(chan bool, 1)
	endpoint := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if bytes.Contains(must(io.ReadAll(r.Body)), []byte("/orgs/failing")) {
			w.WriteHeader(http.StatusInternalServerError)
		} else {
			loop.Offer(delivered, true)
		}
	}))
	defer endpoint.Close()
	adminOf(t, server).send("POST", "/webhooks", fmt.Sprintf(`{"url": %q}`, endpoint.URL)).want(201)
	for n := range 260 {
		adminOf(t, server).send("POST", "/orgs", fmt.Sprintf(`{"slug": "failing-%d", "name": "Test"}`, n)).want(201)
	}
	orgOn(t, server)
	eventually(t, "the last organization's event is delivered", func() bool { return len(delivered) > 0 })
}
