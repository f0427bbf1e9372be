package eventlog

import (
	"cmp"
	"context"
	"io"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/libs/directory"
)

// restorer appends messages in batches, each at its old position.
type restorer struct {
	*Streams
	// batch follows the position after.
	after uint64
	batch []*nats.Msg
	bytes int
}

func (w *restorer) write(ctx context.Context, b Backup, in io.Reader) error {
	_, err := readBackup(in, func(m backupMessage) error {
		// An erasure may have overtaken the backup, which then has both the messages and the word that they are gone.
		if b.checked[directory.PartitionAt(m.Position)].condemned[m.Position] {
			return nil
		}
		return w.add(ctx, m)
	})
	if err = cmp.Or(err, w.flush(ctx)); err != nil || b.checked[0] == nil {
		return err
	}
	return w.rewindWebhooks(ctx, b)
}

// rewindWebhooks moves back each webhook that has passed the end of a partition which was copied before its
// place was. It would otherwise skip the new events that get those sequences.
func (w *restorer) rewindWebhooks(ctx context.Context, b Backup) error {
	first, end := b.checked[0], directory.CursorAt(b.Heads...)
	at := first.last
	var commands [][]directory.Record
	for id, place := range first.places {
		if place.Scanned.Beyond(end) {
			at = at.Add(time.Microsecond)
			commands = append(commands, []directory.Record{{
				Time: at, CommandID: directory.NewID(), Subject: id, Actor: directory.Actor{Type: directory.BySystem},
				Event: directory.WebhookProgressed{ID: id, Place: place.UpTo(end), Itemized: true},
			}})
		}
	}
	if commands == nil {
		return nil
	}
	_, err := (&Log{Streams: w.Streams}).Append(ctx, b.Heads[0], commands)
	return err
}

func (w *restorer) add(ctx context.Context, m backupMessage) error {
	p := directory.PartitionAt(m.Position)
	if p != directory.PartitionAt(w.after) {
		if err := w.flush(ctx); err != nil {
			return err
		}
		w.after = p.Start()
	}
	for next := w.after + uint64(len(w.batch)) + 1; next <= m.Position; next++ {
		message := nats.NewMsg(logSubjects(p) + erasedTopic)
		if next == m.Position {
			message.Subject, message.Data = logSubjects(p)+m.Topic, m.Data
			for name, value := range map[string]string{personHeader: m.Person, remainingHeader: m.Remaining} {
				if value != "" {
					message.Header.Set(name, value)
				}
			}
		}
		if w.batch, w.bytes = append(w.batch, message), w.bytes+len(message.Data); len(w.batch) == maxBatchMessages || w.bytes > maxBatchBytes {
			if err := w.flush(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *restorer) flush(ctx context.Context) error {
	if len(w.batch) == 0 {
		return nil
	}
	err := publishAfter(ctx, w.js, w.after-directory.PartitionAt(w.after).Start(), w.batch)
	w.after, w.batch, w.bytes = w.after+uint64(len(w.batch)), nil, 0
	return err
}
