package eventlog

import (
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// skipsKey is the entry of a log's metadata that holds its skips, as JSON.
const skipsKey = "rollcall.skips"

// A skip is the positions that a restore has left out, because they may have been given out since its backup.
type skip struct {
	After uint64 `json:"after"`
	Count uint64 `json:"count"`
}

// numbering converts between a partition's positions and a count of them, which has no skips. In format 1 that count is the stream's sequence.
type numbering struct {
	start uint64
	// skips is in order.
	skips []skip
}

// numberingOf picks a partition's skips from those of any.
func numberingOf(p model.Partition, skips []skip) numbering {
	return numbering{p.Start(), slices.DeleteFunc(slices.Clone(skips), func(s skip) bool { return model.PartitionAt(s.After) != p })}
}

func (n numbering) position(sequence uint64) uint64 {
	position := n.start + sequence
	for _, s := range n.skips {
		if position > s.After {
			position += s.Count
		}
	}
	return position
}

// sequence returns, for a position that was skipped, that of the message before.
func (n numbering) sequence(position uint64) uint64 {
	sequence := position - n.start
	for _, s := range n.skips {
		if position > s.After {
			sequence -= min(s.Count, position-s.After)
		}
	}
	return sequence
}

// next returns the position of the message that follows one.
func (n numbering) next(position uint64) uint64 { return n.position(n.sequence(position) + 1) }

// lastSkipped returns the last position that a restore has left out, or zero.
func (n numbering) lastSkipped() (position uint64) {
	for _, s := range n.skips {
		position = s.After + s.Count
	}
	return position
}

// skipped returns how many positions all restores have left out.
func (n numbering) skipped() (count uint64) {
	for _, s := range n.skips {
		count += s.Count
	}
	return count
}

// Count returns how many events the log has been given up to a position.
func (l *Log) Count(position uint64) uint64 { return l.sequence(position) }

const (
	// These are more than a partition gives out in a second, and than a keyring does, on average.
	positionsPerSecond = 10_000
	versionsPerSecond  = 20
)

// skipAfter returns a skip past all that can have been given out in some time since a head, and past a position that is known
// to have been. It grows with the time, so that two restores of one backup do not meet. It takes at most half of the room that is left.
func skipAfter(head uint64, elapsed time.Duration, known uint64) skip {
	room := (model.PartitionAt(head) + 1).Start() - head
	return skip{head, max(min(uint64(max(elapsed.Seconds(), 1)*positionsPerSecond), room/2), known-min(known, head))}
}
