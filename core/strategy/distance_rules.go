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
	var valid int64
	votes := make([]int64, 0, core.MaxCandidates)
	for v, n := range tally.Votes {
		if rule.Contends(core.Vote(v)) {
			votes, valid = append(votes, n), valid+n
		}
	}
	slices.Sort(votes)
	if !cv.threshold {
		return cv.toPart(votes, valid, rule.SeatCount())
	}
	// Each of the best placed must become sure to meet the threshold, or to miss it.
	var least int64
	for _, n := range votes[max(len(votes)-rule.SeatCount(), 0):] {
		toMiss := n + 1 - cv.floor
		if rule.Runoff != 0 {
			toMiss = max(toMiss, cv.toPart(votes, valid, rule.Runoff))
		}
		least = max(least, min(cv.needed-n, toMiss))
	}
	switch {
	case !rule.HasWriteIn || rule.SeatCount() == 1 && rule.Runoff == 0:
		return least
	case rule.Runoff != 0:
		return min(least, cv.toPart(votes, valid, rule.Runoff))
	}
	return min(least, cv.toWin(rule.WriteIn))
}

// toPart is toDecideAtLeast for parting so many with the most votes from the rest. It is given the
// runners' votes in rising order, and their sum.
func (cv *countView) toPart(votes []int64, valid int64, seats int) int64 {
	rule, tally := &cv.Election().Rule, cv.Tally()
	if len(votes) <= seats {
		return 0
	}
	lastIn, firstOut := votes[len(votes)-seats], votes[len(votes)-seats-1]
	if rule.Kind == core.Ranked {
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
