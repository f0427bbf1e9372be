package eventlog

import (
	"cmp"
	"slices"

	"github.com/rollcall/rollcall/internal/directory/event"
)

// span is the positions from first to last, both included.
type span struct{ first, last uint64 }

// spans is a set of positions. Its methods need it merged.
type spans []span

// merged sorts the spans, and joins those that touch.
func (s spans) merged() (joined spans) {
	slices.SortFunc(s, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	for _, next := range s {
		if n := len(joined); n > 0 && next.first <= joined[n-1].last+1 {
			joined[n-1].last = max(joined[n-1].last, next.last)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

// from returns the spans that end at or after a position.
func (s spans) from(position uint64) spans {
	i, _ := slices.BinarySearchFunc(s, position, func(a span, position uint64) int { return cmp.Compare(a.last, position) })
	return s[i:]
}

func (s spans) has(position uint64) bool {
	rest := s.from(position)
	return len(rest) > 0 && rest[0].first <= position
}

// lacking returns the parts of a span that are not in the set.
func (s spans) lacking(whole span) (parts spans) {
	for _, next := range s.from(whole.first) {
		if next.first > whole.last {
			break
		} else if next.first > whole.first {
			parts = append(parts, span{whole.first, next.first - 1})
		}
		whole.first = next.last + 1
	}
	if whole.first <= whole.last {
		parts = append(parts, whole)
	}
	return parts
}

func tombstoned(e event.PositionsTombstoned) (s spans) {
	for _, position := range e.Positions {
		s = append(s, span{position, position})
	}
	if len(s) > 0 {
		s[len(s)-1].last = max(s[len(s)-1].last, e.Through)
	}
	return s.merged()
}
