package strategy_test

import (
	"cmp"
	"math"
	"slices"
)

// A naive count follows the article line by line, in the article's letters, and works
// everything out afresh at each step. It shares no code with the strategies.
type naive struct {
	c []float64   // by voter
	p [][]float64 // by voter and candidate
	b []int       // by voter: the vote, or star
	d int

	// choose picks among voters that the article allows equally, and returns the vote.
	choose func(allowed []int) (i, vote int)
}

const (
	star   = -1
	nobody = -1
)

func (x *naive) test(allowed ...int) {
	i, vote := x.choose(allowed)
	x.b[i] = vote
}

func (x *naive) n() int { return len(x.b) }

func (x *naive) N(j int) (votes int) {
	for _, vote := range x.b {
		if vote == j {
			votes++
		}
	}
	return votes
}

// by returns the untested voters in rising order of key.
func (x *naive) by(key func(i int) float64) (order []int) {
	for i, vote := range x.b {
		if vote == star {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(a), key(b)) })
	return order
}

// least returns the untested voters whose key is least, but for rounding.
func (x *naive) least(key func(i int) float64) []int {
	order := x.by(key)
	limit := key(order[0]) * (1 + 1e-9)
	return slices.DeleteFunc(order, func(i int) bool { return key(i) > limit })
}

func (x *naive) cost(i int) float64 { return x.c[i] }

func (x *naive) overFor(j int) func(int) float64 {
	return func(i int) float64 { return x.c[i] / x.p[i][j] }
}

func (x *naive) overAgainst(j int) func(int) float64 {
	return func(i int) float64 { return x.c[i] / (1 - x.p[i][j]) }
}

// leaders returns the candidates by falling votes.
func (x *naive) leaders() (order []int) {
	for j := range x.d {
		order = append(order, j)
	}
	slices.SortStableFunc(order, func(j, k int) int { return x.N(k) - x.N(j) })
	return order
}

// toElect is the distance of g_j from its goal, and m that of g_j0 (Appendix A.3).
func (x *naive) toElect(j int) int { return max(x.n()/2+1-x.N(j), 0) }
func (x *naive) m(j int) int       { return max((x.n()+1)/2-(x.n()-x.N(star)-x.N(j)), 0) }

func (x *naive) open(j int) bool { return x.toElect(j) > 0 && x.m(j) > 0 }

// majority returns f under the absolute rule, once it is certain.
func (x *naive) majority() int {
	if j := x.leaders()[0]; x.toElect(j) == 0 {
		return j
	}
	return nobody
}

// phase1 is that of Algorithm 1. It returns α and β.
func (x *naive) phase1() (alpha, beta int) {
	for x.d > 2 && x.m(x.leaders()[2]) > 0 {
		x.test(x.least(x.cost)...)
	}
	return x.leaders()[0], x.leaders()[1]
}

func (x *naive) sbb(j int) {
	for x.open(j) {
		k := x.toElect(j)
		ones, zeros := x.by(x.overFor(j))[:k], x.by(x.overAgainst(j))[:x.N(star)-k+1]
		x.test(slices.DeleteFunc(ones, func(i int) bool { return !slices.Contains(zeros, i) })...)
	}
}

func (x *naive) algorithm1() int {
	alpha, beta := x.phase1()
	x.sbb(alpha)
	x.sbb(beta)
	return x.majority()
}

func (x *naive) eachCandidate() int {
	for range x.d {
		x.sbb(x.leaders()[0])
	}
	return x.majority()
}

// algorithm3 is the modified round robin over c/p and c/(1-p) of each candidate.
func (x *naive) algorithm3(candidates ...int) (pi []int) {
	var L [][]int
	for _, j := range candidates {
		L = append(L, x.by(x.overFor(j)), x.by(x.overAgainst(j)))
	}
	D := make([]float64, len(L))
	for range len(L) * x.N(star) {
		best := -1
		for j := range L {
			if len(L[j]) > 0 && (best < 0 || D[j]+x.c[L[j][0]] < D[best]+x.c[L[best][0]]) {
				best = j
			}
		}
		tau := L[best][0]
		if L[best], D[best] = L[best][1:], D[best]+x.c[tau]; !slices.Contains(pi, tau) {
			pi = append(pi, tau)
		}
	}
	return pi
}

// round tests voters in the order of Algorithm 3 until the candidates are settled.
func (x *naive) round(candidates ...int) {
	candidates = slices.DeleteFunc(candidates, func(j int) bool { return !x.open(j) })
	for pi := x.algorithm3(candidates...); slices.ContainsFunc(candidates, x.open); pi = pi[1:] {
		x.test(pi[0])
	}
}

func (x *naive) threeRound() int {
	alpha, beta := x.phase1()
	x.round(alpha)
	x.round(beta)
	return x.majority()
}

func (x *naive) twoRound() int {
	x.round(x.phase1())
	return x.majority()
}

// adg is Adaptive Dual Greedy, for a goal function given as its distance Q - g(b).
func (x *naive) adg(distance func() int) {
	residual := slices.Clone(x.c)
	for distance() > 0 {
		// The goal functions are symmetric, so any one voter shows what a vote gains.
		before, probe, gain := distance(), slices.Index(x.b, star), make([]float64, x.n())
		for j := range x.d {
			x.b[probe] = j
			rise := float64(before - distance())
			for i := range gain {
				gain[i] += x.p[i][j] * rise
			}
		}
		x.b[probe] = star
		y := math.Inf(1)
		for _, i := range x.by(x.cost) {
			y = min(y, residual[i]/gain[i])
		}
		var tight []int
		for _, i := range x.by(x.cost) {
			if residual[i] = max(residual[i]-y*gain[i], 0); residual[i] <= 1e-9*x.c[i] {
				tight = append(tight, i)
			}
		}
		x.test(tight...)
	}
}

// dualGreedy is Appendix A.3.
func (x *naive) dualGreedy() int {
	x.adg(func() int {
		product, sum := 1, 0
		for j := range x.d {
			product, sum = product*x.toElect(j), sum+x.m(j)
		}
		return product * sum
	})
	return x.majority()
}

// algorithm2 leaves Phase 1 once the third candidate is more than margin votes short
// of the leader, at best. As printed, that margin is -1; it has to be 0.
func (x *naive) algorithm2(margin int) int {
	for x.d > 2 && x.N(x.leaders()[0])-x.N(x.leaders()[2])-x.N(star) <= margin {
		if x.N(star) == 0 {
			return nobody
		}
		x.test(x.least(x.cost)...)
	}
	alpha, beta := x.leaders()[0], x.leaders()[1]

	// Appendix A.4: each vote from here on is worth 2, 1 or 0, and they must reach θ.
	n, sum := x.N(star), func() int { return x.N(alpha) + x.n() - x.N(star) - x.N(beta) }
	start := sum()
	theta := x.n() + 1 - start
	x.adg(func() int {
		ones := sum() - start
		zeros := 2*(n-x.N(star)) - ones
		return max(theta-ones, 0) * max(2*n-theta+1-zeros, 0)
	})
	if sum() >= x.n()+1 {
		return alpha
	}
	for x.N(alpha)+x.N(star) >= x.N(beta) {
		if x.N(star) == 0 {
			return nobody
		}
		x.test(x.least(x.overAgainst(alpha))...)
	}
	return beta
}
