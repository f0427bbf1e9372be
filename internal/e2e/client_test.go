package e2e

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var httpClient = &http.Client{
	Timeout:       giveUp,
	Transport:     &http.Transport{MaxIdleConnsPerHost: 64},
	CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
}

// client sends requests below one base URL.
type client struct {
	t       testing.TB
	server  *process
	prefix  string
	headers map[string]string
}

// with returns a client that sends a header, or leaves it out if the value is "".
func (c client) with(name, value string) client {
	c.headers = maps.Clone(c.headers)
	c.headers[name] = value
	return c
}

func (c client) bearing(token string) client { return c.with("Authorization", "Bearer "+token) }

func (c client) at(prefix string) client {
	c.prefix = prefix
	return c
}

func (c client) try(method, path, body string) (reply, error) {
	request, err := http.NewRequest(method, c.server.url+c.prefix+path, strings.NewReader(body))
	if err != nil {
		return reply{}, err
	}
	for name, value := range c.headers {
		if value != "" {
			request.Header.Set(name, value)
		}
	}
	response, err := httpClient.Do(request)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if _, testing := c.t.(*testing.T); testing && err == nil && !c.server.released {
		if err := checkDescribed(request, body, response, data); err != nil {
			c.t.Errorf("%s %s: %.1000v", method, path, err)
		}
	}
	return reply{c.t, fmt.Sprintf("%s %.200s %.300s", method, path, body), response.StatusCode, response.Header, data}, err
}

func (c client) send(method, path, body string) reply {
	c.t.Helper()
	r, err := c.try(method, path, body)
	check(c.t, err)
	return r
}

// query sends a GET with parameters given as names and values in turn.
func (c client) query(path string, parameters ...string) reply {
	c.t.Helper()
	values := url.Values{}
	for pair := range slices.Chunk(parameters, 2) {
		values.Add(pair[0], pair[1])
	}
	if len(values) > 0 {
		path += "?" + values.Encode()
	}
	return c.send("GET", path, "")
}

func (c client) get(path string, parameters ...string) doc {
	c.t.Helper()
	return c.query(path, parameters...).want(200)
}

type reply struct {
	t       testing.TB
	request string
	status  int
	header  http.Header
	body    []byte
}

func (r reply) want(status int) doc {
	r.t.Helper()
	if r.status != status {
		r.t.Fatalf("%s: status %d, want %d: %.600s", r.request, r.status, status, r.body)
	}
	if len(r.body) == 0 {
		return doc{t: r.t}
	}
	return parse(r.t, string(r.body))
}

// refused checks a SCIM error, and that its detail mentions some things.
func (r reply) refused(status int, scimType string, mentions ...string) {
	r.t.Helper()
	body := r.want(status)
	body.at("schemas").is(`["urn:ietf:params:scim:api:messages:2.0:Error"]`)
	if body.text("status") != strconv.Itoa(status) || body.text("scimType") != scimType {
		r.t.Errorf("%s: got %s, want scimType %q", r.request, r.body, scimType)
	}
	r.mentions(body, mentions)
}

// problem checks an RFC 9457 document.
func (r reply) problem(status int, mentions ...string) {
	r.t.Helper()
	body := r.want(status)
	same(r.t, r.header.Get("Content-Type"), "application/problem+json")
	body.has(`{"status": %d, "title": %q}`, status, http.StatusText(status))
	r.mentions(body, mentions)
}

func (r reply) mentions(body doc, things []string) {
	r.t.Helper()
	detail := body.text("detail")
	if detail == "" || slices.ContainsFunc(things, func(thing string) bool { return !strings.Contains(detail, thing) }) {
		r.t.Errorf("%s: the detail %q should mention %q", r.request, detail, things)
	}
}

// doc is decoded JSON.
type doc struct {
	t     testing.TB
	value any
}

func parse(t testing.TB, text string) doc {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	d := doc{t: t}
	if err := decoder.Decode(&d.value); err != nil {
		t.Fatalf("%v: %.300s", err, text)
	}
	return d
}

func (d doc) at(keys ...string) doc {
	for _, key := range keys {
		object, _ := d.value.(map[string]any)
		d.value = object[key]
	}
	return d
}

func (d doc) text(keys ...string) string {
	s, _ := d.at(keys...).value.(string)
	return s
}

func (d doc) items(keys ...string) []doc {
	list, _ := d.at(keys...).value.([]any)
	docs := make([]doc, len(list))
	for i, item := range list {
		docs[i] = doc{d.t, item}
	}
	return docs
}

// each returns one text from each item of a list.
func (d doc) each(list string, keys ...string) []string {
	var texts []string
	for _, item := range d.items(list) {
		texts = append(texts, item.text(keys...))
	}
	return texts
}

func (d doc) id() string { return d.text("id") }

func (d doc) String() string {
	var out bytes.Buffer
	check(d.t, json.NewEncoder(&out).Encode(d.value))
	return out.String()
}

// is compares with JSON text, which may have fmt verbs.
func (d doc) is(want string, args ...any) {
	d.t.Helper()
	same(d.t, d.value, parse(d.t, fmt.Sprintf(want, args...)).value)
}

// has compares only the top-level keys that want names. There, null means absent.
func (d doc) has(want string, args ...any) {
	d.t.Helper()
	wanted, got := parse(d.t, fmt.Sprintf(want, args...)).value.(map[string]any), map[string]any{}
	for key := range wanted {
		got[key] = d.at(key).value
	}
	same(d.t, got, wanted)
}

// merged returns the JSON with some top-level keys replaced.
func (d doc) merged(changes string, args ...any) string {
	object := maps.Clone(d.value.(map[string]any))
	maps.Copy(object, parse(d.t, fmt.Sprintf(changes, args...)).value.(map[string]any))
	return doc{d.t, object}.String()
}

func same[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("mismatch (-want +got):\n%.3000s", diff)
	}
}

func unique() string { return "t" + strings.ToLower(rand.Text()[:12]) }

// wholeFeed reads an admin client's events to their end, in pages of a size.
func (c client) wholeFeed(limit string) (events []doc) {
	for after, more := "", true; more; {
		page := c.get("/events", "after", after, "limit", limit)
		events, after, more = append(events, page.items("data")...), page.text("next"), page.at("more").value == true
	}
	return events
}
