package waste

import (
	"math"
	"slices"
)

// leastShare is the part of every forecast that is spread evenly, so that no vote is
// ruled out.
const leastShare = 1e-4

// A model is what the opened ballots say of the election as a whole.
//
// A batch's true shares are taken to lie near its prior, once that is corrected for the
// swing. But the batch may be a stray: one whose prior is wrong or missing, and whose
// shares lie anywhere around the overall shares. Either way they follow a Dirichlet
// distribution, whose spread is given as the correlation between two ballots of one batch.
type model struct {
	priors  *Priors
	factors []float64 // the swing: what each candidate's prior is multiplied by; at most 1
	overall []float64 // the average prior after the swing

	strays      float64 // chance that a batch with a prior is a stray
	priorSpread float64 // of the other batches around their priors
	straySpread float64 // of strays around the overall shares

	blank   float64 // chance that a ballot counts for nobody
	marks   float64 // votes on a ballot that counts
	sampled float64 // batches with a sample

	evenShare float64 // each candidate's part of leastShare
}

// How much work a fit may take.
const (
	maxEvidence = 512 // samples; more are thinned out evenly
	fitRounds   = 3
)

// evidence is one batch's sample, as a fit uses it.
type evidence struct {
	prior []float64 // nil if the batch has none of its own
	votes []int32
	total float64 // of votes
	stray float64 // chance that the batch is a stray
	odds  float64 // how many times likelier its votes are if it is one
}

// fitModel fits the swing, the chance of strays and the two spreads in turn, a few times
// over (expectation-maximisation).
func fitModel(s *Snapshot) *model {
	m := &model{
		priors: s.Priors, factors: slices.Repeat([]float64{1}, len(s.Priors.average)), overall: slices.Clone(s.Priors.average),
		priorSpread: aroundPrior.usual, straySpread: aroundOverall.usual,
	}
	m.evenShare = leastShare / float64(len(m.factors))
	if !s.Priors.trusted {
		m.strays = strayImagined / (strayImagined + trueImagined)
	}
	m.countBallots(s)
	samples := m.gather(s)
	if len(samples) == 0 && s.Pooled == nil {
		return m
	}
	for range fitRounds {
		m.fitSwing(s, samples)
		m.fitStrays(samples)
		m.fitSpreads(samples)
	}
	return m
}

// countBallots sets the figures that take no fitting.
func (m *model) countBallots(s *Snapshot) {
	var sampled, blank, votes float64
	opened := float64(s.Count.Ballots().Opened)
	for _, sample := range s.Samples {
		if sample != nil {
			m.sampled++
			sampled, blank, votes = sampled+float64(sample.Ballots), blank+float64(sample.Blank), votes+sample.total()
		}
	}
	m.marks = max((votes+1)/(max(sampled-blank, 0)+1), 1)
	blank += max(opened-sampled-sum(s.Pooled), 0)
	m.blank = min(blank, opened) / (opened + swingImagined)
}

// gather returns the samples to fit to.
func (m *model) gather(s *Snapshot) []evidence {
	samples := make([]evidence, 0, min(int(m.sampled), maxEvidence))
	stride, passed := int(m.sampled)/maxEvidence+1, 0
	for i, sample := range s.Samples {
		if sample == nil {
			continue
		}
		if passed++; passed%stride != 0 {
			continue
		}
		e := evidence{prior: m.ownPrior(s.Count.Election().Batches[i].Prior), votes: sample.Votes, total: sample.total()}
		if e.prior == nil {
			e.stray = 1
		}
		if e.total > 0 {
			samples = append(samples, e)
		}
	}
	return samples
}

// ownPrior returns the prior, or nil if it says nothing about its batch in particular.
func (m *model) ownPrior(prior []float64) []float64 {
	if !m.priors.differ {
		return nil
	}
	return prior
}

// swung returns the prior after the swing, as figures that add up to 1 when each is
// multiplied by its candidate's factor and by the scale. No prior is the average one.
func (m *model) swung(prior []float64) (figures []float64, scale float64) {
	if scale = 1 / dot(prior, m.factors); math.IsInf(scale, 0) {
		return m.priors.average, 1 / dot(m.priors.average, m.factors)
	}
	return prior, scale
}

// shares fills dst with the prior's shares after the swing.
func (m *model) shares(dst, prior []float64) []float64 {
	figures, scale := m.swung(prior)
	dst = dst[:len(figures)]
	for v, figure := range figures {
		dst[v] = figure * scale * m.factors[v]
	}
	return dst
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
