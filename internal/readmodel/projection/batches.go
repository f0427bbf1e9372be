package projection

import (
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
)

// The commonest events are projected in batches, with one set of statements for all of a kind. Each event in a
// batch is about another resource, so their order does not matter. Any other event has the batches flushed first,
// and so does one whose resource is in the same batch or a later one.
//
// A batch's statements take one array for each column. They find the element for a row with array_position,
// because the plan for a join could be one that reads the whole table.

// batches holds the events that are waiting.
type batches struct {
	// last holds the last batch that each resource is in.
	last             map[string]batchKind
	created, updated []revision
	switched         []change
	revoked          []change
}

// maxBatched bounds the cost of array_position, which searches the batch for each row.
const maxBatched = 512

// batchKind numbers the batches in the order that they are flushed.
type batchKind int

const (
	createdBatch batchKind = iota + 1
	updatedBatch
	switchedBatch
	revokedBatch
)

// join makes room for a change in a batch, and returns it for the caller to append.
func (p *projection) join(kind batchKind, c change) change {
	if p.pending.last[c.id] >= kind || len(p.pending.last) == maxBatched {
		p.flush()
	}
	if p.pending.last == nil {
		p.pending.last = map[string]batchKind{}
	}
	p.pending.last[c.id] = kind
	return c
}

func (p *projection) flush() {
	if p.pending.last == nil {
		return
	}
	b := p.pending
	p.pending = batches{}
	p.createResources(b.created)
	p.updateResources(b.updated)
	p.switchActive(b.switched)
	p.revokeSessions(b.revoked)
}

// change is a record with the id of what it changed.
type change struct {
	*event.Record
	id string
	// public and details are those of its public event, if it has one.
	public  feed.Type
	details *feed.StoredDetails
}

func (c change) subject() string { return c.id }
func (c change) org() string     { return c.OrgID }
func (c change) time() time.Time { return c.Time }
func (c change) sequence() int64 { return int64(model.FirstSequence(c.Position)) }

// about returns a batch of one.
func about(r event.Record, id string) []change { return []change{{Record: &r, id: id}} }

// column returns one value of each row, as an array for a statement.
func column[R, T any](rows []R, of func(R) T) []T {
	values := make([]T, len(rows))
	for i, row := range rows {
		values[i] = of(row)
	}
	return values
}
