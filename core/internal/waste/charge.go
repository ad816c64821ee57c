package waste

import "math"

// discount applies to the chance that ballots meet a condition which they could not
// meet at best. It is not 0, so that such ballots still rank.
const discount = 0.001

// chanceSteps is about the most places in a line at which the chance is worked out.
const chanceSteps = 2048

// charge adds this outcome's part to the risk of each batch. It returns the line that it
// went along, whose last milestone has the chance of the outcome.
func (p *proof) charge(order []int32, risks []Risk) line {
	ahead := make([]total, len(p.needs))
	stride := len(order)/maxMilestones + 1
	l := line{goal: p.goal, milestones: make([]milestone, 1, len(order)/stride+2)}
	var at milestone
	var judged float64 // the weight ahead when the chance was last worked out
	step, toMilestone := p.weight/chanceSteps, stride
	for place, i := range order {
		f := &p.forecasts[i]
		at.price = p.prices[i]
		p.spared[i], p.regretted[i] = at.chance, at.regretted(at.price)
		open := at.chance < 1 // once the proof is sure, gains no longer matter
		if open {
			for c, g := range p.gainsOf(i) {
				ahead[c].add(g, f, f.ballots)
			}
		}
		at.weight += f.ballots * f.weight
		last := place == len(order)-1
		if open && (at.weight-judged >= step || len(order) <= chanceSteps || last) {
			// More ballots never hurt a proof, whatever the approximation says.
			now := max(p.completes(ahead, at.weight), at.chance)
			at.lastPrices += (now - at.chance) * at.price
			at.chance, judged = now, at.weight
		}
		if toMilestone--; toMilestone == 0 || last {
			l.milestones, toMilestone = append(l.milestones, at), stride
		}
	}
	// In file order, memory is read far faster than along the line.
	for i := range p.forecasts {
		f := &p.forecasts[i]
		risks[f.batch].add(f, p.spared[i], p.regretted[i])
	}
	if at.lastPrices > 0 {
		p.chargeOvershoot(at.chance, at.lastPrices/at.chance, risks)
	}
	return l
}

// completes returns the chance that ballots with these gains, and this weight between
// them, meet every condition. It takes the gains to be normal and independent.
func (p *proof) completes(gains []total, weight float64) float64 {
	chance := 1.0
	for c, g := range gains {
		if g.most < p.needs[c] {
			chance *= discount
		}
		// Gains come in whole units, so half a unit short rounds to enough.
		chance *= cdf((g.mean - p.needs[c] + p.unit/2) / p.spread(g, weight))
	}
	return chance
}

// The shape of the overshoot, fitted to the optimum on generated elections.
const (
	overshootChance = 0.5 // the most that it adds to a ballot's chance of being unneeded
	overshootReach  = 0.4 // a ballot heavier by this many lumps has 1/e of that chance
	overshootWeight = 0.5 // the most weight that it makes unneeded, in lumps
)

// chargeOvershoot allows for unequal weights. The heavy ballot that completes a proof
// tends to overshoot it, and then a ballot early in the line was not needed either. That
// is likeliest for one that is light, and no great bargain beside the last that the proof takes.
func (p *proof) chargeOvershoot(chance, lastPrice float64, risks []Risk) {
	// A lump is the weight of the ballot that carries a typical vote, less one unit.
	lump := p.squares/p.weight - p.unit
	if lump < p.unit/1000 {
		return
	}
	exposed := make([]float64, len(p.forecasts))
	var weight float64
	for i := range p.forecasts {
		f := &p.forecasts[i]
		bargain := max(1-p.prices[i]/lastPrice, 0)
		exposed[i] = (1 - p.spared[i]/chance) * math.Exp(-f.weight*(1+bargain)/(overshootReach*lump))
		weight += exposed[i] * f.ballots * f.weight
	}
	scale := chance * min(overshootChance, overshootWeight*lump/weight)
	for i := range p.forecasts {
		risk := &risks[p.forecasts[i].batch]
		risk.overshoot += scale * exposed[i]
		risk.Unneeded += scale * exposed[i]
		risk.Regret += scale * exposed[i] * p.forecasts[i].cost
	}
}
