package eventlog

import (
	"context"
	"encoding/json"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/codec"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/pack"
)

// Format 1 has one event to a message, and a position is the message's sequence. It is read, and never written.
// After [Streams.upgrade], packs follow those messages in the same stream, until the first rewrite.

const (
	firstFormat = "1"
	// firstFormatWithSkips is that of a restored log.
	firstFormatWithSkips = "1.1"

	// A subject ends with an organization's id, with "_", or with one of these.
	firstFormatTombstones = "_condemned"
	firstFormatMasterKey  = "_master"
)

// jsonRecord is the data of a message in format 1.
type jsonRecord struct {
	codec.Tagged
	event.Record
	// End marks the last event of a command.
	End bool `json:"end,omitempty"`
}

func (m message) firstFormatEntry() (entries []pack.Entry, ends bool, err error) {
	var stored jsonRecord
	if err := json.Unmarshal(m.Data, &stored); err != nil {
		return nil, true, err
	}
	stored.Position = m.Through
	return []pack.Entry{{Record: stored.Record, Tagged: stored.Tagged, Person: m.person}}, stored.End, nil
}

// tombstones returns the positions that format 1 has erased or set aside, whether or not their messages are gone.
// It asks the stream's leader, since a consumer may be on a replica that is behind.
func (g *generation) tombstones(ctx context.Context, from uint64) (all spans, err error) {
	for next := max(from, 1); g.number == 0; {
		m, found, err := g.parseReply(g.GetMsg(ctx, next, jetstream.WithGetMsgSubject(logSubjects(g.partition)+firstFormatTombstones)))
		if err != nil || !found {
			return all, err
		}
		// One that cannot be read is reported when a reader gets to it.
		if entries, _, err := m.entries(); err == nil {
			record, _ := entries[0].Decode()
			notice, _ := record.Event.(event.PositionsTombstoned)
			all = append(all, tombstoned(notice)...)
		}
		next = m.sequence + 1
	}
	return nil, nil
}
