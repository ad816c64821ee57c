package strategy_test

import (
	"math"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
)

const leastWaste = "least-waste"

func TestLeastWasteIsCloseToTheOptimum(t *testing.T) {
	for _, maxWeight := range []int64{1, 6} {
		var sum, worst float64
		const elections = 6
		for i := range elections {
			shape := ballottest.Shape{Batches: 14, Rule: []core.Rule{absolute, relative}[i%2], Costs: ballottest.Costs(i % 3), MaxWeight: maxWeight}
			ratio := overOptimum(t, leastWaste, shape.Election(uint64(i)))
			sum, worst = sum+ratio, max(worst, ratio)
		}
		if mean := sum / elections; mean > 1.005 || worst > 1.03 {
			t.Errorf("weights up to %d: cost over the optimum is %.4f on average and %.4f at worst", maxWeight, mean, worst)
		}
	}
}

// A pastElection is a generated election whose real votes differ from its priors.
type pastElection struct {
	batches    int
	strengths  []float64 // of the candidates, in the priors
	swing      []float64 // factors on them in the real votes; nil is none
	blank      float64   // share of the ballots
	rule       core.Rule
	maxWeight  int64
	countedFor []int64
}

func (p pastElection) generate(seed uint64) (*core.Election, []core.Counted) {
	r := ballottest.Rand(seed)
	e := ballottest.Shape{Batches: p.batches, Candidates: len(p.strengths), Rule: p.rule, MaxWeight: p.maxWeight}.Election(seed)
	e.Counted.Votes = p.countedFor
	actual := make([]core.Counted, p.batches)
	for i := range e.Batches {
		b := &e.Batches[i]
		truth := core.Batch{Prior: make([]float64, len(b.Prior))}
		for v, strength := range p.strengths {
			b.Prior[v] = strength * math.Exp(0.6*r.NormFloat64())
			if truth.Prior[v] = b.Prior[v] * math.Exp(0.05*r.NormFloat64()); p.swing != nil {
				truth.Prior[v] *= p.swing[v]
			}
		}
		ballots := 100 + 400*r.Float64()
		actual[i].Blank = int64(ballots * p.blank)
		b.Count = actual[i].Blank
		for v := range b.Prior {
			n := int64(ballots * (1 - p.blank) * truth.Share(v, len(b.Prior)))
			actual[i].Votes, b.Count = append(actual[i].Votes, n), b.Count+n
		}
	}
	return e, actual
}

func TestLeastWasteComesNearTheFloorWithFewFetches(t *testing.T) {
	twoThirds := core.Rule{Kind: core.Absolute, Threshold: core.Threshold{Num: 2, Den: 3, AtLeast: true}}
	ofValid := core.Rule{Kind: core.Absolute, OfValid: true}
	motion := core.Rule{Kind: core.Absolute, IsMotion: true, Motion: 1}
	for name, past := range map[string]pastElection{
		"right priors":    {strengths: []float64{6, 3, 1}, rule: relative},
		"upset":           {strengths: []float64{6, 3}, swing: []float64{1, 4}, rule: absolute},
		"third wins":      {strengths: []float64{5, 4, 2}, swing: []float64{1, 1, 6}, rule: relative},
		"no majority":     {strengths: []float64{4, 4, 2}, rule: absolute},
		"weights":         {strengths: []float64{5, 4}, swing: []float64{1, 2}, rule: relative, maxWeight: 9},
		"blanks deny":     {strengths: []float64{6, 4}, blank: 0.35, rule: absolute},
		"blanks left out": {strengths: []float64{7, 3}, blank: 0.35, rule: ofValid},
		"two thirds":      {strengths: []float64{11, 9}, rule: twoThirds},
		"motion fails":    {strengths: []float64{3, 4, 3}, rule: motion},
		"already counted": {strengths: []float64{6, 4}, rule: relative, countedFor: []int64{0, 9000}},
	} {
		past.batches = 60
		for seed := range uint64(3) {
			e, actual := past.generate(seed)
			p := newPicker(t, leastWaste, e)
			_, floor, err := measure.Floor(t.Context(), p.Count(), actual)
			if err != nil {
				t.Fatal(err)
			}
			got, err := measure.Simulation{Trials: 2, Seed: seed, Actual: actual}.Run(t.Context(), p, newPicker(t, "listed", e))
			if err != nil {
				t.Fatal(err)
			}
			own, listed := got[0], got[1]
			if saved := (listed.Cost - own.Cost) / (listed.Cost - floor); own.Cost > 1.02*floor || saved < 0.75 {
				t.Errorf("%s, seed %d: cost %.0f, with a floor of %.0f and %.0f in file order", name, seed, own.Cost, floor, listed.Cost)
			}
			if fetches := own.Changes + 1; fetches > 1.2*own.Touched {
				t.Errorf("%s, seed %d: %.1f fetches of %.1f boxes", name, seed, fetches, own.Touched)
			}
		}
	}
}

