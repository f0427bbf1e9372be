package eventlog

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// Stored returns the event at a position as JSON, whether or not it can be decoded. It returns nil if the log has none there.
func (l *Log) Stored(ctx context.Context, position uint64) (data []byte, err error) {
	err = l.inCurrent(ctx, func(end logEnd) error {
		found, err := lookUp(ctx, end, position)
		if data = nil; err == nil && found.entry != nil {
			data, err = json.Marshal(jsonRecord{Tagged: found.entry.Tagged, Record: found.entry.Record})
		}
		return err
	})
	return data, err
}

// SetAside has the next [Log.Rewrite] leave out a range of positions, whether or not they can be read. It needs no decider.
// orgID is that of the organization whose audit trail gets the record, or "".
func (l *Log) SetAside(ctx context.Context, orgID string, first, last uint64) error {
	notice := event.Record{
		Time: time.Now().UTC().Truncate(time.Microsecond), OrgID: orgID, CommandID: model.NewID(),
		Subject: fmt.Sprint("position ", first), Actor: model.Actor{Type: model.ByAdmin},
		Event: event.PositionsTombstoned{Positions: []uint64{first}, Through: last, SetAside: true},
	}
	l.forgetEnd()
	head, err := l.Head(ctx)
	if err == nil {
		_, err = l.Append(ctx, head, [][]event.Record{{notice}})
	}
	return err
}
