// Package ballottest generates elections and votes for tests and benchmarks.
// The same seed always gives the same election.
package ballottest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// Costs is a way of giving costs to batches.
type Costs int

const (
	// EqualCosts makes every ballot cost 1.
	EqualCosts Costs = iota
	// EvenCosts spreads costs evenly from 1 to 10.
	EvenCosts
	// SkewedCosts is log-normal: most ballots are cheap and a few are very dear.
	SkewedCosts
)

// A Shape says what kind of election to generate. Only Batches must be given.
type Shape struct {
	Batches    int
	Ballots    int64     // in each batch; 0 is 1
	Candidates int       // 0 is 2
	Rule       core.Rule // with no Kind it is absolute
	Costs      Costs
	MaxWeight  int64 // weights are spread evenly from 1 to this; 0 is 1
}

// Rand returns a random source that depends on the seed alone.
func Rand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Election generates an election of this shape. Each candidate has a strength
// across the election, and each batch leans its own way from there, so races run
// from close to one-sided. All priors differ, add up to 1 and are above 0.
func (s Shape) Election(seed uint64) *core.Election { return s.generate(Rand(seed)) }

func (s Shape) generate(r *rand.Rand) *core.Election {
	e := &core.Election{Title: "Generated election", Rule: s.Rule, Batches: make([]core.Batch, s.Batches)}
	if e.Rule.Kind == "" {
		e.Rule.Kind = core.Absolute
	}
	strengths := make([]float64, max(s.Candidates, 2))
	for i := range strengths {
		strengths[i] = math.Exp(0.6 * r.NormFloat64())
		e.Candidates = append(e.Candidates, core.Candidate{Name: fmt.Sprint("C", i+1)})
	}
	for i := range e.Batches {
		e.Batches[i] = core.Batch{
			Name:   fmt.Sprint("B", i+1),
			Count:  max(s.Ballots, 1),
			Cost:   s.Costs.draw(r),
			Weight: 1 + r.Int64N(max(s.MaxWeight, 1)),
			Prior:  lean(r, strengths),
		}
	}
	return e
}

func (c Costs) draw(r *rand.Rand) float64 {
	switch c {
	case EvenCosts:
		return 1 + 9*r.Float64()
	case SkewedCosts:
		return math.Exp(1.2 * r.NormFloat64())
	}
	return 1
}

func lean(r *rand.Rand, strengths []float64) []float64 {
	prior := make([]float64, len(strengths))
	var sum float64
	for i, strength := range strengths {
		prior[i] = strength * (0.01 + r.ExpFloat64())
		sum += prior[i]
	}
	for i := range prior {
		prior[i] /= sum
	}
	return prior
}

// Count returns a count of the election with nothing opened. It panics if the
// election is not valid, which is a fault in the test.
func Count(e *core.Election) *core.Count {
	c, err := core.NewCount(e)
	if err != nil {
		panic(err)
	}
	return c
}

// Vote draws a candidate from the prior of the batch with the given index.
func Vote(r *rand.Rand, e *core.Election, batch int) core.Vote {
	prior := e.Batches[batch].Prior
	if prior == nil {
		return core.Vote(r.IntN(len(e.Candidates)))
	}
	var sum float64
	for _, p := range prior {
		sum += p
	}
	at, vote := sum*r.Float64(), 0
	for v, p := range prior {
		if p > 0 && at >= 0 {
			at, vote = at-p, v
		}
	}
	return core.Vote(vote)
}

// Open returns the step that opens one ballot of the batch.
func Open(batch int, v core.Vote) core.Step {
	return core.Step{Kind: core.Open, Batch: batch, Vote: v, N: 1}
}

// Marking draws a ballot of the batch: as many draws from its prior as the ballot has
// marks or ranks, less those that repeat. One that draws the abstention says only that.
func Marking(r *rand.Rand, e *core.Election, batch int) core.Marking {
	var votes []core.Vote
	for range e.MostMarks() {
		if v := Vote(r, e, batch); !slices.Contains(votes, v) {
			votes = append(votes, v)
		}
	}
	switch {
	case slices.ContainsFunc(votes, e.Rule.IsAbstain):
		return core.Marking{Vote: e.Rule.Abstain}
	case e.Rule.Form() == core.Preferential:
		return core.OrderOf(votes[:min(len(votes), e.MostRanks())]...)
	}
	return core.MarkingOf(votes...)
}

// OpenWith is Open for a ballot that may have several marks or a ranking.
func OpenWith(batch int, m core.Marking) core.Step {
	return core.Opening(batch, m, 1)
}