// boxes returns an election of 100 ballots for each chance of a vote for C1 against C2.
func boxes(chances ...float64) *core.Election {
	e := ballottest.Shape{Batches: len(chances), Ballots: 100}.Election(1)
	for i, p := range chances {
		e.Batches[i].Prior = []float64{p, 1 - p}
	}
	return e
}

func TestLeastWasteFollowsASwing(t *testing.T) {
	// After either stack, C1 would still win if the other priors held.
	for votesForC1, want := range map[int64]struct {
		batch int
		why   string
	}{
		70: {1, "C1 looks likeliest to win"},
		20: {2, "C2 looks likeliest to win"},
	} {
		p := newPicker(t, leastWaste, boxes(0.7, 0.95, 0.3, 0.75, 0.75))
		apply(t, p, core.Step{Vote: 0, N: votesForC1}, core.Step{Vote: 1, N: 100 - votesForC1},
			core.Step{Kind: core.SetAside, Batch: 3, N: 100}, core.Step{Kind: core.SetAside, Batch: 4, N: 100})
		if batch, _ := p.Next(); batch != want.batch || !strings.HasPrefix(p.Why(), want.why) {
			t.Errorf("after %d votes for C1 it opens box %d: %s", votesForC1, batch, p.Why())
		}
	}
}

func TestLeastWasteLeavesTheBatchInHandOnlyForARealSaving(t *testing.T) {
	// C1 needs about three of the boxes.
	for hand, wantStay := range map[int]bool{3: true, 4: false} {
		p := newPicker(t, leastWaste, boxes(0.9, 0.9, 0.9, 0.899, 0.2))
		apply(t, p, ballottest.Open(hand, 0))
		batch, _ := p.Next()
		if stays := batch == hand; stays != wantStay || strings.Contains(p.Why(), "fetching another box") != wantStay {
			t.Errorf("with box %d in hand it opens %d: %s", hand, batch, p.Why())
		}
	}
}

func TestLeastWasteSaysWhy(t *testing.T) {
	const needed = ". The chance that this ballot proves unnecessary is under 1%, and no other ballot within reach risks less wasted cost."
	twoThirds := core.Threshold{Num: 2, Den: 3}
	for want, rule := range map[string]core.Rule{
		"C1 looks likeliest to win" + needed:           relative,
		"The likeliest result is no majority" + needed: {Kind: core.Absolute, Threshold: twoThirds},
		"The motion looks likely to fail" + needed:     {Kind: core.Absolute, IsMotion: true, Motion: 1},
	} {
		e := boxes(0.5, 0.6, 0.7)
		e.Rule = rule
		if got := newPicker(t, leastWaste, e).Why(); got != want {
			t.Errorf("Why = %q, want %q", got, want)
		}
	}
}

func TestLeastWasteOpensFirstABallotThatOutweighsTheRest(t *testing.T) {
	e := ballottest.Shape{Batches: 50}.Election(1)
	e.Batches[30].Weight, e.Batches[30].Cost = 50, 10
	if batch, _ := newPicker(t, leastWaste, e).Next(); batch != 30 {
		t.Errorf("Next = %d, want 30", batch)
	}
}

