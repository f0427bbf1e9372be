package ledger

import (
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/event"
	"github.com/rollcall/rollcall/internal/directory/model"
	"github.com/rollcall/rollcall/internal/teststore"
)

func TestRunningWriterNotesEachMasterKey(t *testing.T) {
	log, path := teststore.Log(t, teststore.NATS(t)), filepath.Join(t.TempDir(), "revocations")
	w, err := Open(t.Context(), path, log.Streams, teststore.Logger)
	teststore.Check(t, err)
	var running sync.WaitGroup
	t.Cleanup(running.Wait)
	running.Go(func() { _ = w.Run(t.Context()) }) // It only ends with its context.

	var head uint64
	for _, fingerprint := range []string{"first", "rotated"} {
		changed := event.Record{CommandID: fingerprint, Time: time.Now(), Event: event.MasterKeyChanged{Key: model.MasterKey{Fingerprint: fingerprint}}}
		head, err = log.Append(t.Context(), head, [][]event.Record{{changed}})
		teststore.Check(t, err)
		for noted, pace, giveUp := false, time.Tick(20*time.Millisecond), time.After(time.Minute); !noted; {
			select {
			case <-giveUp:
				t.Fatalf("the ledger never gets the key %q: %v", fingerprint, err)
			case <-pace:
				noted, err = HasKey(path, fingerprint)
			}
		}
	}
}
