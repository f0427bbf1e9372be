package readmodel_test

import (
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/libs/readmodel"
)

func TestSignalsIDIsKeptForLongerThanItsTokenIsAccepted(t *testing.T) {
	m := newFixture(t, readmodel.Config{})
	m.project(event.SessionsRevoked{UserID: id(1), Signal: model.Signal{ID: "set"}})
	for _, c := range []struct {
		later time.Duration
		kept  int
	}{{model.MaxSignalAge + time.Minute, 1}, {model.SignalRetention + time.Minute, 0}} {
		check(t, m.DeleteExpired(t.Context(), m.at.Time.Add(c.later)))
		if got := m.dump("rollcall.signals"); len(got) != c.kept {
			t.Errorf("after %v: got %v", c.later, got)
		}
	}
}
