// Package waste orders batches by what is likely to be lost in opening a ballot
// that the verdict turns out not to need. docs/least-waste.md gives the method.
//
// A plan corrects the priors by the swing seen so far, and keeps the outcomes that are
// then likely. For each it lines the batches up as the cheapest proof of that outcome
// would take them. A ballot is wasted if the batches ahead of it complete the proof
// without it. The rule comes in only through [core.Rule.Proofs].
package waste

import "github.com/ballotroom/ballotroom/core"

// A Snapshot is a count as it stood at one moment.
type Snapshot struct {
	Election *core.Election
	Tally    core.Tally
	Batches  []Ballots
	// Seen holds the opened ballots by candidate, whatever their weight. The rest of
	// the opened ballots were blank or spoiled.
	Seen []int64
}

// Ballots is the state of one batch. It is narrow because snapshots are many;
// [core.MaxBallots] fits.
type Ballots struct{ Opened, Unopened int32 }

// A Plan is the order in which to open the batches of a snapshot.
type Plan struct {
	Order     []int32      // the batches with a ballot unopened: least waste first, then file order
	Risks     []Risk       // by batch
	Likeliest core.Outcome // of those that can be proved early, so never a tie
}

// A Risk is what may be lost by opening a batch's next ballot.
type Risk struct {
	// Unneeded is the chance that the verdict can do without the ballot. Its waste is
	// that times its cost.
	Unneeded float64
	// Regret is the waste, less the cost of the better ballots that this one would
	// stand in for. It is near 0 for a batch that is nearly as good as those ahead.
	Regret float64
}

// NewPlan plans for an undecided count. It takes time in proportion to batches ×
// candidates.
func NewPlan(s *Snapshot) *Plan {
	f := newField(s)
	plan := &Plan{Order: make([]int32, len(f.lots)), Risks: make([]Risk, len(s.Batches))}
	p, highest := newProof(f), -1.0
	for _, likely := range likelyProofs(f, s.Election.Rule.Proofs(s.Tally)) {
		p.aimAt(likely.Conditions)
		if chance := p.charge(p.lineUp(), plan.Risks); chance > highest {
			plan.Likeliest, highest = likely.Outcome, chance
		}
	}
	waste := make([]float64, len(f.lots))
	for i := range f.lots {
		waste[i] = f.lots[i].cost * plan.Risks[f.lots[i].batch].Unneeded
	}
	for place, i := range p.sorter.rising(waste) {
		plan.Order[place] = f.lots[i].batch
	}
	return plan
}
