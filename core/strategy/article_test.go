package strategy_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// newNaive returns a naive count with a voter for each ballot, and each voter's batch.
func newNaive(e *core.Election) (x *naive, batches []int) {
	x = &naive{d: len(e.Candidates)}
	for i, b := range e.Batches {
		for range b.Count {
			x.c, x.p, x.b, batches = append(x.c, b.Cost), append(x.p, b.Prior), append(x.b, star), append(batches, i)
		}
	}
	return x, batches
}

func TestEveryChoiceIsTheArticles(t *testing.T) {
	for _, test := range []struct {
		name    string
		rule    core.Rule
		article func(*naive) int
		// A round robin has its own way with ties and with batches, so it gets neither.
		allDiffer bool
	}{
		{"two-phase", absolute, (*naive).algorithm1, false},
		{"two-phase", relative, func(x *naive) int { return x.algorithm2(0) }, false},
		{"three-round", absolute, (*naive).threeRound, true},
		{"two-round", absolute, (*naive).twoRound, true},
		{"dual-greedy", absolute, (*naive).dualGreedy, false},
		{"each-candidate", absolute, (*naive).eachCandidate, false},
	} {
		t.Run(fmt.Sprint(test.name, "/", test.rule.Kind), func(t *testing.T) {
			for seed := range uint64(200) {
				r := ballottest.Rand(seed)
				shape := ballottest.Shape{Batches: 1 + r.IntN(20), Candidates: 2 + r.IntN(4), Rule: test.rule, Costs: ballottest.EvenCosts + ballottest.Costs(r.IntN(2))}
				switch {
				case seed%40 == 0:
					shape.Batches = 200 // enough for several circles of a shortlist
				case !test.allDiffer:
					shape.Ballots, shape.Costs = 1+r.Int64N(3), ballottest.Costs(r.IntN(3))
				}
				e := shape.Election(seed)
				p := newPicker(t, test.name, e)
				x, batches := newNaive(e)
				x.choose = func(allowed []int) (int, int) {
					batch, _ := p.Next()
					at := slices.IndexFunc(allowed, func(i int) bool { return batches[i] == batch })
					if at < 0 || p.Count().Decided() {
						t.Fatalf("seed %d, after %v: chose box %d, the article one of the voters %v", seed, x.b, batch, allowed)
					}
					vote := ballottest.Vote(r, e, batch)
					if seed%2 == 0 {
						vote = core.Vote(r.IntN(2)) // a close race, whatever the priors said
					}
					apply(t, p, ballottest.Open(batch, vote))
					return allowed[at], int(vote)
				}
				if want := test.article(x); !p.Count().Decided() || winner(p.Count()) != want {
					t.Fatalf("seed %d, after %v: the article stops with f = %d, the count at %+v", seed, x.b, want, p.Count().Tally())
				}
			}
		})
	}
}

func winner(c *core.Count) int {
	if outcome, _ := c.Outcome(); outcome.Kind == core.Winner {
		return int(outcome.Candidates[0])
	}
	return nobody
}

func TestTheTieThatAlgorithm2AsPrintedMisses(t *testing.T) {
	const a, b, c = 0, 1, 2
	votes := []int{a, a, a, b, c, b, c, c}
	e := ballottest.Shape{Batches: len(votes), Candidates: 3, Rule: relative}.Election(1)
	for i := range e.Batches {
		e.Batches[i].Cost = math.Pow(10, float64(i))
	}
	x, _ := newNaive(e)
	x.choose = func(allowed []int) (int, int) { return allowed[0], votes[allowed[0]] }
	if got := x.algorithm2(-1); got != a {
		t.Fatalf("as printed it gives f = %d, so these votes do not show its fault", got)
	}

	p := newPicker(t, "two-phase", e)
	for batch, vote := range votes {
		if got, _ := p.Next(); got != batch || p.Count().Decided() {
			t.Fatalf("before ballot %d: Next() = %d at %+v", batch, got, p.Count().Tally())
		}
		if batch == 6 && !strings.HasPrefix(p.Why(), "3 candidates") {
			t.Errorf("Why() = %q, want Phase 1 while the third can tie", p.Why())
		}
		apply(t, p, ballottest.Open(batch, core.Vote(vote)))
	}
	if got, _ := p.Count().Outcome(); got.Kind != core.Tie || !slices.Equal(got.Candidates, []core.Vote{a, c}) {
		t.Errorf("got %+v, want a tie of the first and the third", got)
	}
}

