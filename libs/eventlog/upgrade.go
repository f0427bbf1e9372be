package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"
)

// upgradedKey is in the metadata of a stream that begins in format 1.
const upgradedKey = "rollcall.upgraded_from"

func (g *generation) checkUpgraded() error {
	if g.metadata()[formatKey] != logFormat {
		return errors.New("the log is still in format 1; `rollcall serve` upgrades it")
	}
	return nil
}

// upgrade lets each log in format 1 go on in packs. It waits until no server of an older version is connected.
//
// The stream gets other subjects. So an older process that comes back cannot write, and one that starts refuses the format.
func (s *Streams) upgrade(ctx context.Context, logger *slog.Logger) error {
	for _, l := range s.Logs() {
		for warned := (time.Time{}); l.current.Load().checkUpgraded() != nil; {
			err := retryDuringElection(ctx, func() error { return l.tryUpgrade(ctx) })
			if err != nil && !errors.Is(err, errOlderServer) {
				return fmt.Errorf("upgrading the log: %w", err)
			} else if err != nil && time.Since(warned) > 10*time.Second {
				logger.Warn("waiting for every server of an older version to stop, since the log's format changes")
				warned = time.Now()
			}
		}
	}
	return nil
}

var errOlderServer = errors.New("a server of an older version is connected")

func (l *Log) tryUpgrade(ctx context.Context) error {
	g, err := l.locate(ctx, l.Partition)
	if err != nil {
		return err
	}
	if g.checkUpgraded() == nil { // Another process has done it, or the last call.
		l.advance(g)
		return nil
	}
	// Every server listens for progress, and one of this version only once it has got past here. NATS tells if nobody does.
	if _, err := l.conn.Request(projectedTopic+"anyone", nil, 250*time.Millisecond); errors.Is(err, nats.ErrTimeout) {
		return cmp.Or(ctx.Err(), errOlderServer)
	} else if !errors.Is(err, nats.ErrNoResponders) {
		return cmp.Or(err, errOlderServer)
	}
	config := g.CachedInfo().Config
	config.Metadata[upgradedKey], config.Metadata[formatKey] = config.Metadata[formatKey], logFormat
	config.Subjects = []string{g.subject("*")}
	_, err = l.js.UpdateStream(ctx, config)
	return err
}
