package strategy_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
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

// A mishaps source makes the entries of an unruly count.
type mishaps struct {
	*rand.Rand
	opened []core.Step
}

// entry returns steps that c accepts. Most often they open the batch asked for.
func (m *mishaps) entry(c *core.Count, asked int) []core.Step {
	e := c.Election()
	vote := func() core.Vote { return core.Vote(m.IntN(len(e.Candidates)+1) - 1) }
	for {
		step := core.Step{Batch: m.IntN(len(e.Batches)), N: int64(2*m.IntN(2) - 1)}
		switch m.IntN(10) {
		case 0:
			step.Kind = core.SetAside
		case 1:
			step.Kind = core.Resize
		case 2:
			if len(m.opened) > 0 {
				was := &m.opened[m.IntN(len(m.opened))]
				back := core.Step{Kind: core.Amend, Batch: was.Batch, Vote: was.Vote, N: -1}
				was.Vote = vote()
				return []core.Step{back, {Kind: core.Amend, Batch: was.Batch, Vote: was.Vote, N: 1}}
			}
			fallthrough
		case 3:
			step = ballottest.Open(step.Batch, vote())
		default:
			step = ballottest.Open(asked, vote())
		}
		if c.Check(step) == nil {
			if step.Kind == core.Open {
				m.opened = append(m.opened, step)
			}
			return []core.Step{step}
		}
	}
}

func pickerFor(t testing.TB, name string, e *core.Election) *strategy.Picker {
	t.Helper()
	p, err := strategy.New(name, ballottest.Count(e))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func enter(t testing.TB, p *strategy.Picker, steps ...core.Step) {
	if err := p.Apply(steps...); err != nil {
		t.Fatal(err)
	}
}

func TestOptimalAgreesWithExhaustiveSearchFromAnyState(t *testing.T) {
	for seed := range uint64(200) {
		r := ballottest.Rand(seed)
		e := ballottest.Any(r, 6)
		p, search, events := pickerFor(t, "optimal", e), exhaustive{}, mishaps{Rand: r}
		for c := p.Count(); !c.Decided() && c.Ballots().Available() > 0; {
			got, err := strategy.Optimum(t.Context(), c)
			if want := search.least(c); err != nil || math.Abs(got-want) > 1e-9 {
				t.Fatalf("seed %d: Optimum = %v, %v; want %v", seed, got, err, want)
			}
			batch, _ := p.Next()
			chosen := search.startingWith(c, batch)
			for other := range e.Batches {
				if c.Batch(other).Available() > 0 && search.startingWith(c, other) < chosen-1e-9 {
					t.Fatalf("seed %d: chose batch %d, but %d is better", seed, batch, other)
				}
			}
			enter(t, p, events.entry(c, batch)...)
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

	p := pickerFor(t, "optimal", apart)
	enter(t, p, core.Step{Kind: core.Resize, Batch: 7, N: 1}, ballottest.Open(7, 0))
	if batch, _ := p.Next(); batch != 7 {
		t.Errorf("Next = %d, want the batch in hand, 7", batch)
	}
}

func TestOptimalRefusesWhatIsTooLarge(t *testing.T) {
	for _, shape := range []ballottest.Shape{
		{Batches: 30, Candidates: 3},
		{Batches: 2, Ballots: 1_000_000_000},
		{Batches: 3, Ballots: 150, Candidates: 3},
		{Batches: 12, Candidates: 100, Rule: core.Rule{Kind: core.Relative}},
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

func BenchmarkOptimal(b *testing.B) {
	for _, ballots := range []int{16, 18} {
		for _, kind := range []core.RuleKind{core.Absolute, core.Relative} {
			e := ballottest.Shape{Batches: ballots, Candidates: 3, Rule: core.Rule{Kind: kind}, Costs: ballottest.EvenCosts}.Election(1)
			b.Run(fmt.Sprintf("%d/%s", ballots, kind), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					pickerFor(b, "optimal", e).Next()
				}
			})
		}
	}
}
