package eventlog

import (
	"errors"
	"slices"

	"github.com/rollcall/rollcall/internal/pack"
)

// visitor is given a log in order.
type visitor interface {
	visit([]pack.Entry) error
	damaged(damage) error
}

// unpacker turns messages of either format into entries, and finds the positions that none accounts for.
type unpacker struct {
	visitor
	// last is the position up to which everything has been visited.
	last uint64
	// midCommand is set if the last entry did not end its command, which only format 1 allows.
	midCommand bool
	// ignored holds the positions that restores have skipped, and those that format 1 has tombstones for.
	ignored spans
	// pieces is what has arrived of something in several messages.
	pieces *message
}

func newUnpacker(n numbering, after uint64, v visitor) unpacker {
	u := unpacker{visitor: v, last: after}
	for _, s := range n.skips {
		u.ignored = append(u.ignored, span{s.After + 1, s.After + s.Count})
	}
	u.ignored = u.ignored.merged()
	return u
}

// gapBefore returns the positions that are lost if a message is the next.
func (u *unpacker) gapBefore(m message) spans {
	if u.continues(m) {
		m = *u.pieces
	}
	return u.ignored.lacking(span{u.last + 1, m.After})
}

func (u *unpacker) continues(m message) bool {
	return u.pieces != nil && m.sequence == u.pieces.sequence+1 && m.inFirstFormat == u.pieces.inFirstFormat && (m.inFirstFormat || m.Through == u.pieces.Through)
}

func (u *unpacker) add(m message) error {
	for _, gap := range u.gapBefore(m) {
		if err := u.damaged(damage{gap, errMissing}); err != nil {
			return err
		}
	}
	if u.continues(m) {
		m.After, m.Data = u.pieces.After, append(u.pieces.Data, m.Data...)
	}
	if u.last, u.pieces = max(u.last, m.After), nil; m.partial {
		m.Data = slices.Clip(m.Data)
		u.pieces = &m
		return nil
	}
	unseen := span{u.last + 1, m.Through}
	if u.last = max(u.last, m.Through); unseen.first > unseen.last || (m.inFirstFormat && u.ignored.has(m.Through)) {
		return nil
	}
	entries, ends, err := m.entries()
	if u.midCommand = !ends; err != nil {
		return u.damaged(damage{unseen, err})
	}
	return u.visit(slices.DeleteFunc(entries, func(e pack.Entry) bool { return e.Position < unseen.first }))
}

// entries also reports whether the last of them ends its command.
func (m message) entries() (entries []pack.Entry, ends bool, err error) {
	if m.inFirstFormat {
		return m.firstFormatEntry()
	}
	entries, err = m.Entries()
	return entries, true, err
}

// finish reports a command that has begun and not ended.
func (u *unpacker) finish() error {
	if !u.midCommand {
		return nil
	}
	return u.damaged(damage{span{u.last, u.last}, errors.New("the rest of its command is missing")})
}
