package ledger

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/rollcall/rollcall/internal/directory/command"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/loop"
	"github.com/rollcall/rollcall/internal/telemetry"
	"github.com/rollcall/rollcall/libs/eventlog"
)

// Writer appends to a ledger. It is safe for concurrent use.
type Writer struct {
	streams *eventlog.Streams
	logger  *slog.Logger
	file    *os.File

	mu sync.Mutex
	// reached holds the checkpoint up to which each partition's revocations are in the file.
	reached map[model.Partition]model.Checkpoint
	// unsynced is set after a write, and midLine if the file may end within a line.
	unsynced, midLine bool
	// fingerprint is that of the last master key that this writer has noted.
	fingerprint string
	// keyNotedAt is where partition 0 had been read to when the master key was last looked up.
	keyNotedAt uint64
	// syncErr is that of the first sync that failed. The kernel may have dropped what was written, and would not say so again.
	syncErr error
}

// Open creates the file if there is none. It fails as [Verify] does.
func Open(ctx context.Context, path string, streams *eventlog.Streams, logger *slog.Logger) (*Writer, error) {
	marks, err := Verify(ctx, path, streams)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	return &Writer{streams: streams, logger: logger, file: file, reached: marks, midLine: err != nil || info.Size() > 0}, nil
}

func (w *Writer) place(p model.Partition) model.Checkpoint {
	w.mu.Lock()
	defer w.mu.Unlock()
	at := w.reached[p]
	at.Position = max(at.Position, p.Start())
	return at
}

// Add takes the records that follow a position from this process's projector, which is how a revocation
// is in the file before its reply leaves. Whatever it cannot add, [Writer.Run] adds later.
func (w *Writer) Add(after uint64, records []event.Record) {
	_ = w.add(after, records)
}

func (w *Writer) add(after uint64, records []event.Record) error {
	p := model.PartitionAt(after)
	w.mu.Lock()
	defer w.mu.Unlock()
	reached, last := max(w.reached[p].Position, p.Start()), records[len(records)-1]
	if after > reached || last.Position <= reached {
		return nil
	}
	var lines []byte
	for _, r := range records {
		if revocation, is := command.RevocationOf(r); is && r.Position > reached {
			lines = append(lines, entry{Position: r.Position, Revocation: revocation}.line()...)
		}
	}
	if err := w.write(lines); err != nil {
		return err
	}
	w.reached[p] = last.Checkpoint()
	return nil
}

func (w *Writer) write(lines []byte) error {
	if len(lines) == 0 {
		return nil
	}
	if w.midLine {
		lines = append([]byte{'\n'}, lines...)
	}
	_, err := w.file.Write(lines)
	w.unsynced, w.midLine = true, err != nil
	return err
}

// markEvery is the least time between two marks of a partition.
const markEvery = 10 * time.Second

// Run syncs the file each second, and reads from the log what another process has projected. It closes the file when ctx ends.
func (w *Writer) Run(ctx context.Context) error {
	defer w.file.Close()
	marked, markedAt := map[model.Partition]uint64{}, time.Time{}
	for _, log := range w.streams.Logs() {
		marked[log.Partition] = w.place(log.Partition).Position
	}
	err := loop.Forever(ctx, w.logger, func(ctx context.Context) error {
		heads, err := w.streams.Heads(ctx)
		if !markedAt.IsZero() && !loop.Sleep(ctx, time.Second) { // This process's projector gets that long to bring them.
			return nil
		}
		for p, head := range heads {
			err = errors.Join(err, w.catchUp(ctx, w.streams.Logs()[p], head))
		}
		// A new master key is an event of partition 0. After an error, that may have moved unseen.
		if err = errors.Join(err, w.sync()); err != nil || w.place(0).Position != w.keyNotedAt {
			err = errors.Join(err, w.noteMasterKey(ctx))
		}
		if time.Since(markedAt) > markEvery {
			err, markedAt = errors.Join(err, w.mark(marked)), time.Now()
		}
		telemetry.LedgerFailing.Set(map[bool]float64{true: 1}[err != nil])
		return err
	})
	if err := errors.Join(w.noteMasterKey(context.WithoutCancel(ctx)), w.mark(marked), w.sync()); err != nil {
		w.logger.Warn("the ledger could not be brought up to date", "error", err)
	}
	return err
}

func (w *Writer) catchUp(ctx context.Context, log *eventlog.Log, head uint64) error {
	at := w.place(log.Partition)
	if at.Position >= head {
		return nil
	}
	follower, err := log.Follow(ctx, at)
	if err != nil {
		return err
	}
	defer follower.Close()
	for position := at.Position; position < head; {
		records, err := follower.Next(ctx)
		if err == nil {
			err = w.add(position, records)
		}
		if err != nil {
			return err
		}
		position = records[len(records)-1].Position
	}
	return nil
}

// noteMasterKey writes an entry for the log's master key, at the start and after a rotation.
func (w *Writer) noteMasterKey(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	at := w.place(0).Position
	key, err := w.streams.MasterKey(ctx)
	w.mu.Lock()
	defer w.mu.Unlock()
	if err == nil && key.Fingerprint != w.fingerprint {
		err = w.write(keyLine(key.Fingerprint))
	}
	if err == nil {
		w.fingerprint, w.keyNotedAt = key.Fingerprint, at
	}
	return err
}

func (w *Writer) sync() error {
	w.mu.Lock()
	unsynced := w.unsynced
	w.unsynced = false
	w.mu.Unlock()
	if !unsynced {
		return w.syncErr
	}
	if err := w.file.Sync(); err != nil && w.syncErr == nil {
		w.syncErr = fmt.Errorf("%w; once the disk is mended, restart Rollcall to have the ledger completed from the log", err)
	}
	return w.syncErr
}

// mark writes one for each partition that has moved since the last, once what it vouches for is on disk.
func (w *Writer) mark(marked map[model.Partition]uint64) error {
	for _, log := range w.streams.Logs() {
		at := w.place(log.Partition)
		if at.Position <= max(marked[log.Partition], log.Partition.Start()) {
			continue
		}
		err := w.sync()
		if err == nil {
			w.mu.Lock()
			err = w.write(entry{Position: at.Position, Revocation: command.Revocation{Kind: markKind}, Time: at.Time.UTC(), Log: log.Created().UTC()}.line())
			w.mu.Unlock()
		}
		if err != nil {
			return err
		}
		marked[log.Partition] = at.Position
	}
	return nil
}
