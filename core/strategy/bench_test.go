package strategy_test

import (
	"fmt"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// BenchmarkWholeCount times a count of single ballots that all differ, among 5
// candidates, from the first sort to the verdict. The race is close between two of
// them, so that every phase and round has work to do.
func BenchmarkWholeCount(b *testing.B) {
	for _, ballots := range []int{10_000, 100_000, 1_000_000} {
		for _, rule := range []core.Rule{absolute, relative} {
			b.Run(fmt.Sprint(ballots, "/", rule.Kind), func(b *testing.B) {
				e := closeRace(ballots, rule)
				start := ballottest.Count(e)
				for _, name := range paper {
					if suits(name, e) {
						b.Run(name, func(b *testing.B) {
							for b.Loop() {
								countToVerdict(b, name, start)
							}
						})
					}
				}
			})
		}
	}
}

func closeRace(ballots int, rule core.Rule) *core.Election {
	e, r := ballottest.Shape{Batches: ballots, Candidates: 5, Rule: rule, Costs: ballottest.EvenCosts}.Election(1), ballottest.Rand(2)
	for _, b := range e.Batches {
		for v, strength := range []float64{48, 48, 2, 1, 1} {
			b.Prior[v] = strength * (0.01 + r.Float64())
		}
	}
	return e
}

func countToVerdict(b *testing.B, name string, start *core.Count) {
	p, err := strategy.New(name, start)
	if err != nil {
		b.Fatal(err)
	}
	for r := ballottest.Rand(3); !p.Count().Decided(); {
		batch, _ := p.Next()
		apply(b, p, ballottest.Open(batch, ballottest.Vote(r, start.Election(), batch)))
	}
}
