package eventlog_test

import (
	"bytes"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
	"github.com/rollcall/rollcall/libs/eventlog"
)

func in(orgID string, e event.Event) event.Record {
	return event.Record{Time: noon, OrgID: orgID, CommandID: model.NewID(), Event: e}
}

func rewrite(t *testing.T, log *eventlog.Log) eventlog.Generation {
	t.Helper()
	g, err := log.Rewrite(t.Context(), eventlog.RewriteConfig{})
	check(t, err)
	return g
}

func wantStreams(t *testing.T, server *embedded.NATS, want ...string) {
	t.Helper()
	var names []string
	for name := range jetStream(t, server).StreamNames(t.Context(), jetstream.WithStreamListSubject("rollcall.log.>")).Name() {
		names = append(names, name)
	}
	if slices.Sort(names); !slices.Equal(names, want) {
		t.Errorf("the log's streams are %q, not %q", names, want)
	}
}

// atMessage is a log's output that calls a function when a rewrite reports a step.
type atMessage struct {
	text string
	call func()
}

func (a atMessage) Write(line []byte) (int, error) {
	if strings.Contains(string(line), a.text) {
		a.call()
	}
	return len(line), nil
}

func atStep(text string, call func()) eventlog.RewriteConfig {
	return eventlog.RewriteConfig{Logger: slog.New(slog.NewTextHandler(atMessage{text, call}, nil))}
}

func TestRewriteLeavesOutWhatIsErasedOrSupersededAndMovesNoPosition(t *testing.T) {
	server := teststore.NATS(t)
	log := teststore.Log(t, server)
	used := in("a", event.TokenUsed{ID: "t", Tracked: true})
	used.Time = time.Unix(1, 0).UTC()
	var kept, all []event.Record
	for _, c := range []struct {
		event.Record
		stays bool
	}{
		{in("", event.MasterKeyChanged{Key: model.MasterKey{Fingerprint: "f"}}), true},
		{in("a", event.PasswordChanged{ID: "leaver"}), false},
		{in("a", event.PasswordChanged{ID: "other"}), true},
		{in("b", event.PasswordChanged{ID: "leaver"}), true},
		{in("a", event.UserDeactivated{ID: "leaver"}), true},
		{in("gone", event.UserDeactivated{ID: "u"}), false},
		{in("gone", event.ErasureBegun{ID: "u"}), false},
		{used, false},
		{in("a", event.ErasureBegun{ID: "leaver"}), true},
		{in("gone", event.OrganizationDeleted{Slug: "gone"}), true},
		{used, true},
	} {
		if all = append(all, add(t, log, c.Record)...); c.stays {
			kept = append(kept, all[len(all)-1])
		}
	}
	idle := teststore.Log(t, server)
	for number := 1; number <= 2; number++ {
		if g := rewrite(t, log); g.Number != number || g.ErasedThrough != uint64(len(all)) {
			t.Errorf("got %+v", g)
		}
		wantStreams(t, server, fmt.Sprint("LOG_G", number))
		sameRecords(t, replay(t, server), kept)
	}
	for _, r := range all {
		check(t, idle.Verify(t.Context(), r.Checkpoint()))
	}
	if err := idle.Verify(t.Context(), model.Checkpoint{Position: 3, Time: noon.Add(1)}); !errors.Is(err, eventlog.ErrDiverged) {
		t.Errorf("another log's checkpoint gives %v", err)
	}
	if key, err := idle.MasterKey(t.Context()); key.Fingerprint != "f" || err != nil || !teststore.Log(t, server).Created().Equal(log.Created()) {
		t.Errorf("the key is %+v (%v), or the log is taken for another", key, err)
	}
}

func TestWritersFollowersAndBackupsGoOnThroughRivalRewrites(t *testing.T) {
	server := teststore.NATS(t)
	writer := teststore.Log(t, server)
	written := add(t, writer, command("first", 1)...)
	follower, err := teststore.Log(t, server).Follow(t.Context(), model.Checkpoint{})
	check(t, err)
	defer follower.Close()

	var others errgroup.Group
	var switches atomic.Int32
	for range 2 {
		log := teststore.Log(t, server)
		others.Go(func() error {
			// One that loses a race fails. The pauses vary who wins.
			for switches.Load() < 12 && loop.Sleep(t.Context(), time.Duration(rand.IntN(60))*time.Millisecond) { //nolint:gosec // It only varies the races.
				if _, err := log.Rewrite(t.Context(), eventlog.RewriteConfig{}); err == nil {
					switches.Add(1)
				}
			}
			return nil
		})
	}
	backups := teststore.Streams(t, server)
	events := teststore.Connect(t, server)
	others.Go(func() (err error) {
		for switches.Load() < 12 && err == nil {
			var file bytes.Buffer
			if _, err = backups.WriteBackup(t.Context(), events, &file); err == nil {
				_, err = eventlog.CheckBackup(&file)
			}
		}
		return err
	})
	reader := teststore.Log(t, server)
	for head := uint64(1); switches.Load() < 12; {
		records := command(model.NewID(), 3)
		head, err = writer.Append(t.Context(), head, [][]event.Record{records})
		check(t, err)
		if seen, err := reader.Head(t.Context()); seen != head || err != nil {
			t.Fatalf("after an append up to %d, the head is %d (%v)", head, seen, err)
		}
		written = append(written, records...)
	}
	check(t, others.Wait())

	var followed []event.Record
	for len(followed) < len(written) {
		records, err := follower.Next(t.Context())
		check(t, err)
		followed = append(followed, records...)
	}
	sameRecords(t, followed, written)
	sameRecords(t, replay(t, server), written)
	wantStreams(t, server, fmt.Sprint("LOG_G", rewrite(t, writer).Number))
}

