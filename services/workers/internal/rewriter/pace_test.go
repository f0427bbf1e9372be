package rewriter

import (
	"testing"
	"time"

	"github.com/rollcall/rollcall/libs/eventlog"
)

func TestRewritingTakesATenthOfTheTimeUnlessAnErasureWouldBeLate(t *testing.T) {
	for took, want := range map[time.Duration]time.Duration{
		0: 0, time.Second: 9 * time.Second, 2 * time.Hour: 18 * time.Hour, 5 * time.Hour: 13 * time.Hour, 12 * time.Hour: 0,
	} {
		if got := restAfter(took, 1<<40); got != want {
			t.Errorf("after %s it rests for %s", took, got)
		}
	}
	if got := restAfter(time.Minute, 1000); got != 9*time.Second {
		t.Errorf("after an outage, a small log rests for %s", got)
	}
}

func TestLogIsRewrittenToEraseToMigrateAndOnceItHasDoubled(t *testing.T) {
	const erasure = 7
	for g, want := range map[eventlog.Generation]bool{
		{ErasedThrough: 6}:                                            true,
		{ErasedThrough: 7}:                                            false,
		{ErasedThrough: 7, HasFirstFormat: true}:                      true,
		{ErasedThrough: 7, Bytes: 60 << 20, CopiedBytes: 1 << 20}:     false,
		{ErasedThrough: 7, Bytes: 70 << 20, CopiedBytes: 1 << 20}:     true,
		{ErasedThrough: 7, Bytes: 900 << 20, CopiedBytes: 500 << 20}:  false,
		{ErasedThrough: 7, Bytes: 1000 << 20, CopiedBytes: 500 << 20}: true,
	} {
		if isDue(g, erasure) != want {
			t.Errorf("%+v: want %t", g, want)
		}
	}
}
