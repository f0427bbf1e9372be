package eventlog

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rollcall/rollcall/internal/directory/model"
)

func TestMissingPositionsAreNamedInRanges(t *testing.T) {
	for want, all := range map[string][]damage{
		"it is missing or damaged":                         {{span{6, 6}, errMissing}},
		"positions 6 to 8 are missing or damaged":          {{span{6, 8}, errMissing}},
		"positions 2, 4 to 5, 9 are missing or damaged":    {{span{2, 2}, errMissing}, {span{4, 5}, errMissing}, {span{9, 9}, errMissing}},
		"positions 2, 9 to the end are missing or damaged": {{span{2, 2}, errMissing}, {span{9, 10_008}, errLostEnd}},
		"the log's last messages are missing or damaged":   {{span{9, 10_008}, errLostEnd}},
	} {
		if got := unreadable(all...).Error(); !strings.HasSuffix(got, ": "+want) {
			t.Errorf("%v gives %q", all, got)
		}
	}
}

func TestSpansAgreeWithASetOfPositions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0)) //nolint:gosec // It must repeat.
	draw := func() span {
		first := 1 + random.Uint64N(30)
		return span{first, first + random.Uint64N(5)}
	}
	for range 500 {
		drawn, asked := spans{draw(), draw(), draw(), draw()}, draw()
		merged := slices.Clone(drawn).merged()
		for p := range uint64(40) {
			want := slices.ContainsFunc(drawn, func(s span) bool { return s.first <= p && p <= s.last })
			if merged.has(p) != want || merged.lacking(asked).has(p) != (!want && asked.first <= p && p <= asked.last) {
				t.Fatalf("%v, merged to %v, is wrong at %d, or in lacking %v of %v", drawn, merged, p, merged.lacking(asked), asked)
			}
		}
	}
}

func TestNumberingPassesOverSkips(t *testing.T) {
	start := model.Partition(1).Start()
	n := numberingOf(1, []skip{{3, 7}, {start + 2, 10}, {start + 13, 100}})
	for sequence, position := range []uint64{0, 1, 2, 13, 114, 115} {
		if got := n.position(uint64(sequence)); got != start+position || n.sequence(got) != uint64(sequence) {
			t.Errorf("sequence %d is at %d, which is sequence %d", sequence, got, n.sequence(got))
		}
	}
	if got := n.lastSkipped(); got != start+113 {
		t.Errorf("the last skip ends at %d", got)
	}
}

func TestSkipGrowsWithTimeAndKnowledgeAndLeavesRoom(t *testing.T) {
	const century = 100 * 365 * 24 * time.Hour
	for want, got := range map[uint64]skip{
		10_000: skipAfter(100, -time.Hour, 0), 600_000: skipAfter(100, time.Minute, 200), 900_000: skipAfter(100, time.Minute, 900_100), 499_999_999_950: skipAfter(100, century, 0),
	} {
		if got != (skip{100, want}) {
			t.Errorf("got %v, want %d", got, want)
		}
	}
}
