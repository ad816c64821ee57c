package strategy_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// A replay is a generated election with its real votes.
type replay struct {
	*core.Election
	actual []core.Counted
}

// newReplay generates batches of about the given size, whose priors are right but for a
// swing and a little noise. Seeds go through both rules and 2 to 4 candidates.
func newReplay(seed uint64, batches int, size float64) replay {
	return newReplayOf(seed, batches, size, ballottest.Vote)
}

// newReplayOf is newReplay with another way to draw a vote from a batch's true shares.
func newReplayOf(seed uint64, batches int, size float64, vote func(*rand.Rand, *core.Election, int) core.Vote) replay {
	r := ballottest.Rand(seed)
	shape := ballottest.Shape{Batches: batches, Candidates: 2 + int(seed/2%3), Rule: []core.Rule{absolute, relative}[seed%2]}
	x := replay{Election: shape.Election(seed)}
	noise := func(spread float64) float64 { return math.Exp(spread * r.NormFloat64()) }
	strengths, swing := []float64{1, noise(0.5), 0.3 * r.Float64(), 0.1}, []float64{noise(0.15), noise(0.15), noise(0.15), noise(0.15)}
	lean := 0.25 + 0.5*r.Float64()
	if size == 1 {
		lean *= 4 // a seat or a delegate is easier to foretell than a voter
	}
	for i := range x.Batches {
		b := &x.Batches[i]
		if size > 1 {
			b.Count += int64(size * noise(0.6))
		}
		truth := core.Election{Batches: []core.Batch{{}}}
		for v := range b.Prior {
			b.Prior[v] = strengths[v] * noise(lean)
			truth.Batches[0].Prior = append(truth.Batches[0].Prior, b.Prior[v]*swing[v]*noise(0.08))
		}
		votes := make([]int64, len(b.Prior))
		for range b.Count {
			votes[vote(r, &truth, 0)]++
		}
		x.actual = append(x.actual, core.Counted{Votes: votes})
	}
	return x
}

func (x replay) with(change func(i int, b *core.Batch)) replay {
	for i := range x.Batches {
		change(i, &x.Batches[i])
	}
	return x
}

func noPriors(_ int, b *core.Batch) { b.Prior = nil }

// wrongPriors swaps the first two figures of every third prior, and makes every tenth batch dear.
func wrongPriors(dearCost float64) func(int, *core.Batch) {
	return func(i int, b *core.Batch) {
		if i%3 == 0 {
			b.Prior[0], b.Prior[1] = b.Prior[1], b.Prior[0]
		}
		if i%10 == 4 {
			b.Cost = dearCost
		}
	}
}

func (x replay) effort(t testing.TB, name string) measure.Effort {
	got, err := measure.Simulation{Trials: 2, Actual: x.actual}.Run(t.Context(), newPicker(t, name, x.Election))
	if err != nil {
		t.Fatal(err)
	}
	return got[0].Effort
}

// withoutPriors returns the share of the gap between file order and the floor that
// least-waste closes over some elections, and its fetches of a batch.
func withoutPriors(t testing.TB, elections uint64, batches int, size float64) (closed, fetches float64) {
	var saved, gap float64
	for seed := range elections {
		x := newReplay(seed, batches, size).with(noPriors)
		_, floor, err := measure.Floor(t.Context(), ballottest.Count(x.Election), x.actual)
		if err != nil {
			t.Fatal(err)
		}
		own, listed := x.effort(t, leastWaste), x.effort(t, "listed")
		saved, gap = saved+listed.Cost-own.Cost, gap+listed.Cost-floor
		fetches += (own.Changes + 1) / own.Touched / float64(elections)
	}
	return saved / gap, fetches
}

// overRivals returns least-waste's cost over that of the best rival, on average and at worst.
func overRivals(t testing.TB, elections uint64, generate func(seed uint64) replay, rivals ...string) (mean, worst float64) {
	for seed := range elections {
		x, best := generate(seed), math.Inf(1)
		for _, name := range rivals {
			best = min(best, x.effort(t, name).Cost)
		}
		ratio := x.effort(t, leastWaste).Cost / best
		mean, worst = mean+ratio/float64(elections), max(worst, ratio)
	}
	return mean, worst
}

// overRedraws is overRivals for single ballots with wrong priors, against two-phase. Shuffling
// those changes nothing, so each election's cost is a mean over fresh votes instead.
func overRedraws(t testing.TB, elections uint64, ballots int, dearCost float64) (mean, worst float64) {
	const draws = 20
	fresh := ballottest.Rand(0)
	redraw := func(r *rand.Rand, truth *core.Election, batch int) core.Vote {
		ballottest.Vote(r, truth, batch) // so that the election is the same as newReplay's
		return ballottest.Vote(fresh, truth, batch)
	}
	for seed := range elections {
		var own, rival float64
		for range draws {
			x := newReplayOf(seed, ballots, 1, redraw).with(wrongPriors(dearCost))
			own, rival = own+x.effort(t, leastWaste).Cost, rival+x.effort(t, "two-phase").Cost
		}
		mean, worst = mean+own/rival/float64(elections), max(worst, own/rival)
	}
	return mean, worst
}

