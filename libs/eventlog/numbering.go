package eventlog

// numbering converts between a partition's positions and its stream's own sequences.
type numbering struct {
	start uint64
}

func (n numbering) position(sequence uint64) uint64 { return n.start + sequence }

func (n numbering) sequence(position uint64) uint64 { return position - n.start }

// next returns the position of the message that follows one.
func (n numbering) next(position uint64) uint64 { return n.position(n.sequence(position) + 1) }
