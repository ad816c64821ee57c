package waste

import "math"

// weighConditions stops after importanceRounds, or once no importance is further than importanceTolerance from its pressure.
const (
	importanceRounds    = 8
	importanceTolerance = 0.02
)

// sortByPrice returns the forecasts by rising [goal.price], which is the order of the cheapest proof.
func (p *workspace) sortByPrice() []int32 {
	if len(p.needs) > 1 {
		p.weighConditions()
	}
	for i := range p.forecasts {
		p.prices[i] = p.price(&p.forecasts[i], p.gainsOf(int32(i)))
	}
	return p.sorter.rising(p.prices)
}

// weighConditions sets the importance of each condition in a price, by fictitious play. Each round
// sorts the subsample by the present prices and finds which conditions that order meets last. The
// importance is the mean of those pressures over the rounds.
func (p *workspace) weighConditions() {
	prices := p.prices[:len(p.subsample)]
	for round := range importanceRounds {
		for at, member := range p.subsample {
			prices[at] = p.price(&p.forecasts[member.forecast], p.gainsOf(member.forecast))
		}
		var change float64
		for c, pressure := range p.pressures(p.sorter.rising(prices)) {
			change = max(change, math.Abs(pressure-p.importance[c]))
			p.importance[c] += (pressure - p.importance[c]) / float64(round+2)
		}
		if change < importanceTolerance {
			return
		}
	}
}

// subsampleSize is about the most batches that conditions are weighed on.
const subsampleSize = 1024

// A representative is a batch that stands for others when conditions are weighed.
type representative struct {
	forecast int32
	copies   float64 // how many batches like itself it stands for
}

// newSubsample is systematic sampling with probability proportional to weight. A batch that is heavier
// than the sampling step, or any batch of a small count, represents only itself.
func newSubsample(r *remainder) []representative {
	subsample := make([]representative, 0, min(len(r.forecasts), subsampleSize+1))
	step := r.weight / subsampleSize
	passed := step / 2
	for i := range r.forecasts {
		weight := r.forecasts[i].ballots * r.forecasts[i].weight
		if weight >= step || len(r.forecasts) <= subsampleSize {
			subsample = append(subsample, representative{int32(i), 1})
		} else if passed += weight; passed >= step {
			subsample, passed = append(subsample, representative{int32(i), step / weight}), passed-step
		}
	}
	return subsample
}

// pressures follows an order of the subsample until every condition is met in expectation. It then
// returns P(the condition is still short) / stdDev for each condition, scaled to add up to 1.
func (p *workspace) pressures(order []int32) []float64 {
	sums := make([]total, len(p.needs))
	var weight float64
	for _, at := range order {
		member := p.subsample[at]
		f, gains := &p.forecasts[member.forecast], p.gainsOf(member.forecast)
		var wanted float64 // ballots like these that would finish the proof
		for c, g := range gains {
			if short := p.needs[c] - sums[c].mean; short > wanted*g.mean {
				wanted = short / g.mean
			}
		}
		taken := min(wanted, f.ballots*member.copies)
		for c, g := range gains {
			sums[c].add(g, f, taken)
		}
		weight += taken * f.weight
		if taken == wanted {
			break
		}
	}
	pressures := make([]float64, len(sums))
	var total float64
	for c, sum := range sums {
		spread := p.stdDev(sum, weight)
		pressures[c] = cdf((p.needs[c]-sum.mean)/spread) / spread
		total += pressures[c]
	}
	for c := range pressures {
		pressures[c] /= total
	}
	return pressures
}
