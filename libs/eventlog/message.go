package eventlog

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/pack"
)

// A subject of a generation ends with one of these.
const (
	packTopic = "pack"
	// masterKeyTopic lets a reader find the master key without reading the rest.
	masterKeyTopic = "master"
	// claimTopic and continuedTopic are for messages without events. Their data is the number of a generation.
	claimTopic     = "claim"
	continuedTopic = "continued"
)

const (
	// positionsHeader holds the After and the Through of a pack.
	positionsHeader = "Rollcall-Positions"
	// remainingHeader is on each piece of what is too large for one message, and counts the pieces that follow it.
	remainingHeader = "Rollcall-Remaining"
)

// message is one of a log's stream. Its pack may be only a piece of one.
type message struct {
	sequence uint64
	pack.Pack
	topic string
	// partial is set if more pieces follow.
	partial bool
	// inFirstFormat is set if the data is one event in JSON. person is then the user whose personal data that holds.
	inFirstFormat bool
	person        string
}

// morePiecesFollow takes the value of a message's remainingHeader.
func morePiecesFollow(remaining string) bool { return remaining != "" && remaining != "0" }

// parse reports false for a message that Rollcall has not written.
func (g *generation) parse(sequence uint64, subject string, header nats.Header, data []byte) (m message, ok bool) {
	m = message{sequence: sequence, Pack: pack.Pack{Data: data}, partial: morePiecesFollow(header.Get(remainingHeader))}
	if m.topic, ok = strings.CutPrefix(subject, g.subject("")); !ok {
		m.After, m.Through, m.inFirstFormat, m.person = g.position(sequence-1), g.position(sequence), true, header.Get(personHeader)
		return m, true
	}
	after, through, _ := strings.Cut(header.Get(positionsHeader), " ")
	var errs [2]error
	m.After, errs[0] = strconv.ParseUint(after, 10, 64)
	m.Through, errs[1] = strconv.ParseUint(through, 10, 64)
	return m, errs == [2]error{} && m.After <= m.Through
}

// named returns the generation that a message of some topic names, or zero for any other message.
func (m message) named(topic string) (number int) {
	if m.topic == topic {
		number, _ = strconv.Atoi(string(m.Data))
	}
	return number
}

// publish appends a pack, whole or not at all, if the stream ends at a sequence. It returns the new last sequence.
func (l *Log) publish(ctx context.Context, g *generation, last uint64, topic string, p pack.Pack) (uint64, error) {
	if p.HasMasterKey {
		topic = masterKeyTopic
	}
	size := pieceSize(l.conn)
	pieces := make([]*nats.Msg, max((len(p.Data)+size-1)/size, 1))
	for i := range pieces {
		header := nats.Header{positionsHeader: {strconv.FormatUint(p.After, 10) + " " + strconv.FormatUint(p.Through, 10)}}
		if len(pieces) > 1 {
			header.Set(remainingHeader, strconv.Itoa(len(pieces)-1-i))
		}
		pieces[i] = &nats.Msg{Subject: g.subject(topic), Header: header, Data: p.Data[i*size : min((i+1)*size, len(p.Data))]}
	}
	return last + uint64(len(pieces)), publishAfter(ctx, l.js, last, pieces)
}

// messageFrom asks the stream's leader for the first message at or after a sequence. found is false if there is none.
func (g *generation) messageFrom(ctx context.Context, sequence uint64) (m message, found bool, err error) {
	for {
		raw, err := g.GetMsg(ctx, sequence, jetstream.WithGetMsgSubject(logSubjects(g.partition)+">"))
		if m, found, err = g.parseReply(raw, err); found || raw == nil {
			return m, found, err
		}
		sequence = raw.Sequence + 1
	}
}

// lastMessage asks the stream's leader for the last message with a subject.
func (g *generation) lastMessage(ctx context.Context, subject string) (m message, found bool, err error) {
	return g.parseReply(g.GetLastMsgForSubject(ctx, subject))
}

func (g *generation) parseReply(raw *jetstream.RawStreamMsg, failure error) (m message, found bool, err error) {
	if failure == nil {
		m, found = g.parse(raw.Sequence, raw.Subject, raw.Header, raw.Data)
	} else if !errors.Is(failure, jetstream.ErrMsgNotFound) {
		err = fmt.Errorf("reading %s: %w", g.name(), failure)
	}
	return m, found, err
}

// lastWithin returns the last message that holds nothing beyond a position. Its sequence is zero if there is none.
// Most readers are near the end, so the search starts there, with steps that double.
func (g *generation) lastWithin(ctx context.Context, position, lastSequence uint64) (best message, err error) {
	for beyond, step := lastSequence+1, uint64(1); best.sequence+1 < beyond; step *= 2 {
		probe := beyond - min(step, (beyond-best.sequence)/2)
		switch m, found, err := g.messageFrom(ctx, probe); {
		case err != nil:
			return best, err
		case found && m.Through <= position && m.sequence < beyond:
			best = m
		default:
			beyond = probe
		}
		step = min(step, lastSequence)
	}
	return best, nil
}
