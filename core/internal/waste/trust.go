package waste

import (
	"math"

	"github.com/ballotroom/ballotroom/core"
)

// Before any ballot is opened, so many batches are imagined to have been strays, and so
// many to have been true to their priors.
const (
	strayImagined = 0.5
	trueImagined  = 3
)

// A spreadRange is what is assumed of a spread before it is fitted.
type spreadRange struct{ least, usual, most float64 }

// A spread of 0.003 moves an even share by about 3 points, and one of 0.1 by 16.
var (
	aroundPrior   = spreadRange{0.0001, 0.003, 0.03}
	aroundOverall = spreadRange{0.001, 0.1, 0.6}
)

// spreadImagined is how many batches are imagined to have shown the usual spread.
const spreadImagined = 2

// fitStrays finds the likeliest chance of a stray, and then each sample's own.
func (m *model) fitStrays(samples []evidence) {
	if !m.priors.differ || m.priors.trusted {
		return
	}
	var buffer [core.MaxCandidates]float64
	for i := range samples {
		if e := &samples[i]; e.prior != nil {
			e.odds = m.strayOdds(e.votes, e.total, m.shares(buffer[:], e.prior))
		}
	}
	// The log-likelihood is concave, so halving finds where its slope is 0.
	low, high := 0.0, 1.0
	for range 12 {
		m.strays = (low + high) / 2
		slope := strayImagined/m.strays - trueImagined/(1-m.strays)
		for i := range samples {
			if e := &samples[i]; e.prior != nil {
				slope += (e.odds - 1) / (1 + m.strays*(e.odds-1))
			}
		}
		if slope > 0 {
			low = m.strays
		} else {
			high = m.strays
		}
	}
	for i := range samples {
		if e := &samples[i]; e.prior != nil {
			e.stray = m.strayChance(e.odds)
		}
	}
}

// strayChance returns the chance that a batch is a stray, given the odds from its votes.
func (m *model) strayChance(odds float64) float64 {
	return m.strays * odds / (1 + m.strays*(odds-1))
}

// strayOdds returns how many times likelier the votes are from a stray than from a batch
// that is true to these shares. Each chance is Dirichlet-multinomial.
func (m *model) strayOdds(votes []int32, total float64, shares []float64) float64 {
	const decisive = 50 // in logarithms; it keeps the odds finite
	stray, own := worth(m.straySpread), worth(m.priorSpread)
	least := leastShare / float64(len(votes))
	logOdds := logRisingRatio(own, stray, total)
	for v, n := range votes {
		if n > 0 {
			logOdds += logRisingRatio(stray*(m.overall[v]+least), own*(shares[v]+least), float64(n))
		}
	}
	return math.Exp(min(logOdds, decisive))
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

// fitSpreads sets both spreads from how far the samples lie from their forecasts.
func (m *model) fitSpreads(samples []evidence) {
	var buffer [core.MaxCandidates]float64
	own, stray := spreadFit{last: m.priorSpread}, spreadFit{last: m.straySpread}
	for i := range samples {
		if e := &samples[i]; e.total > 1 {
			own.add(e, m.shares(buffer[:], e.prior), 1-e.stray)
			stray.add(e, m.overall, e.stray)
		}
	}
	m.priorSpread, m.straySpread = own.within(aroundPrior), stray.within(aroundOverall)
}

// A spreadFit estimates a spread by the method of moments.
type spreadFit struct {
	last        float64 // the estimate before this one
	sum, weight float64
}

// add takes in a sample that belongs here with the given chance. A small sample counts
// for little, since most of its distance from the shares is luck.
func (f *spreadFit) add(e *evidence, shares []float64, chance float64) {
	var distance float64
	for v, n := range e.votes {
		gap := float64(n)/e.total - shares[v]
		distance += gap * gap
	}
	spread := (distance/variety(shares)*e.total - 1) / (e.total - 1)
	signal := f.last / (f.last + 1/(e.total-1))
	f.sum += chance * signal * signal * spread
	f.weight += chance * signal * signal
}

func (f *spreadFit) within(r spreadRange) float64 {
	return min(max((f.sum+spreadImagined*r.usual)/(f.weight+spreadImagined), r.least), r.most)
}

// variety returns the chance that two votes with these shares differ. It is never 0.
func variety(shares []float64) float64 { return max(1-dot(shares, shares), leastShare) }
