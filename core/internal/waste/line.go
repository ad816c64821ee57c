package waste

import "sort"

// maxMilestones bounds the memory of a line.
const maxMilestones = 256

// A line is what a plan keeps of one outcome's order of the batches. It is enough to
// find the risk of a batch whose price has changed, without planning again.
type line struct {
	goal
	milestones []milestone // the first is at the head of the line
}

// A milestone is a place in a line.
type milestone struct {
	price  float64 // of the last batch ahead
	weight float64 // of all the batches ahead
	chance float64 // that they complete the proof
	// lastPrices sums each one's price times the chance that the proof ends in it.
	lastPrices float64
}

// regretted returns the chance that a ballot which stands here at this price is unneeded, less
// the part of its cost that the ballots which it would stand in for make good.
func (m *milestone) regretted(price float64) float64 {
	if price > 0 {
		return greater(m.chance-m.lastPrices/price, 0)
	}
	return 0
}

func (l *line) chance() float64 { return l.milestones[len(l.milestones)-1].chance }

// place returns where a batch stands at a new price. It stood in the line at the old
// price, with the given weight, and must not count as being ahead of itself.
func (l *line) place(price, oldPrice, weight float64) milestone {
	rest := l.milestones[1:]
	at := sort.Search(len(rest), func(i int) bool { return rest[i].price >= price })
	if price > oldPrice {
		const rounding = 1 + 1e-9
		others := l.milestones[at].weight*rounding - weight
		at = sort.Search(at, func(i int) bool { return rest[i].weight > others })
	}
	return l.milestones[at]
}
