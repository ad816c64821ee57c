package waste

import (
	"math"
	"slices"
)

// swingPseudoCount is added to each candidate's observed and expected votes, so that the first few
// votes cannot cause a large swing.
const swingPseudoCount = 3

// fitSwing stops after swingRounds, or once no factor changes by the share swingTolerance.
const (
	swingRounds    = 6
	swingTolerance = 0.005
)

// fitSwing finds the factors at which the opened ballots would be expected to give the
// votes that they did, by iterative proportional fitting. Errors in real priors are correlated, so each
// candidate has one factor for all batches.
func (m *model) fitSwing(s *Snapshot, samples []evidence) {
	seen, exposure := make([]float64, len(m.factors)), make([]float64, len(m.factors))
	copy(seen, s.Pooled)
	pooled := sum(seen)
	for i := range samples {
		e := &samples[i]
		part := m.effectiveVotes(e) / e.total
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
			expose(samples[i].prior, m.effectiveVotes(&samples[i]))
		}
		if m.rescale(seen, exposure) < swingTolerance {
			break
		}
	}
	m.shares(m.overall, nil)
}

// effectiveVotes returns a sample's effective size as evidence of the swing: n / (1 + (n-1)*spread),
// times the chance that the batch's prior is right if it has one.
func (m *model) effectiveVotes(e *evidence) float64 {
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

// rescale sets each factor to the votes seen divided by the exposure, and overwrites exposure. It
// returns the largest share by which a factor moved.
func (m *model) rescale(seen, exposure []float64) (change float64) {
	// The pseudo-counts shrink each factor towards the mean of all the factors.
	var mean float64
	for _, factor := range m.factors {
		mean += factor / float64(len(m.factors))
	}
	for v := range exposure {
		exposure[v] = (seen[v] + swingPseudoCount) / (exposure[v]*mean + swingPseudoCount)
	}
	top := slices.Max(exposure)
	for v, factor := range exposure {
		factor = max(factor/top, math.SmallestNonzeroFloat32)
		change = max(change, math.Abs(factor/m.factors[v]-1))
		m.factors[v] = factor
	}
	return change
}
