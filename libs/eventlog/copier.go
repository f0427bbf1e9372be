package eventlog

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/rollcall/rollcall/libs/directory"
)

// copier checks that messages make up a log that can be replayed.
type copier struct {
	position uint64
	// gaps holds the positions without a message that no notice has explained yet.
	gaps   map[uint64]bool
	pieces []byte
	// whole is set between two commands.
	whole     bool
	masterKey directory.MasterKey
	condemned map[uint64]bool
	// places holds that of each webhook for all organizations, and last the time of the last record.
	places map[string]directory.Place
	last   time.Time
}

func newCopier(p directory.Partition) *copier {
	return &copier{position: p.Start(), gaps: map[uint64]bool{}, whole: true, condemned: map[uint64]bool{}, places: map[string]directory.Place{}}
}

func (c *copier) add(m backupMessage) error {
	if m.Position <= c.position {
		return fmt.Errorf("position %d is out of order", m.Position)
	}
	erasing := m.Position > c.position+1
	for c.position++; c.position < m.Position; c.position++ {
		c.gaps[c.position] = true
	}
	if erasing {
		c.pieces = nil
	}
	if c.pieces, c.whole = append(c.pieces, m.Data...), false; morePiecesFollow(m.Remaining) {
		return nil
	}
	record, err := decodeRecord(m.Position, c.pieces)
	if c.pieces = nil; err != nil {
		// What an erasure has left of an event in pieces cannot be read, and a notice will say so.
		c.gaps[m.Position] = true
		return nil
	}
	switch e := record.Event.(type) {
	case directory.PositionsCondemned:
		for _, position := range e.Positions {
			delete(c.gaps, position)
			c.condemned[position] = true
		}
	case directory.MasterKeyChanged:
		c.masterKey = e.Key
	case directory.WebhookProgressed:
		if record.OrgID == "" {
			c.places[e.ID] = e.Place
		}
	case directory.WebhookDeleted:
		delete(c.places, e.ID)
	}
	c.whole, c.last = record.End, record.Time
	return nil
}

func (c *copier) complete() error {
	if len(c.gaps) > 0 {
		return &UnreadableError{slices.Min(slices.Collect(maps.Keys(c.gaps))), errors.New("it is missing, damaged, or from a later version of Rollcall")}
	}
	if !c.whole {
		return &UnreadableError{c.position, errors.New("the rest of its command is missing")}
	}
	return nil
}
