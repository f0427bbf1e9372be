package eventlog

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/rollcall/rollcall/internal/pack"
)

// UnreadableError reports an event that is missing, or that this version cannot decode. It is never skipped.
type UnreadableError struct {
	Position uint64
	Cause    error
	// Through is the last of the positions, from Position on, that cannot be read for this reason.
	Through uint64
}

func (e *UnreadableError) Error() string {
	return fmt.Sprintf("the event at position %d of the log cannot be read: %v", e.Position, e.Cause)
}

// damage is some positions that cannot be read.
type damage struct {
	span
	cause error
}

var (
	// errMissing is for positions that no message accounts for. NATS drops a message that fails its checksum, and can drop the rest of its block.
	errMissing = errors.New("it is missing or damaged")
	// errLostEnd is for the last messages of a stream. Nothing tells how many positions they had, so their span is as long as it could have been.
	errLostEnd = errors.New("the log's last messages are missing or damaged")
)

// unreadable reports the first of some damage, and names the other positions that are missing. It returns nil for none.
func unreadable(all ...damage) error {
	if len(all) == 0 {
		return nil
	}
	first := all[0]
	if errors.Is(first.cause, errMissing) && (len(all) > 1 || first.last > first.first) {
		first.cause = fmt.Errorf("positions %s are missing or damaged", listed(all))
	}
	return &UnreadableError{Position: first.first, Cause: first.cause, Through: first.last}
}

func listed(all []damage) string {
	const most = 20
	var ranges []string
	for _, d := range all[:min(len(all), most)] {
		switch {
		case errors.Is(d.cause, errLostEnd):
			ranges = append(ranges, fmt.Sprint(d.first, " to the end"))
		case d.last > d.first:
			ranges = append(ranges, fmt.Sprint(d.first, " to ", d.last))
		default:
			ranges = append(ranges, fmt.Sprint(d.first))
		}
	}
	if len(all) > most {
		ranges = append(ranges, "and more")
	}
	return strings.Join(ranges, ", ")
}

// Check reads the whole log and returns how many events it has. It returns an [UnreadableError]
// if any is missing or cannot be decoded. pause, if not nil, is called after each event.
func (l *Log) Check(ctx context.Context, pause func()) (events int, err error) {
	s, _, err := l.readAll(ctx, func(pack.Entry) error {
		if pause != nil {
			pause()
		}
		return nil
	})
	return s.events, err
}
