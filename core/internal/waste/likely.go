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

// withFavourites returns the count's proofs. For several seats, [core.Count.Proofs] gives only the sets of
// winners nearest to the tally. So withFavourites adds the forecast winners, and the same set with the
// last winner replaced by the first loser.
func withFavourites(r *remainder, c *core.Count) []core.Proof {
	proofs, rule, tally := c.Proofs(), c.Election().Rule, c.Tally()
	seats := max(rule.SeatCount(), rule.Runoff)
	if seats == 1 || proofs == nil || rule.HasRounds() {
		return proofs
	}
	var order []core.Vote
	for v := range core.Vote(len(tally.Votes)) {
		if rule.Electable(v) {
			order = append(order, v)
		}
	}
	if len(order) <= seats {
		return proofs
	}
	final := func(v core.Vote) float64 { return float64(tally.Votes[v]) + r.expected[v] }
	slices.SortStableFunc(order, func(a, b core.Vote) int { return cmp.Compare(final(b), final(a)) })
	favourites := [][]core.Vote{order[:seats], append(order[:seats-1:seats-1], order[seats])}
	if rule.HasThreshold() && rule.Runoff == 0 { // some of the favourites may miss the threshold
		for n := max(seats-maxProofs, 1); n < seats; n++ {
			favourites = append(favourites, order[:n])
		}
	}
	for _, winners := range favourites {
		proof := rule.ProofOfSeats(tally, winners)
		same := func(p core.Proof) bool { return slices.Equal(p.Outcome.Candidates, proof.Outcome.Candidates) }
		outOfReach := func(c core.Condition) bool { return c.Need > max(c.ForGain, c.OtherGain)*r.weight }
		if !slices.ContainsFunc(proofs, same) && !slices.ContainsFunc(proof.Conditions, outOfReach) {
			proofs = append(proofs, proof)
		}
	}
	return proofs
}

// likelyProofs returns the proofs that are worth weighing, likeliest proof and hardest
// condition first. It overwrites its argument.
func likelyProofs(r *remainder, proofs []core.Proof) []core.Proof {
	proofs = slices.DeleteFunc(proofs, func(p core.Proof) bool { return len(p.Conditions) == 0 })
	easier := func(a, b core.Condition) int { return cmp.Compare(r.zScore(a), r.zScore(b)) }
	for _, p := range proofs {
		// Several seats make thousands of conditions, and most proofs are judged by one.
		hardest, least := 0, math.Inf(1)
		for i, c := range p.Conditions {
			if zScore := r.zScore(c); zScore < least {
				hardest, least = i, zScore
			}
		}
		first := p.Conditions[hardest]
		copy(p.Conditions[1:], p.Conditions[:hardest])
		p.Conditions[0] = first
	}
	slices.SortStableFunc(proofs, func(a, b core.Proof) int { return easier(b.Conditions[0], a.Conditions[0]) })
	proofs = proofs[:min(len(proofs), maxProofs)]
	for i, p := range proofs {
		if i >= minProofs && r.zScore(p.Conditions[0]) < -hopeless {
			return proofs[:i]
		}
		slices.SortStableFunc(p.Conditions, easier)
		proofs[i].Conditions = p.Conditions[:min(len(p.Conditions), maxConditions)]
	}
	return proofs
}

// zScore returns (expected gain of all unopened ballots - the condition's need) / standard deviation.
// The standard deviation is a rough upper bound.
func (r *remainder) zScore(c core.Condition) float64 {
	own, blank := r.expectedOf(c.For), r.blankWeight
	if c.HasAbstain {
		blank += r.expectedOf(c.Abstain)
	}
	others := r.weight - own - blank - r.expectedOf(c.Against)
	gain := own*c.ForGain + others*c.OtherGain + blank*c.BlankGain
	span := max(c.ForGain, c.OtherGain)
	return (gain - c.Need) / (span * math.Sqrt(r.squares/4+r.unknown+systematicError*systematicError*r.weight*r.weight))
}
