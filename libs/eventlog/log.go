// Package eventlog is all that knows JetStream's streams and subjects.
//
// The log is the truth: a stream on disk whose messages are packs of events. Each append names the
// message that it expects to follow. That expectation is the fence that keeps a decider with stale state from writing.
//
// Nothing in a log's stream is ever changed. To erase, compact or repair, [Log.Rewrite] copies the
// stream to the next generation, and leaves events out. The first generation is LOG, and the next LOG_G1.
//
// COMMANDS is a work queue in memory. Losing it loses nothing, because no write is
// acknowledged before the log has it. Replies and the projector's announcements use
// plain subjects.
//
// Each further partition has a pair of its own: LOG_1 and COMMANDS_1, and so on.
//
// EVENTS is the public copy of them all, in its own form and with a finite retention.
package eventlog

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/model"
)

const (
	// formatKey is the entry of a stream's metadata that versions its layout.
	formatKey = "rollcall.format"
	// format is that of EVENTS, and logFormat that of the log.
	format    = "1"
	logFormat = "2"

	// requestTimeout bounds one exchange with a NATS server that should answer at once.
	requestTimeout = 3 * time.Second
)

// Log is one partition's streams.
type Log struct {
	*Streams
	Partition model.Partition
	numbering
	created time.Time
	// current is the latest generation that is known to have been in force.
	current atomic.Pointer[generation]
	head    coalescer[logEnd]
	// known is an end that the log has had, or nil.
	known atomic.Pointer[logEnd]
	// heldUntil is when appends go on again at the latest, in Unix nanoseconds.
	heldUntil atomic.Int64
}

func nameIn(p model.Partition, name string) string {
	if p == 0 {
		return name
	}
	return fmt.Sprintf("%s_%d", name, p)
}

func (s *Streams) newLog(g *generation) (*Log, error) {
	l := &Log{Streams: s, Partition: g.partition, numbering: g.numbering, created: g.logCreated}
	l.head.fetch = l.fetchEnd
	l.current.Store(g)
	if g.metadata()[restoringKey] != "" && !s.restoring {
		return nil, errors.New("a restore into these streams did not finish; run `rollcall restore` again")
	}
	return l, nil
}

// Created tells this log from any other, even from one that was restored from its backup. It is the same in every generation.
func (l *Log) Created() time.Time { return l.created }

// checkFormat fails unless a stream has one of some formats, the first of which is written today.
func checkFormat(config jetstream.StreamConfig, formats ...string) error {
	switch {
	case !slices.Contains(formats, config.Metadata[formatKey]):
		return fmt.Errorf("the stream %s has format %q, but this version of Rollcall reads format %q", config.Name, config.Metadata[formatKey], formats[0])
	case !config.AllowAtomicPublish:
		return fmt.Errorf("the stream %s must allow atomic publishing, which needs nats-server 2.12 or newer", config.Name)
	}
	return nil
}

// pieceSize is the most data to put in one message, leaving room for headers.
func pieceSize(conn *nats.Conn) int { return int(min(conn.MaxPayload(), 1<<20)) - 4096 }
