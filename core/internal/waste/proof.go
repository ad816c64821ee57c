package waste

import (
	"math"

	"github.com/ballotroom/ballotroom/core"
)

// A proof is the conditions for one outcome, and what each lot would bring to them.
type proof struct {
	*field
	needs  []float64
	gains  []gain    // of one ballot: for each lot, one a condition
	prices []float64 // by lot: cost for a unit of gain, as last lined up
}

// A gain is what some ballots bring to one condition.
type gain struct{ mean, variance, most float64 }

func (g *gain) add(each gain, ballots float64) {
	g.mean += each.mean * ballots
	g.variance += each.variance * ballots
	g.most += each.most * ballots
}

func newProof(f *field, conditions []core.Condition) *proof {
	p := &proof{field: f, gains: make([]gain, len(f.lots)*len(conditions)), prices: make([]float64, len(f.lots))}
	for at, c := range conditions {
		need := math.Ceil(c.Need/f.unit) * f.unit
		p.needs = append(p.needs, need)
		own, against, blank := f.chancesOf(c.For), f.chancesOf(c.Against), f.swing.blank
		for i := range f.lots {
			weight, other := f.lots[i].weight, max(1-own[i]-against[i]-blank, 0)
			ifOwn, ifOther, ifBlank := min(weight*c.ForGain, need), min(weight*c.OtherGain, need), min(weight*c.BlankGain, need)
			mean := own[i]*ifOwn + other*ifOther + blank*ifBlank
			square := own[i]*ifOwn*ifOwn + other*ifOther*ifOther + blank*ifBlank*ifBlank
			p.gains[i*len(conditions)+at] = gain{mean: mean, variance: max(square-mean*mean, 0), most: max(ifOwn, ifOther)}
		}
	}
	return p
}

func (p *proof) gainsOf(lot int32) []gain { return p.gains[int(lot)*len(p.needs):][:len(p.needs)] }

// lineUp returns the lots in the order in which the cheapest proof would take them.
func (p *proof) lineUp(s *sorter) []int32 {
	k := len(p.needs)
	worth := make([]float64, k)
	for c := range worth {
		worth[c] = 1
	}
	for round := 0; ; round++ {
		for i := range p.lots {
			var sum float64
			for c, g := range p.gainsOf(int32(i)) {
				sum += worth[c] * g.mean
			}
			p.prices[i] = p.lots[i].cost / sum
		}
		order := s.rising(p.prices)
		if k == 1 || round == rounds {
			return order
		}
		press := p.pressure(order)
		var total float64
		for _, w := range worth {
			total += w
		}
		var change float64
		for c := range worth {
			worth[c] /= total
			d := press[c] - worth[c]
			change = max(change, math.Abs(d))
			worth[c] += d / float64(round+2)
		}
		if change < 0.02 {
			return order
		}
	}
}

// pressure says how much each condition holds the proof up, as shares of 1.
func (p *proof) pressure(order []int32) []float64 {
	sums := make([]gain, len(p.needs))
	var weight float64
	for _, i := range order {
		l, gains := &p.lots[i], p.gainsOf(i)
		var wanted float64
		for c, g := range gains {
			if short := p.needs[c] - sums[c].mean; short > wanted*g.mean {
				wanted = short / g.mean
			}
		}
		taken := min(wanted, l.ballots)
		for c, g := range gains {
			sums[c].add(g, taken)
		}
		weight += taken * l.weight
		if wanted <= l.ballots {
			break
		}
	}
	press := make([]float64, len(sums))
	var total float64
	for c, sum := range sums {
		sd := p.spread(sum, weight)
		press[c] = (1 - cdf((sum.mean-p.needs[c])/sd)) / sd
		total += press[c]
	}
	for c := range press {
		press[c] /= total
	}
	return press
}

func (p *proof) spread(g gain, weight float64) float64 {
	return math.Sqrt(g.variance + drift*drift*weight*weight + 1e-4*p.unit*p.unit)
}

func cdf(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

// charge adds to each lot the chance that those ahead of it complete the proof, and
// what that chance costs.
func (p *proof) charge(order []int32, waste, unneeded []float64) {
	ahead := make([]gain, len(p.needs))
	var weight, chance float64
	for _, i := range order {
		l := &p.lots[i]
		now := 1.0
		for c, g := range ahead {
			if g.most < p.needs[c] {
				now *= discount
			}
			now *= cdf((g.mean - p.needs[c] + p.unit/2) / p.spread(g, weight))
		}
		chance = max(chance, now)
		unneeded[i] += chance
		waste[i] += l.cost * chance
		for c, g := range p.gainsOf(i) {
			ahead[c].add(g, l.ballots)
		}
		weight += l.ballots * l.weight
	}
}
