package eventlog

import (
	"cmp"
	"context"
	"errors"
	"math"
	"strconv"

	"github.com/rollcall/rollcall/internal/pack"
)

// A rewrite appends two messages to the old generation. Its claim takes a number, and dooms every rewrite that has claimed
// before. Its last message says "continued in that generation", and is the switch. Both are fenced like any append.

func (w *rewrite) claim(ctx context.Context) error {
	w.forgetEnd()
	return w.whileHeld(ctx, nil, func() error {
		end, err := w.head.get(ctx)
		if err != nil {
			return err
		} else if end.truncated() {
			return unreadable(end.lost())
		}
		claimed, err := end.generation.lastClaim(ctx)
		if err = cmp.Or(err, end.generation.checkUpgraded()); err != nil {
			return err
		}
		w.from, w.number = end.generation, max(end.generation.number, claimed)+1
		return w.mark(ctx, end, claimTopic)
	})
}

// lastClaim returns the number that was claimed last, or zero.
func (g *generation) lastClaim(ctx context.Context) (int, error) {
	m, _, err := g.lastMessage(ctx, g.subject(claimTopic))
	return m.named(claimTopic), err
}

// mark appends a message that names the new generation, if the old one still has this end.
func (w *rewrite) mark(ctx context.Context, end logEnd, topic string) error {
	return errorOf(w.publish(ctx, end.generation, end.sequence, topic, pack.Pack{After: end.position, Through: end.position, Data: []byte(strconv.Itoa(w.number))}))
}

func (w *rewrite) switchOver(ctx context.Context) error {
	return w.whileHeld(ctx, w.catchUp, func() error {
		end, _, err := w.copyTail(ctx)
		if err != nil {
			return err
		}
		if claimed, err := w.from.lastClaim(ctx); err != nil || claimed != w.number {
			return cmp.Or(err, errOvertaken)
		}
		if copied, err := w.state(ctx, w.copier.end.generation); err != nil || copied.Last != w.copier.end.sequence || copied.Messages != copied.Last {
			return cmp.Or(err, errCopyChanged)
		}
		err = w.mark(ctx, end, continuedTopic)
		w.inDoubt = !errors.Is(err, ErrStale)
		return err
	})
}

// catchUp copies until little is left for the time in which writes are held, or until it gains no more on the writers.
func (w *rewrite) catchUp(ctx context.Context) error {
	for before := uint64(math.MaxUint64); ; {
		_, messages, err := w.copyTail(ctx)
		if err != nil || messages < fewMessages/4 || messages >= before {
			return err
		}
		before = messages
	}
}
