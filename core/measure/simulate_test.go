package measure

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

func simulate(tb testing.TB, s Simulation, pickers ...*strategy.Picker) []Estimate {
	tb.Helper()
	estimates, err := s.Run(tb.Context(), pickers...)
	if err != nil {
		tb.Fatal(err)
	}
	return estimates
}

func TestIntervalHoldsTheExactCost19TimesIn20(t *testing.T) {
	p := start(t, "listed", ballottest.Shape{Batches: 5, Ballots: 2, Candidates: 3, Costs: ballottest.EvenCosts}.Election(2))
	want := exact(t, p)
	const samples = 400
	var held int
	var mean Effort
	for seed := range uint64(samples) {
		got := simulate(t, Simulation{Trials: 150, Seed: seed}, p)[0]
		if near(got.Cost, want.Cost, got.Margin) {
			held++
		}
		mean.Opened += got.Opened / samples
		mean.Changes += got.Changes / samples
	}
	if share := float64(held) / samples; !near(share, 0.95, 0.03) {
		t.Errorf("the interval held the exact cost in %v of the samples", share)
	}
	if !near(mean.Opened, want.Opened, 0.02) || !near(mean.Changes, want.Changes, 0.02) {
		t.Errorf("mean %+v, want the ballots and changes of %+v", mean, want)
	}
}

func TestStudent95(t *testing.T) {
	for freedom, want := range map[int]float64{1: 12.706, 7: 2.365, 8: 2.306, 30: 2.042, 1000: 1.962} {
		if got := student95(freedom); !near(got, want, 0.001) {
			t.Errorf("student95(%d) = %v, want %v", freedom, got, want)
		}
	}
}

func TestFiguresDependOnTheSeedAlone(t *testing.T) {
	p := start(t, "", ballottest.Shape{Batches: 20, Ballots: 5, Costs: ballottest.SkewedCosts}.Election(1))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := simulate(t, Simulation{Trials: 300, Seed: 7}, p)[0]
	runtime.GOMAXPROCS(5)
	if got := simulate(t, Simulation{Trials: 300, Seed: 7}, p, p); !slices.Equal(got, []Estimate{want, want}) {
		t.Errorf("on five cores got %+v, want twice %+v", got, want)
	}
	if got := simulate(t, Simulation{Trials: 300, Seed: 8}, p)[0]; got == want {
		t.Errorf("another seed also gave %+v", got)
	}
}

func TestActualVotesAreShuffled(t *testing.T) {
	// Three are needed. The first batch gives two, and the third is equally likely
	// to be either ballot of the second.
	actual := []core.Counted{{Votes: []int64{2, 0}, Blank: 1}, {Votes: []int64{1, 0}, Spoiled: 1}}
	e := electionOf(core.Rule{}, actual, 1, 10)
	e.Batches[0].Prior = []float64{0, 1}
	got := simulate(t, Simulation{Trials: 2000, Actual: actual}, start(t, "listed", e))[0]
	if !near(got.Cost, 18, 0.4) || got.Changes != 1 || got.Touched != 2 {
		t.Errorf("got %+v, want a cost near 18, 1 change and 2 boxes touched", got)
	}
}

func TestUrnsDealEveryBallotOnce(t *testing.T) {
	actual := []core.Counted{{Votes: []int64{5, 0, 9}, Blank: 2, Spoiled: 3}}
	c := ballottest.Count(electionOf(core.Rule{}, actual, 1))
	u, err := Simulation{Actual: actual}.source(c)
	if err != nil {
		t.Fatal(err)
	}
	for n := range c.Ballots().Size {
		if err := c.Apply(ballottest.OpenWith(0, u.draw(0, newBallotRandom(1, 0).roll(0, n)))); err != nil {
			t.Fatal(err)
		}
	}
	if got := c.Tally(); !slices.Equal(got.Votes, actual[0].Votes) || got.Blank != 2 || got.Spoiled != 3 {
		t.Errorf("dealt %+v, want %+v", got, actual[0])
	}
}

func TestProgressRisesToTheEnd(t *testing.T) {
	var reports []float64
	p := start(t, "listed", ballottest.Shape{Batches: 2, Ballots: 10_000}.Election(1))
	simulate(t, Simulation{Trials: 3, Progress: func(done float64) { reports = append(reports, done) }}, p, p)
	if len(reports) <= 6 || !slices.IsSorted(reports) || reports[len(reports)-1] != 1 {
		t.Errorf("got %v, want several reports a trial, rising to 1", reports)
	}
}

func TestSimulationStopsInMidTrial(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var furthest float64
	s := Simulation{Trials: 2, Progress: func(done float64) { furthest = done; cancel() }}
	_, err := s.Run(ctx, start(t, "listed", ballottest.Shape{Batches: 1, Ballots: core.MaxBallots}.Election(1)))
	if !errors.Is(err, context.Canceled) || furthest > 0.001 {
		t.Errorf("got %v after %v of the work, want context.Canceled at once", err, furthest)
	}
}

// BenchmarkTrial5MillionBallots times one simulated count of a close race, which
// opens nearly every ballot.
func BenchmarkTrial5MillionBallots(b *testing.B) {
	e := ballottest.Shape{Batches: 160, Ballots: 31_250, Candidates: 3}.Election(1)
	for i := range e.Batches {
		lean := 0.3 * (float64(i*37%160)/159 - 0.5)
		e.Batches[i].Prior = []float64{0.494 + lean, 0.494 - lean, 0.012}
	}
	eachStrategy(b, "", e, func(b *testing.B, p *strategy.Picker) {
		if _, err := runDesk(b.Context(), newTrial(p.Clone(), newPriors(e), newBallotRandom(1, 0), &meter{})); err != nil {
			b.Fatal(err)
		}
	})
}

// eachStrategy times f for each strategy that suits the election.
func eachStrategy(b *testing.B, prefix string, e *core.Election, f func(*testing.B, *strategy.Picker)) {
	for _, info := range strategy.All() {
		if p, err := strategy.New(info.Name, ballottest.Count(e)); err == nil {
			b.Run(prefix+info.Name, func(b *testing.B) {
				for b.Loop() {
					f(b, p)
				}
			})
		}
	}
}
