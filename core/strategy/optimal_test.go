package strategy_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// An exhaustive search tries every batch and every vote on a real count.
type exhaustive map[string]float64

func (x exhaustive) least(c *core.Count) float64 {
	if c.Decided() {
		return 0
	}
	key := fmt.Sprint(c.Tally())
	for i := range c.Election().Batches {
		key += fmt.Sprint(" ", c.Batch(i).Unopened())
	}
	if _, known := x[key]; !known {
		least := math.Inf(1)
		for i := range c.Election().Batches {
			if c.Batch(i).Unopened() > 0 {
				least = min(least, x.startingWith(c, i))
			}
		}
		x[key] = least
	}
	return x[key]
}

func (x exhaustive) startingWith(c *core.Count, batch int) float64 {
	e := c.Election()
	cost := e.Batches[batch].Cost
	for v := range e.Candidates {
		after := c.Clone()
		restore := core.Step{Kind: core.SetAside, Batch: batch, N: -c.Batch(batch).Aside}
		if err := after.Apply(restore, ballottest.Open(batch, core.Vote(v))); err != nil {
			panic(err)
		}
		cost += e.Batches[batch].Share(v, len(e.Candidates)) * x.least(after)
	}
	return cost
}

func TestOptimalAgreesWithExhaustiveSearchFromAnyState(t *testing.T) {
	for seed := range uint64(100) {
		r := ballottest.Rand(seed)
		e := ballottest.Any(r, 6)
		p, search, events := newPicker(t, "optimal", e), exhaustive{}, clerk{Rand: r}
		for c := p.Count(); !c.Decided() && c.Ballots().Available() > 0; {
			got, err := strategy.Optimum(t.Context(), c)
			if want := search.least(c); err != nil || math.Abs(got-want) > 1e-9 {
				t.Fatalf("seed %d: Optimum = %v, %v; want %v", seed, got, err, want)
			}
			batch, _ := p.Next()
			chosen := search.startingWith(c, batch)
			for other := range e.Batches {
				if c.Batch(other).Available() > 0 && search.startingWith(c, other) < chosen-1e-9 {
					t.Fatalf("seed %d: chose box %d, but %d is better", seed, batch, other)
				}
			}
			apply(t, p, events.entry(p)...)
		}
	}
}

func TestOptimalTreatsLikeBatchesAsOne(t *testing.T) {
	apart := ballottest.Shape{Batches: 101}.Election(1)
	for i := range apart.Batches {
		apart.Batches[i].Prior = nil
	}
	together := ballottest.Shape{Batches: 1, Ballots: 101}.Election(1)
	together.Batches[0].Prior = nil
	got, err := strategy.Optimum(t.Context(), ballottest.Count(apart))
	if want, _ := strategy.Optimum(t.Context(), ballottest.Count(together)); err != nil || got != want {
		t.Errorf("Optimum of 101 like batches = %v, %v; want %v", got, err, want)
	}

	p := newPicker(t, "optimal", apart)
	apply(t, p, core.Step{Kind: core.Resize, Batch: 7, N: 1}, ballottest.Open(7, 0))
	if batch, _ := p.Next(); batch != 7 {
		t.Errorf("Next = %d, want the box in hand, 7", batch)
	}
}

func TestOptimalRefusesWhatIsTooLarge(t *testing.T) {
	for _, shape := range []ballottest.Shape{
		{Batches: 30, Candidates: 3},
		{Batches: 2, Ballots: 1_000_000_000},
		{Batches: 1, Ballots: 5_000_000},
		{Batches: 22, MaxWeight: 1_000_000_000},
		{Batches: 3, Ballots: 150, Candidates: 3},
		{Batches: 12, Candidates: 100, Rule: relative},
	} {
		c := ballottest.Count(shape.Election(1))
		_, refused := strategy.New("optimal", c)
		_, unsolved := strategy.Optimum(t.Context(), c)
		size := fmt.Sprint(c.Ballots().Size, " unopened ballots")
		for _, err := range []error{refused, unsolved} {
			if err == nil || !strings.Contains(err.Error(), size) || !strings.Contains(err.Error(), "least-waste") {
				t.Errorf("%+v: got %v, want a refusal with the size and an alternative", shape, err)
			}
		}
	}
}

func TestOptimumStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := strategy.Optimum(ctx, ballottest.Count(ballottest.Shape{Batches: 12}.Election(1)))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want %v", err, context.Canceled)
	}
}

func TestOptimalSaysWhatTheNextBestWouldAdd(t *testing.T) {
	// Two like votes settle it, so the third ballot is needed half the time. Starting with
	// a cheap ballot costs 1 + 1 + 4/2 = 4; with the dear one, 4 + 1 + 1/2 = 5.5.
	e := ballottest.Shape{Batches: 2}.Election(1)
	e.Batches[0] = core.Batch{Name: "Dear", Count: 1, Cost: 4, Weight: 1}
	e.Batches[1] = core.Batch{Name: "Cheap", Count: 2, Cost: 1, Weight: 1}
	const want = "Every order of the 3 ballots left was worked out. Starting here costs least on average; the next best box would add 37.5%."
	if got := newPicker(t, "optimal", e).Why(); got != want {
		t.Errorf("Why = %q, want %q", got, want)
	}
}

func BenchmarkOptimal(b *testing.B) {
	for _, ballots := range []int{16, 18} {
		for _, kind := range []core.RuleKind{core.Absolute, core.Relative} {
			e := ballottest.Shape{Batches: ballots, Candidates: 3, Rule: core.Rule{Kind: kind}, Costs: ballottest.EvenCosts}.Election(1)
			b.Run(fmt.Sprintf("%d/%s", ballots, kind), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					newPicker(b, "optimal", e).Next()
				}
			})
		}
	}
}
