package waste

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// Priors is what every plan needs to know of an election's priors as a whole.
type Priors struct {
	average []float64 // shares by candidate, over all the ballots that have a prior
	differ  bool      // whether they tell any batch from another
	trusted bool
	ballots int64
	// first and second are the favourites: the two candidates with the highest averages.
	first, second core.Vote
	sides         []float64 // by candidate: 1 for the first, -1 for the second, and otherwise 0
}

// tooFewToJudge is the size of the largest count whose priors are never doubted, for lack of evidence.
const tooFewToJudge = 16

// Trusted reports whether the count is so short that its priors are taken to be right.
func (p *Priors) Trusted() bool { return p.trusted }

// NewPriors sums up the election's priors.
func NewPriors(e *core.Election) *Priors {
	// Starting from leastShare makes the average uniform if there are no priors.
	p := &Priors{average: slices.Repeat([]float64{leastShare}, len(e.Candidates))}
	var firstPrior []float64
	for i := range e.Batches {
		b := &e.Batches[i]
		if b.Count == 0 { // its papers omit this contest
			continue
		}
		if p.ballots == 0 {
			firstPrior = b.Prior
		}
		p.differ = p.differ || !slices.Equal(b.Prior, firstPrior)
		p.ballots += b.Count
		total := sum(b.Prior)
		for v, figure := range b.Prior {
			p.average[v] += figure / total * float64(b.Count)
		}
	}
	normalise(p.average)
	p.first, p.second = 0, core.Vote(min(len(p.average)-1, 1))
	for v := core.Vote(1); int(v) < len(p.average); v++ {
		if p.average[v] > p.average[p.first] {
			p.first, p.second = v, p.first
		} else if p.average[v] > p.average[p.second] {
			p.second = v
		}
	}
	p.sides = make([]float64, len(p.average))
	p.sides[p.first], p.sides[p.second] = 1, -1
	p.trusted = p.ballots <= tooFewToJudge
	return p
}

// Own returns a batch's prior, or nil if it says nothing about that batch in particular.
func (p *Priors) Own(prior []float64) []float64 {
	if !p.differ {
		return nil
	}
	return prior
}

func sum(figures []float64) (total float64) {
	for _, x := range figures {
		total += x
	}
	return total
}

func normalise(figures []float64) {
	total := sum(figures)
	for i := range figures {
		figures[i] /= total
	}
}
