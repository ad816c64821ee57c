package ballottest

import (
	"math/rand/v2"

	"github.com/ballotroom/ballotroom/core"
)

// Any generates a small election of 1 to maxBallots ballots and 2 to 4 candidates
// that may use any option: either rule, thresholds, a share of valid votes, a
// motion, weights, votes already counted, free ballots, and priors that are
// missing, hold a 0 or do not add up to 1. It may be decided from the start.
func Any(r *rand.Rand, maxBallots int) *core.Election {
	ballots := 1 + r.IntN(maxBallots)
	shape := Shape{Batches: ballots, Candidates: 2 + r.IntN(3), Costs: Costs(r.IntN(3))}
	shape.Rule = anyRule(r, shape.Candidates)
	if r.IntN(3) == 0 {
		shape.MaxWeight = 5
	}
	e := shape.generate(r)
	batches := 0
	for left := int64(ballots); left > 0; batches++ {
		b := &e.Batches[batches]
		b.Count = 1 + r.Int64N(min(left, 3))
		left -= b.Count
		roughen(r, b)
	}
	e.Batches = e.Batches[:batches]
	if r.IntN(4) == 0 {
		e.Counted = core.Counted{Blank: r.Int64N(2), Spoiled: r.Int64N(2)}
		for range e.Candidates {
			e.Counted.Votes = append(e.Counted.Votes, r.Int64N(4))
		}
	}
	return e
}

func anyRule(r *rand.Rand, candidates int) core.Rule {
	switch r.IntN(5) {
	case 0, 1:
		return core.Rule{Kind: core.Relative}
	case 2:
		return core.Rule{Kind: core.Absolute}
	}
	rule := core.Rule{Kind: core.Absolute, OfValid: r.IntN(2) == 0}
	thresholds := []core.Threshold{{}, {Num: 3, Den: 5}, {Num: 2, Den: 3, AtLeast: true}, {Num: 1, Den: 1, AtLeast: true}}
	if r.IntN(2) == 0 {
		rule.IsMotion, rule.Motion = true, core.Vote(r.IntN(candidates))
		thresholds = append(thresholds, core.Threshold{Num: 1, Den: 3}, core.Threshold{Num: 1, Den: 2, AtLeast: true})
	}
	rule.Threshold = thresholds[r.IntN(len(thresholds))]
	return rule
}

// roughen gives some batches one of the oddities that real files have.
func roughen(r *rand.Rand, b *core.Batch) {
	switch r.IntN(10) {
	case 0:
		b.Cost = 0
	case 1:
		b.Prior = nil
	case 2:
		b.Prior[r.IntN(len(b.Prior))] = 0
	case 3:
		clear(b.Prior)
		b.Prior[r.IntN(len(b.Prior))] = 40
	}
}