func TestLeastWasteLearnsBatchesThatHaveNoPriors(t *testing.T) {
	if closed, fetches := withoutPriors(t, 4, 20, 2000); closed < 0.75 || fetches > 2.5 {
		t.Errorf("it closes %.2f of the gap to the floor, with %.2f fetches a box", closed, fetches)
	}
}

func TestLeastWasteLooksIntoTheOtherBox(t *testing.T) {
	// The second box brings 9,000 of the 10,001 votes needed, and a third of the first the rest.
	x := replay{ballottest.Shape{Batches: 2, Ballots: 10_000}.Election(1), []core.Counted{{Votes: []int64{3000, 7000}}, {Votes: []int64{9000, 1000}}}}
	if got := x.with(noPriors).effort(t, leastWaste); got.Cost > 1.02*13_337 || got.Changes > 4 {
		t.Errorf("%+v, want a cost near 13,337", got)
	}
}

func TestLeastWasteStopsTrustingWrongPriors(t *testing.T) {
	for batches, size := range map[int]float64{120: 1, 15: 300} {
		mean, worst := overRivals(t, 4, func(seed uint64) replay { return newReplay(seed, batches, size).with(wrongPriors(8)) }, "two-phase")
		if mean > 1 || worst > 1.05 {
			t.Errorf("%d boxes: its cost over two-phase's is %.3f on average and %.3f at worst", batches, mean, worst)
		}
	}
}

func TestLeastWasteLooksIntoABatchWhosePriorMayBeReversed(t *testing.T) {
	// The best batch has the worst prior, and to leave it until last costs 1.14 times as much.
	x := newReplay(16, 5, 300).with(wrongPriors(8))
	if own, rival := x.effort(t, leastWaste).Cost, x.effort(t, "two-phase").Cost; own > 1.03*rival {
		t.Errorf("it costs %v, and two-phase %v", own, rival)
	}
}

func TestLeastWasteDoesNotBeginWithABatchThatOnlyAnUpsetCouldWant(t *testing.T) {
	// If the priors of the first two were reversed, the first would suit the second candidate.
	e := &core.Election{Rule: relative, Candidates: []core.Candidate{{Name: "A"}, {Name: "B"}}}
	for i, share := range []float64{95, 90, 60, 55, 55, 50, 45, 20} {
		e.Batches = append(e.Batches, core.Batch{Name: fmt.Sprint(i), Count: 40_000, Cost: 1, Weight: 1, Prior: []float64{share, 100 - share}})
	}
	c, err := core.NewCount(e)
	if err != nil {
		t.Fatal(err)
	}
	p, err := strategy.New(leastWaste, c)
	if err != nil {
		t.Fatal(err)
	}
	if first, _ := p.Next(); first < 2 {
		t.Errorf("it begins with box %d", first)
	}
}

func TestLeastWasteWeighsTheCostOfAFetch(t *testing.T) {
	// The poor box wastes a quarter of each of its 99 ballots.
	for fetchCost, wantStay := range map[float64]bool{1: false, 1000: true} {
		e := boxes(0.9, 0.9, 0.9, 0.9, 0.65)
		for i := range e.Batches {
			e.Batches[i].FetchCost = fetchCost
		}
		p := newPicker(t, leastWaste, e)
		apply(t, p, ballottest.Open(4, 0))
		if batch, _ := p.Next(); (batch == 4) != wantStay {
			t.Errorf("where a fetch costs %v it opens box %d: %s", fetchCost, batch, p.Why())
		}
	}
}

func TestLeastWasteSendsTablesToDifferentUnknownBatches(t *testing.T) {
	p := newPicker(t, leastWaste, replay{Election: ballottest.Shape{Batches: 12, Ballots: 1000}.Election(1)}.with(noPriors).Election)
	taken := map[int]bool{}
	for range 8 {
		batch, _ := p.Next()
		if taken[batch] {
			t.Fatalf("box %d is handed out twice, after %v", batch, taken)
		}
		taken[batch] = true
		apply(t, p, core.Step{Kind: core.SetAside, Batch: batch, N: 25})
	}
}

func TestLeastWasteSolvesLumpyWeightsFromTheStart(t *testing.T) {
	e := boxes(0.27, 0.73, 0.08, 0.56)
	for i, size := range []struct{ ballots, weight int64 }{{40, 1}, {1, 35}, {2, 12}, {1, 9}} {
		e.Batches[i].Count, e.Batches[i].Weight, e.Batches[i].Cost = size.ballots, size.weight, float64(size.weight)
	}
	if got, want := newPicker(t, leastWaste, e).Why(), newPicker(t, "optimal", e).Why(); got != want {
		t.Errorf("Why = %q, want %q", got, want)
	}
}

