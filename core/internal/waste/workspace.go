package waste

import (
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// systematicError is the standard deviation of an error that all forecasts share, as a share of the
// weight. Without that error, every chance in a large count would round to 0 or 1.
const systematicError = 0.02

// A goal is the conditions for one outcome.
type goal struct {
	conditions []core.Condition
	needs      []float64 // rounded up to what whole ballots can bring
	reversal   []float64 // what a vote for the first favourite gains beyond one for the second
	importance []float64 // how much each condition counts in a price, as shares of 1
}

// A workspace holds a goal, and what each batch of the remainder would gain towards the goal. One
// workspace serves each outcome in turn, to spare memory.
type workspace struct {
	remainder
	goal
	gains     []gain    // for each forecast, one a condition
	prices    []float64 // by forecast: cost for a unit of gain, as last sorted
	unneeded  []float64 // by forecast: chance that those ahead complete the proof, as last charged
	regretted []float64 // by forecast: the part of that chance which is regretted
	subsample []representative
	sorter    sorter
}

// A gain is what one ballot brings to one condition.
type gain struct {
	mean, variance, most float64
	optimistic           float64 // the mean plus the exploration bonuses
}

// A total is what many ballots bring to one condition.
type total struct{ mean, variance, most float64 }

func (t *total) add(each gain, f *forecast, ballots float64) {
	t.mean += each.mean * ballots
	t.variance += each.variance * ballots * (1 + (lesser(ballots, f.ballots)-1)*f.uncertainty)
	t.most += each.most * ballots
}

// reset turns to the remainder of a snapshot, and keeps only the buffers.
func (p *workspace) reset(s *Snapshot) {
	p.remainder = newRemainder(s, p.forecasts)
	p.subsample = newSubsample(&p.remainder)
	n := len(p.forecasts)
	p.prices, p.unneeded, p.regretted = resized(p.prices, n), resized(p.unneeded, n), resized(p.regretted, n)
}

// resized returns n elements of no set value, in the buffer if it has room.
func resized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

// aimAt sets the goal, and works out the gains towards it. Only with testsPriors does a batch gain
// from the hope that its prior is reversed.
func (p *workspace) aimAt(conditions []core.Condition, testsPriors bool) {
	n := len(conditions)
	p.goal = goal{conditions, make([]float64, n), make([]float64, n), slices.Repeat([]float64{1 / float64(n)}, n)}
	for c, condition := range conditions {
		p.needs[c] = math.Ceil(condition.Need/p.unit) * p.unit
		if testsPriors {
			p.reversal[c] = condition.Gain(p.priors.first) - condition.Gain(p.priors.second)
		}
	}
	p.gains = resized(p.gains, n*len(p.forecasts))
	for i := range p.forecasts {
		p.fillGains(p.gainsOf(int32(i)), p.model, &p.forecasts[i])
	}
}

func (p *workspace) gainsOf(i int32) []gain { return p.gains[int(i)*len(p.needs):][:len(p.needs)] }

// fillGains sets what one ballot of the batch brings to each condition.
func (g *goal) fillGains(gains []gain, m *model, f *forecast) {
	var own float64
	for i := range g.conditions {
		c, need, blank := &g.conditions[i], g.needs[i], f.blank
		if i == 0 || c.For != g.conditions[i-1].For {
			own = m.chance(f, c.For)
		}
		if c.HasAbstain {
			blank += m.chance(f, c.Abstain)
		}
		// With several marks on a ballot this can be negative, and the mean is still right.
		other := 1 - own - m.chance(f, c.Against) - blank
		// What a heavy ballot brings beyond the need is of no use.
		ifOwn, ifOther, ifBlank := lesser(f.weight*c.ForGain, need), lesser(f.weight*c.OtherGain, need), lesser(f.weight*c.BlankGain, need)
		most := greater(ifOwn, ifOther)
		mean := greater(own*ifOwn+other*ifOther+blank*ifBlank, most*m.evenShare*leastShare)
		variance := greater(own*ifOwn*ifOwn+other*ifOther*ifOther+blank*ifBlank*ifBlank-mean*mean, 0)
		optimistic := mean
		if f.testCost > 0 && g.reversal[i] != 0 {
			optimistic += f.reversalBonus(f.exchange*f.weight*g.reversal[i], need/mean)
			optimistic = lesser(optimistic, greater(most, mean))
		}
		if f.optimism > 0 {
			// What is learnt is of use only while the condition still needs ballots.
			useful := need / (need + mean/f.uncertainty)
			optimistic += softCap(useful*f.optimism*math.Sqrt(variance), greater(most, ifBlank)-optimistic)
		}
		gains[i] = gain{mean, variance, most, optimistic}
	}
}

// softCap returns x up to limit/2, and limit - limit²/(4x) above that, which rises smoothly towards the limit.
func softCap(x, limit float64) float64 {
	if limit = greater(limit, 0); 2*x <= limit {
		return x
	}
	return limit - limit*limit/(4*x)
}

// lesser and greater are min and max without their care for NaN, which is slow.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// price returns the batch's cost per unit of gain. The fetch cost is spread over n ballots, the lesser
// of those in the batch and those that would complete the proof:
//
//	price = (cost + fetchCost/n) / sum over conditions of importance * optimistic gain
func (g *goal) price(f *forecast, gains []gain) float64 {
	var optimistic float64
	for c := range gains {
		optimistic += g.importance[c] * gains[c].optimistic
	}
	if f.fetchCost == 0 {
		return f.cost / optimistic
	}
	wanted := 1.0
	for c := range gains {
		wanted = max(wanted, g.needs[c]/gains[c].mean)
	}
	return (f.cost + f.fetchCost/min(wanted, f.ballots)) / optimistic
}

// stdDev returns the standard deviation of the total gain of ballots with this total weight:
// sqrt(variance + (systematicError * weight)²). A small floor keeps it above 0.
func (p *workspace) stdDev(t total, weight float64) float64 {
	least := p.unit / 100
	return math.Sqrt(t.variance + systematicError*systematicError*weight*weight + least*least)
}

// Below z = -tailFrom, where the normal probability is tailChance, cdf decays as z⁻⁴. The normal
// would soon round to 0, but tiny chances must still rank the batches: they make a likely landslide
// start with the batches that an upset would also need.
const (
	tailFrom   = 8
	tailChance = 6.22e-16
)

// cdf is the standard normal distribution function, with a long lower tail.
func cdf(z float64) float64 {
	if z > tailFrom {
		return 1
	}
	if z < -tailFrom {
		square := tailFrom * tailFrom / (z * z)
		return tailChance * square * square
	}
	return math.Erfc(-z/math.Sqrt2) / 2
}
