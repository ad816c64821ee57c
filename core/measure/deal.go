package measure

import (
	"math"
	"math/rand/v2"

	"github.com/ballotroom/ballotroom/core"
)

// likeBallots is the most different ballots that stand for a pile of them, where each has
// several marks or a ranking.
const likeBallots = 8

// appendDealt appends the steps that open some ballots of the batch, drawn from its prior.
// Its work does not grow with their number.
func appendDealt(steps []core.Step, r *rand.Rand, e *core.Election, batch int, ballots int64) []core.Step {
	split := func(ballots int64, draw func() core.Marking) {
		for piles := min(ballots, likeBallots); piles > 0; piles-- {
			steps, ballots = append(steps, core.Opening(batch, draw(), ballots/piles)), ballots-ballots/piles
		}
	}
	if e.Contests != nil {
		split(ballots, func() core.Marking { return Draw(r, e, batch) })
		return steps
	}
	shares := shares(e, batch)
	if e.Rule.Form() == core.SeveralMarks {
		split(ballots, func() core.Marking { return drawMarking(r, e, shares) })
		return steps
	}
	deal(r, ballots, shares, func(v core.Vote, n int64) {
		if e.Rule.OneMark() || e.Rule.IsAbstain(v) {
			steps = append(steps, core.Opening(batch, core.Marking{Vote: v}, n))
		} else {
			split(n, func() core.Marking { return drawRanking(r, e, shares, v) })
		}
	})
	return steps
}

// dealMarks is deal for ballots with several marks. It draws each candidate's on their own.
func dealMarks(r *rand.Rand, e *core.Election, ballots int64, shares []float64, f func(v core.Vote, n int64)) {
	if e.Rule.HasAbstain {
		n := binomial(r, ballots, shares[e.Rule.Abstain])
		f(e.Rule.Abstain, n)
		ballots -= n
	}
	for v, chance := range markChances(e, shares) {
		f(core.Vote(v), binomial(r, ballots, min(chance, 1)))
	}
}

// deal draws the votes of some ballots, and calls f for each candidate who gets any.
func deal(r *rand.Rand, ballots int64, shares []float64, f func(v core.Vote, n int64)) {
	for v := 0; ballots > 0; v++ {
		var rest float64
		for _, share := range shares[v:] {
			rest += share
		}
		if n := binomial(r, ballots, shares[v]/rest); n > 0 {
			f(core.Vote(v), n)
			ballots -= n
		}
	}
}

// binomial draws the number of successes in n tries: by inversion where few are
// expected, and from the normal approximation otherwise.
func binomial(r *rand.Rand, n int64, p float64) int64 {
	if p > 0.5 {
		return n - binomial(r, n, 1-p)
	}
	const normalFrom = 30
	mean := float64(n) * p
	if mean >= normalFrom {
		return min(max(int64(math.Round(mean+math.Sqrt(mean*(1-p))*r.NormFloat64())), 0), n)
	}
	chance := math.Pow(1-p, float64(n)) // of exactly k
	var k int64
	for u := r.Float64(); u >= chance && chance > 0 && k < n; k++ {
		u -= chance
		chance *= float64(n-k) / float64(k+1) * p / (1 - p)
	}
	return k
}
