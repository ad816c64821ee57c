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
				e, votes := closeRace(ballots, rule)
				start := ballottest.Count(e)
				for _, name := range fromArticle {
					if suits(name, e) {
						b.Run(name, func(b *testing.B) {
							for b.Loop() {
								countToVerdict(b, name, start, votes)
							}
						})
					}
				}
			})
		}
	}
}

func closeRace(ballots int, rule core.Rule) (e *core.Election, votes []int8) {
	e = ballottest.Shape{Batches: ballots, Candidates: 5, Rule: rule, Costs: ballottest.EvenCosts}.Election(1)
	r := ballottest.Rand(2)
	for i, b := range e.Batches {
		for v, strength := range []float64{48, 48, 2, 1, 1} {
			b.Prior[v] = strength * (0.01 + r.Float64())
		}
		votes = append(votes, int8(ballottest.Vote(r, e, i)))
	}
	return e, votes
}

func countToVerdict(b *testing.B, name string, start *core.Count, votes []int8) {
	p, err := strategy.New(name, start)
	if err != nil {
		b.Fatal(err)
	}
	for !p.Count().Decided() {
		batch, _ := p.Next()
		apply(b, p, ballottest.Open(batch, core.Vote(votes[batch])))
	}
}
