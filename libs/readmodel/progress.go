package readmodel

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/rollcall/rollcall/libs/directory"
)

// progress is this process's belief about the checkpoints. It only says when a read
// is worth trying.
type progress struct {
	mu        sync.Mutex
	positions [directory.MaxPartitions]uint64
	// moved is closed when a position rises.
	moved chan struct{}
}

// Projected tells the store of a checkpoint, so that waiting reads need not poll for it.
func (s *Store) Projected(position uint64) {
	p, partition := &s.progress, directory.PartitionAt(position)
	p.mu.Lock()
	defer p.mu.Unlock()
	if partition < directory.MaxPartitions && position > p.positions[partition] {
		p.positions[partition] = position
		if p.moved != nil {
			close(p.moved)
			p.moved = nil
		}
	}
}

// AwaitBeyond returns when the read model seems to hold more than a cursor, in a partition that
// it names. It also returns after a while without news, in case some was lost, and when ctx ends.
func (s *Store) AwaitBeyond(ctx context.Context, seen directory.Cursor) {
	s.progress.await(ctx, 2*time.Second, func() bool {
		return slices.ContainsFunc(seen, func(at directory.Sequence) bool { return s.progress.positions[at.Partition()] > at.Position() })
	})
}

// awaitAll waits at most limit for positions, and reports whether they seem reached.
func (p *progress) awaitAll(ctx context.Context, positions []uint64, limit time.Duration) bool {
	return p.await(ctx, limit, func() bool {
		return !slices.ContainsFunc(positions, func(position uint64) bool {
			partition := directory.PartitionAt(position)
			return max(p.positions[partition], partition.Start()) < position
		})
	})
}

// fellBack records a checkpoint that is lower than was believed.
func (p *progress) fellBack(position uint64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	believed := &p.positions[directory.PartitionAt(position)]
	*believed = min(*believed, position)
}

// check returns nil if a condition holds, and otherwise a channel that closes when that may have changed.
func (p *progress) check(holds func() bool) <-chan struct{} {
	p.mu.Lock()
	defer p.mu.Unlock()
	if holds() {
		return nil
	}
	if p.moved == nil {
		p.moved = make(chan struct{})
	}
	return p.moved
}

func (p *progress) await(ctx context.Context, limit time.Duration, holds func() bool) bool {
	moved := p.check(holds)
	if moved == nil {
		return true
	}
	timer := time.NewTimer(limit)
	defer timer.Stop()
	for ; moved != nil; moved = p.check(holds) {
		select {
		case <-moved:
		case <-timer.C:
			return false
		case <-ctx.Done():
			return false
		}
	}
	return true
}
