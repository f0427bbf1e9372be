package client

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"
)

// EventQuery selects events. The zero value is all of them, from the beginning.
type EventQuery struct {
	// Organization is a slug, or "" for all.
	Organization string
	// After is a page's Next, or an event's Sequence. For all organizations of a server with
	// several partitions, a Sequence repeats the events of the other partitions.
	After string
	// Types may hold patterns such as "rollcall.user.*".
	Types []EventType
	// Resource is the id of a user or a group. Its memberships count too.
	Resource string
	// Limit is the size of a page. Zero means 100.
	Limit int
	// Wait is how long the server waits for an event if there is none, in whole seconds.
	Wait time.Duration
}

// EventPage holds events, oldest first.
type EventPage struct {
	Events []Event `json:"data"`
	// Next continues without a gap, even from an empty page.
	Next string `json:"next"`
	// More is false if the page reaches the end of the feed.
	More bool `json:"more"`
}

// Events returns one page of the feed.
func (c *Client) Events(ctx context.Context, q EventQuery) (EventPage, error) {
	values := url.Values{"after": {q.After}, "wait": {strconv.Itoa(int(q.Wait.Seconds()))}}
	for _, t := range q.Types {
		values.Add("type", string(t))
	}
	if q.Resource != "" {
		values.Set("resource", q.Resource)
	}
	if q.Limit > 0 {
		values.Set("limit", strconv.Itoa(q.Limit))
	}
	return get[EventPage](ctx, c, scope(q.Organization, "events")+"?"+values.Encode())
}

// FeedEnd returns a cursor that is after every event so far.
func (c *Client) FeedEnd(ctx context.Context) (string, error) { return c.OrganizationFeedEnd(ctx, "") }

// OrganizationFeedEnd is like [Client.FeedEnd] for the feed of one organization.
func (c *Client) OrganizationFeedEnd(ctx context.Context, org string) (string, error) {
	page, err := get[EventPage](ctx, c, scope(org, "events")+"?last=0")
	return page.Next, err
}

const (
	followWait = 30 * time.Second
	firstPause = 100 * time.Millisecond
	lastPause  = 5 * time.Second
)

// Follow yields every event of a query, and waits for new ones until ctx ends.
//
// It also yields errors. After one that may pass, such as a server that is
// restarting, it pauses and resumes where it was, unless the loop breaks. It ends
// after any other, such as a wrong admin key.
func (c *Client) Follow(ctx context.Context, q EventQuery) iter.Seq2[Event, error] {
	q.Wait = followWait
	return func(yield func(Event, error) bool) {
		for pause := firstPause; ctx.Err() == nil; {
			page, err := c.poll(ctx, q)
			if err != nil {
				if ctx.Err() != nil || !yield(Event{}, err) || !mayPass(err) {
					return
				}
				sleep(ctx, pause)
				pause = min(2*pause, lastPause)
				continue
			}
			for _, event := range page.Events {
				if !yield(event, nil) {
					return
				}
			}
			q.After, pause = page.Next, firstPause
		}
	}
}

// poll gives up on a connection that has died without a word.
func (c *Client) poll(ctx context.Context, q EventQuery) (EventPage, error) {
	ctx, cancel := context.WithTimeout(ctx, 3*followWait)
	defer cancel()
	return c.Events(ctx, q)
}

func mayPass(err error) bool {
	var refusal *Error
	return !errors.As(err, &refusal) || refusal.Status >= http.StatusInternalServerError || refusal.Status == http.StatusTooManyRequests
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}

// Complete returns an event with its data, fetching it if the event has only a DataRef.
func (c *Client) Complete(ctx context.Context, event Event) (Event, error) {
	if event.DataRef == "" {
		return event, nil
	}
	path, ok := strings.CutPrefix(event.DataRef, apiPrefix+"/")
	if !ok {
		return Event{}, fmt.Errorf("rollcall: the dataref %q is not a path of the admin API", event.DataRef)
	}
	return get[Event](ctx, c, "/"+path)
}
