// Package pack is the form in which the log stores events: many to a message, compressed with Zstandard. It does no I/O.
//
// A pack accounts for a range of positions. A position in that range without an entry has been left out on purpose,
// whereas one that no pack accounts for is lost.
package pack

import (
	"encoding/binary"
	"errors"
	"time"

	"github.com/rollcall/rollcall/internal/directory/codec"
	"github.com/rollcall/rollcall/internal/directory/event"
)

// Entry is an event as it is stored. It can be copied, or erased, without being decoded.
type Entry struct {
	// Record has no Event.
	event.Record
	codec.Tagged
	// Person is the user whose personal data the event holds, or "".
	Person string
}

// NewEntry encodes a record.
func NewEntry(record event.Record) (Entry, error) {
	tagged, err := event.Encode(record.Event)
	entry := Entry{record, tagged, event.PersonOf(record.Event)}
	entry.Event = nil
	return entry, err
}

// Decode fails on a type or a version that this build does not know.
func (e Entry) Decode() (record event.Record, err error) {
	record = e.Record
	record.Event, err = event.Decode(e.Tagged)
	return record, err
}

// texts returns the entry's strings in the order in which they are stored.
func (e *Entry) texts() [8]*string {
	return [...]*string{&e.Type, &e.OrgID, &e.CommandID, &e.Subject, (*string)(&e.Actor.Type), &e.Actor.ID, &e.Trace, &e.Person}
}

// AppendTo adds the stored form of an entry that comes after a position: four varints, and then nine fields that each start with their length.
func (e Entry) AppendTo(b []byte, after uint64) []byte {
	for _, number := range [...]int64{int64(e.Position - after), e.Time.Unix(), int64(e.Time.Nanosecond()), int64(e.Version)} { //nolint:gosec // Positions are far below 2^63.
		b = binary.AppendVarint(b, number)
	}
	for _, text := range e.texts() {
		b = append(binary.AppendVarint(b, int64(len(*text))), *text...)
	}
	return append(binary.AppendVarint(b, int64(len(e.Data))), e.Data...)
}

var errMalformed = errors.New("its pack is malformed")

// parser reads what [Entry.AppendTo] writes. After a failure it yields zeros.
type parser struct {
	rest   []byte
	failed bool
}

func (p *parser) number() int64 {
	number, length := binary.Varint(p.rest)
	p.rest, p.failed = p.rest[max(length, 0):], p.failed || length <= 0
	return number
}

func (p *parser) field() (field []byte) {
	length := p.number()
	if p.failed = p.failed || length < 0 || length > int64(len(p.rest)); !p.failed {
		field, p.rest = p.rest[:length:length], p.rest[length:]
	}
	return field
}

func (p *parser) entry(after uint64) (e Entry) {
	e.Position = after + uint64(max(p.number(), 0))
	e.Time = time.Unix(p.number(), p.number()).UTC()
	e.Version = int(p.number())
	for _, text := range e.texts() {
		*text = string(p.field())
	}
	e.Data = p.field()
	return e
}
