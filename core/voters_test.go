package core_test

import (
	"maps"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/ballotroom/ballotroom/core"
)

// A difference that is said not to matter leaves the result alone, whichever paper is taken out or added.
func TestADifferenceMattersIfAnyPaperCouldChangeTheResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := drawRoom(t)
		by := rapid.SampledFrom([]int{1, -1}).Draw(t, "papers less voters")
		r.Voters, r.Miscount = core.Voters{SignedIn: int64(len(r.ballots) - by)}, core.Miscount{}
		for i := range r.ballots {
			r.ballots[i].readings, r.Batches[i].UpTo = max(r.ballots[i].readings, 1), false
		}
		if r.Voters.SignedIn == 0 || len(r.Candidates) > 3 || len(r.ballots) > 4 { // the oracle is slow on more
			return
		}
		c := r.count(t)
		want, _ := c.Outcome()
		var others []room
		for i := range r.ballots {
			ballots := slices.Delete(slices.Clone(r.ballots), i, i+1)
			if by < 0 {
				ballots = append(slices.Clone(r.ballots), roomBallot{weight: r.ballots[i].weight})
			}
			others = append(others, room{r.Election, ballots})
		}
		var changes bool
		for _, other := range others {
			ends := other.finishes()
			maps.DeleteFunc(ends, func(_ totals, misread int64) bool { return misread > 0 })
			for end := range ends {
				o, _ := r.judge(end)
				changes = changes || !reflect.DeepEqual(o, want)
			}
		}
		isExact := by < 0 && !r.Rule.HasWriteIn
		if d := c.Difference(); d.Papers != int64(by) || changes && !d.Matters || d.Matters && !changes && isExact {
			t.Fatalf("the difference is %+v, and truly matters: %v", d, changes)
		}
	})
}
