package waste

import (
	"cmp"
	"math"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// Many candidates make thousands of conditions, of which a plan weighs only the likeliest
// proofs and the hardest conditions of each.
const (
	maxProofs     = 6
	maxConditions = 6
	minProofs     = 2 // so that a landslide still starts with ballots that an upset would need too
	hopeless      = 4 // standard deviations short of a need
)

// likelyProofs returns the proofs that are worth weighing, likeliest proof and hardest
// condition first. It uses up its argument.
func likelyProofs(r *remainder, proofs []core.Proof) []core.Proof {
	proofs = slices.DeleteFunc(proofs, func(p core.Proof) bool { return len(p.Conditions) == 0 })
	easier := func(a, b core.Condition) int { return cmp.Compare(r.ease(a), r.ease(b)) }
	for _, p := range proofs {
		slices.SortStableFunc(p.Conditions, easier)
	}
	slices.SortStableFunc(proofs, func(a, b core.Proof) int { return easier(b.Conditions[0], a.Conditions[0]) })
	proofs = proofs[:min(len(proofs), maxProofs)]
	for i, p := range proofs {
		if i >= minProofs && r.ease(p.Conditions[0]) < -hopeless {
			return proofs[:i]
		}
		proofs[i].Conditions = p.Conditions[:min(len(p.Conditions), maxConditions)]
	}
	return proofs
}

// ease returns roughly by how many standard deviations the whole remainder would
// exceed the condition's need.
func (r *remainder) ease(c core.Condition) float64 {
	own, blank := r.expectedOf(c.For), r.blankWeight
	if c.HasAbstain {
		blank += r.expectedOf(c.Abstain)
	}
	others := r.weight - own - blank - r.expectedOf(c.Against)
	gain := own*c.ForGain + others*c.OtherGain + blank*c.BlankGain
	span := max(c.ForGain, c.OtherGain)
	return (gain - c.Need) / (span * math.Sqrt(r.squares/4+r.unknown+drift*drift*r.weight*r.weight))
}
