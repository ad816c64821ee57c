// Package waste orders batches by what is likely to be lost in opening a ballot
// that the verdict turns out not to need. docs/least-waste.md gives the method.
//
// A plan fits a model to the ballots opened so far, forecasts each batch from it, and
// keeps the outcomes that are then likely. For each it lines the batches up as the
// cheapest proof of that outcome would take them. A ballot is wasted if the batches ahead
// of it complete the proof without it. The rule comes in only through its proofs.
package waste

import (
	"sync"

	"github.com/ballotroom/ballotroom/core"
)

// A Plan is the order in which to open the batches of a snapshot. Several goroutines
// may use it at once.
type Plan struct {
	Order     []int32      // the batches with a ballot unopened: least waste first, then file order
	Risks     []Risk       // by batch
	Likeliest core.Outcome // of those that can be proved early, so never a tie; zero if there is none

	snapshot *Snapshot
	model    *model
	lines    []line
}

// A Risk is what may be lost by opening a batch's next ballot.
type Risk struct {
	// Unneeded is the chance that the verdict can do without the ballot.
	Unneeded float64
	// Regret is the waste, less the cost of the better ballots that this one would
	// stand in for. It is near 0 for a batch that is nearly as good as those ahead.
	Regret float64

	cost      float64 // of the ballot, with its part of a fetch
	overshoot float64 // the part of Unneeded that is due to unequal weights
}

// Waste returns the ballot's cost times the chance that it is unneeded.
func (r Risk) Waste() float64 { return r.cost * r.Unneeded }

// add charges for one outcome. The ballots ahead in its line complete the proof with the
// given chance, and so much of that is regretted.
func (r *Risk) add(f *forecast, chance, regretted float64) {
	r.cost = f.cost
	if f.fetchCost > 0 {
		r.cost += f.fetchCost / f.ballots
	}
	r.Unneeded += chance
	r.Regret += r.cost * regretted
}

// workspaces holds proofs for their buffers, which are most of what a plan would allocate.
var workspaces = sync.Pool{New: func() any { return new(proof) }}

// NewPlan plans for an undecided count. It takes time in proportion to batches ×
// candidates, and keeps the snapshot.
func NewPlan(s *Snapshot) *Plan {
	p := workspaces.Get().(*proof)
	defer workspaces.Put(p)
	p.reset(s)
	r := &p.remainder
	plan := &Plan{Order: make([]int32, len(r.forecasts)), Risks: make([]Risk, len(s.Samples)), snapshot: s, model: r.model}
	highest := -1.0
	for _, likely := range likelyProofs(r, withFavourites(r, s.Count)) {
		p.aimAt(likely.Conditions)
		l := p.charge(p.lineUp(), plan.Risks)
		if plan.lines = append(plan.lines, l); l.chance() > highest {
			plan.Likeliest, highest = likely.Outcome, l.chance()
		}
	}
	waste := p.prices // no longer needed as such
	for i := range r.forecasts {
		waste[i] = plan.Risks[r.forecasts[i].batch].Waste()
	}
	for place, i := range p.sorter.rising(waste) {
		plan.Order[place] = r.forecasts[i].batch
	}
	return plan
}

// Review returns the risk of a batch that is in the plan and has come to a new state,
// with a ballot still unopened. The other batches stay as they were. A batch in hand needs
// no fetch. The time that it takes does not depend on the number of batches.
func (p *Plan) Review(batch int, now Batch, inHand bool) Risk {
	e := p.snapshot.Count.Election()
	was, is := p.model.forecast(e, batch, p.snapshot.Batch(batch)), p.model.forecast(e, batch, now)
	if inHand {
		is.fetchCost = 0
	}
	overshoot := p.Risks[batch].overshoot
	risk := Risk{Unneeded: overshoot, Regret: overshoot * is.cost}
	var buffer [maxConditions]gain
	for i := range p.lines {
		l := &p.lines[i]
		gains := buffer[:len(l.needs)]
		l.fillGains(gains, p.model, &was)
		oldPrice := l.price(&was, gains)
		l.fillGains(gains, p.model, &is)
		price := l.price(&is, gains)
		at := l.place(price, oldPrice, was.ballots*was.weight)
		risk.add(&is, at.chance, at.regretted(price))
	}
	return risk
}

// Doubt returns the share of the batches whose priors seem to be wrong.
func (p *Plan) Doubt() float64 { return p.model.doubt }
