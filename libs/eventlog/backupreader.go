package eventlog

import (
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/pack"
)

// readBackup gives each partition's part of a backup to a visitor of its own, and fails unless the backup is whole.
func readBackup(in io.Reader, visitorOf func(model.Partition) visitor) (Backup, error) {
	lines, start, err := openBackup(in)
	if err != nil {
		return Backup{}, err
	}
	unpackers := map[model.Partition]*unpacker{}
	for count := 0; ; {
		var line backupLine
		if err := lines.Decode(&line); err != nil || (line.Message == nil && line.Pack == nil) {
			// Only reading to the end has the checksum checked.
			if _, rest := lines.Token(); err != nil || !errors.Is(rest, io.EOF) || line.End == nil || line.End.Messages != count {
				return Backup{}, errors.New("the backup is cut short or damaged")
			}
			line.End.skips = start.Skips
			for _, u := range unpackers {
				err = cmp.Or(err, u.finish())
			}
			return *line.End, err
		}
		m := line.message(start.Skips)
		p := model.PartitionAt(m.Through)
		if unpackers[p] == nil {
			unpackers[p] = new(newUnpacker(numberingOf(p, start.Skips), p.Start(), visitorOf(p)))
		}
		if count += m.Count; m.Through <= unpackers[p].last {
			return Backup{}, fmt.Errorf("position %d is out of order", m.Through)
		} else if err := unpackers[p].add(m); err != nil {
			return Backup{}, err
		}
	}
}

func openBackup(in io.Reader) (*json.Decoder, *backupStart, error) {
	zipped, err := gzip.NewReader(in)
	if err != nil {
		return nil, nil, errors.New("this is not a Rollcall backup")
	}
	lines := json.NewDecoder(zipped)
	var line backupLine
	if lines.Decode(&line) != nil || line.Start == nil {
		return nil, nil, errors.New("this is not a Rollcall backup")
	}
	if line.Start.Format < 1 || line.Start.Format > backupFormat {
		return nil, nil, fmt.Errorf("the backup has format %d, but this version of Rollcall reads only up to format %d", line.Start.Format, backupFormat)
	}
	return lines, line.Start, nil
}

// message returns a line's pack, or its message of format 1, as a stream would have it.
func (line backupLine) message(skips []skip) message {
	if line.Pack != nil {
		return message{Pack: *line.Pack}
	}
	m := line.Message
	n := numberingOf(model.PartitionAt(m.Position), skips)
	sequence := n.sequence(m.Position)
	return message{
		sequence: sequence, Pack: pack.Pack{After: n.position(sequence - 1), Through: m.Position, Data: m.Data, Count: 1},
		partial: morePiecesFollow(m.Remaining), inFirstFormat: true, person: m.Person,
	}
}

// CheckBackup reads a whole backup, and fails unless this version could replay it.
func CheckBackup(in io.Reader) (Backup, error) {
	surveys := map[model.Partition]*survey{}
	b, err := readBackup(in, func(p model.Partition) visitor {
		surveys[p] = newSurvey(0)
		return surveys[p]
	})
	for p, s := range surveys {
		if err = cmp.Or(err, s.conclude()); err == nil && int(p) >= len(b.Heads) {
			err = fmt.Errorf("the backup has events of partition %d, but does not say where that ends", p)
		}
	}
	b.checked = surveys
	return b, err
}
