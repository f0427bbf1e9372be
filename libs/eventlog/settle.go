package eventlog

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// Generation describes the one that is in force.
type Generation struct {
	// Number is zero until the first rewrite. It can skip those of rewrites that failed.
	Number int
	// ErasedThrough is a position. No stream of the log has the events of an erasure that began at or before it.
	ErasedThrough uint64
	// Bytes is the size now, and CopiedBytes that when it came into force.
	Bytes, CopiedBytes uint64
	// HasFirstFormat is set until a rewrite has migrated the events from format 1.
	HasFirstFormat bool
}

// Settle does what comes after a switch, in case the rewrite did not get to it: it deletes the generations before the one in force.
func (l *Log) Settle(ctx context.Context) (Generation, error) {
	end, err := l.head.get(ctx)
	if err != nil {
		return Generation{}, err
	}
	g, err := l.openGeneration(ctx, l.Partition, end.generation.number)
	if err == nil && g.number > 0 {
		err = l.retireBefore(ctx, g, end)
	}
	if err != nil {
		return Generation{}, err
	}
	copied, _ := strconv.ParseUint(g.metadata()[inForceKey], 10, 64)
	return Generation{
		Number: g.number, ErasedThrough: g.surveyed, Bytes: g.CachedInfo().State.Bytes, CopiedBytes: copied, HasFirstFormat: g.metadata()[upgradedKey] != "",
	}, nil
}

func (l *Log) retireBefore(ctx context.Context, g *generation, end logEnd) error {
	if end.truncated() {
		return unreadable(end.lost()) // An older generation may be the better copy.
	}
	if config := g.CachedInfo().Config; config.Metadata[inForceKey] == "" {
		config.Metadata[inForceKey] = strconv.FormatUint(g.CachedInfo().State.Bytes, 10)
		if _, err := l.js.UpdateStream(ctx, config); err != nil {
			return fmt.Errorf("marking %s as in force: %w", g.name(), err)
		}
	}
	if err := l.dropGenerations(ctx, 0, g.number-1); err != nil {
		return err
	}
	return errorOf(ensureStream(ctx, l.js, l.placeholderConfig(g)))
}

func (l *Log) dropGenerations(ctx context.Context, first, last int) error {
	numbers, err := l.generations(ctx, l.Partition)
	for _, number := range numbers {
		if name := generationName(l.Partition, number); number >= first && number <= last {
			if err := l.js.DeleteStream(ctx, name); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
				return fmt.Errorf("deleting %s: %w", name, err)
			}
		}
	}
	return err
}

// placeholderKey is in the metadata of the empty stream that keeps the name of generation 0.
const placeholderKey = "rollcall.placeholder"

// placeholderConfig keeps an older version from starting a new log, and this one from doing so if the generation in force is lost.
// Its sequence is beyond every position, so an older process that is still running takes its read model to be behind.
func (l *Log) placeholderConfig(g *generation) jetstream.StreamConfig {
	like := g.CachedInfo().Config
	return jetstream.StreamConfig{
		Name: generationName(l.Partition, 0), Description: "Rollcall's events are in the stream of this name with _G and a number. Private.",
		Subjects: []string{"rollcall.placeholder." + strconv.Itoa(int(l.Partition))}, Storage: jetstream.FileStorage,
		Replicas: like.Replicas, Placement: like.Placement, MaxBytes: 1 << 10, FirstSeq: model.Partition(1).Start() - 1,
		AllowAtomicPublish: true, Metadata: map[string]string{formatKey: logFormat, placeholderKey: "true"},
	}
}
