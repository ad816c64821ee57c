package measure

import (
	"context"
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// trueOdds works out the chances from every filling of the ballots.
func trueOdds(t *testing.T, e *core.Election) Outlook {
	o := Outlook{Win: make([]float64, len(e.Candidates))}
	c := ballottest.Count(e)
	everyFilling(e, func(votes []core.Step, chance float64) {
		if err := c.Apply(votes...); err != nil {
			t.Fatal(err)
		}
		if outcome, _ := c.Outcome(); outcome.Kind == core.Winner {
			o.Win[outcome.Candidates[0]] += chance
		} else {
			o.Nobody += chance
		}
		c.Revert(votes...)
	})
	return o
}

func sameOdds(a, b Outlook, tolerance float64) bool {
	for v := range a.Win {
		if !near(a.Win[v], b.Win[v], tolerance) {
			return false
		}
	}
	return near(a.Nobody, b.Nobody, tolerance)
}

func forecast(tb testing.TB, p *strategy.Picker) Outlook {
	tb.Helper()
	o, err := Forecast(tb.Context(), p, 1)
	if err != nil {
		tb.Fatal(err)
	}
	return o
}

func TestForecastIsExactOnSmallElections(t *testing.T) {
	r := ballottest.Rand(2)
	for i := range 200 {
		e := ballottest.Any(r, 6)
		p := start(t, "listed", e)
		got, want := forecast(t, p), trueOdds(t, e)
		if !got.Exact || !sameOdds(got, want, 1e-9) || got.Cost != exact(t, p).Cost {
			t.Fatalf("election %d: got %+v, want odds %+v and cost %v", i, got, want, exact(t, p).Cost)
		}
	}
}

func TestSampledForecastIsCloseToTheTruth(t *testing.T) {
	for seed, rule := range []core.RuleKind{core.Absolute, core.Relative} {
		e := ballottest.Shape{Batches: 4, Ballots: 3, Candidates: 3, Rule: core.Rule{Kind: rule}, Costs: ballottest.EvenCosts, MaxWeight: 2}.Election(uint64(seed))
		p := start(t, "listed", e)
		got, want, cost := forecast(t, p), trueOdds(t, e), exact(t, p).Cost
		if got.Exact || !sameOdds(got, want, 0.02) || !near(got.Cost, cost, 0.04*cost) {
			t.Errorf("%s: got %+v, want a sample near %+v and cost %v", rule, got, want, cost)
		}
		if again := forecast(t, p); !reflect.DeepEqual(got, again) {
			t.Errorf("%s: the same seed gave %+v, then %+v", rule, got, again)
		}
	}
}

func TestForecastOfABillionBallots(t *testing.T) {
	const ballots, lead = 1_000_000_001, 1 // in standard deviations
	e := ballottest.Shape{Batches: 1, Ballots: ballots}.Election(1)
	share := 0.5 + lead*0.5/math.Sqrt(ballots)
	e.Batches[0].Prior = []float64{share, 1 - share}
	if o := forecast(t, start(t, "listed", e)); !near(o.Win[0], 0.841, 0.02) || o.Nobody != 0 {
		t.Errorf("close race: got %+v, want a chance of 0.841 for the first", o)
	}
	e.Batches[0].Prior = []float64{4, 1}
	if o := forecast(t, start(t, "listed", e)); o.Win[0] != 1 || !near(o.Cost/ballots, 0.625, 0.002) {
		t.Errorf("landslide: got %+v, want a sure win after 5/8 of the ballots", o)
	}
}

func TestForecastCountsBallotsSetAsideAndLeavesThePickerAlone(t *testing.T) {
	for _, ballots := range []int64{2, 100} {
		e := ballottest.Shape{Batches: 2, Ballots: ballots}.Election(1)
		e.Batches[0].Prior, e.Batches[1].Prior = []float64{1, 0}, []float64{1, 0}
		p := start(t, "listed", e)
		if err := p.Apply(ballottest.Open(0, 0), core.Step{Kind: core.SetAside, Batch: 1, N: ballots}); err != nil {
			t.Fatal(err)
		}
		before := p.Count().Clone()
		if o := forecast(t, p); o.Win[0] != 1 || o.Cost != float64(ballots) {
			t.Errorf("got %+v, want a sure win after %d more ballots", o, ballots)
		}
		if !reflect.DeepEqual(p.Count(), before) {
			t.Error("the forecast changed the picker's count")
		}
	}
}

func TestForecastStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, batches := range []int{5, 500} {
		if _, err := Forecast(ctx, start(t, "listed", ballottest.Shape{Batches: batches}.Election(1)), 1); !errors.Is(err, context.Canceled) {
			t.Errorf("%d boxes: got %v, want context.Canceled", batches, err)
		}
	}
}

func BenchmarkForecast(b *testing.B) {
	for _, size := range []struct {
		name    string
		batches int
		ballots int64
	}{{"demo", 10, 30}, {"million", 1000, 1000}} {
		e := ballottest.Shape{Batches: size.batches, Ballots: size.ballots, Candidates: 3, Costs: ballottest.EvenCosts}.Election(1)
		eachStrategy(b, size.name+"/", e, func(b *testing.B, p *strategy.Picker) { forecast(b, p) })
	}
}
