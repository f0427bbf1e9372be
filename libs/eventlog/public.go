package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/feed"
)

const (
	// PublicStream is the name of the stream that integrators read.
	PublicStream   = "EVENTS"
	publicSubjects = "rollcall.events."
	sequenceHeader = "Rollcall-Sequence"

	// cursorHeader is there if the cursor after the event takes more than its sequence to tell.
	cursorHeader = "Rollcall-Cursor"
	// restoredKey is the entry of the metadata that holds what had been relayed before a restore.
	restoredKey = "rollcall.restored_after"
	floorKey    = "rollcall.expired_before"
	floorLayout = "2006-01-02T15:04:05.000000Z"
)

// Public is the relay's end of EVENTS.
//
// The stream is its own record of what has been relayed: its last message names its
// event's sequence, and each append is fenced as LOG's are. So no event is there twice.
type Public struct {
	js        jetstream.JetStream
	retention time.Duration
	// floor is the time before which events had expired when the retention last changed.
	floor time.Time
	// last is the stream's last sequence, as far as this relay knows.
	last       uint64
	batchLimit *batchLimit
	replicated bool
	// After is a cursor up to which the stream has all that it should.
	After model.Cursor
}

// PublicConfig says where and how to keep EVENTS.
type PublicConfig struct {
	// Conn may belong to another account than the log's.
	Conn      *nats.Conn
	Retention time.Duration
	// Replicas is as in [Config].
	Replicas int
}

func (c PublicConfig) ensure(ctx context.Context) (jetstream.JetStream, jetstream.Stream, error) {
	s, err := connect(c.Conn, c.Replicas)
	if err != nil {
		return nil, nil, err
	}
	stream, err := ensureStream(ctx, s.js, jetstream.StreamConfig{
		Name: PublicStream, Description: "Rollcall's provisioning events, as CloudEvents.",
		Subjects: []string{publicSubjects + ">"}, Storage: jetstream.FileStorage, MaxAge: c.Retention, Replicas: s.replicas,
		AllowAtomicPublish: true, Metadata: map[string]string{formatKey: format},
	})
	return s.js, stream, err
}

// OpenPublic creates EVENTS or sets its retention.
func OpenPublic(ctx context.Context, c PublicConfig) (*Public, error) {
	js, stream, err := c.ensure(ctx)
	if err != nil {
		return nil, err
	}
	retention := c.Retention
	info := stream.CachedInfo()
	if err := checkFormat(info.Config, format); err != nil {
		return nil, err
	}
	config := info.Config
	if config.MaxAge != retention {
		if expired := time.Now().Add(-config.MaxAge).UTC().Format(floorLayout); config.MaxAge > 0 && expired > config.Metadata[floorKey] {
			config.Metadata[floorKey] = expired
		}
		config.MaxAge, config.Duplicates = retention, min(config.Duplicates, retention)
		if _, err := js.UpdateStream(ctx, config); err != nil {
			return nil, fmt.Errorf("setting the retention of %s: %w", PublicStream, err)
		}
	}
	var after model.Cursor
	err = retryDuringElection(ctx, func() (err error) {
		after, err = lastRelayed(ctx, stream)
		return err
	})
	floor, _ := time.Parse(floorLayout, config.Metadata[floorKey])
	return &Public{
		js: js, retention: retention, floor: floor, last: info.State.LastSeq, batchLimit: &batchLimit{}, replicated: config.Replicas > 1, After: after,
	}, err
}

// lastRelayed looks back past any message that someone else published. Erased ones
// may be passed over too, since their events have left the feed.
func lastRelayed(ctx context.Context, stream jetstream.Stream) (after model.Cursor, err error) {
	message, err := stream.GetLastMsgForSubject(ctx, publicSubjects+">")
	for ; err == nil; message, err = stream.GetMsg(ctx, message.Sequence-1) {
		if after.UnmarshalText([]byte(cmp.Or(message.Header.Get(cursorHeader), message.Header.Get(sequenceHeader)))) == nil {
			return after, nil
		}
		if message.Sequence == 1 {
			break
		}
	}
	if err != nil && !errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, fmt.Errorf("reading the end of %s: %w", PublicStream, err)
	}
	err = after.UnmarshalText([]byte(cmp.Or(stream.CachedInfo().Config.Metadata[restoredKey], "0")))
	return after, err
}

// Relayed returns the cursor of the last event in EVENTS. It creates nothing.
func Relayed(ctx context.Context, conn *nats.Conn) (model.Cursor, error) {
	s, err := connect(conn, 0)
	if err != nil {
		return nil, err
	}
	stream, err := s.js.Stream(ctx, PublicStream)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("opening the JetStream stream %s: %w", PublicStream, err)
	}
	return lastRelayed(ctx, stream)
}

const (
	// MaxRelayed is the most events that one call of [Public.Append] takes.
	MaxRelayed = maxBatchMessages
	// FewRelayed is the most events that cost a single server less one by one than as
	// an atomic batch, for which it builds and deletes a file store.
	FewRelayed = 10
)

// Append adds events. After an error the first may be there, so open the stream again. It leaves out those that are past the retention,
// which is what keeps a stream that has emptied with age from being filled again.
func (p *Public) Append(ctx context.Context, rows []feed.Row) error {
	var batch []*nats.Msg
	after := p.After
	for _, row := range rows {
		after = after.With(row.Sequence)
		if time.Since(row.Time) >= p.retention || row.Time.Before(p.floor) {
			continue
		}
		data, err := row.Event().EncodeWithin(pieceSize(p.js.Conn()))
		if err != nil {
			return err
		}
		header := nats.Header{"Content-Type": {"application/cloudevents+json"}, sequenceHeader: {row.Sequence.Text()}, orgHeader: {row.Organization.ID}}
		if len(after) > 1 {
			header.Set(cursorHeader, after.Text())
		}
		if person := row.Person(); person != "" {
			header.Set(personHeader, person)
		}
		batch = append(batch, &nats.Msg{Subject: publicSubjects + row.Organization.Slug + "." + string(row.Type), Header: header, Data: data})
	}
	if err := p.publish(ctx, batch); err != nil {
		return err
	}
	p.last, p.After = p.last+uint64(len(batch)), after
	return nil
}

// publish appends messages in the cheapest way that has them on disk before any consumer gets them.
func (p *Public) publish(ctx context.Context, messages []*nats.Msg) error {
	if p.replicated || len(messages) > FewRelayed {
		return p.batchLimit.publishAll(ctx, p.js, p.last, messages)
	}
	// Each waits for the one before. Otherwise it could follow a rival's message that had taken that one's place.
	for i := range messages {
		if err := publishAfter(ctx, p.js, p.last+uint64(i), messages[i:i+1]); err != nil {
			return err
		}
	}
	return nil
}
