package core

import "slices"

// proofs returns a guide rather than true proofs, since priors speak of first
// preferences only. Each of the last three in the rounds as they stand must beat the
// best of the others head to head, and must not be the third of the three.
func (r rankedRule) proofs(p *position) []Proof {
	rounds := r.ballots.Rounds()
	last := rounds[len(rounds)-1]
	best := slices.DeleteFunc(slices.Collect(last.Continuing.All), func(c int) bool { return c == last.Out })
	for i := len(rounds) - 1; i >= 0 && len(best) < 3; i-- {
		best = append(best, rounds[i].Out)
	}
	var proofs []Proof
	for i, runner := range best {
		rivals := slices.Delete(slices.Clone(best), i, i+1)
		final := r.outpolls(p, runner, rivals[:1])
		if i > 0 && final.Need > 2*float64(p.Unopened)+1 {
			continue
		}
		proof := Proof{Outcome: Outcome{Kind: Winner, Candidates: []Vote{final.For}}}
		if r.IsWriteIn(final.For) {
			proof.Outcome = Outcome{Kind: WriteIns}
		}
		// The count is undecided, so something is still needed even where these are met.
		final.Need = max(final.Need, 1)
		proof.Conditions = []Condition{final}
		if before := r.outpolls(p, runner, rivals); len(rivals) > 1 && before.Need > 0 {
			proof.Conditions = append(proof.Conditions, before)
		}
		proofs = append(proofs, proof)
	}
	return proofs
}

// outpolls returns the condition for a runner to beat the last of some rivals, in a
// round of just them all. A first preference for anyone else is taken to divide between
// the two as those opened so far have.
func (r rankedRule) outpolls(p *position, runner int, rivals []int) Condition {
	rival := rivals[len(rivals)-1]
	votes, own, other := r.ballots.Votes(append([]int{runner}, rivals...)...), r.candidate(runner), r.candidate(rival)
	transfers := (votes[runner] - p.Votes[own]) - (votes[rival] - p.Votes[other])
	rest := r.valid(&p.Tally) - p.Votes[own] - p.Votes[other]
	return Condition{
		Need: float64(votes[rival] + p.Unopened + 1 - votes[runner]), For: own, Against: other,
		ForGain: 2, OtherGain: 1 + float64(transfers)/float64(rest+p.grain), BlankGain: 1,
		HasAbstain: r.HasAbstain, Abstain: r.Abstain,
	}
}
