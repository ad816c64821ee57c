package waste

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/internal/integer"
)

// A remainder is the unopened ballots of a count, and what is expected of them.
type remainder struct {
	*model
	forecasts []forecast // of the batches with a ballot unopened
	unit      float64    // every weight is a multiple of it

	// Over all the unopened ballots:
	expected        []float64 // weight of votes, by candidate
	blankWeight     float64   // expected weight of those that count for nobody
	weight, squares float64   // sums of their weights, and of the squares of those
	unknown         float64   // an upper bound on the variance that not knowing the batches' shares adds to a tally
}

// newRemainder reuses the memory of room, which may be nil, for the forecasts.
func newRemainder(s *Snapshot, room []forecast) remainder {
	e := s.Count.Election()
	r := remainder{model: fitModel(s), expected: make([]float64, len(e.Candidates))}
	var batches int
	for i := range e.Batches {
		batches += int(min(s.Count.Batch(i).Unopened(), 1))
	}
	r.forecasts = slices.Grow(room[:0], batches)
	var unit int64
	for i := range e.Batches {
		if s.Count.Batch(i).Unopened() == 0 {
			continue
		}
		r.forecasts = append(r.forecasts, r.forecast(e, i, s.Batch(i)))
		f := &r.forecasts[len(r.forecasts)-1]
		unit = integer.GCD(unit, e.Batches[i].Weight)
		weight := f.ballots * f.weight
		r.weight += weight
		r.squares += weight * f.weight
		r.unknown += weight * weight * f.uncertainty / 4
		r.blankWeight += weight * f.blank
		for v := range r.expected {
			r.expected[v] += weight * r.chance(f, core.Vote(v))
		}
	}
	r.unit = float64(unit)
	return r
}

// expectedOf returns the weight of votes that the remainder should bring the candidate.
func (r *remainder) expectedOf(v core.Vote) float64 {
	if v < 0 {
		return 0
	}
	return r.expected[v]
}
