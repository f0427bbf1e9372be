package eventlog

import (
	"cmp"
	"context"
	"io"
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
)

// restore is a rewrite whose source is a backup. An erasure may have overtaken the backup, which then has some of the events that it erases.
func (s *Streams) restore(ctx context.Context, b Backup, in io.Reader, since Since) error {
	heads, elapsed := slices.Clone(b.Heads), time.Since(b.Time)
	for p := range since.Reached {
		for len(heads) <= int(p) {
			heads = append(heads, model.Partition(len(heads)).Start())
		}
	}
	if err := s.createRestored(ctx, b, heads, elapsed, since); err != nil {
		return err
	}
	copiers := map[model.Partition]*copier{}
	for _, l := range s.Logs() {
		copiers[l.Partition] = l.newCopier(ctx, cmp.Or(b.checked[l.Partition], newSurvey(0)), l.current.Load())
	}
	_, err := readBackup(in, func(p model.Partition) visitor { return copiers[p] })
	for p := 0; p < len(heads) && err == nil; p++ {
		c := copiers[model.Partition(p)]
		if err = c.Flush(heads[p]); err == nil {
			err = s.Logs()[p].markRestored(ctx, heads[p], c.survey.last.Time, int(max(elapsed.Seconds(), 1)*versionsPerSecond)+since.Rotations)
		}
	}
	return err
}

// createRestored makes each partition's stream, with a skip after its head.
func (s *Streams) createRestored(ctx context.Context, b Backup, heads []uint64, elapsed time.Duration, since Since) error {
	skips := slices.Clone(b.skips)
	for p, head := range heads {
		partition := model.Partition(p)
		skipped := skipAfter(head, elapsed, since.Reached[partition])
		if p >= len(b.Heads) {
			skipped.Count = max(skipped.Count, numberingOf(0, skips).skipped())
		}
		skips = append(skips, skipped)
		config := s.logConfig(partition, skips)
		config.Metadata[restoringKey] = "true"
		if _, err := ensureStream(ctx, s.js, config); err != nil {
			return err
		}
	}
	return retryDuringElection(ctx, func() error { return s.Discover(ctx) })
}

// markRestored appends the first event after a skip. last is the time of the one before.
func (l *Log) markRestored(ctx context.Context, head uint64, last time.Time, skippedVersions int) error {
	_, err := l.Append(ctx, head, [][]event.Record{{{
		Time: time.UnixMicro(max(time.Now().UnixMicro(), last.UnixMicro()+1)).UTC(), CommandID: model.NewID(),
		Actor: model.Actor{Type: model.BySystem}, Event: event.LogRestored{SkippedVersions: skippedVersions},
	}}})
	return err
}
