package waste

import (
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// drift is the share of the ballots by which the priors may all be wrong together,
// even after the swing. Without it a large count would be sure of everything.
const drift = 0.02

// A proof is the conditions for one outcome, and what each lot would bring to them.
// One value serves each outcome in turn, to spare memory.
type proof struct {
	*field
	needs  []float64
	gains  []gain    // of one ballot: for each lot, one a condition
	prices []float64 // by lot: cost for a unit of gain, as last lined up
	spared []float64 // by lot: chance that those ahead complete the proof, as last charged
	sorter sorter
}

// A gain is what some ballots bring to one condition.
type gain struct{ mean, variance, most float64 }

func (g *gain) add(each gain, ballots float64) {
	g.mean += each.mean * ballots
	g.variance += each.variance * ballots
	g.most += each.most * ballots
}

func newProof(f *field) *proof {
	return &proof{field: f, prices: make([]float64, len(f.lots)), spared: make([]float64, len(f.lots))}
}

// aimAt makes p the proof with these conditions.
func (p *proof) aimAt(conditions []core.Condition) {
	n := len(p.lots) * len(conditions)
	p.needs, p.gains = p.needs[:0], slices.Grow(p.gains[:0], n)[:n]
	for at, c := range conditions {
		need := math.Ceil(c.Need/p.unit) * p.unit
		p.needs = append(p.needs, need)
		own, against, blank := p.chancesOf(c.For), p.chancesOf(c.Against), p.swing.blank
		for i := range p.lots {
			// What a heavy ballot brings beyond the need is of no use.
			weight, other := p.lots[i].weight, max(1-own[i]-against[i]-blank, 0)
			ifOwn, ifOther, ifBlank := min(weight*c.ForGain, need), min(weight*c.OtherGain, need), min(weight*c.BlankGain, need)
			mean := own[i]*ifOwn + other*ifOther + blank*ifBlank
			square := own[i]*ifOwn*ifOwn + other*ifOther*ifOther + blank*ifBlank*ifBlank
			p.gains[i*len(conditions)+at] = gain{mean: mean, variance: max(square-mean*mean, 0), most: max(ifOwn, ifOther)}
		}
	}
}

func (p *proof) gainsOf(lot int32) []gain { return p.gains[int(lot)*len(p.needs):][:len(p.needs)] }

// spread returns the standard deviation of the gain of ballots that have this weight
// between them. It is above 0 even for none.
func (p *proof) spread(g gain, weight float64) float64 {
	least := p.unit / 100
	return math.Sqrt(g.variance + drift*drift*weight*weight + least*least)
}

// Past tailFrom standard deviations, where the normal chance is tailChance, cdf falls as
// a power. The normal would soon round to 0, and tiny chances must still rank: they are
// what keeps a landslide's first batches useful if it turns out to be an upset.
const (
	tailFrom   = 8
	tailChance = 6.22e-16
)

// cdf is the standard normal distribution function, with a long lower tail.
func cdf(z float64) float64 {
	if z < -tailFrom {
		square := tailFrom * tailFrom / (z * z)
		return tailChance * square * square
	}
	return math.Erfc(-z/math.Sqrt2) / 2
}
