package waste

import (
	"math"
	"slices"
)

// leastShare is the part of every forecast that is spread evenly, so that no vote is
// ruled out.
const leastShare = 1e-4

// A model is what the opened ballots say of the election as a whole. Each batch's true shares come
// from a mixture of three Dirichlet distributions:
//
//   - right: centred on the batch's prior, corrected for the swing;
//   - reversed: the same, with the priors of the two favourites exchanged;
//   - stray: centred on the overall shares, for a batch whose prior is missing or uninformative.
//
// A distribution's spread is its overdispersion, 1/(strength+1), which is the correlation between
// two ballots of one batch.
type model struct {
	priors  *Priors
	factors []float64 // the swing: what each candidate's prior is multiplied by; at most 1
	overall []float64 // the average prior after the swing

	wrongShare  float64 // chance that a prior is wrong
	reversals   float64 // chance that a wrong prior is reversed
	priorSpread float64 // of batches around their priors
	straySpread float64 // of strays around the overall shares

	blank   float64 // chance that a ballot counts for nobody
	marks   float64 // votes on a ballot that counts
	sampled float64 // batches with a sample

	evenShare float64 // each candidate's part of leastShare
}

// These bound the time of a fit.
const (
	maxEvidence = 512 // samples; more are thinned out evenly
	fitRounds   = 3
)

// evidence is one batch's sample, as a fit uses it.
type evidence struct {
	prior []float64 // nil if the batch has none of its own
	votes []int32
	total float64    // of votes
	odds  components // likelihood ratios of the votes, against the component right
	is    components // posterior probabilities
}

// fitModel fits the swing, the mixture weights and the two spreads by expectation-maximisation.
func fitModel(s *Snapshot) *model {
	m := &model{
		priors: s.Priors, factors: slices.Repeat([]float64{1}, len(s.Priors.average)), overall: slices.Clone(s.Priors.average),
		priorSpread: aroundPrior.usual, straySpread: aroundOverall.usual,
	}
	m.evenShare = leastShare / float64(len(m.factors))
	if !s.Priors.trusted {
		m.wrongShare, m.reversals = wrongPriors.usual(), reversedPriors.usual()
	}
	m.countBallots(s)
	samples := m.gather(s)
	if len(samples) == 0 && s.Pooled == nil {
		return m
	}
	for range fitRounds {
		m.fitSwing(s, samples)
		m.fitMixture(samples)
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
	m.blank = min(blank, opened) / (opened + swingPseudoCount)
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
		e := evidence{prior: m.priors.Own(s.Count.Election().Batches[i].Prior), votes: sample.Votes, total: sample.total(), is: components{right: 1}}
		if e.prior == nil {
			e.is = components{stray: 1}
		}
		if e.total > 0 {
			samples = append(samples, e)
		}
	}
	return samples
}

// swung returns the parts of a prior after the swing: share[c] = figures[c] * factors[c] * scale.
// A nil prior stands for the average one.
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

// exchange returns the share that passes from the second favourite to the first if a prior
// is reversed. The arguments are the results of swung.
func (m *model) exchange(figures []float64, scale float64) float64 {
	a, b := m.priors.first, m.priors.second
	first, second := figures[a]*m.factors[a], figures[b]*m.factors[b]
	ifFirst, ifSecond := figures[b]*m.factors[a], figures[a]*m.factors[b]
	if ifFirst+ifSecond == 0 {
		return 0
	}
	return ((first+second)*(ifFirst/(ifFirst+ifSecond)) - first) * scale
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
