package e2e

import (
	"bytes"
	"html"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"testing"

	"github.com/google/uuid"
)

// visitor is a browser without scripts.
type visitor struct {
	client
	csrf string
}

func visitorOf(t testing.TB, server *process) visitor {
	return visitor{client: client{t, server, "", map[string]string{"Content-Type": "application/x-www-form-urlencoded"}}}
}

// value returns that of a page's first input with this name or id.
func (r reply) value(name string) string {
	r.t.Helper()
	match := regexp.MustCompile(`(?:name|id)="` + name + `" value="([^"]*)"`).FindSubmatch(r.body)
	if match == nil {
		r.t.Fatalf("%s: status %d, and no field %s in %s", r.request, r.status, name, r.body)
	}
	return html.UnescapeString(string(match[1]))
}

// follow sends a request that signs in, and returns the visitor with its cookie.
func (v visitor) follow(method, path, body string) visitor {
	v.t.Helper()
	r := v.send(method, path, body)
	r.page(303, "")
	cookie := must(http.ParseSetCookie(r.header.Get("Set-Cookie")))
	v.client = v.with("Cookie", cookie.Name+"="+cookie.Value)
	v.csrf = v.query(r.header.Get("Location")).value("csrf")
	return v
}

// submit sends a form, with fields given as names and values in turn.
func (v visitor) submit(path string, fields ...string) reply {
	v.t.Helper()
	form := url.Values{"csrf": {v.csrf}, "id": {uuid.NewString()}}
	for pair := range slices.Chunk(fields, 2) {
		form.Set(pair[0], pair[1])
	}
	return v.send("POST", path, form.Encode())
}

func consoleOf(t testing.TB, server *process, key string) visitor {
	return visitorOf(t, server).follow("POST", "/console/sign-in", url.Values{"key": {key}}.Encode())
}

// setupLink returns a new link's id and its query.
func (o org) setupLink(body string) (id, query string) {
	link := o.admin().send("POST", "/setup-links", body).want(201)
	return link.id(), must(url.Parse(link.text("url"))).RawQuery
}

func (o org) portal(body string) visitor {
	_, query := o.setupLink(body)
	return visitorOf(o.t, o.server).follow("POST", "/portal/enter", query)
}

// lacks checks that a page does not mention some things.
func (r reply) lacks(things ...string) {
	r.t.Helper()
	for _, thing := range things {
		if bytes.Contains(r.body, []byte(thing)) {
			r.t.Errorf("%s: the page mentions %q", r.request, thing)
		}
	}
}
