package eventlog

import (
	"cmp"
	"context"
	"fmt"

	"github.com/rollcall/rollcall/internal/directory/model"
)

// MasterKey returns the latest record of the master key, which is zero if there is none.
// It needs no read model, so a process can check its key before anything else runs.
func (s *Streams) MasterKey(ctx context.Context) (key model.MasterKey, err error) {
	err = retryDuringElection(ctx, func() error {
		return s.Logs()[0].inCurrent(ctx, func(end logEnd) (err error) {
			key, err = end.generation.masterKey(ctx)
			return err
		})
	})
	if err != nil {
		return key, fmt.Errorf("reading which master key the log has: %w", err)
	}
	return key, nil
}

func (g *generation) masterKey(ctx context.Context) (model.MasterKey, error) {
	m, found, err := g.lastMessage(ctx, g.subject(masterKeyTopic))
	if err == nil && !found && g.number == 0 {
		m, found, err = g.lastMessage(ctx, logSubjects(0)+firstFormatMasterKey)
	}
	if !found {
		return model.MasterKey{}, err
	}
	s := &survey{checkOnly: true}
	u := newUnpacker(g.numbering, m.After, s)
	err = u.add(m)
	return s.masterKey, cmp.Or(err, unreadable(s.damage...))
}
