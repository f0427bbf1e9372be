package eventlog_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/teststore"
	"github.com/rollcall/rollcall/libs/embedded"
	"github.com/rollcall/rollcall/libs/eventlog"
)

// firstFormatLog writes a log as the first release did: an event, one in two pieces, a command of two events, an erased
// event and its tombstone. It returns the records that a reader gets.
func firstFormatLog(t *testing.T, server *embedded.NATS) (want []event.Record) {
	js := jetStream(t, server)
	_, err := js.CreateStream(t.Context(), jetstream.StreamConfig{
		Name: "LOG", Subjects: []string{"rollcall.log.0.*"}, AllowAtomicPublish: true, DenyPurge: true, Metadata: map[string]string{"rollcall.format": "1"},
	})
	check(t, err)
	const form = `{"type":%q,"v":1,"data":%s,"time":"2030-01-01T12:00:00Z","org":"o","command":%q,"subject":"u","actor":{"type":"token","id":"t"},"end":%t}`
	password := fmt.Sprintf(form, "user.password_changed", `{"id":"u"}`, "2", true)
	for _, m := range []struct{ topic, data, person, remaining string }{
		{"_master", fmt.Sprintf(form, "master_key.changed", `{"key":{"fingerprint":"f"}}`, "1", true), "", ""},
		{"o", password[:30], "u", "1"},
		{"o", password[30:], "u", "0"},
		{"o", fmt.Sprintf(form, "user.deactivated", `{"id":"u"}`, "3", false), "", ""},
		{"o", fmt.Sprintf(form, "user.deprovisioned", `{"id":"u"}`, "3", true), "", ""},
		{"o", "erased", "", ""},
		{"_condemned", fmt.Sprintf(form, "erasure.condemned", `{"positions":[6]}`, "4", true), "", ""},
	} {
		header := nats.Header{"Rollcall-Person": {m.person}, "Rollcall-Remaining": {m.remaining}}
		_, err := js.PublishMsg(t.Context(), &nats.Msg{Subject: "rollcall.log.0." + m.topic, Header: header, Data: []byte(m.data)})
		check(t, err)
	}
	deleteMessage(t, server, "LOG", 6)
	record := func(position uint64, commandID string, e event.Event) event.Record {
		return event.Record{Position: position, Time: noon, OrgID: "o", CommandID: commandID, Subject: "u", Actor: model.Actor{Type: model.ByToken, ID: "t"}, Event: e}
	}
	return []event.Record{
		record(1, "1", event.MasterKeyChanged{Key: model.MasterKey{Fingerprint: "f"}}), record(3, "2", event.PasswordChanged{ID: "u"}),
		record(4, "3", event.UserDeactivated{ID: "u"}), record(5, "3", event.UserDeprovisioned{ID: "u"}),
		record(7, "4", event.PositionsTombstoned{Positions: []uint64{6}}),
	}
}

func TestFirstFormatIsReadThenContinuedInPacksAndThenMigrated(t *testing.T) {
	server := teststore.NATS(t)
	want := firstFormatLog(t, server)
	tool, err := eventlog.Open(t.Context(), teststore.Connect(t, server), eventlog.Config{})
	check(t, err)
	if _, err := tool.Logs()[0].Rewrite(t.Context(), eventlog.RewriteConfig{}); err == nil || !strings.Contains(err.Error(), "still in format 1") {
		t.Errorf("a command that only opens the log got %v", err)
	}
	log := teststore.Log(t, server)
	want = append(want, add(t, log, in("o", event.ErasureBegun{ID: "u"}))...)
	for _, migrated := range []bool{false, true} {
		if migrated {
			rewrite(t, log)
			want = []event.Record{want[0], want[2], want[3], want[5]}
		}
		sameRecords(t, replay(t, server), want)
		for _, position := range []uint64{1, 3, 5, 6, 7, 8} {
			check(t, tool.Logs()[0].Verify(t.Context(), model.Checkpoint{Position: position, Time: noon}))
		}
		g, err := log.Settle(t.Context())
		key, keyErr := tool.MasterKey(t.Context())
		if check(t, errors.Join(err, keyErr)); g.HasFirstFormat == migrated || key.Fingerprint != "f" {
			t.Errorf("got %+v and %+v", g, key)
		}
	}
}

func TestUpgradeWaitsForOlderServersAndThenShutsThemOut(t *testing.T) {
	server := teststore.NATS(t)
	firstFormatLog(t, server)
	older := teststore.Connect(t, server)
	listening, err := older.SubscribeSync("rollcall.projected.>")
	check(t, errors.Join(err, older.Flush()))
	write := func() error {
		_, err := older.Request("rollcall.log.0._", []byte("{}"), time.Minute)
		return err
	}
	waited := false
	_, err = eventlog.Open(t.Context(), teststore.Connect(t, server), eventlog.Config{Partitions: 1, Logger: atStep("older version", func() {
		waited = true
		check(t, errors.Join(write(), listening.Unsubscribe(), older.Flush()))
	}).Logger})
	if check(t, err); !waited || !errors.Is(write(), nats.ErrNoResponders) {
		t.Errorf("it waited: %t; the older server's write gives %v", waited, write())
	}
}
