package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/errgroup"

	"github.com/rollcall/rollcall/internal/directory/model"
)

const (
	// personHeader is on each message that holds personal data, with that user's id.
	personHeader = "Rollcall-Person"
	orgHeader    = "Rollcall-Org"

	// blockBytes is the size of a stream's files. To overwrite one message, NATS writes its whole file anew.
	blockBytes = 8 << 20
	// maxOverwriteBytes is the most that overwriting an organization's messages may write.
	maxOverwriteBytes = 256 << 20
	// purgeTimeout allows for NATS to read each block that holds the subject.
	purgeTimeout = time.Minute
	// deletesInFlight lets a cluster agree on many deletions in one round.
	deletesInFlight = 32
)

// Erasure says whose messages to delete.
type Erasure struct {
	Organization model.Organization
	// UserIDs is empty for the whole organization.
	UserIDs []string
	// Before is the position of the event that asked for the erasure of an organization.
	Before uint64
}

// matcher returns a function that tells by a message of EVENTS whether it is one to delete.
func (e Erasure) matcher() func(jetstream.Msg) bool {
	if len(e.UserIDs) > 0 {
		users := slices.Sorted(slices.Values(e.UserIDs))
		return func(message jetstream.Msg) bool {
			_, named := slices.BinarySearch(users, message.Headers().Get(personHeader))
			return named
		}
	}
	before := model.FirstSequence(e.Before).Text()
	return func(message jetstream.Msg) bool {
		return message.Headers().Get(orgHeader) == e.Organization.ID && message.Headers().Get(sequenceHeader) < before
	}
}

// matches holds the stream sequences of the messages to delete, in order.
type matches struct {
	all []uint64
	// leading has, for each subject, those that come before any message which must stay. A purge can take them.
	leading map[string][]uint64
	// trailing has the others.
	trailing []uint64
}

// findMatches reads the headers of all messages under the slug, which may have been another organization's before, or be one's by now.
func (e Erasure) findMatches(ctx context.Context, stream jetstream.Stream) (matches, error) {
	found, kept, isMatch := matches{leading: map[string][]uint64{}}, map[string]bool{}, e.matcher()
	config := readingFrom(1)
	config.FilterSubject, config.HeadersOnly = publicSubjects+e.Organization.Slug+".>", true
	err := scan(ctx, stream, config, func(sequence uint64, message jetstream.Msg) error {
		subject := message.Subject()
		if !isMatch(message) {
			kept[subject] = true
			return nil
		}
		if found.all = append(found.all, sequence); kept[subject] {
			found.trailing = append(found.trailing, sequence)
		} else {
			found.leading[subject] = append(found.leading[subject], sequence)
		}
		return nil
	})
	return found, err
}

// Erase deletes messages from EVENTS. The relay must not hold any of their events. After a crash, call it again.
//
// The messages of users are overwritten on disk, and so are those of an organization that has few. Those of any other
// are purged: nobody can read them, but their bytes stay until NATS compacts or drops their block.
func (p *Public) Erase(ctx context.Context, e Erasure) error {
	stream, err := p.js.Stream(ctx, PublicStream)
	if err != nil {
		return err
	}
	found, err := e.findMatches(ctx, stream)
	if err != nil {
		return err
	}
	if len(e.UserIDs) > 0 || uint64(len(found.all))*min(stream.CachedInfo().State.Bytes, blockBytes) <= maxOverwriteBytes {
		return deleteEach(ctx, stream, stream.SecureDeleteMsg, found.all, 1)
	}
	return purgeMatches(ctx, stream, found)
}

// purgeMatches deletes by subject, and one by one only what a purge cannot take.
func purgeMatches(ctx context.Context, stream jetstream.Stream, found matches) error {
	shared, err := sharedFilters(ctx, stream)
	if err != nil {
		return err
	}
	rest := found.trailing
	for subject, sequences := range found.leading {
		// The first release made the stream with DenyPurge, which NATS does not let anyone lift.
		if stream.CachedInfo().Config.DenyPurge || shared[subject] {
			rest = append(rest, sequences...)
		} else if err := purgeThrough(ctx, stream, subject, sequences[len(sequences)-1]); err != nil {
			return err
		}
	}
	slices.Sort(rest) // So NATS loads each block once.
	return deleteEach(ctx, stream, stream.DeleteMsg, rest, deletesInFlight)
}

// sharedFilters returns the filters of the consumers that have several. When one of
// those is purged, nats-server 2.12.0 moves the consumer past what the others match too.
func sharedFilters(ctx context.Context, stream jetstream.Stream) (map[string]bool, error) {
	shared, consumers := map[string]bool{}, stream.ListConsumers(ctx)
	for consumer := range consumers.Info() {
		for _, filter := range consumer.Config.FilterSubjects {
			shared[filter] = shared[filter] || len(consumer.Config.FilterSubjects) > 1
		}
	}
	if err := consumers.Err(); err != nil {
		return nil, fmt.Errorf("listing the consumers of %s: %w", PublicStream, err)
	}
	return shared, nil
}

func purgeThrough(ctx context.Context, stream jetstream.Stream, subject string, last uint64) error {
	ctx, cancel := context.WithTimeout(ctx, purgeTimeout)
	defer cancel()
	if err := stream.Purge(ctx, jetstream.WithPurgeSubject(subject), jetstream.WithPurgeSequence(last+1)); err != nil {
		return fmt.Errorf("purging %s: %w", subject, err)
	}
	return nil
}

// deleteEach calls one of the stream's methods for each message. It is no error if a message has gone already.
func deleteEach(ctx context.Context, stream jetstream.Stream, remove func(context.Context, uint64) error, sequences []uint64, inFlight int) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(inFlight)
	for _, sequence := range sequences {
		if running.Err() != nil {
			break
		}
		group.Go(func() error {
			if err := remove(running, sequence); err != nil {
				if _, getErr := stream.GetMsg(running, sequence); !errors.Is(getErr, jetstream.ErrMsgNotFound) {
					return fmt.Errorf("deleting message %d: %w", sequence, err)
				}
			}
			return nil
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