func TestLeastWasteEndsAsOptimalDoes(t *testing.T) {
	for seed := range uint64(10) {
		e, r := ballottest.Shape{Batches: 41, Costs: ballottest.EvenCosts}.Election(seed), ballottest.Rand(seed)
		opened := r.Perm(41)[:32]
		for i, batch := range opened {
			e.Batches[batch].Prior = []float64{float64(1 - i%2), float64(i % 2)} // they will prove right
		}
		p := newPicker(t, leastWaste, e)
		for i, batch := range opened {
			apply(t, p, ballottest.Open(batch, core.Vote(i%2)))
		}
		effort, err := measure.Exact(t.Context(), p)
		if least, _ := strategy.Optimum(t.Context(), p.Count()); err != nil || math.Abs(effort.Cost-least) > 1e-9 {
			t.Errorf("seed %d: the last 9 ballots cost %v, %v; want %v", seed, effort.Cost, err, least)
		}
	}
}

func TestLeastWasteDependsOnTheStepsAlone(t *testing.T) {
	// Plans that last many entries, and then counts that go in and out of the endgame.
	for _, size := range []struct{ ballots, times, entries int }{{60, 40, 150}, {16, 2, 30}} {
		for seed := range uint64(8) {
			r := ballottest.Rand(seed)
			e := oddElection(r, size.ballots)
			for i := range e.Batches {
				e.Batches[i].Count *= int64(size.times)
				e.Batches[i].FetchCost = float64(seed % 3 / 2 * 5)
			}
			checkAnySteps(t, leastWaste, e, r, size.entries)
		}
	}
}

func TestLeastWastePlansAgainWhenACorrectionUndoesTheVerdict(t *testing.T) {
	p := newPicker(t, leastWaste, boxes(0.1, 0.9, 0.9, 0.9, 0.9))
	apply(t, p, core.Step{Batch: 2, N: 100}, core.Step{Batch: 3, N: 100}, core.Step{Batch: 4, N: 51}, core.Step{Batch: 4, Vote: 1, N: 49})
	apply(t, p, core.Step{Kind: core.Amend, Batch: 2, N: -1}, core.Step{Kind: core.Amend, Batch: 2, Vote: 1, N: 1})
	if batch, _ := p.Next(); batch != 1 {
		t.Errorf("Next = %d, want the box likeliest to bring the last vote, 1", batch)
	}
}

func TestLeastWasteCountsAlikeInStreaks(t *testing.T) {
	for seed := range uint64(6) {
		e, _ := pastElection{batches: 8, strengths: []float64{5, 5, 1}, rule: relative, maxWeight: int64(1 + seed%3)}.generate(seed)
		for i := range e.Batches {
			e.Batches[i].FetchCost = float64(seed % 2 * 3)
			if seed >= 3 {
				e.Batches[i].Prior = nil
			}
		}
		singly, atOnce, r := newPicker(t, leastWaste, e), newPicker(t, leastWaste, e), ballottest.Rand(seed)
		var entries int64
		for ; !singly.Count().Decided(); entries++ {
			batch, _ := atOnce.Next()
			var stack []core.Step
			for range atOnce.Streak() {
				if got, _ := singly.Next(); got != batch {
					t.Fatalf("seed %d: singly it opens box %d, in streaks %d", seed, got, batch)
				}
				stack = append(stack, ballottest.Open(batch, ballottest.Vote(r, e, batch)))
				apply(t, singly, stack[len(stack)-1])
			}
			apply(t, atOnce, stack...)
		}
		if opened := singly.Count().Ballots().Opened; entries > opened/4 {
			t.Errorf("seed %d: %d streaks for %d ballots", seed, entries, opened)
		}
	}
}

func TestLeastWasteStartsMidCountWithTheSwingSoFar(t *testing.T) {
	for votesForC1, want := range map[int64]string{70: "C1 looks likeliest", 20: "C2 looks likeliest"} {
		c := ballottest.Count(boxes(0.7, 0.95, 0.3, 0.75, 0.75))
		if err := c.Apply(core.Step{Vote: 0, N: votesForC1}, core.Step{Vote: 1, N: 100 - votesForC1}); err != nil {
			t.Fatal(err)
		}
		p, err := strategy.New(leastWaste, c)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.HasPrefix(p.Why(), want) {
			t.Errorf("after %d votes for C1: %s", votesForC1, p.Why())
		}
	}
}
