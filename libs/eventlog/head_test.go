package eventlog

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestCallersShareOnlyAFetchThatStartsAfterTheyAsk(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		release, results := make(chan struct{}), make(chan uint64)
		var fetches uint64
		c := coalescer[uint64]{fetch: func(time.Duration) (uint64, error) {
			fetches++
			<-release
			return fetches, nil
		}}
		for range 4 {
			go func() {
				value, _ := c.get(t.Context())
				results <- value
			}()
			synctest.Wait()
		}
		close(release)
		got := map[uint64]int{}
		for range 4 {
			got[<-results]++
		}
		if got[1] != 1 || got[2] != 3 {
			t.Errorf("callers by fetch: %v", got)
		}
	})
}

func TestLeaderNeedsToHaveHeardFromAMajorityLately(t *testing.T) {
	near, far, never := follower{time.Second}, follower{5 * time.Second}, follower{}
	for want, cases := range map[bool][][]follower{
		true:  {nil, {near, far}, {near, never}, {near, near, far, far}},
		false: {{far, far}, {far, never}, {far}, {near, far, far, far}},
	} {
		for _, followers := range cases {
			if holdsLease(followers) != want {
				t.Errorf("%v: want %t", followers, want)
			}
		}
	}
}
