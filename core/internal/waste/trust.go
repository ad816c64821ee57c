package waste

import "math"

// accounts holds a figure for each account of a batch; see [model].
type accounts struct{ right, reversed, stray float64 }

// A belief is what is assumed of a share before it is fitted: so many batches are imagined
// to have been of the kind, and so many not.
type belief struct{ yes, no float64 }

var (
	wrongPriors    = belief{0.5, 3}   // among all priors
	reversedPriors = belief{0.5, 0.5} // among the wrong ones
)

func (b belief) usual() float64 { return b.yes / (b.yes + b.no) }

// fit returns the likeliest share, given how many times likelier each sample is if its batch
// is of the kind. The log-likelihood is concave, so halving finds where its slope is 0.
func (b belief) fit(odds []float64) (share float64) {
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

// fitDoubt finds how many priors are wrong and in which way, and then judges each sample's own.
func (m *model) fitDoubt(samples []evidence) {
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
	m.doubt, odds = wrongPriors.fit(odds), odds[:0]
	for i := range samples {
		if e := &samples[i]; e.prior != nil {
			odds = append(odds, (1-m.doubt+m.doubt*e.odds.reversed)/(1-m.doubt+m.doubt*e.odds.stray))
		}
	}
	m.reversals = reversedPriors.fit(odds)
	for i := range samples {
		if e := &samples[i]; e.prior != nil {
			e.is = m.judge(e.odds)
		}
	}
}

// judge returns the chance of each account of a batch, given the odds from its votes.
func (m *model) judge(odds accounts) accounts {
	right, reversed, stray := (1-m.doubt)*odds.right, m.doubt*m.reversals*odds.reversed, m.doubt*(1-m.reversals)*odds.stray
	each := 1 / (right + reversed + stray)
	return accounts{right * each, reversed * each, stray * each}
}

// odds returns how many times likelier the votes are on each account than if the prior is
// right. Each chance is Dirichlet-multinomial.
func (m *model) odds(votes []int32, total float64, prior []float64) accounts {
	const decisive = 300 // in logarithms; it keeps the odds finite
	figures, scale := m.swung(prior)
	exchange := m.exchange(figures, scale)
	strayWorth, ownWorth := worth(m.straySpread), worth(m.priorSpread)
	least := leastShare / float64(len(votes))
	stray, reversed := logRisingRatio(ownWorth, strayWorth, total), 0.0
	for v, n := range votes {
		if n == 0 {
			continue
		}
		own := ownWorth * (figures[v]*scale*m.factors[v] + least)
		stray += logRisingRatio(strayWorth*(m.overall[v]+least), own, float64(n))
		if side := m.priors.sides[v]; side != 0 {
			reversed += logRisingRatio(own+side*ownWorth*exchange, own, float64(n))
		}
	}
	excess := max(stray-decisive, reversed-decisive, 0)
	return accounts{1, math.Exp(reversed - excess), math.Exp(stray - excess)}
}

// worth returns how many ballots of a batch say as much about it as a forecast with
// this spread does.
func worth(spread float64) float64 { return 1/spread - 1 }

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
