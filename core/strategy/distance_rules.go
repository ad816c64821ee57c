package strategy

import (
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// toDecideAtLeast returns a number of votes below which a count cannot be decided under
// any rule. Each case is a gap that must close, over the most that one vote closes it by.
func (cv *countView) toDecideAtLeast() int64 {
	rule, tally := &cv.Election().Rule, cv.Tally()
	if cv.threshold {
		leader := rule.Leader(tally)
		return min(cv.toWin(leader), cv.toRuleOut(leader))
	}
	var valid int64
	votes := make([]int64, 0, core.MaxCandidates)
	for v, n := range tally.Votes {
		if !rule.IsAbstain(core.Vote(v)) {
			votes, valid = append(votes, n), valid+n
		}
	}
	seats := rule.SeatCount()
	if len(votes) <= seats {
		return 0
	}
	slices.Sort(votes)
	lastIn, firstOut := votes[len(votes)-seats], votes[len(votes)-seats-1]
	if rule.HasRounds() {
		// The unopened ballots must not be enough to give the runner-up a majority.
		return (firstOut + tally.Unopened - (valid - firstOut)) / 2
	}
	gap := firstOut + tally.Unopened + 1 - lastIn
	if rule.HasWriteIn {
		// The count also ends once the pool is sure of a seat or a tie. To keep it out,
		// the unopened ballots have to be shared among as many rivals as there are seats.
		each := tally.Unopened / int64(seats) * int64(min(cv.Election().MostMarks(), seats))
		gap = min(gap, firstOut+each-tally.Votes[rule.WriteIn])
	}
	return ceilDiv(max(gap, 0), 2)
}

// toVerdict returns about the fewest votes that could decide an undecided count. Under the
// ranked rule toDecide falls far short, so there it goes by the rounds as they stand.
func (cv *countView) toVerdict() int64 {
	if cv.contests != nil {
		return cv.farthest((*countView).toVerdict)
	}
	least := cv.toDecide()
	if !cv.Election().Rule.HasRounds() {
		return least
	}
	nearest := float64(cv.Tally().Unopened)
	for _, proof := range cv.Proofs() {
		var votes float64
		for _, c := range proof.Conditions {
			votes = max(votes, c.Need/c.ForGain)
		}
		nearest = min(nearest, votes)
	}
	return max(least, int64(math.Ceil(nearest)))
}
