package eventlog

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/event"
)

const maxTombstones = 10_000

// erasable is a message to delete.
type erasable struct {
	sequence uint64
	// partial is set on a piece of an event that more pieces follow.
	partial bool
}

func (e Erasure) find(ctx context.Context, stream jetstream.Stream, subject string, belongs func(uint64, jetstream.Msg) bool) (found []erasable, err error) {
	users := slices.Sorted(slices.Values(e.UserIDs))
	config := readingFrom(1)
	config.FilterSubject, config.HeadersOnly = subject, true
	err = scan(ctx, stream, config, func(sequence uint64, message jetstream.Msg) error {
		person, remaining := message.Headers().Get(personHeader), message.Headers().Get(remainingHeader)
		if _, named := slices.BinarySearch(users, person); named || (users == nil && belongs(sequence, message)) {
			found = append(found, erasable{sequence, morePiecesFollow(remaining)})
		}
		return nil
	})
	return found, err
}

// Erase deletes messages from the log. It calls tombstone with each batch first, which
// must put a [event.PositionsTombstoned] in the log. After a crash, call it again.
func (l *Log) Erase(ctx context.Context, e Erasure, tombstone func([]uint64) error) error {
	found, err := e.find(ctx, l.stream, logSubjects(l.Partition)+e.Organization.ID, func(sequence uint64, _ jetstream.Msg) bool {
		return l.position(sequence) < e.Before
	})
	for err == nil && len(found) > 0 {
		n := min(len(found), maxTombstones)
		for n < len(found) && found[n-1].partial {
			n++
		}
		positions := make([]uint64, n)
		for i := range positions {
			positions[i] = l.position(found[i].sequence)
		}
		if err = tombstone(positions); err == nil {
			err = secureDelete(ctx, l.stream, found[:n])
		}
		found = found[n:]
	}
	return err
}

// secureDelete overwrites messages on disk. NATS rewrites a whole block of the stream for each.
func secureDelete(ctx context.Context, stream jetstream.Stream, messages []erasable) error {
	for _, message := range messages {
		if err := stream.SecureDeleteMsg(ctx, message.sequence); err != nil {
			if _, getErr := stream.GetMsg(ctx, message.sequence); !errors.Is(getErr, jetstream.ErrMsgNotFound) {
				return fmt.Errorf("deleting message %d: %w", message.sequence, err)
			}
		}
	}
	return nil
}

// tombstones returns, sorted, the positions from one on that tombstones name.
// It asks the stream's leader, since a consumer may be on a replica that is behind.
func (l *Log) tombstones(ctx context.Context, from uint64) (positions []uint64, err error) {
	for next := max(l.sequence(from), 1); ; {
		message, err := l.stream.GetMsg(ctx, next, jetstream.WithGetMsgSubject(logSubjects(l.Partition)+tombstoneTopic))
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			return slices.Compact(slices.Sorted(slices.Values(positions))), nil
		} else if err != nil {
			return nil, fmt.Errorf("reading the notices of erasure: %w", err)
		}
		record, err := decodeRecord(l.position(message.Sequence), message.Data)
		if err != nil {
			return nil, err
		}
		notice, _ := record.Event.(event.PositionsTombstoned)
		positions, next = append(positions, slices.DeleteFunc(notice.Positions, func(p uint64) bool { return p < from })...), message.Sequence+1
	}
}
