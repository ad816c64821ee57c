package core_test

import (
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/ballottest"
)

// BenchmarkVote times the path of every ballot: one step, and the test for a verdict.
func BenchmarkVote(b *testing.B) {
	for _, rule := range []core.Rule{majority, relative} {
		b.Run(string(rule.Kind), func(b *testing.B) {
			c := ballottest.Count(ballottest.Shape{Batches: 1, Ballots: core.MaxBallots, Candidates: 5, Rule: rule}.Election(1))
			for i := 0; b.Loop(); i++ {
				if err := c.Apply(ballottest.Open(0, core.Vote(i&3))); err != nil || c.Decided() {
					b.Fatal("the count ended: ", err)
				}
			}
		})
	}
}
