package measure

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

func votes(n ...int64) core.Counted { return core.Counted{Votes: n} }

// electionOf returns an election whose batches hold the given votes.
func electionOf(rule core.Rule, actual []core.Counted, costs ...float64) *core.Election {
	e := ballottest.Shape{Batches: len(actual), Candidates: len(actual[0].Votes), Rule: rule}.Election(1)
	for i, a := range actual {
		e.Batches[i].Count = core.Tally{Votes: a.Votes, Blank: a.Blank, Spoiled: a.Spoiled}.Total()
		e.Batches[i].Cost = costs[i]
	}
	return e
}

func TestFloor(t *testing.T) {
	absolute, relative := core.Rule{Kind: core.Absolute}, core.Rule{Kind: core.Relative}
	for _, test := range []struct {
		name   string
		rule   core.Rule
		actual []core.Counted
		costs  []float64
		kind   core.OutcomeKind
		want   float64
	}{
		// 101 are needed: 90 from the whole second batch, and 11 from 27.5 of the first.
		{"best box first, in whole ballots", absolute, []core.Counted{votes(40, 60), votes(90, 10)}, []float64{1, 1}, core.Winner, 128},
		{"cost against yield", absolute, []core.Counted{votes(40, 60), votes(90, 10)}, []float64{1, 9}, core.Winner, 100 + 610},
		// Each needs 10 against them. The blanks give both 4, and then 6 come from each box.
		{"two conditions at once", absolute, []core.Counted{votes(8, 0), votes(0, 8), {Votes: []int64{0, 0}, Blank: 4}}, []float64{1, 2, 2.5}, core.NoMajority, 6 + 12 + 10},
		// After the 5 blanks, which are free, half of the 5 valid votes must be passed.
		{"blanks lower the line", core.Rule{Kind: core.Absolute, OfValid: true}, []core.Counted{votes(5, 0), {Votes: []int64{0, 0}, Spoiled: 5}}, []float64{1, 0}, core.Winner, 2.5},
		{"a tie takes everything", relative, []core.Counted{votes(3, 1), votes(1, 3)}, []float64{1, 2}, core.Tie, 12},
	} {
		c := ballottest.Count(electionOf(test.rule, test.actual, test.costs...))
		outcome, got, err := Floor(t.Context(), c, test.actual)
		if err != nil || outcome.Kind != test.kind || !near(got, test.want, 1e-9) {
			t.Errorf("%s: got %s at %v, %v; want %s at %v", test.name, outcome.Kind, got, err, test.kind, test.want)
		}
	}
}

// With single ballots, knowing the shares is knowing the votes, so no set of
// ballots that decides the count can be cheaper than the floor.
func TestNoProofIsCheaperThanTheFloor(t *testing.T) {
	r := ballottest.Rand(3)
	for n := range 500 {
		e := ballottest.Any(r, 14)
		var actual []core.Counted
		var all []core.Step
		for i := range e.Batches {
			e.Batches[i].Count = 1
			ballot := votes(make([]int64, len(e.Candidates))...)
			v := ballottest.Vote(r, e, i)
			if r.IntN(6) == 0 {
				v, ballot.Blank = core.Blank, 1
			} else {
				ballot.Votes[v] = 1
			}
			actual, all = append(actual, ballot), append(all, ballottest.Open(i, v))
		}
		c := ballottest.Count(e)
		outcome, floor, err := Floor(t.Context(), c, actual)
		if err != nil {
			t.Fatal(err)
		}
		for set := range 1 << len(all) {
			some := slices.DeleteFunc(slices.Clone(all), func(s core.Step) bool { return set>>s.Batch&1 == 0 })
			if err := c.Apply(some...); err != nil {
				t.Fatal(err)
			}
			if want, decided := c.Outcome(); decided && (!(floor <= c.Spent()+1e-9) || !reflect.DeepEqual(outcome, want)) {
				t.Fatalf("election %d: got %v at %v, but %v proves %v at %v", n, outcome, floor, some, want, c.Spent())
			}
			c.Revert(some...)
		}
	}
}

// bestDual returns the greatest value of the cover's Lagrangian dual, which equals
// its optimum, by nested ternary search over the prices that are not fixed yet.
func bestDual(costs []float64, rows [][]float64, prices []float64) float64 {
	if len(prices) < len(rows) {
		at := func(price float64) float64 { return bestDual(costs, rows, append(prices, price)) }
		low, high := 0.0, 200.0
		for high-low > 1e-4 {
			if a, b := low+(high-low)*0.45, low+(high-low)*0.55; at(a) < at(b) {
				low = a
			} else {
				high = b
			}
		}
		return at(low)
	}
	var value float64
	for _, price := range prices {
		value += price
	}
	for j, cost := range costs {
		for i, price := range prices {
			cost -= price * rows[i][j]
		}
		value += math.Min(cost, 0)
	}
	return value
}

func TestCheapestCoverMeetsItsDual(t *testing.T) {
	few := func(r *rand.Rand) float64 { return float64(r.IntN(3)) } // many ties
	r := ballottest.Rand(4)
	for n := range 60 {
		draw := []func(*rand.Rand) float64{few, (*rand.Rand).Float64}[n%2]
		costs, rows := make([]float64, 8), make([][]float64, 1+n%3)
		for j := range costs {
			costs[j] = draw(r)
			for i := range rows {
				rows[i] = append(rows[i], 0.13+draw(r)/4)
			}
		}
		want := bestDual(costs, rows, make([]float64, 0, len(rows)))
		if got, err := cheapestCover(t.Context(), costs, rows); err != nil || !near(got, want, 1e-3) {
			t.Errorf("programme %d: got %v, %v; want %v", n, got, err, want)
		}
	}
}

func TestResultsMustFitTheElection(t *testing.T) {
	c := ballottest.Count(ballottest.Shape{Batches: 1, Ballots: 3}.Election(1))
	for want, actual := range map[string][]core.Counted{
		"have 2 boxes":        {votes(1, 2), votes(1, 2)},
		"have 3 candidates":   {votes(1, 1, 1)},
		"add up to 2 ballots": {votes(1, 1)},
		"hold -1":             {votes(-1, 4)},
	} {
		if _, _, err := Floor(t.Context(), c, actual); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
