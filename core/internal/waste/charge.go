package waste

import "math"

// discount applies to the chance that ballots meet a condition which they could not
// meet at best. It is not 0, so that such ballots still rank.
const discount = 0.001

// charge adds this outcome's part to the risk of each batch, and returns the chance of
// the outcome.
func (p *proof) charge(order []int32, risks []Risk) float64 {
	var (
		ahead  = make([]gain, len(p.needs))
		weight float64 // of the lots ahead
		chance float64 // that they complete the proof
		// The price of each of those lots, times the chance that the proof ends in it.
		lastPrices float64
	)
	for _, i := range order {
		l, price := &p.lots[i], p.prices[i]
		risk := &risks[l.batch]
		p.spared[i] = chance
		risk.Unneeded += chance
		if price > 0 {
			risk.Regret += l.cost * max(chance-lastPrices/price, 0)
		}
		for c, g := range p.gainsOf(i) {
			ahead[c].add(g, l.ballots)
		}
		weight += l.ballots * l.weight
		// More ballots never hurt a proof, whatever the approximation says.
		if now := p.completes(ahead, weight); now > chance {
			lastPrices += (now - chance) * price
			chance = now
		}
	}
	if lastPrices > 0 {
		p.chargeOvershoot(chance, lastPrices/chance, risks)
	}
	return chance
}

// completes returns the chance that ballots with these gains, and this weight between
// them, meet every condition. It takes the gains to be normal and independent.
func (p *proof) completes(gains []gain, weight float64) float64 {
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
	overshootReach  = 0.4 // lumps of weight that cut that chance by a factor of e
	overshootWeight = 0.5 // lumps that it spares in all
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
	exposed := make([]float64, len(p.lots))
	var weight float64
	for i := range p.lots {
		l := &p.lots[i]
		bargain := max(1-p.prices[i]/lastPrice, 0)
		exposed[i] = (1 - p.spared[i]/chance) * math.Exp(-l.weight*(1+bargain)/(overshootReach*lump))
		weight += exposed[i] * l.ballots * l.weight
	}
	scale := chance * min(overshootChance, overshootWeight*lump/weight)
	for i := range p.lots {
		risk := &risks[p.lots[i].batch]
		risk.Unneeded += scale * exposed[i]
		risk.Regret += scale * exposed[i] * p.lots[i].cost
	}
}
