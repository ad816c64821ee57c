package waste

import "math"

// discount multiplies the chance of a condition that the ballots could not meet even if every vote
// were favourable. It is not 0, so that such ballots can still be ranked.
const discount = 0.001

// chanceSteps is about the most places in a queue at which the chance is worked out.
const chanceSteps = 2048

// charge adds the current outcome's part to the risk of each batch, going along the given order. It
// returns the outcome's queue, whose last checkpoint has the chance of the outcome.
func (p *workspace) charge(order []int32, risks []Risk) queue {
	ahead := make([]total, len(p.needs))
	stride := len(order)/maxCheckpoints + 1
	l := queue{goal: p.goal, checkpoints: make([]checkpoint, 1, len(order)/stride+2)}
	var at checkpoint
	var judged float64 // the weight ahead when the chance was last worked out
	step, toCheckpoint := p.weight/chanceSteps, stride
	for place, i := range order {
		f := &p.forecasts[i]
		at.price = p.prices[i]
		p.unneeded[i], p.regretted[i] = at.chance, at.regretted(at.price)
		open := at.chance < 1 // once the proof is sure, gains no longer matter
		if open {
			for c, g := range p.gainsOf(i) {
				ahead[c].add(g, f, f.ballots)
			}
		}
		at.weight += f.ballots * f.weight
		last := place == len(order)-1
		if open && (at.weight-judged >= step || len(order) <= chanceSteps || last) {
			// The true chance cannot fall along the queue, though its normal approximation can.
			now := max(p.completes(ahead, at.weight), at.chance)
			at.lastPrices += (now - at.chance) * at.price
			at.chance, judged = now, at.weight
		}
		if toCheckpoint--; toCheckpoint == 0 || last {
			l.checkpoints, toCheckpoint = append(l.checkpoints, at), stride
		}
	}
	// In file order, memory is read far faster than along the queue.
	for i := range p.forecasts {
		f := &p.forecasts[i]
		risks[f.batch].add(f, p.unneeded[i], p.regretted[i])
	}
	if at.lastPrices > 0 {
		p.chargeOvershoot(at.chance, at.lastPrices/at.chance, risks)
	}
	return l
}

// completes returns the chance that ballots with these total gains and this total weight meet every
// condition. It takes the gains to be normal and independent, with a continuity correction:
//
//	product over conditions of cdf((mean - need + unit/2) / stdDev)
func (p *workspace) completes(gains []total, weight float64) float64 {
	chance := 1.0
	for c, g := range gains {
		if g.most < p.needs[c] {
			chance *= discount
		}
		chance *= cdf((g.mean - p.needs[c] + p.unit/2) / p.stdDev(g, weight))
	}
	return chance
}

// The shape of the overshoot, fitted to the optimum on generated elections.
const (
	overshootChance = 0.5 // the most that it adds to a ballot's chance of being unneeded
	overshootReach  = 0.4 // the decay of that chance with a ballot's weight, as a share of the excess
	overshootWeight = 0.5 // the most weight that the overshoot makes unneeded, as a share of the excess
)

// chargeOvershoot allows for unequal weights. The heavy ballot that completes a proof tends to gain
// more than was needed, which makes some earlier ballot unneeded. That is likeliest for a light ballot
// whose price is near lastPrice, the expected price of the last batch that the proof takes:
//
//	exposure = P(batch is needed | outcome) * exp(-weight * (2 - price/lastPrice) / (overshootReach * excess))
func (p *workspace) chargeOvershoot(chance, lastPrice float64, risks []Risk) {
	// The excess is the size-biased mean weight, sum(w²)/sum(w), less the least weight. It is 0 for equal weights.
	excess := p.squares/p.weight - p.unit
	if excess < p.unit/1000 {
		return
	}
	exposed := make([]float64, len(p.forecasts))
	var weight float64
	for i := range p.forecasts {
		f := &p.forecasts[i]
		saving := max(1-p.prices[i]/lastPrice, 0)
		exposed[i] = (1 - p.unneeded[i]/chance) * math.Exp(-f.weight*(1+saving)/(overshootReach*excess))
		weight += exposed[i] * f.ballots * f.weight
	}
	scale := chance * min(overshootChance, overshootWeight*excess/weight)
	for i := range p.forecasts {
		risk := &risks[p.forecasts[i].batch]
		risk.overshoot += scale * exposed[i]
		risk.Unneeded += scale * exposed[i]
		risk.Regret += scale * exposed[i] * p.forecasts[i].cost
	}
}
