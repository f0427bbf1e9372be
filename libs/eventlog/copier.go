package eventlog

import (
	"context"
	"errors"
	"hash/crc32"
	"slices"

	"github.com/rollcall/rollcall/internal/pack"
)

// copier is the second pass of a copy. It packs the entries that a survey keeps into a new stream.
type copier struct {
	*pack.Packer
	survey *survey
	// end is that of the new stream.
	end     logEnd
	written digest
}

var errCopyChanged = errors.New("the copy does not end with what was last written to it")

func (l *Log) newCopier(ctx context.Context, s *survey, to *generation) *copier {
	c := &copier{survey: s, end: logEnd{generation: to, position: l.start, intact: l.start}}
	c.Packer = pack.NewPacker(l.start, func(p pack.Pack) (err error) {
		c.end.position, c.end.intact = p.Through, p.Through
		c.end.sequence, err = l.publish(ctx, to, c.end.sequence, packTopic, p)
		if errors.Is(err, ErrStale) {
			return errCopyChanged // Trying again cures a stale switch, but not this.
		}
		return err
	})
	return c
}

func (c *copier) visit(entries []pack.Entry) error {
	entries = slices.DeleteFunc(entries, func(e pack.Entry) bool { return !c.survey.keeps(e) })
	for _, entry := range entries {
		if err := c.Add(entry); err != nil {
			return err
		}
	}
	return c.written.visit(entries)
}

func (c *copier) damaged(d damage) error {
	if parts := c.survey.leftOut.lacking(d.span); parts != nil {
		return unreadable(damage{parts[0], d.cause})
	}
	return nil
}

// verify reads the new stream back, and fails unless it has all that has been flushed, and nothing else.
func (c *copier) verify(ctx context.Context) error {
	var read digest
	r, err := newReader(ctx, c.end, c.end.generation.start, &read)
	if err == nil {
		err = r.readTo(ctx, c.end)
	}
	if err == nil && read.sum != c.written.sum {
		err = errors.New("it holds other events than were written")
	}
	if err != nil {
		// The error is not wrapped, since the advice for a damaged log would be wrong.
		return errors.New("verifying the copy " + c.end.generation.name() + ": " + err.Error())
	}
	return nil
}

// digest is a running checksum of entries.
type digest struct {
	sum    uint32
	buffer []byte
}

func (d *digest) visit(entries []pack.Entry) error {
	for _, entry := range entries {
		d.buffer = entry.AppendTo(d.buffer[:0], 0)
		d.sum = crc32.Update(d.sum, crc32.IEEETable, d.buffer)
	}
	return nil
}

func (*digest) damaged(d damage) error { return unreadable(d) }
