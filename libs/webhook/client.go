// Package webhook signs and sends one event to one endpoint. When to send what is
// the webhook worker's business.
package webhook

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/telemetry"
	"github.com/rollcall/rollcall/libs/feed"
	"github.com/rollcall/rollcall/libs/secrets"
)

// Config configures a [Client].
type Config struct {
	MasterKey secrets.MasterKey
	// AllowPrivate permits loopback, private and link-local addresses.
	AllowPrivate bool
	// AllowLoopback permits loopback addresses alone, and not for [Client.Fetch].
	AllowLoopback bool
	// Timeout bounds one attempt. Zero means 15 seconds.
	Timeout time.Duration
}

// Client sends events. It is safe for concurrent use.
type Client struct {
	master              secrets.MasterKey
	deliveries, fetches *http.Client
	allowPrivate        bool
}

// NewClient returns a client that follows no redirect and uses no proxy: either
// would get around the check of addresses.
func NewClient(config Config) *Client {
	deliveries, fetches := publicOnly, publicOnly
	if config.AllowPrivate {
		deliveries, fetches = anywhere, anywhere
	} else if config.AllowLoopback {
		deliveries = publicAndLoopback
	}
	return &Client{
		master: config.MasterKey, allowPrivate: config.AllowPrivate,
		deliveries: newHTTPClient(deliveries, config.Timeout), fetches: newHTTPClient(fetches, config.Timeout),
	}
}

func newHTTPClient(r reach, timeout time.Duration) *http.Client {
	return &http.Client{
		Timeout:       cmp.Or(timeout, 15*time.Second),
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			DialContext: (&net.Dialer{Control: r.check}).DialContext, ForceAttemptHTTP2: true, DisableCompression: true,
			MaxIdleConns: 512, MaxIdleConnsPerHost: 16, IdleConnTimeout: 30 * time.Second, MaxResponseHeaderBytes: 64 << 10,
		},
	}
}

// Target is where to send, and what to sign with.
type Target struct {
	model.Webhook
	// Keys are the installation's signing keys, newest first.
	Keys []model.SigningKey
}

// Result is how an attempt went.
type Result struct {
	model.Attempt
	// RetryAfter is zero unless the endpoint asked for a delay.
	RetryAfter time.Duration
	// Rejected is set if the endpoint found a Security Event Token invalid. RFC 8935 has it not sent again as it is.
	Rejected bool
}

// Deliver makes one attempt.
func (c *Client) Deliver(ctx context.Context, to Target, row feed.Row) Result {
	return c.deliver(ctx, to, row, false)
}

// DeliverShort makes one attempt with a dataref in place of the data, for an endpoint that finds the event too large.
func (c *Client) DeliverShort(ctx context.Context, to Target, row feed.Row) Result {
	return c.deliver(ctx, to, row, true)
}

func (c *Client) deliver(ctx context.Context, to Target, row feed.Row, short bool) Result {
	attempt := model.Attempt{EventID: row.ID(), Sequence: row.Sequence, EventType: string(row.Type)}
	traceparent, end := telemetry.Continue(ctx, row.Trace, "deliver "+string(row.Type))
	defer end()
	return c.send(ctx, to, traceparent, attempt, func(now time.Time) (message, error) {
		about := claims{jti: row.ID(), org: row.Organization.Slug, txn: row.CommandID, at: row.Time, sequence: row.Sequence}
		switch {
		case to.SET == nil && short:
			return c.standard(to, row.Event().Short(), now)
		case to.SET == nil:
			return c.standard(to, row.Event(), now)
		case to.CAEP:
			about.via = row.Via()
			return c.securityToken(to, row.CAEPEvent(to.SET.Issuer), about, now)
		case short:
			about.dataRef = row.Event().Short().DataRef
			return c.securityToken(to, row.SecurityNotice(), about, now)
		}
		return c.securityToken(to, row.SecurityEvent(), about, now)
	})
}

