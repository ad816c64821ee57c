package measure

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

func start(tb testing.TB, name string, e *core.Election) *strategy.Picker {
	tb.Helper()
	p, err := strategy.New(name, ballottest.Count(e))
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func exact(tb testing.TB, p *strategy.Picker) Effort {
	tb.Helper()
	effort, err := Exact(tb.Context(), p)
	if err != nil {
		tb.Fatal(err)
	}
	return effort
}

func near(a, b, tolerance float64) bool { return math.Abs(a-b) <= tolerance }

// everyFilling calls f with each way of filling in all the ballots, in file order,
// and its chance.
func everyFilling(e *core.Election, f func(votes []core.Step, chance float64)) {
	var votes []core.Step
	for i, b := range e.Batches {
		for range b.Count {
			votes = append(votes, ballottest.Open(i, 0))
		}
	}
	var fill func(i int, chance float64)
	fill = func(i int, chance float64) {
		if i == len(votes) {
			f(votes, chance)
			return
		}
		for v := range e.Candidates {
			votes[i].Vote = core.Vote(v)
			fill(i+1, chance*e.Batches[votes[i].Batch].Share(v, len(e.Candidates)))
		}
	}
	fill(0, 1)
}

func TestExactMatchesEveryFilling(t *testing.T) {
	r := ballottest.Rand(1)
	for i := range 200 {
		e := ballottest.Any(r, 6)
		fresh := ballottest.Count(e)
		var want Effort
		everyFilling(e, func(votes []core.Step, chance float64) {
			c := fresh.Clone()
			for n := 0; !c.Decided(); n++ {
				if err := c.Apply(votes[n]); err != nil {
					t.Fatal(err)
				}
				if n > 0 && votes[n].Batch != votes[n-1].Batch {
					want.Changes += chance
				}
				if c.Batch(votes[n].Batch).Opened == 1 {
					want.Touched += chance
				}
			}
			want.Cost += chance * c.Spent()
			want.Opened += chance * float64(c.Ballots().Opened)
		})
		got := exact(t, start(t, "listed", e))
		if !near(got.Cost, want.Cost, 1e-9) || !near(got.Opened, want.Opened, 1e-9) || !near(got.Changes, want.Changes, 1e-9) || !near(got.Touched, want.Touched, 1e-9) {
			t.Fatalf("election %d: got %+v, want %+v", i, got, want)
		}
	}
}

func TestExactRefusesALargeTree(t *testing.T) {
	for _, shape := range []ballottest.Shape{{Batches: 18, Candidates: 3}, {Batches: 2, Ballots: 1e9}} {
		if _, err := Exact(t.Context(), start(t, "listed", shape.Election(1))); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%+v: got %v, want ErrTooLarge", shape, err)
		}
	}
}

func TestExactStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Exact(ctx, start(t, "listed", ballottest.Shape{Batches: 5}.Election(1))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want context.Canceled", err)
	}
}

func BenchmarkExact13Ballots(b *testing.B) {
	p := start(b, "", ballottest.Shape{Batches: 13, Candidates: 3, Rule: core.Rule{Kind: core.Relative}, Costs: ballottest.EvenCosts}.Election(1))
	for b.Loop() {
		exact(b, p)
	}
}
