package waste

import "math"

// How long conditions are weighed against each other: for so many rounds, or until
// every condition's worth is that close to its pressure.
const (
	worthRounds    = 8
	worthTolerance = 0.02
)

// lineUp returns the forecasts in the order in which the cheapest proof would take them:
// by rising cost for a unit of hoped-for gain.
//
// With several conditions, a gain counts by its condition's worth. Each round moves
// worth to the conditions that held the last order up, and the average over the
// rounds settles where no order favours one condition at another's expense.
func (p *proof) lineUp() []int32 {
	worth := p.worth
	for round := 0; ; round++ {
		for i := range p.forecasts {
			p.prices[i] = p.price(&p.forecasts[i], p.gainsOf(int32(i)))
		}
		order := p.sorter.rising(p.prices)
		if len(worth) == 1 || round == worthRounds {
			return order
		}
		var change float64
		for c, pressure := range p.pressures(order) {
			change = max(change, math.Abs(pressure-worth[c]))
			worth[c] += (pressure - worth[c]) / float64(round+2)
		}
		if change < worthTolerance {
			return order
		}
	}
}

// pressures says how much each condition holds the proof up, as shares of 1. It
// follows the order until all are met on average, and sees which may still be short.
func (p *proof) pressures(order []int32) []float64 {
	sums := make([]total, len(p.needs))
	var weight float64
	for _, i := range order {
		f, gains := &p.forecasts[i], p.gainsOf(i)
		var wanted float64 // ballots like these that would finish the proof
		for c, g := range gains {
			if short := p.needs[c] - sums[c].mean; short > wanted*g.mean {
				wanted = short / g.mean
			}
		}
		taken := min(wanted, f.ballots)
		for c, g := range gains {
			sums[c].add(g, f, taken)
		}
		weight += taken * f.weight
		if wanted <= f.ballots {
			break
		}
	}
	pressures := make([]float64, len(sums))
	var total float64
	for c, sum := range sums {
		spread := p.spread(sum, weight)
		pressures[c] = cdf((p.needs[c]-sum.mean)/spread) / spread
		total += pressures[c]
	}
	for c := range pressures {
		pressures[c] /= total
	}
	return pressures
}
