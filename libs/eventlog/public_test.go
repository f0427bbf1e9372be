package eventlog_test

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
	"github.com/rollcall/rollcall/libs/eventlog"
	"github.com/rollcall/rollcall/libs/feed"
)

// publicStream is EVENTS on a server of its own.
type publicStream struct {
	jetstream.Stream
	t      *testing.T
	dir    string
	server *embedded.NATS
	config eventlog.PublicConfig
	// sequence is that of the last row that was made.
	sequence model.Sequence
}

// newPublicStream can make the stream as the first release did, which is with DenyPurge.
func newPublicStream(t *testing.T, denyPurge bool) *publicStream {
	s := &publicStream{t: t, dir: t.TempDir()}
	js := s.start()
	if config := s.CachedInfo().Config; denyPurge {
		config.DenyPurge = true
		_, err := js.UpdateStream(t.Context(), config)
		check(t, err)
	}
	return s
}

func (s *publicStream) start() jetstream.JetStream {
	s.server = teststore.NATSIn(s.t, s.dir)
	s.config = eventlog.PublicConfig{Conn: teststore.Connect(s.t, s.server), Retention: time.Hour}
	s.open()
	js, err := jetstream.New(s.config.Conn)
	check(s.t, err)
	s.Stream, err = js.Stream(s.t.Context(), eventlog.PublicStream)
	check(s.t, err)
	return js
}

func (s *publicStream) open() *eventlog.Public {
	public, err := eventlog.OpenPublic(s.t.Context(), s.config)
	check(s.t, err)
	return public
}

// rows makes the next events, each of a position of its own. Their size is about a kilobyte.
func (s *publicStream) rows(org feed.Organization, kind feed.Type, count int) []feed.Row {
	rows := make([]feed.Row, count)
	for i := range rows {
		s.sequence += model.FirstSequence(1)
		rows[i] = feed.Row{Sequence: s.sequence, Time: time.Now(), Type: kind, Organization: org, Subject: fmt.Sprint(i)}
		check(s.t, rows[i].Attributes.UnmarshalJSON(fmt.Appendf(nil, `{"userName": "member of %s", "title": %q}`, org.ID, strings.Repeat("x", 400))))
	}
	return rows
}

func (s *publicStream) consumer(name string, filters ...string) jetstream.Consumer {
	consumer, err := s.CreateConsumer(s.t.Context(), jetstream.ConsumerConfig{Durable: name, FilterSubjects: filters})
	check(s.t, err)
	return consumer
}

// read returns the sequences of the events that a consumer has not had yet.
func (s *publicStream) read(consumer jetstream.Consumer) (sequences []string) {
	batch, err := consumer.FetchNoWait(1000)
	check(s.t, err)
	for message := range batch.Messages() {
		sequences = append(sequences, message.Headers().Get("Rollcall-Sequence"))
	}
	check(s.t, batch.Error())
	return sequences
}

func (s *publicStream) wantNext(consumer jetstream.Consumer, rows ...[]feed.Row) {
	s.t.Helper()
	var want []string
	for _, row := range slices.Concat(rows...) {
		want = append(want, row.Sequence.Text())
	}
	if diff := cmp.Diff(want, s.read(consumer)); diff != "" {
		s.t.Errorf("the consumer %s: %s", consumer.CachedInfo().Name, diff)
	}
}

func (s *publicStream) filesHold(text string) (found bool) {
	check(s.t, filepath.WalkDir(s.dir, func(path string, _ fs.DirEntry, _ error) error {
		content, _ := os.ReadFile(path) //nolint:gosec // Directories have none, and NATS removes files as it goes.
		found = found || bytes.Contains(content, []byte(text))
		return nil
	}))
	return found
}

