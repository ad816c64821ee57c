package waste

import (
	"cmp"
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A large field has thousands of conditions, of which a plan weighs only the likeliest
// proofs and the hardest conditions of each.
const (
	maxProofs     = 6
	maxConditions = 6
	minProofs     = 2 // so that a landslide still starts with ballots that an upset would need too
	hopeless      = 4 // standard deviations short of a need
)

// likelyProofs returns the proofs that are worth weighing, likeliest proof and hardest
// condition first. It uses up its argument.
func likelyProofs(f *field, proofs []core.Proof) []core.Proof {
	easier := func(a, b core.Condition) int { return cmp.Compare(f.ease(a), f.ease(b)) }
	for _, p := range proofs {
		slices.SortStableFunc(p.Conditions, easier)
	}
	slices.SortStableFunc(proofs, func(a, b core.Proof) int { return easier(b.Conditions[0], a.Conditions[0]) })
	proofs = proofs[:min(len(proofs), maxProofs)]
	for i, p := range proofs {
		if i >= minProofs && f.ease(p.Conditions[0]) < -hopeless {
			return proofs[:i]
		}
		proofs[i].Conditions = p.Conditions[:min(len(p.Conditions), maxConditions)]
	}
	return proofs
}

// ease returns roughly by how many standard deviations all the lots together would
// exceed the condition's need.
func (f *field) ease(c core.Condition) float64 {
	own, blank := f.expectedOf(c.For), f.swing.blank*f.weight
	others := f.weight - own - blank - f.expectedOf(c.Against)
	gain := own*c.ForGain + others*c.OtherGain + blank*c.BlankGain
	span := max(c.ForGain, c.OtherGain)
	return (gain - c.Need) / (span * math.Sqrt(f.squares/4+drift*drift*f.weight*f.weight))
}
