package core

// A Proof is one way to reach a verdict early: once all its conditions are met,
// the outcome is certain. Proofs let a strategy aim for a verdict without knowing
// the rule. They are in floating point, and good for ordering ballots only; the
// verdict itself always comes from [Rule.Outcome].
type Proof struct {
	Outcome    Outcome
	Conditions []Condition // those not met yet
}

// A Condition is met when the ballots opened from now on have gained Need between
// them. A ballot gains its weight times [Condition.Gain] of its vote.
type Condition struct {
	Need float64
	// For is the candidate whose votes gain ForGain, and Against the one whose
	// votes gain nothing. Either is Blank where there is no such candidate.
	For, Against Vote
	ForGain      float64
	OtherGain    float64 // a vote for any other candidate
	BlankGain    float64 // a blank or spoiled vote
}

// Gain returns what one vote of weight 1 contributes to the condition.
func (c Condition) Gain(v Vote) float64 {
	switch {
	case v < 0:
		return c.BlankGain
	case v == c.For:
		return c.ForGain
	case v == c.Against:
		return 0
	}
	return c.OtherGain
}

// Proofs returns a proof for each outcome that is still possible, or none if the
// count is decided. A tie has no proof, since it takes every ballot.
func (r Rule) Proofs(t Tally) []Proof {
	if r.Decided(t) {
		return nil
	}
	var proofs []Proof
	nobody := Proof{Outcome: Outcome{Kind: NoMajority}}
	for i, s := range r.Standings(nil, t) {
		if s.Prospect != CanWin {
			continue
		}
		v := Vote(i)
		win := Proof{Outcome: Outcome{Kind: Winner, Candidates: []Vote{v}}}
		if r.Kind == Relative {
			win.Conditions = beatsRivals(t, v)
		} else {
			meets, misses := r.meetsOrMisses(t, v, s.Line)
			win.Conditions = []Condition{meets}
			nobody.Conditions = append(nobody.Conditions, misses)
		}
		proofs = append(proofs, win)
	}
	if r.Kind == Absolute {
		proofs = append(proofs, nobody)
	}
	return proofs
}

// beatsRivals returns a condition for each rival who could still catch v.
func beatsRivals(t Tally, v Vote) []Condition {
	var conditions []Condition
	for rival, n := range t.Votes {
		if need := n + t.Unopened + 1 - t.Votes[v]; Vote(rival) != v && need > 0 {
			conditions = append(conditions, Condition{
				Need: float64(need), For: v, Against: Vote(rival), ForGain: 2, OtherGain: 1, BlankGain: 1,
			})
		}
	}
	return conditions
}

// meetsOrMisses returns the conditions for v to reach the line, and to fall short
// of it. Where the share is of valid votes, a blank lowers the line by that share.
func (r Rule) meetsOrMisses(t Tally, v Vote, line int64) (meets, misses Condition) {
	var lowers float64
	if share := r.Share(); r.OfValid {
		lowers = float64(share.Num) / float64(share.Den)
	}
	meets = Condition{Need: float64(line - t.Votes[v]), For: v, Against: Blank, ForGain: 1, BlankGain: lowers}
	misses = Condition{Need: float64(t.Votes[v] + t.Unopened + 1 - line), For: Blank, Against: v, OtherGain: 1, BlankGain: 1 - lowers}
	return meets, misses
}
