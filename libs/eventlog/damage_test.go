package eventlog

import "testing"

func TestMissingPositionsAreNamedInRanges(t *testing.T) {
	for want, positions := range map[string][]uint64{
		"it is missing or damaged": {6}, "positions 6 to 8 are missing or damaged": {6, 7, 8}, "positions 2, 4 to 5, 9 are missing or damaged": {2, 4, 5, 9},
	} {
		if got := missingError(positions).Error(); got != want {
			t.Errorf("%v gives %q", positions, got)
		}
	}
}
