package waste

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

// unopened returns the snapshot of an election before its count.
func unopened(e *core.Election) *Snapshot {
	return &Snapshot{Count: ballottest.Count(e), Priors: NewPriors(e), Samples: make([]*Sample, len(e.Batches))}
}

// open counts ballots of a batch: so many for each vote in turn, from blank.
func open(t *testing.T, s *Snapshot, batch int, ballots ...int64) {
	s.Samples[batch] = s.Samples[batch].Clone(len(s.Count.Election().Candidates))
	for i, n := range ballots {
		v := core.Blank + core.Vote(i)
		if err := s.Count.Apply(core.Step{Batch: batch, Vote: v, N: n}); err != nil {
			t.Fatal(err)
		}
		s.Samples[batch].Add(s.Count.Election(), core.Marking{Vote: v}, n)
	}
}

// twoWay returns an election with a batch for each chance of a vote for the first of two.
func twoWay(ballots int64, chances ...float64) *core.Election {
	e := ballottest.Shape{Batches: len(chances), Ballots: ballots}.Election(1)
	for i, p := range chances {
		e.Batches[i].Prior = []float64{p, 1 - p}
	}
	return e
}

func TestUnneededIsTheChanceThatThoseAheadSuffice(t *testing.T) {
	// The first batch should bring 200 of the 201 votes needed, give or take 6.3 by luck, 5.5
	// by its prior's spread and 5 by systematicError. The second candidate needs both batches to win.
	e := twoWay(250, 0.8, 0.3)
	e.Batches[1].Count = 150
	s := unopened(e)
	s.Priors.trusted = true
	plan := NewPlan(s)
	if first, second := plan.Risks[0].Unneeded, plan.Risks[1].Unneeded; first > 1e-6 || math.Abs(second-0.481) > 0.002 {
		t.Errorf("chances of being unneeded = %v and %v, want 0 and 0.481", first, second)
	}
}

func TestALandslideStartsWithBatchesThatAnUpsetWouldNeedToo(t *testing.T) {
	chances := []float64{0.99, 0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6, 0.55, 0.5}
	s := unopened(twoWay(10_000, chances...))
	s.Priors.trusted = true // or else the first batch is worth a look for an upset too
	if first := NewPlan(s).Order[0]; first < 2 || first > 5 {
		t.Errorf("it starts with the box at %v, want one that is early in both proofs", chances[first])
	}
}

func TestALightBallotIsChargedForTheOvershoot(t *testing.T) {
	// Three heavy ballots settle it, and the light one is the best value but never enough.
	e := twoWay(1, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9)
	for i := 1; i < len(e.Batches); i++ {
		e.Batches[i].Weight, e.Batches[i].Cost = 10, 11
	}
	if plan := NewPlan(unopened(e)); plan.Order[0] == 0 || plan.Risks[0].Unneeded < 0.2 {
		t.Errorf("order %v, and the light ballot is unneeded with chance %v", plan.Order, plan.Risks[0].Unneeded)
	}
}

func TestSwingRecoversTheTrueShares(t *testing.T) {
	// The odds on the second candidate are three times the priors', and a fifth are blank.
	s := unopened(twoWay(10_000, 0.5, 0.9, 0.75))
	open(t, s, 0, 2000, 2000, 6000)
	open(t, s, 1, 2000, 6000, 2000)
	r := newRemainder(s, nil)
	if own, blank := r.chance(&r.forecasts[0], 0), r.forecasts[0].blank; math.Abs(own-0.4) > 0.02 || math.Abs(blank-0.2) > 0.001 {
		t.Errorf("in the last box, chances are %v for the first candidate and %v of a blank; want 0.4 and 0.2", own, blank)
	}
}

func TestPlansStayFiniteAtTheLimits(t *testing.T) {
	for seed := range uint64(1000) {
		r := ballottest.Rand(seed)
		e := ballottest.Any(r, 12)
		for i := range e.Batches {
			b := &e.Batches[i]
			b.Cost *= []float64{1, 1e-300, 1e9}[r.IntN(3)]
			b.FetchCost = []float64{0, 0, 1e-300, 1e12}[r.IntN(4)]
			if r.IntN(3) == 0 {
				b.Weight *= 1e15
			} else {
				b.Count *= []int64{1, 100, 1e8}[r.IntN(3)]
			}
			for v := range b.Prior {
				b.Prior[v] *= []float64{1, 1e-310, 1e300}[r.IntN(3)]
			}
		}
		s := unopened(e)
		for i := range r.IntN(len(e.Batches) + 1) {
			part := func() int64 { return r.Int64N(2) * r.Int64N(e.Batches[i].Count/3+1) }
			open(t, s, i, part(), part(), part())
		}
		s.Priors.trusted = seed%4 == 0
		if s.Count.Decided() {
			continue
		}
		plan := NewPlan(s)
		for _, risk := range plan.Risks {
			if sum := risk.Waste() + risk.Regret; !(sum >= 0) || math.IsInf(sum, 0) || plan.Likeliest.Kind == "" {
				t.Fatalf("seed %d: %+v", seed, plan)
			}
		}
	}
}

func TestSorterAgreesWithAStableSort(t *testing.T) {
	var s sorter
	r := ballottest.Rand(1)
	for _, n := range []int{0, 1, 3000, radixFrom - 1, radixFrom} {
		keys, want := make([]float64, n), make([]int32, n)
		for i := range keys {
			keys[i], want[i] = math.Ldexp(float64(r.IntN(20)), 100*r.IntN(10)-800), int32(i)
		}
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
		if got := s.rising(keys); !slices.Equal(got, want) {
			t.Errorf("%d keys are out of order", n)
		}
	}
}

func TestPriorsThatProveReversedCastDoubtOnTheRest(t *testing.T) {
	// Batch 5 is the worst by its prior, and would be the best if that were reversed too.
	for firstVotes, wantLook := range map[int64]bool{900: false, 100: true} {
		e := twoWay(1000, 0.9, 0.9, 0.9, 0.9, 0.6, 0.1, 0.6, 0.6, 0.6, 0.1, 0.1)
		e.Batches[5].Count = 100
		s := unopened(e)
		open(t, s, 0, 0, 900, 100)
		open(t, s, 1, 0, 900, 100)
		open(t, s, 2, 0, 900, 100)
		open(t, s, 3, 0, firstVotes, 1000-firstVotes)
		open(t, s, 9, 0, 1000-firstVotes, firstVotes)
		open(t, s, 10, 0, 100, 900)
		if order := NewPlan(s).Order; (order[len(order)-1] != 5) != wantLook {
			t.Errorf("with %d votes where 900 were foretold, the order is %v", firstVotes, order)
		}
	}
}

func TestAPlanAimsAtTheFavouritesOfALargeField(t *testing.T) {
	// The first 64 ways to fill the seats all elect the first candidates on the ballot paper.
	e := ballottest.Shape{Batches: 10, Ballots: 500, Candidates: 20, Rule: core.Rule{Kind: core.Relative, Seats: 5}}.Election(1)
	want := []core.Vote{11, 13, 15, 17, 19}
	for _, b := range e.Batches {
		for _, v := range want {
			b.Prior[v]++
		}
	}
	if got := NewPlan(unopened(e)).Likeliest.Candidates; !slices.Equal(got, want) {
		t.Errorf("it aims at %v, want %v", got, want)
	}
}
