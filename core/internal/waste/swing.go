package waste

import (
	"math"
	"slices"
)

// swingImagined is how many ballots for each candidate are taken to have matched the
// priors already, so that the first few votes do not swing them.
const swingImagined = 3

// How long a swing is fitted: for so many rounds, or until no factor moves by that share.
const (
	swingRounds    = 6
	swingTolerance = 0.005
)

// fitSwing finds the factors at which the opened ballots would be expected to give the
// votes that they did, by iterative scaling. Real priors are wrong together, so each
// candidate has one factor for all batches.
func (m *model) fitSwing(s *Snapshot, samples []evidence) {
	seen, exposure := make([]float64, len(m.factors)), make([]float64, len(m.factors))
	copy(seen, s.Pooled)
	pooled := sum(seen)
	for i := range samples {
		e := &samples[i]
		part := m.swingVotes(e) / e.total
		for v, n := range e.votes {
			seen[v] += part * float64(n)
		}
	}
	// A candidate's exposure times their factor is the votes expected for them.
	expose := func(prior []float64, votes float64) {
		figures, scale := m.swung(prior)
		for v, figure := range figures {
			exposure[v] += figure * scale * votes
		}
	}
	for range swingRounds {
		clear(exposure)
		if pooled > 0 {
			exposePooled(s, pooled, expose)
		}
		for i := range samples {
			expose(samples[i].prior, m.swingVotes(&samples[i]))
		}
		if m.rescale(seen, exposure) < swingTolerance {
			break
		}
	}
	m.shares(m.overall, nil)
}

// swingVotes returns how many independent votes a sample is worth as evidence of the
// swing. A large batch is still only one batch, and a wrong prior says nothing of it.
func (m *model) swingVotes(e *evidence) float64 {
	if e.prior == nil {
		return e.total / (1 + (e.total-1)*m.straySpread)
	}
	return e.is.right * e.total / (1 + (e.total-1)*m.priorSpread)
}

// exposePooled shares the pooled votes among the batches that they came from.
func exposePooled(s *Snapshot, votes float64, expose func(prior []float64, votes float64)) {
	unsampled := func(b Batch) float64 {
		if b.Sample == nil {
			return float64(b.Opened)
		}
		return float64(max(b.Opened-int64(b.Sample.Ballots), 0))
	}
	var ballots float64
	for i := range s.Samples {
		ballots += unsampled(s.Batch(i))
	}
	for i := range s.Samples {
		if n := unsampled(s.Batch(i)); n > 0 {
			expose(s.Count.Election().Batches[i].Prior, votes*n/ballots)
		}
	}
}

// rescale sets each factor to the votes seen over the exposure, which it uses up. It
// returns the largest share by which a factor moved.
func (m *model) rescale(seen, exposure []float64) (change float64) {
	// The imagined ballots pull each factor towards the mean of them all.
	var mean float64
	for _, factor := range m.factors {
		mean += factor / float64(len(m.factors))
	}
	for v := range exposure {
		exposure[v] = (seen[v] + swingImagined) / (exposure[v]*mean + swingImagined)
	}
	top := slices.Max(exposure)
	for v, factor := range exposure {
		factor = max(factor/top, math.SmallestNonzeroFloat32)
		change = max(change, math.Abs(factor/m.factors[v]-1))
		m.factors[v] = factor
	}
	return change
}