// Ping sends a test event, whatever the webhook's types and progress.
func (c *Client) Ping(ctx context.Context, to Target, ping feed.Event) Result {
	return c.send(ctx, to, "", model.Attempt{EventID: ping.ID}, func(now time.Time) (message, error) {
		if to.SET == nil {
			return c.standard(to, ping, now)
		}
		event := feed.SecurityEvent{URI: model.VerificationURI, Subject: feed.SecuritySubject{Format: "opaque", ID: to.ID}}
		return c.securityToken(to, event, claims{jti: ping.ID, org: ping.Data.Organization.Slug, at: now}, now)
	})
}

type message struct {
	header http.Header
	body   []byte
}

func (c *Client) send(ctx context.Context, to Target, traceparent string, attempt model.Attempt, sign func(time.Time) (message, error)) Result {
	start := time.Now()
	result := Result{Attempt: attempt}
	result.ID, result.Time = model.NewID(), start.UTC().Truncate(time.Microsecond)
	m, err := sign(start)
	if err == nil {
		err = c.addHeaders(to, m.header)
	}
	if err == nil {
		if traceparent != "" {
			m.header.Set(telemetry.Header, traceparent)
		}
		result.Status, result.RetryAfter, err = c.post(ctx, to, m)
	}
	result.Rejected = to.SET != nil && result.Status == http.StatusBadRequest
	if err != nil {
		result.Error = describe(err)
	}
	result.DurationMS = time.Since(start).Milliseconds()
	return result
}

func (c *Client) post(ctx context.Context, to Target, m message) (status int, retryAfter time.Duration, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, to.URL, bytes.NewReader(m.body))
	if err != nil {
		return 0, 0, err
	}
	request.Header = m.header
	request.Header.Set("User-Agent", "Rollcall")
	response, err := c.deliveries.Do(request)
	if err != nil {
		return 0, 0, err
	}
	defer response.Body.Close()
	reply, _ := io.ReadAll(io.LimitReader(response.Body, 64<<10)) // Reading it also lets the connection be used again.
	if to.SET != nil && response.StatusCode == http.StatusBadRequest {
		return response.StatusCode, 0, rejection(reply)
	}
	switch status = response.StatusCode; status / 100 {
	case 2:
		return status, 0, nil
	case 3:
		return status, 0, fmt.Errorf("the endpoint answered %d, and redirects are not followed", status)
	}
	return status, parseRetryAfter(response.Header.Get("Retry-After"), time.Now()), fmt.Errorf("the endpoint answered %d", status)
}

// errorCode matches the codes of RFC 8935 section 2.4 and their like, but nothing that could be a person's data.
var errorCode = regexp.MustCompile(`^[A-Za-z_]{1,64}$`)

// rejection reads a reply of RFC 8935 section 2.3. It leaves out the description, since attempts outlast an erasure.
func rejection(reply []byte) error {
	var body struct {
		Code string `json:"err"`
	}
	if json.Unmarshal(reply, &body) != nil || !errorCode.MatchString(body.Code) {
		return errors.New("the endpoint answered 400 without an error code")
	}
	return fmt.Errorf("the endpoint answered 400 with the error %s", body.Code)
}

// describe leaves out the URL, whose query may hold a credential, and keeps only
// a little of what may be the endpoint's own bytes.
func describe(err error) string {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		if err = wrapped.Err; wrapped.Timeout() {
			return "the endpoint did not answer in time"
		}
	}
	return fmt.Sprintf("%.200s", strings.ToValidUTF8(strings.ReplaceAll(err.Error(), "\x00", ""), ""))
}

// maxRetryAfter keeps one mistaken reply from stalling an endpoint for good.
const maxRetryAfter = 24 * time.Hour

func parseRetryAfter(header string, now time.Time) time.Duration {
	var delay time.Duration
	if seconds, err := strconv.ParseInt(header, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		delay = time.Duration(seconds) * time.Second
	} else if at, err := http.ParseTime(header); err == nil {
		delay = at.Sub(now)
	}
	return min(max(delay, 0), maxRetryAfter)
}
