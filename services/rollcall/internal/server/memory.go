package server

import (
	"context"

	"github.com/rollcall/rollcall/services/rollcall/internal/memlimit"
)

const (
	// memoryTarget is where the collector works harder rather than let the heap double, which one large request would make it do.
	memoryTarget = 400 << 20
	// memoryCeiling keeps the process under 600 MB for as long as what is in use leaves room for that.
	memoryCeiling = 520 << 20
)

// memoryLimit is the target, or a little above what is in use if that is more, so that the collector never runs without pause.
func memoryLimit(live int64) int64 {
	limit := max(memoryTarget, live+live/4+64<<20)
	if live+live/8 < memoryCeiling {
		return min(limit, memoryCeiling)
	}
	return limit
}

func (s *server) limitMemory(ctx context.Context) error {
	memlimit.Follow(ctx, s.Getenv, memoryLimit)
	return nil
}
