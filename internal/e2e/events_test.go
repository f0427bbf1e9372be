package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	cloudevents "github.com/cloudevents/sdk-go/v2/event"
)

// events returns the organization's whole feed, in pages of a few.
func (o org) events(parameters ...string) []doc {
	o.t.Helper()
	var all []doc
	for after, more := "", true; more; {
		page := o.admin().get("/events", append(parameters, "after", after, "limit", "7")...)
		all, after, more = append(all, page.items("data")...), page.text("next"), page.at("more").value == true
	}
	return all
}

func (o org) feedEnd() string { return o.admin().get("/events", "last", "0").text("next") }

// during returns the events that some writes cause, without the workers'.
func (o org) during(write func()) []doc {
	o.t.Helper()
	end := o.feedEnd()
	write()
	events := o.admin().get("/events", "after", end).items("data")
	return slices.DeleteFunc(events, func(e doc) bool { return e.text("data", "actor", "type") == "system" })
}

func field(events []doc, keys ...string) []string {
	var texts []string
	for _, event := range events {
		texts = append(texts, strings.TrimPrefix(event.text(keys...), "rollcall."))
	}
	return texts
}

func TestEventHasTheResourceThePreviousValuesAndTheActor(t *testing.T) {
	o := newOrg(t)
	user := o.user(`"userName": "ada", "title": "Chef", "name": {"givenName": "A", "familyName": "B"}, "password": "secret"`)
	var after doc
	events := o.during(func() {
		after = o.send("PUT", user.path(), `{"userName": "ada", "nickName": "N", "name": {"givenName": "Z", "familyName": "B"}, "active": false}`).want(200)
	})
	same(t, field(events, "type"), []string{"user.updated", "user.deactivated"})
	events[0].at("data", "previous").is(`{"title": "Chef", "nickName": null, "name": {"givenName": "A"}}`)
	delete(after.at("meta").value.(map[string]any), "location")
	events[1].is(`{"specversion": "1.0", "id": %q, "sequence": %q, "source": "/api/admin/v1/orgs/%s", "type": "rollcall.user.deactivated",
		"subject": %q, "time": %q, "datacontenttype": "application/json", "data": {"organization": {"id": %q, "slug": %[3]q},
		"actor": {"type": "token", "id": %[7]q}, "resource": %[8]s, "profile": %[9]s, "previous": {"active": true}}}`,
		events[1].id(), events[1].text("sequence"), o.slug, user.id(), events[0].text("time"), o.admin().get("").id(), o.tokenID, after, o.profile(user))
	same(t, o.admin().get("/events/"+events[1].text("sequence")).value, events[1].value)

	same(t, len(o.during(func() {
		o.send("PUT", user.path(), after.String()).want(200)
		o.patched(user, `{"op": "replace", "path": "active", "value": "False"}`)
		o.patch(user, `{"op": "remove", "path": "userName"}`).refused(400, "invalidValue")
	})), 0)
	same(t, field(o.during(func() { o.patched(user, `{"op": "add", "path": "active", "value": true}`) }), "type"), []string{"user.reactivated"})
}

func TestDeletingFirstEndsEachMembership(t *testing.T) {
	o := newOrg(t)
	a, b := o.user(``), o.user(``)
	inner := o.group(a, b)
	outer := o.group(inner, a)
	describe := func(events []doc) (lines []string) {
		for _, e := range events {
			lines = append(lines, strings.TrimSpace(fmt.Sprint(e.text("type"), " ", e.text("data", "resource", "id"), " ",
				e.text("data", "member", "value"), " ", e.text("data", "member", "type"))))
			e.at("data", "resource").has(`{"id": %q, "members": null}`, e.text("subject"))
		}
		return lines
	}
	const removed = "rollcall.group.member_removed "
	same(t, describe(o.during(func() { o.send("DELETE", a.path(), "").want(204) })), []string{
		removed + inner.id() + " " + a.id() + " User", removed + outer.id() + " " + a.id() + " User", "rollcall.user.deprovisioned " + a.id(),
	})
	same(t, describe(o.during(func() { o.send("DELETE", inner.path(), "").want(204) })), []string{
		removed + inner.id() + " " + b.id() + " User", removed + outer.id() + " " + inner.id() + " Group", "rollcall.group.deleted " + inner.id(),
	})
}

