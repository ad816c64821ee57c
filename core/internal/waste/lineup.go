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
func (p *proof) lineUp() []int32 {
	if len(p.needs) > 1 {
		p.weighConditions()
	}
	for i := range p.forecasts {
		p.prices[i] = p.price(&p.forecasts[i], p.gainsOf(int32(i)))
	}
	return p.sorter.rising(p.prices)
}

// weighConditions sets how much each condition counts in a price. Each round moves
// worth to the conditions that held the last order up, and the average over the
// rounds settles where no order favours one condition at another's expense.
func (p *proof) weighConditions() {
	prices := p.prices[:len(p.panel)]
	for round := range worthRounds {
		for at, member := range p.panel {
			prices[at] = p.price(&p.forecasts[member.forecast], p.gainsOf(member.forecast))
		}
		var change float64
		for c, pressure := range p.pressures(p.sorter.rising(prices)) {
			change = max(change, math.Abs(pressure-p.worth[c]))
			p.worth[c] += (pressure - p.worth[c]) / float64(round+2)
		}
		if change < worthTolerance {
			return
		}
	}
}

// panelSize is about the most batches that conditions are weighed on.
const panelSize = 1024

// A panelMember is a batch that stands for others when conditions are weighed.
type panelMember struct {
	forecast int32
	copies   float64 // how many batches like itself it stands for
}

// newPanel picks batches at even steps of weight. A batch that outweighs a step, like
// every batch of a smaller count, stands for itself.
func newPanel(r *remainder) []panelMember {
	panel := make([]panelMember, 0, min(len(r.forecasts), panelSize+1))
	step := r.weight / panelSize
	passed := step / 2
	for i := range r.forecasts {
		weight := r.forecasts[i].ballots * r.forecasts[i].weight
		if weight >= step || len(r.forecasts) <= panelSize {
			panel = append(panel, panelMember{int32(i), 1})
		} else if passed += weight; passed >= step {
			panel, passed = append(panel, panelMember{int32(i), step / weight}), passed-step
		}
	}
	return panel
}

// pressures says how much each condition holds the proof up, as shares of 1. It
// follows an order of the panel until all are met on average, and sees which may still be
// short.
func (p *proof) pressures(order []int32) []float64 {
	sums := make([]total, len(p.needs))
	var weight float64
	for _, at := range order {
		member := p.panel[at]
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
		spread := p.spread(sum, weight)
		pressures[c] = cdf((p.needs[c]-sum.mean)/spread) / spread
		total += pressures[c]
	}
	for c := range pressures {
		pressures[c] /= total
	}
	return pressures
}
