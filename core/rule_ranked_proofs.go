package core

import "slices"

// guided is how many of the last runners in the rounds a guide considers.
const guided = 5

// proofs returns a guide rather than true proofs, since priors speak of first
// preferences only. Each of the last few in the rounds as they stand must beat each of
// the others head to head, and must not be the third of the last three.
func (r rankedRule) proofs(p *position) []Proof {
	best := r.longestLasting(p)
	var proofs []Proof
	for i, runner := range best {
		rivals := slices.Delete(slices.Clone(best), i, i+1)
		var conditions []Condition
		for _, rival := range rivals {
			conditions = append(conditions, r.outpolls(p, runner, rival))
		}
		if len(rivals) > 1 {
			conditions = append(conditions, r.outpolls(p, runner, rivals[:2]...))
		}
		// The count is undecided, so something is still needed even where all these are met.
		conditions[0].Need = max(conditions[0].Need, 1)
		proof := Proof{
			Outcome:    Outcome{Kind: Winner, Candidates: []Vote{r.candidate(runner)}},
			Conditions: slices.DeleteFunc(conditions, func(c Condition) bool { return c.Need <= 0 }),
		}
		if r.IsWriteIn(r.candidate(runner)) {
			proof.Outcome = Outcome{Kind: WriteIns}
		}
		proofs = append(proofs, proof)
	}
	return proofs
}

// longestLasting returns the two of the last round, its leader first, and then some who
// could yet escape going out when they do. It makes no search, since plans are many.
func (r rankedRule) longestLasting(p *position) []int {
	rounds := r.ballots.Rounds()
	last := rounds[len(rounds)-1]
	best := slices.DeleteFunc(slices.Collect(last.Continuing.All), func(c int) bool { return c == last.Out })
	for _, round := range slices.Backward(rounds) {
		escapes := len(best) == 1
		for c := range round.Continuing.All {
			escapes = escapes || c != round.Out && round.Votes[round.Out]+p.Unopened >= round.Votes[c]
		}
		if !escapes || len(best) == guided {
			break
		}
		best = append(best, round.Out)
	}
	return best
}

// outpolls returns the condition for a runner to beat the last of some rivals, in a
// round of just them all. A first preference for anyone else is taken to divide between
// the two as those opened so far have.
func (r rankedRule) outpolls(p *position, runner int, rivals ...int) Condition {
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
