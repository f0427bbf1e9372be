package pack

import (
	"fmt"

	"github.com/klauspost/compress/zstd"
)

// Pack holds whole commands.
type Pack struct {
	// It accounts for the positions after After, up to and including Through.
	After   uint64 `json:"after"`
	Through uint64 `json:"through"`
	// Data is one Zstandard frame, with a checksum. It is empty if there are no entries.
	Data []byte `json:"data"`
	// Count is that of the entries, where it is known.
	Count int `json:"count"`
	// HasMasterKey is set on the pack of a command that changes the master key. Such a pack holds no other command.
	HasMasterKey bool `json:"-"`
}

// The options are valid, so neither can fail.
var (
	compressor, _ = zstd.NewWriter(nil, zstd.WithEncoderDictRaw(DictionaryID, []byte(Dictionary)),
		zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(1<<20), zstd.WithEncoderConcurrency(2), zstd.WithLowerEncoderMem(true))
	decompressor, _ = zstd.NewReader(nil, zstd.WithDecoderDictRaw(DictionaryID, []byte(Dictionary)), zstd.WithDecoderMaxMemory(1<<30))
)

// Entries returns those of a pack, in order.
func (p Pack) Entries() (entries []Entry, err error) {
	data, err := decompressor.DecodeAll(p.Data, nil)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errMalformed, err)
	}
	for last, parse := p.After, (parser{rest: data}); len(parse.rest) > 0; {
		entry := parse.entry(last)
		if parse.failed || entry.Position <= last || entry.Position > p.Through {
			return nil, errMalformed
		}
		entries, last = append(entries, entry), entry.Position
	}
	return entries, nil
}

// A pack that has this much takes no further command.
const (
	maxBytes   = 256 << 10
	maxEntries = 1000
)

// MasterKeyType is that of the event which a reader must find without reading the rest.
const MasterKeyType = "master_key.changed"

// Packer puts entries into packs, each of which goes on where the one before has ended.
type Packer struct {
	emit func(Pack) error
	// open is the pack that is being filled. Its data is not compressed yet.
	open      Pack
	commandID string
}

// NewPacker returns a packer for the entries after a position. It calls emit with each pack.
func NewPacker(after uint64, emit func(Pack) error) *Packer {
	return &Packer{emit: emit, open: Pack{After: after, Through: after}}
}

// Add takes entries in the order of their positions.
func (p *Packer) Add(e Entry) error {
	isMasterKey := e.Type == MasterKeyType
	if full := len(p.open.Data) >= maxBytes || p.open.Count >= maxEntries; e.CommandID != p.commandID && (full || isMasterKey || p.open.HasMasterKey) {
		if err := p.Flush(p.open.Through); err != nil {
			return err
		}
	}
	p.open.Data = e.AppendTo(p.open.Data, p.open.Through)
	p.open.Through, p.open.Count, p.open.HasMasterKey, p.commandID = e.Position, p.open.Count+1, p.open.HasMasterKey || isMasterKey, e.CommandID
	return nil
}

// Flush emits what is left, so that the packs account for all positions up to one. That must be the end of a command.
func (p *Packer) Flush(through uint64) error {
	if through == p.open.After {
		return nil
	}
	done := p.open
	done.Through, done.Data = through, compressor.EncodeAll(p.open.Data, nil)
	p.open = Pack{After: through, Through: through, Data: p.open.Data[:0]}
	return p.emit(done)
}
