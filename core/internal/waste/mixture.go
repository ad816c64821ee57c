package waste

import "math"

// components holds a figure for each component of the mixture; see [model].
type components struct{ right, reversed, stray float64 }

// A betaPrior is the prior of a mixture weight, as pseudo-counts of batches with and without the property.
type betaPrior struct{ yes, no float64 }

var (
	wrongPriors    = betaPrior{0.5, 3}   // among all priors
	reversedPriors = betaPrior{0.5, 0.5} // among the wrong ones
)

func (b betaPrior) usual() float64 { return b.yes / (b.yes + b.no) }

// fit returns the maximum a posteriori weight w, given each sample's likelihood ratio x. It maximises
// yes*ln(w) + no*ln(1-w) + sum of ln(1 + w*(x-1)), which is concave, by bisection on the derivative.
func (b betaPrior) fit(odds []float64) (share float64) {
	low, high := 0.0, 1.0
	for range 10 {
		share = (low + high) / 2
		slope := b.yes/share - b.no/(1-share)
		for _, x := range odds {
			slope += (x - 1) / (1 + share*(x-1))
		}
		if slope > 0 {
			low = share
		} else {
			high = share
		}
	}
	return share
}

// fitMixture fits the weights of the components, and then each sample's posterior over them.
func (m *model) fitMixture(samples []evidence) {
	if !m.priors.differ || m.priors.trusted {
		return
	}
	var buffer [maxEvidence]float64
	odds := buffer[:0]
	for i := range samples {
		if e := &samples[i]; e.prior != nil {
			e.odds = m.odds(e.votes, e.total, e.prior)
			odds = append(odds, m.reversals*e.odds.reversed+(1-m.reversals)*e.odds.stray)
		}
	}
	m.wrongShare, odds = wrongPriors.fit(odds), odds[:0]
	for i := range samples {
		if e := &samples[i]; e.prior != nil {
			odds = append(odds, (1-m.wrongShare+m.wrongShare*e.odds.reversed)/(1-m.wrongShare+m.wrongShare*e.odds.stray))
		}
	}
	m.reversals = reversedPriors.fit(odds)
	for i := range samples {
		if e := &samples[i]; e.prior != nil {
			e.is = m.posterior(e.odds)
		}
	}
}

// posterior returns the probability of each component for a batch, given its votes' likelihood ratios.
func (m *model) posterior(odds components) components {
	right, reversed, stray := (1-m.wrongShare)*odds.right, m.wrongShare*m.reversals*odds.reversed, m.wrongShare*(1-m.reversals)*odds.stray
	each := 1 / (right + reversed + stray)
	return components{right * each, reversed * each, stray * each}
}

// odds returns the Dirichlet-multinomial likelihood of the votes under each component, divided by
// the likelihood under the component right.
func (m *model) odds(votes []int32, total float64, prior []float64) components {
	const decisive = 300 // the largest log-likelihood ratio, which keeps the odds finite
	figures, scale := m.swung(prior)
	exchange := m.exchange(figures, scale)
	strayStrength, ownStrength := strength(m.straySpread), strength(m.priorSpread)
	least := leastShare / float64(len(votes))
	stray, reversed := logRisingRatio(ownStrength, strayStrength, total), 0.0
	for v, n := range votes {
		if n == 0 {
			continue
		}
		own := ownStrength * (figures[v]*scale*m.factors[v] + least)
		stray += logRisingRatio(strayStrength*(m.overall[v]+least), own, float64(n))
		if side := m.priors.sides[v]; side != 0 {
			reversed += logRisingRatio(own+side*ownStrength*exchange, own, float64(n))
		}
	}
	excess := max(stray-decisive, reversed-decisive, 0)
	return components{1, math.Exp(reversed - excess), math.Exp(stray - excess)}
}

// strength returns the concentration of a Dirichlet distribution with this spread: the number of
// ballots that the distribution is worth as a prior.
func strength(spread float64) float64 { return 1/spread - 1 }

// logRisingRatio returns the logarithm of a(a+1)…(a+n-1) over b(b+1)…(b+n-1).
func logRisingRatio(a, b, n float64) float64 {
	const few = 12 // terms that are quicker to multiply out
	if n <= few {
		above, below := 1.0, 1.0
		for i := 0.0; i < n; i++ {
			above, below = above*(a+i), below*(b+i)
		}
		return math.Log(above / below)
	}
	logGamma := func(x float64) float64 {
		y, _ := math.Lgamma(x)
		return y
	}
	return logGamma(a+n) - logGamma(a) - logGamma(b+n) + logGamma(b)
}
