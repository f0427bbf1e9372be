package eventlog_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
	"github.com/rollcall/rollcall/libs/eventlog"
)

var (
	check = teststore.Check
	noon  = time.Date(2030, 1, 1, 12, 0, 0, 0, time.UTC)
)

// command returns the records of one command.
func command(id string, events int) []event.Record {
	records := make([]event.Record, events)
	for i := range records {
		records[i] = event.Record{Time: noon, OrgID: "org", CommandID: id, Event: event.UserDeactivated{ID: fmt.Sprint(i)}}
	}
	return records
}

// add appends one command at the head, and returns its records.
func add(t *testing.T, log *eventlog.Log, records ...event.Record) []event.Record {
	t.Helper()
	head, err := log.Head(t.Context())
	check(t, err)
	_, err = log.Append(t.Context(), head, [][]event.Record{records})
	check(t, err)
	return records
}

// replay returns what a new process reads of the first partition.
func replay(t *testing.T, server *embedded.NATS) (all []event.Record) {
	t.Helper()
	log := teststore.Log(t, server)
	head, err := log.Head(t.Context())
	check(t, err)
	follower, err := log.Follow(t.Context(), model.Checkpoint{})
	check(t, err)
	defer follower.Close()
	for len(all) == 0 || all[len(all)-1].Position < head {
		records, err := follower.Next(t.Context())
		check(t, err)
		all = append(all, records...)
	}
	return all
}

func sameRecords(t *testing.T, got, want []event.Record) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("%.2000s", diff)
	}
}

func jetStream(t *testing.T, server *embedded.NATS) jetstream.JetStream {
	js, err := jetstream.New(teststore.Connect(t, server))
	check(t, err)
	return js
}

func deleteMessage(t *testing.T, server *embedded.NATS, name string, sequence uint64) {
	stream, err := jetStream(t, server).Stream(t.Context(), name)
	check(t, err)
	check(t, stream.DeleteMsg(t.Context(), sequence))
}

func TestAppendAtAStalePositionAddsNothing(t *testing.T) {
	log := teststore.Log(t, teststore.NATS(t))
	head, err := log.Append(t.Context(), 0, [][]event.Record{command("first", 2)})
	check(t, err)
	for _, events := range []int{0, 1, 3} {
		for _, stale := range []uint64{0, 1, 3} {
			if _, err := log.Append(t.Context(), stale, [][]event.Record{command("stale", events)}); !errors.Is(err, eventlog.ErrStale) {
				t.Errorf("%d events after %d: got %v", events, stale, err)
			}
		}
	}
	if now, err := log.Head(t.Context()); now != head || head != 2 || err != nil {
		t.Errorf("the head went from %d to %d (%v)", head, now, err)
	}
}

func TestFollowerGetsWholeCommandsInOrder(t *testing.T) {
	log := teststore.Log(t, teststore.NATS(t))
	large := event.UserUpdated{ID: "u"}
	check(t, json.Unmarshal([]byte(`{"title": "`+teststore.Noise(4<<20)+`"}`), &large.Attributes))
	// More than one pack holds, with an event of three messages among them.
	commands := [][]event.Record{{{Time: noon, OrgID: "org", CommandID: "large", Event: large}}}
	for i := range 300 {
		commands = append(commands, command(fmt.Sprint(i), 7))
	}
	head, err := log.Append(t.Context(), 0, commands)
	check(t, err)
	if head != 1+300*7 {
		t.Errorf("the head is %d", head)
	}

	for skipped := range 2 {
		var after model.Checkpoint
		if skipped > 0 {
			after = commands[0][0].Checkpoint()
		}
		follower, err := log.Follow(t.Context(), after)
		check(t, err)
		var got []event.Record
		for len(got) == 0 || got[len(got)-1].Position < head {
			records, err := follower.Next(t.Context())
			check(t, err)
			if got = append(got, records...); got[len(got)-1].Position%7 != 1 {
				t.Fatalf("a command was cut at position %d", got[len(got)-1].Position)
			}
		}
		follower.Close()
		if diff := cmp.Diff(slices.Concat(commands[skipped:]...), got); diff != "" {
			t.Errorf("%.2000s", diff)
		}
	}
}

func TestFollowerStopsAtAGapAndAtALostEnd(t *testing.T) {
	for lost, want := range map[uint64]string{2: "positions 3 to 4 are missing", 3: "last messages are missing"} {
		server := teststore.NATS(t)
		log := teststore.Log(t, server)
		for i := range 3 {
			add(t, log, command(fmt.Sprint(i), 2)...)
		}
		deleteMessage(t, server, "LOG", lost)
		follower, err := log.Follow(t.Context(), model.Checkpoint{})
		check(t, err)
		defer follower.Close()
		for err == nil {
			_, err = follower.Next(t.Context())
		}
		if unreadable, ok := errors.AsType[*eventlog.UnreadableError](err); !ok || unreadable.Position != 2*lost-1 || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v", err)
		}
	}
}

func TestSomeoneElsesStreamIsNotUsed(t *testing.T) {
	conn := teststore.Connect(t, teststore.NATS(t))
	js, err := jetstream.New(conn)
	check(t, err)
	_, err = js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "LOG"})
	check(t, err)
	if _, err := eventlog.Open(t.Context(), conn, eventlog.Config{Partitions: 1}); err == nil || !strings.Contains(err.Error(), "format") {
		t.Errorf("got %v", err)
	}
}