func TestEveryTypeIsAValidCloudEventLikeItsExample(t *testing.T) {
	o := newOrg(t)
	makeHistory(o)
	makeUnreleasedHistory(o)
	events, start := o.events(), o.feedEnd()
	orgID := o.admin().get("").id()
	o.admin().send("DELETE", "", "").want(202)
	for range 2 {
		events = append(events, adminOf(t, shared).get("/events", "after", start, "resource", orgID, "wait", "60", "limit", "1").items("data")...)
		start = events[len(events)-1].text("sequence")
	}
	keys := map[string][]string{}
	for _, e := range events {
		var parsed cloudevents.Event
		check(t, json.Unmarshal([]byte(e.String()), &parsed))
		check(t, parsed.Validate())
		same(t, parsed.Extensions()["sequence"], any(e.text("sequence")))
		if text := e.String(); strings.Contains(text, "argon2") || strings.Contains(text, "secret") || strings.Contains(text, `"hash"`) {
			t.Errorf("a secret is in %s", text)
		}
		own := append(e.at("data").keys("organization", "actor", "profile"), keys[e.text("type")]...)
		keys[e.text("type")] = slices.Compact(slices.Sorted(slices.Values(own)))
		same(t, e.at("data", "profile").value != nil, strings.HasPrefix(e.text("type"), "rollcall.user."))
	}
	sequences, ids := field(events, "sequence"), slices.Sorted(slices.Values(field(events, "id")))
	same(t, slices.Compact(slices.Sorted(slices.Values(sequences))), sequences)
	same(t, len(slices.Compact(ids)), len(events))

	manual, err := os.ReadFile("../../docs/reference/events.md")
	check(t, err)
	documented := map[string][]string{}
	for _, match := range regexp.MustCompile("(?m)^### `(rollcall\\..+)`\n(?:\n|[^#].*\n)*?```json\n([^`]+)```").FindAllStringSubmatch(string(manual), -1) {
		documented[match[1]] = parse(t, match[2]).keys()
	}
	delete(documented, "rollcall.webhook.ping")
	same(t, documented, keys)
}

