package eventlog

import (
	"slices"
	"time"

	"github.com/rollcall/rollcall/internal/compaction"
	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/pack"
)

// survey is the first of the two passes that a copy of the log takes. It learns what the copy leaves out, and what cannot be read.
type survey struct {
	// each, if not nil, is also given the entries.
	each func(pack.Entry) error
	// since is the position up to which erasures have been carried out already.
	since uint64
	// checkOnly is set if no copy is to be made, so that nothing is noted about what one would leave out.
	checkOnly bool

	events    int
	last      model.Checkpoint
	masterKey model.MasterKey
	damage    []damage

	erasures    []erasure
	bookkeeping *compaction.Index
	leftOut     spans
	// erased holds the position at which each subject's last erasure began. It is filled at the end.
	erased map[dataSubject]uint64
}

type erasure struct {
	dataSubject
	position uint64
}

// dataSubject is a user, or a whole organization if person is "".
type dataSubject struct{ orgID, person string }

func newSurvey(since uint64) *survey {
	return &survey{since: since, erased: map[dataSubject]uint64{}, bookkeeping: compaction.NewIndex(time.Now())}
}

func (s *survey) damaged(d damage) error {
	s.damage = append(s.damage, d)
	return nil
}

func (s *survey) visit(entries []pack.Entry) error {
	for _, entry := range entries {
		record, err := entry.Decode()
		if s.events, s.last = s.events+1, record.Checkpoint(); err != nil {
			s.damage = append(s.damage, damage{span{entry.Position, entry.Position}, err})
		} else if changed, ok := record.Event.(event.MasterKeyChanged); ok {
			s.masterKey = changed.Key
		} else if !s.checkOnly {
			s.note(record)
		}
		if s.each != nil {
			if err := s.each(entry); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *survey) note(r event.Record) {
	switch e := r.Event.(type) {
	case event.ErasureBegun:
		s.noteErasure(dataSubject{r.OrgID, e.ID}, r.Position)
	case event.OrganizationDeleted:
		s.noteErasure(dataSubject{orgID: r.OrgID}, r.Position)
	case event.PositionsTombstoned:
		if s.leftOut = append(s.leftOut, tombstoned(e)...); !e.SetAside {
			s.leftOut = append(s.leftOut, span{r.Position, r.Position})
		}
	default:
		s.bookkeeping.Add(r)
	}
}

func (s *survey) noteErasure(of dataSubject, position uint64) {
	if position > s.since {
		s.erasures = append(s.erasures, erasure{of, position})
	}
}

// conclude ends the pass. It returns an [UnreadableError] if the copy would lack anything that is not to be left out.
func (s *survey) conclude() error {
	// What has been set aside takes no effect, so it erases and supersedes nothing.
	setAside := slices.Clone(s.leftOut).merged()
	for _, e := range s.erasures {
		if !setAside.has(e.position) {
			s.erased[e.dataSubject] = e.position
		}
	}
	for _, superseded := range s.bookkeeping.Superseded {
		if !setAside.has(superseded.By) {
			s.leftOut = append(s.leftOut, span{superseded.Position, superseded.Position})
		}
	}
	s.leftOut = s.leftOut.merged()
	var unexplained []damage
	for _, d := range s.damage {
		for _, part := range s.leftOut.lacking(d.span) {
			unexplained = append(unexplained, damage{part, d.cause})
		}
	}
	return unreadable(unexplained...)
}

// keeps reports whether the copy has an entry. It always has the last, because a reader only knows that it has caught up when it gets there.
func (s *survey) keeps(e pack.Entry) bool {
	return e.Position >= s.last.Position ||
		(!s.leftOut.has(e.Position) && e.Position >= s.erased[dataSubject{orgID: e.OrgID}] && e.Position >= s.erased[dataSubject{e.OrgID, e.Person}])
}
