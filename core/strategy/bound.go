package strategy

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// Bound returns how many times the optimum the named strategy is proven to cost at
// most, in expectation, if the priors are right, the votes independent and none of
// them blank. An empty name is the election's [Default].
//
// It returns false if the article proves nothing for the strategy, or if the election
// is outside the article's model. That has equal weights, no prior of 0, no fetch cost
// or miscount, and a plain rule: relative, or more than half of all ballots with no
// motion. Votes counted beforehand fit, as ballots that cost nothing, if they are all
// for candidates and come to whole ballots.
//
// The round strategies take large batches by the run, which adds a little to the
// article's 6 and 10 wherever it can happen.
func Bound(name string, e *core.Election) (factor float64, ok bool) {
	if name == "" {
		name = Default(e)
	}
	if e.Validate() != nil || !fitsArticle(e) {
		return 0, false
	}
	if !e.Rule.HasThreshold() {
		if name == "two-phase" {
			return 8, true
		}
		return 0, false
	}
	d := float64(len(e.Candidates))
	switch name {
	case "two-phase":
		return 4, true
	case "three-round":
		return 6 + 2*runLoss(e), true // two rounds, each with one order beside the proof's
	case "two-round":
		return 10 + 6*runLoss(e), true // two proofs, each with three orders beside it
	case "dual-greedy":
		return 2*d - 1, true
	case "each-candidate":
		return d, true
	}
	return 0, false
}

func fitsArticle(e *core.Election) bool {
	if !e.Plain() || e.Miscount.Of(1) > 0 || hasFetchCost(e) {
		return false
	}
	share := e.Rule.Share()
	if 2*share.Num != share.Den || e.Rule.BaseOmitsBlanks() || e.Voters.Quorum != (core.Quorum{}) || e.Rule.IsMotion || e.Weighted() {
		return false
	}
	partBallot := func(votes int64) bool { return votes%e.Batches[0].Weight != 0 }
	if e.Counted.Blank+e.Counted.Spoiled > 0 || slices.ContainsFunc(e.Counted.Votes, partBallot) {
		return false
	}
	return !slices.ContainsFunc(e.Batches, func(b core.Batch) bool {
		return b.Prior != nil && b.Share(slices.Index(b.Prior, slices.Min(b.Prior)), len(b.Prior)) < leastChance
	})
}

// runLoss returns runShare if a round robin could take two costly ballots as one run,
// and otherwise 0.
func runLoss(e *core.Election) float64 {
	var total float64
	for i := range e.Batches {
		total += float64(e.Batches[i].Count) * e.Batches[i].Cost
	}
	if slices.ContainsFunc(e.Batches, func(b core.Batch) bool {
		return b.Count > 1 && b.Cost > 0 && 2*b.Cost <= runShare*total
	}) {
		return runShare
	}
	return 0
}
