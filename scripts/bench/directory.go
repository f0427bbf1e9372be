package main

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"net/url"
	"sync"
	"sync/atomic"
)

const (
	smallDirectory = 5000
	connections    = 32
	pageSize       = 100
	base           = "/scim/v2"
)

// directory makes requests about one organization's users.
type directory struct {
	*server
	token                    string
	partition                int
	created, toggled, paging atomic.Int64

	mu sync.Mutex
	// users holds those that growTo made. Later creates are not read again.
	users []user
}

type user struct{ id, name string }

// newUser returns a body like Okta's. Names are scattered, as real ones are, so that they spread over any index.
func (d *directory) newUser() (name, body string) {
	key := fmt.Sprintf("%08x%d", rand.Uint32(), d.created.Add(1)) //nolint:gosec // Not a secret.
	return key + "@example.com", fmt.Sprintf(`{"schemas":["urn:ietf:params:scim:schemas:core:2.0:User"],"userName":"%s@example.com",`+
		`"externalId":"00u%[1]s","displayName":"Given %[1]s","name":{"givenName":"Given","familyName":"%[1]s"},`+
		`"emails":[{"type":"work","primary":true,"value":"%[1]s@example.com"}],"locale":"en-US","active":true}`, key)
}

func (d *directory) create() request {
	name, body := d.newUser()
	return request{method: "POST", path: base + "/Users", token: d.token, body: body, expect: name}
}

func (d *directory) growTo(ctx context.Context, size int) error {
	if size <= len(d.users) {
		return nil
	}
	return cmp.Or(d.measure(ctx, load{connections: connections, count: size - len(d.users), next: func() request {
		r := d.create()
		r.then = func(reply []byte) {
			d.mu.Lock()
			defer d.mu.Unlock()
			d.users = append(d.users, user{fieldsOf(reply).ID, r.expect})
		}
		return r
	}}).failure, ctx.Err())
}

func (d *directory) anyUser() user { return d.users[rand.IntN(len(d.users))] } //nolint:gosec // Not a secret.

func (d *directory) read(path, expect string) request {
	return request{method: "GET", path: base + path, token: d.token, expect: expect}
}

func (d *directory) get() request {
	u := d.anyUser()
	return d.read("/Users/"+u.id, u.name)
}

func (d *directory) lookup() request {
	u := d.anyUser()
	return d.read("/Users?filter="+url.QueryEscape(`userName eq "`+u.name+`"`), u.id)
}

// page goes through the users in order, and then starts again.
func (d *directory) page() request {
	n := int(d.paging.Add(1)-1) % (len(d.users) / pageSize)
	return d.read(fmt.Sprintf("/Users?startIndex=%d&count=%d", 1+n*pageSize, pageSize), fmt.Sprintf(`"itemsPerPage":%d`, pageSize))
}

// pager returns requests that follow the cursor, for one connection.
func (d *directory) pager() func() request {
	cursor := ""
	return func() request {
		r := d.read(fmt.Sprintf("/Users?count=%d&cursor=%s", pageSize, url.QueryEscape(cursor)), "userName")
		r.then = func(reply []byte) { cursor = fieldsOf(reply).NextCursor }
		return r
	}
}

// toggle deactivates every user, and then reactivates them, so that each request changes something.
func (d *directory) toggle() request {
	n := int(d.toggled.Add(1) - 1)
	return d.setActive(d.users[n%len(d.users)], n/len(d.users)%2 == 1)
}

func (d *directory) setActive(u user, active bool) request {
	r := d.patch("/Users/"+u.id, fmt.Sprintf(`{"op":"replace","path":"active","value":%t}`, active))
	r.expect = fmt.Sprintf(`"active":%t`, active)
	return r
}

func (d *directory) patch(path, operation string) request {
	return request{
		method: "PATCH", path: base + path, token: d.token,
		body: `{"schemas":["urn:ietf:params:scim:api:messages:2.0:PatchOp"],"Operations":[` + operation + `]}`,
	}
}