func TestRewriteThatStopsAtAnyStepLeavesOneWholeGeneration(t *testing.T) {
	for step, number := range map[string]int{"rewriting the log": 0, "copied the log": 0, "switched to": 1} {
		server := teststore.NATS(t)
		writer, crashing := teststore.Log(t, server), teststore.Connect(t, server)
		want := add(t, writer, command("before", 2)...)
		streams, err := eventlog.Open(t.Context(), crashing, eventlog.Config{})
		check(t, err)
		if _, err := streams.Logs()[0].Rewrite(t.Context(), atStep(step, crashing.Close)); err == nil {
			t.Fatalf("it went on after %q", step)
		}
		want = append(want, add(t, writer, command("after", 2)...)...)
		sameRecords(t, replay(t, server), want)
		if g, err := teststore.Log(t, server).Settle(t.Context()); g.Number != number || err != nil {
			t.Errorf("after %q: %+v, %v", step, g, err)
		}
		rewrite(t, writer)
		wantStreams(t, server, "LOG_G2")
		sameRecords(t, replay(t, server), want)
	}
}

func TestRewriteThatWakesUpAfterARivalHasBegunCannotSwitch(t *testing.T) {
	server := teststore.NATS(t)
	log := teststore.Log(t, server)
	want := add(t, log, command("only", 2)...)
	noRoom := eventlog.RewriteConfig{FreeSpace: func() (uint64, error) { return 1 << 20, nil }}
	_, err := log.Rewrite(t.Context(), atStep("rewriting the log", func() {
		if _, err := teststore.Log(t, server).Rewrite(t.Context(), noRoom); err == nil || !strings.Contains(err.Error(), "has 1 MiB free") {
			t.Errorf("without room: %v", err)
		}
	}))
	if err == nil || !strings.Contains(err.Error(), "taken over") {
		t.Errorf("got %v", err)
	}
	wantStreams(t, server, "LOG")
	sameRecords(t, replay(t, server), want)
}

func TestRewriteKeepsTheStreamsSettingsAndNeedsRoomInNATS(t *testing.T) {
	server := teststore.NATS(t)
	log, js := teststore.Log(t, server), jetStream(t, server)
	add(t, log, in("a", event.PasswordChanged{Hash: teststore.Noise(3 << 20)}))
	stream, err := js.Stream(t.Context(), "LOG")
	check(t, err)
	config := stream.CachedInfo().Config
	config.Metadata["owner"] = "operations"
	_, err = js.UpdateStream(t.Context(), config)
	check(t, err)

	// That leaves room for the log of 3 MiB, but not for two.
	_, err = js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "FULL", MaxBytes: 1<<60 - 5<<20})
	check(t, err)
	if _, err := log.Rewrite(t.Context(), eventlog.RewriteConfig{}); err == nil || !strings.Contains(err.Error(), "insufficient storage") {
		t.Errorf("got %v", err)
	}
	check(t, js.DeleteStream(t.Context(), "FULL"))
	stream, err = js.Stream(t.Context(), fmt.Sprint("LOG_G", rewrite(t, log).Number))
	check(t, err)
	if got := stream.CachedInfo().Config; got.Metadata["owner"] != "operations" || got.MaxBytes != -1 {
		t.Errorf("got %+v", got)
	}
}