// overOptimum returns the strategy's exact expected cost as a multiple of the least.
func overOptimum(t *testing.T, name string, e *core.Election) float64 {
	t.Helper()
	p := newPicker(t, name, e)
	effort, err := measure.Exact(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	least, err := strategy.Optimum(t.Context(), p.Count())
	if err != nil {
		t.Fatal(err)
	}
	return effort.Cost / least
}

// sharpen pushes costs and priors to extremes, which is where strategies do worst.
func sharpen(e *core.Election) {
	for i := range e.Batches {
		b := &e.Batches[i]
		b.Cost = math.Pow(b.Cost, 3)
		for v, p := range b.Prior {
			b.Prior[v] = math.Pow(p, 4) + 1e-6
		}
	}
}

func TestBoundsHoldAgainstTheOptimum(t *testing.T) {
	for seed := range uint64(120) {
		r := ballottest.Rand(seed)
		d := 2 + r.IntN(3)
		shape := ballottest.Shape{Batches: 3 + r.IntN(12-2*d), Candidates: d, Rule: absolute, Costs: ballottest.Costs(r.IntN(3))}
		bounds := map[string]float64{"two-phase": 4, "three-round": 6, "two-round": 10, "dual-greedy": float64(2*d - 1), "each-candidate": float64(d)}
		if seed%3 == 0 {
			shape.Rule, bounds = relative, map[string]float64{"two-phase": 8}
		}
		e := shape.Election(seed)
		if seed%2 == 0 {
			sharpen(e)
		}
		for _, info := range strategy.All() {
			want, proven := bounds[info.Name]
			if got, ok := strategy.Bound(info.Name, e); got != want || ok != proven {
				t.Fatalf("seed %d: Bound(%s) = %v, %v; want %v", seed, info.Name, got, ok, want)
			}
			if !proven {
				continue
			}
			if got := overOptimum(t, info.Name, e); !(got > 1-1e-9 && got <= want) {
				t.Errorf("seed %d: %s costs %v times the optimum, want 1 to %v", seed, info.Name, got, want)
			}
		}
	}
}

func TestBoundIsOnlyForTheArticlesModel(t *testing.T) {
	for what, test := range map[string]struct {
		change func(e *core.Election)
		want   float64
	}{
		"votes counted before": {func(e *core.Election) { e.Counted.Votes = []int64{2, 0, 1} }, 6},
		"runs from a box":      {func(e *core.Election) { e.Batches[0].Count = 100 }, 6.1},
		"blanks counted":       {func(e *core.Election) { e.Counted.Blank = 1 }, 0},
		"weights":              {func(e *core.Election) { e.Batches[0].Weight = 2 }, 0},
		"a prior of 0":         {func(e *core.Election) { e.Batches[0].Prior[1] = 0 }, 0},
		"two thirds":           {func(e *core.Election) { e.Rule.Threshold = core.Threshold{Num: 2, Den: 3} }, 0},
		"valid votes":          {func(e *core.Election) { e.Rule.OfValid = true }, 0},
		"a motion":             {func(e *core.Election) { e.Rule.IsMotion = true }, 0},
	} {
		e := ballottest.Shape{Batches: 5, Candidates: 3}.Election(1)
		test.change(e)
		if got, ok := strategy.Bound("three-round", e); got != test.want || ok != (got > 0) {
			t.Errorf("%s: got %v, %v; want %v", what, got, ok, test.want)
		}
	}
}

func TestSBBIsOptimalForTwoCandidatesAndOddBallots(t *testing.T) {
	for seed := range uint64(60) {
		r := ballottest.Rand(seed)
		shape := ballottest.Shape{Batches: 1 + 2*r.IntN(6), Costs: ballottest.Costs(r.IntN(3))}
		if shape.Batches <= 3 {
			shape.Ballots = 3
		}
		for _, name := range []string{"two-phase", "each-candidate"} {
			if got := overOptimum(t, name, shape.Election(seed)); math.Abs(got-1) > 1e-9 {
				t.Errorf("seed %d: %s costs %v times the optimum", seed, name, got)
			}
		}
	}
}

// Section 1.1 of the article: the one ballot that settles it is the dearest by a hair.
func TestCheapestCanCostHalfTheBallotsTimesTheOptimum(t *testing.T) {
	const epsilon = 1e-6
	for _, n := range []int64{5, 9, 15} {
		e := ballottest.Shape{Batches: 3, Ballots: (n - 1) / 2}.Election(1)
		likely, unlikely := []float64{1 - epsilon, epsilon}, []float64{epsilon, 1 - epsilon}
		e.Batches[0].Cost, e.Batches[0].Prior = epsilon, likely
		e.Batches[1].Cost, e.Batches[1].Prior = 1-epsilon, unlikely
		e.Batches[2].Cost, e.Batches[2].Prior, e.Batches[2].Count = 1, likely, 1
		for name, want := range map[string]float64{"cheapest": float64(n+1) / 2, "two-phase": 1} {
			if got := overOptimum(t, name, e); math.Abs(got-want) > 0.01 {
				t.Errorf("%d ballots: %s costs %v times the optimum, want %v", n, name, got, want)
			}
		}
	}
}
