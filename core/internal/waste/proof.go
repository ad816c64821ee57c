package waste

import (
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// drift is the share of the ballots by which the priors may all be wrong together,
// even after the swing. Without it a large count would be sure of everything.
const drift = 0.02

// A goal is the conditions for one outcome.
type goal struct {
	conditions []core.Condition
	needs      []float64 // rounded up to what whole ballots can bring
	reversal   []float64 // what a vote for the first favourite gains beyond one for the second
	worth      []float64 // how much each condition counts in a price, as shares of 1
}

// A proof is a goal, and what each batch of the remainder would bring to it. One value
// serves each outcome in turn, to spare memory.
type proof struct {
	remainder
	goal
	gains     []gain    // for each forecast, one a condition
	prices    []float64 // by forecast: cost for a unit of gain, as last lined up
	spared    []float64 // by forecast: chance that those ahead complete the proof, as last charged
	regretted []float64 // by forecast: the part of that chance which is regretted
	panel     []panelMember
	sorter    sorter
}

// A gain is what one ballot brings to one condition.
type gain struct {
	mean, variance, most float64
	hoped                float64 // the mean, raised by the batch's optimism
}

// A total is what many ballots bring to one condition.
type total struct{ mean, variance, most float64 }

func (t *total) add(each gain, f *forecast, ballots float64) {
	t.mean += each.mean * ballots
	t.variance += each.variance * ballots * (1 + (lesser(ballots, f.ballots)-1)*f.uncertainty)
	t.most += each.most * ballots
}

// reset turns to the remainder of a snapshot, and keeps only the buffers.
func (p *proof) reset(s *Snapshot) {
	p.remainder = newRemainder(s, p.forecasts)
	p.panel = newPanel(&p.remainder)
	n := len(p.forecasts)
	p.prices, p.spared, p.regretted = resized(p.prices, n), resized(p.spared, n), resized(p.regretted, n)
}

// resized returns n elements of no set value, in the buffer if it has room.
func resized[T any](buffer []T, n int) []T { return slices.Grow(buffer[:0], n)[:n] }

// aimAt makes p the proof with these conditions.
func (p *proof) aimAt(conditions []core.Condition) {
	n := len(conditions)
	p.goal = goal{conditions, make([]float64, n), make([]float64, n), slices.Repeat([]float64{1 / float64(n)}, n)}
	for c, condition := range conditions {
		p.needs[c] = math.Ceil(condition.Need/p.unit) * p.unit
		p.reversal[c] = condition.Gain(p.priors.first) - condition.Gain(p.priors.second)
	}
	p.gains = resized(p.gains, n*len(p.forecasts))
	for i := range p.forecasts {
		p.fillGains(p.gainsOf(int32(i)), p.model, &p.forecasts[i])
	}
}

func (p *proof) gainsOf(i int32) []gain { return p.gains[int(i)*len(p.needs):][:len(p.needs)] }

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
		hoped := mean
		if f.look > 0 && g.reversal[i] != 0 {
			hoped += f.hopeOfReversal(f.exchange*f.weight*g.reversal[i], need/mean)
			hoped = lesser(hoped, greater(most, mean))
		}
		if f.optimism > 0 {
			// What is learnt is of use only while the condition still needs ballots.
			useful := need / (need + mean/f.uncertainty)
			hoped += within(useful*f.optimism*math.Sqrt(variance), greater(most, ifBlank)-hoped)
		}
		gains[i] = gain{mean, variance, most, hoped}
	}
}

// within returns x, bent so as to stay below the limit while larger values still rank higher.
func within(x, limit float64) float64 {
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

// price returns what a unit of gain costs in the batch. Its fetch is spread over its
// ballots, or over as many as would complete the proof.
func (g *goal) price(f *forecast, gains []gain) float64 {
	var hoped float64
	for c := range gains {
		hoped += g.worth[c] * gains[c].hoped
	}
	if f.fetchCost == 0 {
		return f.cost / hoped
	}
	wanted := 1.0
	for c := range gains {
		wanted = max(wanted, g.needs[c]/gains[c].mean)
	}
	return (f.cost + f.fetchCost/min(wanted, f.ballots)) / hoped
}

// spread returns the standard deviation of the gain of ballots that have this weight
// between them. It is above 0 even for none.
func (p *proof) spread(t total, weight float64) float64 {
	least := p.unit / 100
	return math.Sqrt(t.variance + drift*drift*weight*weight + least*least)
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
	if z > tailFrom {
		return 1
	}
	if z < -tailFrom {
		square := tailFrom * tailFrom / (z * z)
		return tailChance * square * square
	}
	return math.Erfc(-z/math.Sqrt2) / 2
}
