// Package waste orders batches by what is likely to be lost in opening a ballot
// that the verdict turns out not to need.
//
// For each likely outcome it lines the batches up as the cheapest proof of that
// outcome would take them. A ballot is wasted if the batches ahead of it complete the
// proof without it. The rule comes in only through [core.Rule.Proofs].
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
	Order []int32 // the batches with a ballot unopened: least waste first, then file order
	// These are by batch, for its next ballot.
	Waste    []float32 // expected loss, in units of cost
	Unneeded []float32 // chance that the verdict can do without it
}

// NewPlan plans for an undecided count. It takes time in proportion to batches ×
// candidates.
func NewPlan(s *Snapshot) *Plan {
	f := newField(s)
	waste, unneeded := make([]float64, len(f.lots)), make([]float64, len(f.lots))
	var sorter sorter
	for _, conditions := range likelyProofs(f, s.Election.Rule.Proofs(s.Tally)) {
		p := newProof(f, conditions)
		p.charge(p.lineUp(&sorter), waste, unneeded)
	}
	plan := &Plan{Waste: make([]float32, len(s.Batches)), Unneeded: make([]float32, len(s.Batches))}
	for _, i := range sorter.rising(waste) {
		batch := f.lots[i].batch
		plan.Order = append(plan.Order, batch)
		plan.Waste[batch], plan.Unneeded[batch] = float32(waste[i]), float32(min(unneeded[i], 1))
	}
	return plan
}

const (
	shrink   = 10.0  // ballots a candidate that hold the swing back
	drift    = 0.02  // share of the weight ahead by which the priors may still be wrong
	discount = 0.001 // on a proof that the batches ahead could not complete at best
	rounds   = 8     // of weighing conditions against each other
	gap      = 6.0   // standard deviations past which a proof is ignored
)