func TestPartitionsDoNotCountOnTheSameFreeSpace(t *testing.T) {
	streams, err := eventlog.Open(t.Context(), teststore.Connect(t, teststore.NATS(t)), eventlog.Config{Partitions: 2})
	check(t, err)
	for _, log := range streams.Logs() {
		add(t, log, in("a", event.PasswordChanged{Hash: teststore.Noise(3 << 20)}))
	}
	roomForOne := eventlog.RewriteConfig{FreeSpace: func() (uint64, error) { return 36 << 20, nil }}
	var meanwhile error
	first := atStep("rewriting the log", func() { _, meanwhile = streams.Logs()[1].Rewrite(t.Context(), roomForOne) })
	first.FreeSpace = roomForOne.FreeSpace
	_, err = streams.Logs()[0].Rewrite(t.Context(), first)
	check(t, err)
	if _, err := streams.Logs()[1].Rewrite(t.Context(), roomForOne); err != nil || meanwhile == nil {
		t.Errorf("beside the other it gives %v, and afterwards %v", meanwhile, err)
	}
}

func TestRewriteDoesNotSwitchToACopyThatHasChanged(t *testing.T) {
	for _, tail := range []int{0, 1} {
		server := teststore.NATS(t)
		log := teststore.Log(t, server)
		want := add(t, log, command("before", 1)...)
		_, err := teststore.Log(t, server).Rewrite(t.Context(), atStep("copied the log", func() {
			_, err := jetStream(t, server).Publish(t.Context(), "rollcall.log.0.1.pack", nil)
			check(t, err)
			want = append(want, add(t, log, command("meanwhile", tail)...)...)
		}))
		if wantStreams(t, server, "LOG"); err == nil || errors.Is(err, eventlog.ErrStale) {
			t.Errorf("got %v", err)
		}
		sameRecords(t, replay(t, server), want)
	}
}

func TestWhatIsSetAsideErasesAndSupersedesNothing(t *testing.T) {
	server := teststore.NATS(t)
	log := teststore.Log(t, server)
	used := in("a", event.TokenUsed{ID: "t", Tracked: true})
	used.Time = time.Unix(1, 0).UTC()
	want := add(t, log, used, in("a", event.PasswordChanged{ID: "u"}))
	add(t, log, used, in("a", event.ErasureBegun{ID: "u"}), in("a", event.OrganizationDeleted{}))
	check(t, log.SetAside(t.Context(), "", 3, 5))
	rewrite(t, log)
	got := replay(t, server)
	sameRecords(t, got[:len(got)-1], want)
}

func TestDamagedLogIsRewrittenOnlyOnceTheDamageIsSetAside(t *testing.T) {
	for lost, left := range map[uint64]int{2: 2, 3: 1} {
		server := teststore.NATS(t)
		log := teststore.Log(t, server)
		var commands [][]event.Record
		for i := range 3 {
			commands = append(commands, add(t, log, command(fmt.Sprint(i), 2)...))
		}
		deleteMessage(t, server, "LOG", lost)
		_, err := log.Rewrite(t.Context(), eventlog.RewriteConfig{})
		unreadable, ok := errors.AsType[*eventlog.UnreadableError](err)
		if wantStreams(t, server, "LOG"); !ok || unreadable.Position != 2*lost-1 {
			t.Fatalf("got %v", err)
		}
		if err := log.Verify(t.Context(), commands[lost-1][1].Checkpoint()); !errors.Is(err, eventlog.ErrDiverged) {
			t.Errorf("a reader who has seen what is lost gets %v", err)
		}
		check(t, log.SetAside(t.Context(), "", unreadable.Position, unreadable.Through))
		rewrite(t, log)
		got := replay(t, server)
		if sameRecords(t, got[:4], slices.Concat(commands[0], commands[left])); len(got) != 5 || got[4].Position <= 6 {
			t.Errorf("it ends with %+v", got[4:])
		}
	}
}

func TestLostGenerationIsNotTakenForAnEmptyLog(t *testing.T) {
	server := teststore.NATS(t)
	log := teststore.Log(t, server)
	add(t, log, command("only", 1)...)
	rewrite(t, log)
	check(t, jetStream(t, server).DeleteStream(t.Context(), "LOG_G1"))
	_, openErr := eventlog.Open(t.Context(), teststore.Connect(t, server), eventlog.Config{Partitions: 1})
	if _, err := log.Head(t.Context()); !errors.Is(err, eventlog.ErrDiverged) || !errors.Is(openErr, eventlog.ErrDiverged) {
		t.Errorf("got %v, and for a new process %v", err, openErr)
	}
}

func TestFirstReleasesEraseStillErases(t *testing.T) {
	server := teststore.NATS(t)
	log := teststore.Log(t, server)
	want := add(t, log, in("a", event.PasswordChanged{ID: "other"}))
	add(t, log, in("a", event.PasswordChanged{ID: "leaver"}))
	erasure := eventlog.Erasure{Organization: model.Organization{ID: "a"}, UserIDs: []string{"leaver"}}
	check(t, log.Erase(t.Context(), erasure, func(positions []uint64) error {
		want = append(want, add(t, log, in("", event.PositionsTombstoned{Positions: positions}))...)
		return nil
	}))
	sameRecords(t, replay(t, server), want)
}
