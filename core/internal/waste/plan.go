// Package waste orders batches by expected waste: the cost of a ballot times the chance that the
// verdict turns out not to need the ballot. docs/least-waste.md gives the method.
//
// [NewPlan] works in four steps. The rule comes in only through its [core.Proof] values.
//
//  1. Fit a Dirichlet mixture to the ballots opened so far (model.go, swing.go, mixture.go, spread.go).
//  2. Forecast each batch's votes by its posterior mean (forecast.go).
//  3. For each likely outcome (likely.go), sort the batches into a queue by price, which is cost per
//     unit of gain towards that outcome's proof (price.go, explore.go).
//  4. Charge each batch the chance that the batches ahead of it in a queue complete the proof, summed
//     over the outcomes (charge.go).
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
	// ExpectedCost is the sum over the unopened ballots of cost * P(the verdict needs the ballot).
	ExpectedCost float64

	snapshot *Snapshot
	model    *model
	queues   []queue
}

// A Risk is what may be lost by opening a batch's next ballot.
type Risk struct {
	// Unneeded is the chance that the verdict can do without the ballot.
	Unneeded float64
	// Regret is the waste, less the expected cost of the ballots that opening this one would save.
	// Regret is near 0 for a batch whose price is near that of the last batch that a proof needs.
	Regret float64

	cost      float64 // of the ballot, with its part of a fetch
	overshoot float64 // the part of Unneeded that is due to unequal weights
}

// Waste returns the ballot's cost times the chance that it is unneeded.
func (r Risk) Waste() float64 { return r.cost * r.Unneeded }

// add charges for one outcome. Chance is the probability that the batches ahead in its queue complete
// the proof, and regretted is the result of [checkpoint.regretted].
func (r *Risk) add(f *forecast, chance, regretted float64) {
	r.cost = f.cost
	if f.fetchCost > 0 {
		r.cost += f.fetchCost / f.ballots
	}
	r.Unneeded += chance
	r.Regret += r.cost * regretted
}

// workspaces recycles buffers, which are most of what a plan would allocate.
var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// NewPlan plans for an undecided count. It takes time in proportion to batches ×
// candidates, and keeps the snapshot.
func NewPlan(s *Snapshot) *Plan {
	p := workspaces.Get().(*workspace)
	defer workspaces.Put(p)
	p.reset(s)
	r := &p.remainder
	plan := &Plan{Order: make([]int32, len(r.forecasts)), Risks: make([]Risk, len(s.Samples)), snapshot: s, model: r.model}
	highest := -1.0
	for i, likely := range likelyProofs(r, withFavourites(r, s.Count)) {
		p.aimAt(likely.Conditions, i == 0 || r.testsPriorsFor(likely))
		l := p.charge(p.sortByPrice(), plan.Risks)
		if plan.queues = append(plan.queues, l); l.chance() > highest {
			plan.Likeliest, highest = likely.Outcome, l.chance()
		}
	}
	waste := p.prices // reuses the buffer
	for i := range r.forecasts {
		f := &r.forecasts[i]
		waste[i] = plan.Risks[f.batch].Waste()
		plan.ExpectedCost += f.ballots * f.cost * max(1-plan.Risks[f.batch].Unneeded, 0)
	}
	for place, i := range p.sorter.rising(waste) {
		plan.Order[place] = r.forecasts[i].batch
	}
	return plan
}

// Review returns the risk of one batch of the plan in a new state, which must have a ballot unopened.
// Review supposes that the other batches are unchanged, so its time does not depend on their number.
// A batch in hand is charged no fetch cost.
func (p *Plan) Review(batch int, now Batch, inHand bool) Risk {
	e := p.snapshot.Count.Election()
	was, is := p.model.forecast(e, batch, p.snapshot.Batch(batch)), p.model.forecast(e, batch, now)
	if inHand {
		is.fetchCost = 0
	}
	overshoot := p.Risks[batch].overshoot
	risk := Risk{Unneeded: overshoot, Regret: overshoot * is.cost}
	var buffer [maxConditions]gain
	for i := range p.queues {
		l := &p.queues[i]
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

// WrongShare returns the share of the batches whose priors seem to be wrong.
func (p *Plan) WrongShare() float64 { return p.model.wrongShare }
