package waste

import "github.com/ballotroom/ballotroom/core"

// A spreadRange is the prior value of a spread, and the bounds of its estimate.
type spreadRange struct{ least, usual, most float64 }

// A share of 50% has a standard deviation of sqrt(spread)/2: 3 points at 0.003, and 16 at 0.1.
var (
	aroundPrior   = spreadRange{0.0001, 0.003, 0.03}
	aroundOverall = spreadRange{0.001, 0.1, 0.6}
)

// spreadPseudoCount is the weight of the usual spread in an estimate, in batches.
const spreadPseudoCount = 2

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

// add takes in a sample of n votes that belongs to the component with the given chance. The sample's
// estimate is (n * squared distance from the shares / giniImpurity - 1) / (n-1). Its weight is about
// the inverse of that estimate's variance, so a small sample counts for little.
func (f *spreadFit) add(e *evidence, shares []float64, chance float64) {
	var distance float64
	for v, n := range e.votes {
		gap := float64(n)/e.total - shares[v]
		distance += gap * gap
	}
	spread := (distance/giniImpurity(shares)*e.total - 1) / (e.total - 1)
	signal := f.last / (f.last + 1/(e.total-1))
	f.sum += chance * signal * signal * spread
	f.weight += chance * signal * signal
}

func (f *spreadFit) within(r spreadRange) float64 {
	return min(max((f.sum+spreadPseudoCount*r.usual)/(f.weight+spreadPseudoCount), r.least), r.most)
}

// giniImpurity returns 1 - sum(share²), the chance that two votes differ. It is never 0.
func giniImpurity(shares []float64) float64 { return max(1-dot(shares, shares), leastShare) }
