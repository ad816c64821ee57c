package strategy_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// The bounds 6.1 and 10.3 rest on one fact: by the time that any order of a round
// robin could end its proof, at a cost of C, each other order has spent at most
// 1.05 C. Counts with runs are too large for the optimum, so this tests the fact.
func TestRunsCostNoMoreThanTheBoundsAllow(t *testing.T) {
	const othersSpend = 1.05
	for _, test := range []struct {
		name      string
		finalists int // in one round robin
		bound     float64
	}{{"three-round", 1, 6.1}, {"two-round", 2, 10.3}} {
		allowed, worst := 1+float64(2*test.finalists-1)*othersSpend, 0.0
		for seed := range uint64(300) {
			e, unopened := finalOfTwo(seed)
			if bound, _ := strategy.Bound(test.name, e); math.Abs(bound-test.bound) > 1e-9 {
				t.Fatalf("seed %d: Bound(%s) = %v, want %v", seed, test.name, bound, test.bound)
			}
			sheet, _ := newPicker(t, test.name, e).Sheet()
			needed := (unopened+e.Counted.Votes[0]+e.Counted.Votes[1])/2 + 1
			for v := range test.finalists {
				toWin := needed - e.Counted.Votes[v]
				votesFor := func(b core.Batch) float64 { return b.Share(v, len(e.Candidates)) }
				votesAgainst := func(b core.Batch) float64 { return 1 - votesFor(b) }
				worst = max(worst, overOneOrder(e, sheet, votesFor, toWin), overOneOrder(e, sheet, votesAgainst, unopened-toWin+1))
			}
		}
		if worst > allowed || worst < 1.5 {
			t.Errorf("%s costs up to %.3f times one of its orders, want 1.5 to %.2f", test.name, worst, allowed)
		}
	}
}

// finalOfTwo returns an election of large batches, in which the first candidate
// leads and the third is out.
func finalOfTwo(seed uint64) (e *core.Election, unopened int64) {
	r := ballottest.Rand(seed)
	e = ballottest.Shape{Batches: 3 + r.IntN(6), Candidates: 3, Rule: absolute}.Election(seed)
	for i := range e.Batches {
		b := &e.Batches[i]
		b.Count, b.Cost = 100+r.Int64N(200), math.Pow(30, r.Float64())
		for v := range b.Prior {
			b.Prior[v] = math.Pow(1000, -r.Float64())
		}
		unopened += b.Count
	}
	e.Counted.Votes = []int64{unopened + 1, unopened, 0}
	return e, unopened
}

// overOneOrder takes the ballots in order of cost over chance. For each number of
// them from least on, it compares the cost of following the sheet until all are open
// with their own cost, and it returns the highest ratio.
func overOneOrder(e *core.Election, sheet []strategy.Pull, chance func(core.Batch) float64, least int64) (worst float64) {
	spentBy := map[string][]float64{} // each ballot of each batch, on the sheet
	var spent float64
	for _, pull := range sheet {
		b := e.Batches[pull.Batch]
		for range pull.N {
			spent += b.Cost
			spentBy[b.Name] = append(spentBy[b.Name], spent)
		}
	}
	order := slices.SortedFunc(slices.Values(e.Batches), func(a, b core.Batch) int {
		return cmp.Compare(a.Cost/chance(a), b.Cost/chance(b))
	})
	var own, onSheet float64
	for _, b := range order {
		for _, spent := range spentBy[b.Name] {
			own, onSheet = own+b.Cost, max(onSheet, spent)
			if least--; least <= 0 {
				worst = max(worst, onSheet/own)
			}
		}
	}
	return worst
}