// markedBallots deals each batch ballots that order the candidates by chance, in
// proportion to its prior, and keep the first few as marks or as ranks.
func markedBallots(e *core.Election, seed uint64) func(batch int) core.Step {
	r := ballottest.Rand(seed)
	return func(batch int) core.Step {
		var order []core.Vote
		for chosen := map[core.Vote]bool{}; len(order) < 2; {
			if v := ballottest.Vote(r, e, batch); !chosen[v] {
				order, chosen[v] = append(order, v), true
			}
		}
		m := core.MarkingOf(order...)
		if e.Rule.Form() == core.Preferential {
			m = core.OrderOf(order...)
		}
		return core.Step{Batch: batch, Vote: m.Vote, Marks: m.Marks, N: 1}
	}
}

// markedSaving returns the share of file order's ballots that least-waste spares, with no priors.
func markedSaving(t testing.TB, rule core.Rule, elections uint64, batches int) float64 {
	opened := map[string]float64{}
	for seed := range elections {
		shape := ballottest.Shape{Batches: batches, Ballots: 200, Candidates: 4, Rule: rule}
		truth, e := shape.Election(seed), replay{Election: shape.Election(seed)}.with(noPriors).Election
		for _, name := range []string{leastWaste, "listed"} {
			p, draw := newPicker(t, name, e), markedBallots(truth, seed)
			for ; !p.Count().Decided(); opened[name]++ {
				batch, _ := p.Next()
				apply(t, p, draw(batch))
			}
		}
	}
	return 1 - opened[leastWaste]/opened["listed"]
}

var markedRules = map[string]core.Rule{
	"two-seats": {Kind: core.Relative, Seats: 2},
	"approval":  {Kind: core.Relative, Marks: core.AnyMarks},
	"ranked":    {Kind: core.Ranked},
}

func TestLeastWasteLearnsFromMarksAndRanks(t *testing.T) {
	for name, rule := range markedRules {
		if saving := markedSaving(t, rule, 3, 12); saving < 0.02 {
			t.Errorf("%s: it spares %.1f%% of file order's ballots", name, 100*saving)
		}
	}
}

// BenchmarkLeastWasteLearning reports on generated elections with no priors, with wrong
// ones, with a cost for each fetch, and with several marks on a ballot.
func BenchmarkLeastWasteLearning(b *testing.B) {
	run := func(name string, units [2]string, f func(b *testing.B) (float64, float64)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				first, second := f(b)
				b.ReportMetric(first, units[0])
				b.ReportMetric(second, units[1])
			}
		})
	}
	type size struct {
		batches int
		ballots float64
	}
	const elections = 30
	for _, s := range []size{{20, 3000}, {60, 300}, {100, 50}} {
		run(fmt.Sprint("no-priors/", s.batches, "x", s.ballots), [2]string{"gap-closed", "fetches/batch"}, func(b *testing.B) (float64, float64) {
			return withoutPriors(b, elections, s.batches, s.ballots)
		})
	}
	for _, s := range []size{{40, 1}, {100, 1}, {200, 1}, {200, 10}, {60, 20}, {15, 300}, {5, 300}} {
		for _, dear := range []float64{8, 40} {
			run(fmt.Sprint("wrong-priors/", s.batches, "x", s.ballots, "/dear-", dear), [2]string{"mean", "worst"}, func(b *testing.B) (float64, float64) {
				return overRivals(b, elections, func(seed uint64) replay { return newReplay(seed, s.batches, s.ballots).with(wrongPriors(dear)) }, "two-phase")
			})
		}
	}
	for _, ballots := range []int{40, 100} {
		for _, dear := range []float64{8, 40} {
			run(fmt.Sprint("redrawn/", ballots, "x1/dear-", dear), [2]string{"mean", "worst"}, func(b *testing.B) (float64, float64) {
				return overRedraws(b, elections, ballots, dear)
			})
		}
	}
	for _, cost := range []float64{10, 100, 1000} {
		run(fmt.Sprint("fetch/30x1000/cost-", cost), [2]string{"mean", "worst"}, func(b *testing.B) (float64, float64) {
			return overRivals(b, elections, func(seed uint64) replay {
				return newReplay(seed, 30, 1000).with(func(_ int, b *core.Batch) { b.FetchCost = cost })
			}, "two-phase", "listed")
		})
	}
	for name, rule := range markedRules {
		b.Run("marks/"+name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(100*markedSaving(b, rule, elections, 30), "%-under-listed")
			}
		})
	}
}
