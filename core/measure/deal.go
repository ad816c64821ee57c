package measure

import (
	"math"
	"math/rand/v2"

	"github.com/ballotroom/ballotroom/core"
)

// appendDealt appends the steps that open some ballots of the batch, drawn from its prior.
func appendDealt(steps []core.Step, r *rand.Rand, e *core.Election, batch int, ballots int64) []core.Step {
	deal(r, ballots, shares(e, batch), func(v core.Vote, n int64) {
		steps = append(steps, core.Step{Kind: core.Open, Batch: batch, Vote: v, N: n})
	})
	return steps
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
