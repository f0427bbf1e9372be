package eventlog

import (
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/pack"
)

// A backup is JSON lines in gzip, whose checksum covers them: a start, the packs of each partition, and an end. It suits any topology.
// Format 2 has the messages of the log's format 1 in place of packs, and format 1 is that without skips.
const backupFormat = 3

type backupLine struct {
	Start   *backupStart   `json:"start,omitempty"`
	Pack    *pack.Pack     `json:"pack,omitempty"`
	Message *backupMessage `json:"message,omitempty"`
	End     *Backup        `json:"end,omitempty"`
}

type backupStart struct {
	Format int    `json:"rollcallBackup"`
	Skips  []skip `json:"skips,omitempty"`
}

type backupMessage struct {
	Position  uint64 `json:"position"`
	Person    string `json:"person,omitempty"`
	Remaining string `json:"remaining,omitempty"`
	Data      []byte `json:"data"`
}

// Backup describes one.
type Backup struct {
	Time time.Time `json:"time"`
	// Heads holds where each partition ends.
	Heads []uint64 `json:"heads"`
	// Messages counts the events.
	Messages int `json:"messages"`
	// Relayed is how far EVENTS had come.
	Relayed   model.Cursor    `json:"relayed"`
	MasterKey model.MasterKey `json:"masterKey"`

	// checked is what [CheckBackup] has learnt of each partition.
	checked map[model.Partition]*survey
	skips   []skip
}

// WriteBackup copies the log while it is in use. It has every write that was acknowledged before the call.
func (s *Streams) WriteBackup(ctx context.Context, events *nats.Conn, out io.Writer) (Backup, error) {
	zipped, _ := gzip.NewWriterLevel(out, gzip.BestSpeed) // The level is valid.
	lines := json.NewEncoder(zipped)
	b := Backup{Time: time.Now().UTC(), Heads: make([]uint64, len(s.Logs()))}
	for _, l := range s.Logs()[:len(b.Heads)] {
		b.skips = append(b.skips, l.skips...)
	}
	if err := lines.Encode(backupLine{Start: &backupStart{backupFormat, b.skips}}); err != nil {
		return b, err
	}
	// Partition 0 goes last, so that it has the slugs and the keys that the others' events need.
	for p, l := range slices.Backward(s.Logs()[:len(b.Heads)]) {
		packer := pack.NewPacker(l.start, func(p pack.Pack) error { return lines.Encode(backupLine{Pack: &p}) })
		read, head, err := l.readAll(ctx, packer.Add)
		if err == nil {
			err = packer.Flush(head)
		}
		if err != nil {
			return b, err
		}
		b.Heads[p], b.Messages, b.MasterKey = head, b.Messages+read.events, read.masterKey
	}
	relayed, err := Relayed(ctx, events)
	if err = errors.Join(err, s.Discover(ctx)); err == nil && len(s.Logs()) > len(b.Heads) {
		err = errors.New("a partition was added in the meantime; try again")
	}
	for _, end := range model.CursorAt(b.Heads...) {
		b.Relayed = b.Relayed.With(min(end, relayed.In(end.Partition())))
	}
	if err != nil {
		return b, err
	}
	return b, errors.Join(lines.Encode(backupLine{End: &b}), zipped.Close())
}
