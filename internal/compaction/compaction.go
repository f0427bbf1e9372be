// Package compaction finds the bookkeeping events that a later one has superseded. A replay without them gives the same read model.
package compaction

import (
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
)

// Index is given a log's records in order.
type Index struct {
	now time.Time
	// latest holds the position of each thing's last record, if another would supersede it.
	latest map[key]uint64
	// connected holds the tokens that have had an untracked use.
	connected map[string]bool
	// Superseded is in no order.
	Superseded []Supersession
}

// Supersession says that the record at one position can be left out, as long as that at another takes effect.
type Supersession struct{ Position, By uint64 }

type key struct {
	kind kind
	id   string
}

type kind int

const (
	tokenUse kind = iota
	itemizedProgress
	// plainProgress also sets the place from which on receipts wait for a webhook. So only another such record supersedes it.
	plainProgress
)

// NewIndex returns an empty one. Whatever is still kept at this time is not superseded.
func NewIndex(now time.Time) *Index {
	return &Index{now: now, latest: map[key]uint64{}, connected: map[string]bool{}}
}

// Add takes the next record.
func (x *Index) Add(r event.Record) {
	switch e := r.Event.(type) {
	case event.TokenUsed:
		x.supersede(key{tokenUse, e.ID}, r)
		if !e.Tracked && !x.connected[e.ID] {
			x.connected[e.ID] = true // It connects the token's client.
		} else if r.Actor.Type != model.ByAdmin && r.Actor.Type != model.ByPortal { // The audit trail has theirs.
			x.offer(key{tokenUse, e.ID}, r)
		}
	case event.WebhookProgressed:
		own := key{itemizedProgress, e.ID}
		if x.supersede(own, r); !e.Itemized {
			own.kind = plainProgress
			x.supersede(own, r)
		}
		if len(e.Attempts) == 0 || (x.now.Sub(r.Time) > model.AttemptRetention && !slices.ContainsFunc(e.Attempts, isInReceipt)) {
			x.offer(own, r)
		}
	}
}

func isInReceipt(a model.Attempt) bool { return slices.Contains(feed.OffboardingTypes(), a.EventType) }

// offer notes a record that the next of its kind supersedes, unless its command could still be delivered again.
func (x *Index) offer(k key, r event.Record) {
	if x.now.Sub(r.Time) > model.CommandRetention {
		x.latest[k] = r.Position
	}
}

func (x *Index) supersede(k key, by event.Record) {
	if position, found := x.latest[k]; found {
		x.Superseded = append(x.Superseded, Supersession{position, by.Position})
		delete(x.latest, k)
	}
}
