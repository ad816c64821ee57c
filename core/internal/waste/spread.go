package waste

import "github.com/ballotroom/ballotroom/core"

// A spreadRange is what is assumed of a spread before it is fitted.
type spreadRange struct{ least, usual, most float64 }

// A spread of 0.003 moves an even share by about 3 points, and one of 0.1 by 16.
var (
	aroundPrior   = spreadRange{0.0001, 0.003, 0.03}
	aroundOverall = spreadRange{0.001, 0.1, 0.6}
)

// spreadImagined is how many batches are imagined to have shown the usual spread.
const spreadImagined = 2

// fitSpreads sets both spreads from how far the samples lie from their forecasts.
func (m *model) fitSpreads(samples []evidence) {
	var buffer [core.MaxCandidates]float64
	own, stray := spreadFit{last: m.priorSpread}, spreadFit{last: m.straySpread}
	for i := range samples {
		if e := &samples[i]; e.total > 1 {
			own.add(e, m.shares(buffer[:], e.prior), e.is.right)
			stray.add(e, m.overall, e.is.stray)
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