// keys returns an object's keys in order, but for some.
func (d doc) keys(except ...string) (keys []string) {
	for key := range d.value.(map[string]any) {
		if !slices.Contains(except, key) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return keys
}

func TestFeedIsFilteredAndResumesWithoutAGap(t *testing.T) {
	o := newOrg(t)
	start := o.feedEnd()
	a, b := o.user(``), o.user(``)
	group := o.group(a, b)
	other := orgOn(t, shared).user(``)
	o.send("DELETE", a.path(), "").want(204)
	o.settle()

	history := []string{"user.created", "group.member_added", "group.member_removed", "user.deprovisioned", "user.sessions_revoked"}
	same(t, field(o.events("resource", a.id()), "type"), history)
	same(t, field(o.admin().get("/users/"+a.id()+"/events").items("data"), "type"), history)
	same(t, field(o.events("type", "rollcall.user.created,group.created"), "subject"), ids(a, b, group))
	same(t, field(o.events("type", "token.*", "type", "organization.*"), "type"), []string{"organization.created", "token.issued"})
	same(t, field(o.admin().get("/events", "last", "3", "type", "user.*").items("data"), "subject"), ids(b, a, a))

	var everywhere []string
	for after, more := start, true; more; {
		page := adminOf(t, shared).get("/events", "after", after, "type", "user.created")
		everywhere, after, more = append(everywhere, page.each("data", "subject")...), page.text("next"), page.at("more").value == true
	}
	mine := ids(a, b, other)
	same(t, slices.DeleteFunc(everywhere, func(id string) bool { return !slices.Contains(mine, id) }), mine)

	// One at a time, pages end in the middle of a command, and a sequence serves as a cursor.
	after := ""
	for _, want := range o.events() {
		page := o.admin().get("/events", "after", after, "limit", "1")
		page.at("data").is(`[%s]`, want)
		after = want.text("sequence")
	}
	for name, value := range map[string]string{"after": "x", "type": "user.exploded", "resource": "ada", "wait": "long", "last": "-1", "limit": "0"} {
		o.admin().query("/events", name, value).problem(400)
	}
	o.admin().query("/events", "after", "90000000000000000").problem(400, "beyond the end")
}

func TestLongPollEndsWithAnEventItsTimeOrTheServer(t *testing.T) {
	t.Parallel()
	flags, _ := externalStores(t)
	o := orgOn(t, serve(t, flags...))
	poll := func(wait string) <-chan reply {
		path, replies := "/events?type=group.*&wait="+wait+"&after="+o.feedEnd(), make(chan reply, 1)
		go func() {
			r, _ := o.admin().try("GET", path, "")
			replies <- r
		}()
		return replies
	}
	forever, brief := poll("60"), poll("1")
	o.user(``)
	(<-brief).want(200).has(`{"data": [], "next": %q}`, o.feedEnd())
	group := o.group()
	same(t, (<-forever).want(200).each("data", "subject"), ids(group))

	forever = poll("60")
	(<-poll("1")).want(200)
	check(t, o.server.stop())
	(<-forever).want(200).has(`{"data": []}`)
}

func TestUserIsShownAsOfAPastTime(t *testing.T) {
	o := newOrg(t)
	user := o.user(`"title": "Cook"`)
	group := o.group(user)
	joined := o.read(user)
	promoted := o.patched(user, `{"op": "replace", "value": {"title": "Chef", "active": false}}`)
	o.patched(group, `{"op": "remove", "path": "members"}`)
	left := o.read(user)
	o.send("DELETE", user.path(), "").want(204)

	at := func(when string) reply { return o.admin().query("/users/"+user.id(), "at", when) }
	for status, states := range map[string][]doc{"active": {user, joined}, "inactive": {promoted, left}} {
		for _, state := range states {
			at(state.text("meta", "lastModified")).want(200).has(`{"status": %q, "resource": %s}`, status, state)
		}
	}
	at("2999-01-01T00:00:00+01:00").want(200).has(`{"status": "deprovisioned"}`)
	at("2000-01-01T00:00:00Z").problem(404)
	at("yesterday").problem(400, "RFC 3339")
}

func TestTailPrintsReadableLinesOrJSON(t *testing.T) {
	o := newOrg(t)
	user := o.user(`"userName": "ada\u001b[2J"`)
	o.patched(user, `{"op": "add", "path": "title", "value": "Chef"}`)
	args := []string{"events", "tail", "--url", shared.url, "--org", o.slug}

	lines := succeeds(t, command(append(args, "--follow=false", "-n", "1")...))
	if want := fmt.Sprintf(`  %s  user.updated           %s  "ada\x1b[2J"  changed ["title"]`+"\n", o.slug, user.id()); !strings.HasSuffix(lines, want) || strings.Count(lines, "\n") != 1 {
		t.Errorf("got %q, want it to end with %q", lines, want)
	}
	var printed []any
	for line := range strings.Lines(succeeds(t, command(append(args, "--follow=false", "--json", "--after", "0")...))) {
		printed = append(printed, parse(t, line).value)
	}
	same(t, any(printed), o.admin().get("/events").at("data").value)
	fails(t, withEnv(command(args...), "ROLLCALL_ADMIN_KEY=not the admin key"), "401")
	fails(t, command(append(args, "--type", "nothing")...), "matches no event type")

	following, err := spawn(command(append(args, "--type", "user.*")...))
	check(t, err)
	following.await(t, `user.updated`)
	o.send("DELETE", user.path(), "").want(204)
	following.await(t, `user.deprovisioned`)
	check(t, following.stop())
}
