package eventlog

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/model"
)

const (
	// personHeader is on each message that holds personal data, with that user's id.
	personHeader = "Rollcall-Person"
	orgHeader    = "Rollcall-Org"
)

// Erasure says whose messages to delete.
type Erasure struct {
	Organization model.Organization
	// UserIDs is empty for the whole organization.
	UserIDs []string
	// Before is the position of the event that asked for the erasure of an organization.
	Before uint64
}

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

// Erase deletes messages from EVENTS. The relay must not hold any of their events.
func (p *Public) Erase(ctx context.Context, e Erasure) error {
	stream, err := p.js.Stream(ctx, PublicStream)
	if err != nil {
		return err
	}
	// The slug may be a new organization's by now.
	found, err := e.find(ctx, stream, publicSubjects+e.Organization.Slug+".>", func(_ uint64, message jetstream.Msg) bool {
		return message.Headers().Get(orgHeader) == e.Organization.ID && message.Headers().Get(sequenceHeader) < model.FirstSequence(e.Before).Text()
	})
	if err != nil {
		return err
	}
	return secureDelete(ctx, stream, found)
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
