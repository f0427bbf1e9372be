package eventlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/rollcall/rollcall/internal/loop"
)

// RewriteConfig is optional in all its parts.
type RewriteConfig struct {
	// FreeSpace returns how many bytes the disk of an embedded server has left. Any other server is asked to reserve the room.
	FreeSpace func() (uint64, error)
	Logger    *slog.Logger
}

// Rewrite copies the log to its next generation, switches to that, and deletes the old one. The copy lacks the events of
// each erasure that had begun before the call, superseded bookkeeping, and what has been set aside. No position changes.
//
// The log stays in use. The switch is one fenced message, so whatever fails, exactly one whole generation is in force.
// Of two rewrites at once, the later wins. A damaged log gives an [UnreadableError], and stays as it is.
func (l *Log) Rewrite(ctx context.Context, config RewriteConfig) (Generation, error) {
	w := &rewrite{Log: l, RewriteConfig: config}
	w.Logger = cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	defer func() { l.copying.Add(-w.size) }()
	start := time.Now()
	for _, step := range []loop.Task{w.claim, w.dropAbandoned, w.checkSpace, w.takeSurvey, w.create, w.copy, w.switchOver} {
		if err := step(ctx); err != nil {
			w.abandon(ctx)
			return Generation{}, fmt.Errorf("rewriting the log: %w", err)
		}
	}
	w.Logger.Info("switched to the next generation", "generation", w.number, "held", w.held.String())
	g, err := l.Settle(ctx)
	if err == nil {
		w.Logger.Info("rewrote the log", "generation", g.Number, "bytes", g.Bytes, "took", time.Since(start).Round(time.Millisecond).String())
	}
	return g, err
}

// rewrite is one call of [Log.Rewrite].
type rewrite struct {
	*Log
	RewriteConfig
	from *generation
	// number is that of the new generation. No other rewrite has it.
	number int
	// config is that of the old stream, and size its bytes.
	config jetstream.StreamConfig
	size   int64
	// reservation is what NATS must be able to set aside for the copy.
	reservation int64
	survey      *survey
	// surveyed is the position at which the survey has ended.
	surveyed uint64
	source   *reader
	copier   *copier
	// inDoubt is set if the switch may have happened although it failed.
	inDoubt bool
	// held is the longest that writes were held up.
	held time.Duration
}

var errOvertaken = errors.New("another rewrite has taken over")

// end returns that of the old generation, as long as it is in force.
func (w *rewrite) end(ctx context.Context) (logEnd, error) {
	end, err := w.head.get(ctx)
	if err == nil && end.generation != w.from {
		err = errOvertaken
	}
	return end, err
}

// dropAbandoned deletes the copies of earlier rewrites, which this one's claim keeps from ever coming into force.
func (w *rewrite) dropAbandoned(ctx context.Context) error {
	return w.dropGenerations(ctx, w.from.number+1, w.number-1)
}

func (w *rewrite) takeSurvey(ctx context.Context) error {
	w.Logger.Info("rewriting the log", "generation", w.number, "bytes", w.size)
	w.survey = newSurvey(w.from.surveyed)
	r, err := w.readFromStart(ctx, w.survey)
	if err != nil {
		return err
	}
	w.surveyed = r.last
	return w.survey.conclude()
}

func (w *rewrite) readFromStart(ctx context.Context, v visitor) (*reader, error) {
	end, err := w.end(ctx)
	if err != nil {
		return nil, err
	}
	r, err := newReader(ctx, end, w.start, v)
	if err != nil {
		return nil, err
	}
	return r, r.readTo(ctx, end)
}

// create makes the new stream as its operator has set up the old one. It has a limit at first, which makes NATS check for room.
func (w *rewrite) create(ctx context.Context) error {
	config := w.config
	config.Name, config.Subjects = generationName(w.Partition, w.number), []string{generationSubjects(w.Partition, w.number) + "*"}
	config.Metadata = maps.Clone(config.Metadata)
	maps.DeleteFunc(config.Metadata, func(key, _ string) bool {
		return key == inForceKey || key == upgradedKey || strings.HasPrefix(key, "_nats")
	})
	config.Metadata[surveyedKey], config.Metadata[createdKey] = strconv.FormatUint(w.surveyed, 10), w.created.UTC().Format(time.RFC3339Nano)
	reserving := config
	reserving.MaxBytes = max(config.MaxBytes, w.reservation)
	stream, err := ensureStream(ctx, w.js, reserving)
	if err != nil {
		return err
	}
	if err := retryDuringElection(ctx, func() error { return errorOf(w.js.UpdateStream(ctx, config)) }); err != nil {
		return fmt.Errorf("lifting the limit of %s: %w", config.Name, err)
	}
	to, err := newGeneration(w.Partition, w.number, stream)
	w.copier = w.newCopier(ctx, w.survey, to)
	return err
}

func errorOf[T any](_ T, err error) error { return err }

func (w *rewrite) copy(ctx context.Context) (err error) {
	if w.source, err = w.readFromStart(ctx, w.copier); err == nil {
		err = w.copier.Flush(w.source.last)
	}
	if err != nil {
		return err
	}
	w.Logger.Info("copied the log", "generation", w.number)
	return w.copier.verify(ctx)
}

// copyTail copies what has been appended since the last call. It returns the end that it has read to, and how many messages that took.
func (w *rewrite) copyTail(ctx context.Context) (end logEnd, messages uint64, err error) {
	from := w.source.next
	if end, err = w.end(ctx); err == nil {
		err = w.source.readTo(ctx, end)
	}
	if err == nil {
		err = w.copier.Flush(w.source.last)
	}
	return end, w.source.next - from, err
}

// abandon deletes the copy, unless it may be in force. What it leaves, the next rewrite deletes.
func (w *rewrite) abandon(ctx context.Context) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), requestTimeout)
	defer cancel()
	if w.survey != nil && !w.inDoubt {
		_ = w.js.DeleteStream(ctx, generationName(w.Partition, w.number))
	}
}
