package waste

import (
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// shrink is how many ballots for each candidate are taken to have matched the priors
// already, so that the first few votes do not swing them.
const shrink = 5

// How long a swing is fitted: for so many rounds, or until no factor moves by that share.
const (
	swingRounds    = 16
	swingTolerance = 0.002
)

// A swing corrects the priors by what has been opened. Real priors are wrong
// together, so it scales each candidate's prior by one factor in every batch.
type swing struct {
	factors []float64 // by candidate; at most 1
	even    []float64 // stands in for a missing prior
	blank   float64   // chance that a ballot counts for nobody
}

// fitSwing finds the factors at which the opened ballots would be expected to give
// the votes that they did, by iterative scaling.
func fitSwing(s *Snapshot) swing {
	ones := slices.Repeat([]float64{1}, len(s.Seen))
	w := swing{factors: slices.Clone(ones), even: ones}
	var opened, valid float64
	for _, b := range s.Batches {
		opened += float64(b.Opened)
	}
	for _, n := range s.Seen {
		valid += float64(max(n, 0))
	}
	w.blank = max(opened-valid, 0) / (opened + shrink)
	if valid == 0 || opened == 0 {
		return w
	}
	// A candidate's exposure times their factor is the ballots expected for them. Factors
	// are kept at most 1 so that nothing overflows; top is what they were divided by.
	exposure, top := make([]float64, len(s.Seen)), 1.0
	for range swingRounds {
		clear(exposure)
		for i, b := range s.Batches {
			if b.Opened > 0 {
				prior, scale := w.prior(&s.Election.Batches[i])
				for v, p := range prior {
					exposure[v] += p * scale * float64(b.Opened)
				}
			}
		}
		var change float64
		for v, n := range s.Seen {
			factor := (float64(max(n, 0)) + shrink) / (exposure[v]*valid/opened/top + shrink)
			change = max(change, math.Abs(factor/top/w.factors[v]-1))
			w.factors[v] = factor
		}
		top = slices.Max(w.factors)
		for v := range w.factors {
			w.factors[v] /= top
		}
		if change < swingTolerance {
			break
		}
	}
	return w
}

// prior returns the batch's prior, and the scale at which its figures times the
// factors add up to 1.
func (w *swing) prior(b *core.Batch) (prior []float64, scale float64) {
	if scale = 1 / dot(b.Prior, w.factors); math.IsInf(scale, 0) {
		return w.even, 1 / dot(w.even, w.factors)
	}
	return b.Prior, scale
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