func TestErasingAnOrganizationLeavesAllOtherEventsToTheirConsumers(t *testing.T) {
	for name, c := range map[string]struct {
		users                  int
		denyPurge, overwritten bool
	}{
		"a small one":                   {users: 20, overwritten: true},
		"a large one":                   {users: 600},
		"in the first release's stream": {users: 600, denyPurge: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newPublicStream(t, c.denyPurge)
			predecessor, erased := feed.Organization{ID: "predecessor", Slug: "acme"}, feed.Organization{ID: "erased", Slug: "acme"}
			successor, neighbour := feed.Organization{ID: "successor", Slug: "acme"}, feed.Organization{ID: "neighbour", Slug: "other"}
			all, created := s.consumer("all"), s.consumer("created", "rollcall.events.acme.user.created")
			several := s.consumer("several", "rollcall.events.acme.user.deactivated", "rollcall.events.other.user.created")

			before := s.rows(predecessor, feed.OrganizationErased, 1)
			first := slices.Concat(s.rows(erased, feed.UserCreated, c.users), s.rows(erased, feed.UserDeactivated, 3))
			// A successor in another partition can be relayed before the last events of the organization.
			beside, early := s.rows(neighbour, feed.UserCreated, 2), s.rows(successor, feed.UserCreated, 1)
			last := s.rows(erased, feed.UserCreated, 3)
			erasure := eventlog.Erasure{Organization: model.Organization{ID: erased.ID, Slug: erased.Slug}, Before: s.sequence.Position() + 1}
			deleted, late := s.rows(erased, feed.OrganizationDeleted, 1), s.rows(successor, feed.UserCreated, 1)
			check(t, s.open().Append(t.Context(), slices.Concat(before, first, beside, early, last, deleted, late)))

			for range 2 {
				check(t, s.open().Erase(t.Context(), erasure))
			}
			if after := s.open().After.In(0); after != s.sequence {
				t.Errorf("the next relay starts after %d, not %d", after, s.sequence)
			}
			next := s.rows(neighbour, feed.UserCreated, 1)
			check(t, s.open().Append(t.Context(), next))
			s.wantNext(all, before, beside, early, deleted, late, next)
			s.wantNext(created, early, late)
			s.wantNext(several, beside, next)
			if remains := s.filesHold("member of erased"); remains == c.overwritten {
				t.Errorf("the files hold the organization's users: %t", remains)
			}
		})
	}
}

func TestErasingUsersOverwritesTheirEventsAlone(t *testing.T) {
	s := newPublicStream(t, false)
	org := feed.Organization{ID: "org", Slug: "acme"}
	rows := s.rows(org, feed.UserCreated, 3)
	check(t, rows[1].Attributes.UnmarshalJSON([]byte(`{"userName": "zebedee"}`)))
	check(t, s.open().Append(t.Context(), rows))
	check(t, s.open().Erase(t.Context(), eventlog.Erasure{Organization: model.Organization{ID: org.ID, Slug: org.Slug}, UserIDs: []string{rows[1].Subject}}))
	s.wantNext(s.consumer("all"), rows[:1], rows[2:])
	if s.filesHold("zebedee") {
		t.Error("the files still hold the user")
	}
}

func TestRivalRelaysAppendEachEventOnceAndInOrder(t *testing.T) {
	s := newPublicStream(t, false)
	rows := s.rows(feed.Organization{ID: "org", Slug: "acme"}, feed.UserCreated, 100)
	var relays errgroup.Group
	// Some append one by one, and one in atomic batches.
	for _, size := range []int{3, eventlog.FewRelayed, eventlog.FewRelayed + 1} {
		relays.Go(func() error {
			for {
				public, err := eventlog.OpenPublic(t.Context(), s.config)
				if err != nil {
					return err
				}
				rest := rows[public.After.In(0)/model.FirstSequence(1):]
				if len(rest) == 0 {
					return nil
				}
				if err := public.Append(t.Context(), rest[:min(size, len(rest))]); err != nil && !errors.Is(err, eventlog.ErrStale) {
					return err
				}
			}
		})
	}
	check(t, relays.Wait())
	s.wantNext(s.consumer("all"), rows)
}

func TestRelayGoesOnFromTheLastWholeEventWhenTheStreamLosesItsTail(t *testing.T) {
	s := newPublicStream(t, false)
	rows := s.rows(feed.Organization{ID: "org", Slug: "acme"}, feed.UserCreated, 40)
	check(t, s.open().Append(t.Context(), rows))
	s.server.Stop()
	blocks, err := filepath.Glob(filepath.Join(s.dir, "jetstream/*/streams/EVENTS/msgs/1.blk"))
	if err != nil || len(blocks) != 1 {
		t.Fatalf("found the blocks %v: %v", blocks, err)
	}
	check(t, os.Truncate(blocks[0], 20_000))

	s.start()
	public := s.open()
	kept := int(public.After.In(0) / model.FirstSequence(1))
	if kept == 0 || kept == len(rows) {
		t.Fatalf("%d events are left", kept)
	}
	check(t, public.Append(t.Context(), rows[kept:]))
	s.wantNext(s.consumer("all"), rows)
}
