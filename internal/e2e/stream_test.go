package e2e

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	sdk "github.com/rollcall/rollcall/libs/client"
	"github.com/rollcall/rollcall/libs/client/stream"
)

const eventsPassword = "a password for integrators"

func connect(t *testing.T, url string, options ...nats.Option) *nats.Conn {
	conn, err := nats.Connect(url, append(options, nats.MaxReconnects(-1), nats.ReconnectWait(50*time.Millisecond))...)
	check(t, err)
	t.Cleanup(conn.Close)
	return conn
}

// watchStream returns a function that waits for the next created user in EVENTS, and returns its id.
func watchStream(t *testing.T, url, slug string) func() string {
	js, err := jetstream.New(connect(t, url))
	check(t, err)
	consumer, err := js.CreateConsumer(t.Context(), "EVENTS", jetstream.ConsumerConfig{
		FilterSubject: "rollcall.events." + slug + ".user.created", AckPolicy: jetstream.AckNonePolicy, InactiveThreshold: giveUp,
	})
	check(t, err)
	return func() string {
		message, err := consumer.Next(jetstream.FetchMaxWait(giveUp))
		check(t, err)
		same(t, message.Headers().Get("Content-Type"), "application/cloudevents+json")
		return parse(t, string(message.Data())).text("subject")
	}
}

// serveForIntegrators returns an organization on a server with embedded stores, and the address of its NATS.
func serveForIntegrators(t *testing.T, more ...string) (org, string) {
	t.Parallel()
	t.Helper()
	p := serve(t, append([]string{"--data-dir", t.TempDir(), "--events-listen", "127.0.0.1:0"}, more...)...)
	return orgOn(t, p), p.await(t, `"integrators may read EVENTS","address":"([^"]+)"`)[1]
}

func TestIntegratorReadsEventsAndNothingElse(t *testing.T) {
	o, address := serveForIntegrators(t)
	for _, user := range []string{"integrator", "rollcall", "relay"} {
		for _, password := range []string{"", "wrong", eventsPassword} {
			conn, err := nats.Connect(address, nats.UserInfo(user, password))
			same(t, err == nil, user == "integrator" && password == eventsPassword)
			conn.Close()
		}
	}
	refusals := make(chan error, 100)
	conn := connect(t, address, nats.UserInfo("integrator", eventsPassword),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { refusals <- err }))
	refused := func(subject string) {
		t.Helper()
		if err := <-refusals; !errors.Is(err, nats.ErrPermissionViolation) || !strings.Contains(err.Error(), subject) {
			t.Errorf("%s: got %v", subject, err)
		}
	}
	inside := []string{"rollcall.log.0.0.pack", "rollcall.commands.0", "rollcall.events." + o.slug + ".user.created"}
	for _, subject := range append([]string{
		"$JS.API.STREAM.INFO.LOG", "$JS.API.STREAM.MSG.GET.LOG", "$JS.API.CONSUMER.CREATE.LOG.x", "$JS.API.CONSUMER.MSG.NEXT.COMMANDS.decider",
		"$JS.API.STREAM.DELETE.EVENTS", "$JS.API.STREAM.PURGE.EVENTS", "$JS.API.STREAM.MSG.DELETE.EVENTS", "$JS.API.STREAM.CREATE.MINE",
	}, inside...) {
		check(t, conn.Publish(subject, []byte("{}")))
		refused(subject)
	}
	for _, subject := range []string{">", "rollcall.log.>"} {
		_, err := conn.SubscribeSync(subject)
		check(t, err)
		refused(subject)
	}

	// Nor can it have the server publish on its behalf, as a reply or through a consumer.
	js, err := jetstream.New(conn)
	check(t, err)
	for _, subject := range inside {
		check(t, conn.PublishRequest("$JS.API.STREAM.INFO.EVENTS", subject, nil))
		_, _ = js.CreatePushConsumer(t.Context(), "EVENTS", jetstream.ConsumerConfig{DeliverSubject: subject})
	}
	next := watchStream(t, "nats://integrator:"+strings.ReplaceAll(eventsPassword, " ", "%20")+"@"+address, o.slug)
	user := o.user(``)
	same(t, next(), user.id())
	events, err := js.Stream(t.Context(), "EVENTS")
	check(t, err)
	same(t, events.CachedInfo().State.Msgs, uint64(len(o.events())))
	same(t, events.CachedInfo().Config.MaxAge, 30*24*time.Hour)
	same(t, o.feedEnd(), "00000000000000699999") // The master key, the organization, the token, the connection, the token's use and the user.
}

func TestSubscriberResumesAfterAnErrorAndCompletesLargeEvents(t *testing.T) {
	o, address := serveForIntegrators(t)
	conn := connect(t, address, nats.UserInfo("integrator", eventsPassword))
	orgOn(t, o.server).user(``)
	o.group()
	small, large := o.user(``), o.send("POST", "/Users", padded(1<<20, `{"userName":"a","title":"`, "x", `"}`)).want(201)

	config := stream.Config{Name: "test", Organization: o.slug, Types: []sdk.EventType{"rollcall.user.*"}}
	var seen []sdk.Event
	stop := errors.New("stop")
	handle := func(_ context.Context, event sdk.Event) error {
		if seen = append(seen, event); event.Subject == large.id() {
			return stop
		}
		return nil
	}
	same(t, errors.Is(stream.Subscribe(t.Context(), conn, config, handle), stop), true)
	config.Admin = o.sdk()
	same(t, errors.Is(stream.Subscribe(t.Context(), conn, config, handle), stop), true)

	same(t, []string{seen[0].Subject, seen[1].Subject, seen[2].Subject, seen[1].ID}, append(ids(small, large, large), seen[2].ID))
	if _, err := seen[1].User(); err == nil || seen[1].DataRef == "" {
		t.Errorf("without an admin client: %v, dataref %q", err, seen[1].DataRef)
	}
	user, err := seen[2].User()
	check(t, err)
	same(t, user.Title, large.text("title"))
}
