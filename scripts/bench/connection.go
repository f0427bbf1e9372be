package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"time"
)

// request is one exchange, and what makes it a success.
type request struct {
	method, path, token, body string
	// expect must be in the reply, since a server may answer 200 without doing the work.
	expect string
	// mayBeLimited also accepts a refusal that names a limit, and a 503 for waiting too long.
	mayBeLimited bool
	// before, if not nil, is called as it is sent.
	before func()
	// then, if not nil, gets the reply. It must not keep it.
	then func(reply []byte)
}

// connection speaks HTTP/1.1 without net/http's client, whose goroutines would take CPU from the server.
type connection struct {
	net.Conn
	reader  *bufio.Reader
	out, in bytes.Buffer
}

func dial(ctx context.Context, address string) (*connection, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return nil, err
	}
	return &connection{Conn: conn, reader: bufio.NewReaderSize(conn, 64<<10)}, nil
}

// do returns the reply's body, which is valid until the next call.
func (c *connection) do(r request) ([]byte, error) {
	if r.before != nil {
		r.before()
	}
	c.out.Reset()
	fmt.Fprintf(&c.out, "%s %s HTTP/1.1\r\nHost: bench\r\nAuthorization: Bearer %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s",
		r.method, r.path, r.token, len(r.body), r.body)
	_ = c.SetDeadline(time.Now().Add(2 * time.Minute)) // A closed connection fails below.
	if _, err := c.Write(c.out.Bytes()); err != nil {
		return nil, err
	}
	response, err := http.ReadResponse(c.reader, nil)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	c.in.Reset()
	if _, err := c.in.ReadFrom(response.Body); err != nil {
		return nil, err
	}
	reply := c.in.Bytes()
	if r.mayBeLimited && response.StatusCode > 299 && (bytes.Contains(reply, []byte("the limit of")) || response.StatusCode == http.StatusServiceUnavailable) {
		return reply, nil
	}
	if response.StatusCode > 299 || !bytes.Contains(reply, []byte(r.expect)) {
		return nil, fmt.Errorf("%s %s: %s, expecting %q: %.300s", r.method, r.path, response.Status, r.expect, reply)
	}
	if r.then != nil {
		r.then(reply)
	}
	return reply, nil
}

// ask makes one request on a connection of its own.
func ask(ctx context.Context, address string, r request) ([]byte, error) {
	c, err := dial(ctx, address)
	if err != nil {
		return nil, err
	}
	defer c.Close()
	return c.do(r)
}

// fields holds the few that are read from any reply.
type fields struct {
	ID, Token, NextCursor, Next string
	Partition                   int
}

func fieldsOf(reply []byte) (f fields) {
	_ = json.Unmarshal(reply, &f) // A field that is missing fails the requests that use it.
	return f
}
