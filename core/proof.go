package core

// A Proof is one way to reach a verdict early: once all its conditions are met,
// the outcome is certain. Proofs let a strategy aim for a verdict without knowing
// the rule. They are in floating point, and good for ordering ballots only; the
// verdict itself always comes from [Count.Outcome].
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
	For, Against  Vote
	ForGain       float64
	OtherGain     float64 // a vote for any other candidate
	BlankGain     float64 // a blank or spoiled vote
	HasAbstain    bool    // a vote for Abstain gains as a blank does
	Abstain       Vote
	SpoiledIsCast bool // a spoiled vote gains as one for any other candidate does
}

// Gain returns what one vote of weight 1 contributes to the condition.
func (c Condition) Gain(v Vote) float64 {
	switch {
	case v == Spoiled && c.SpoiledIsCast:
		return c.OtherGain
	case v < 0, c.HasAbstain && v == c.Abstain:
		return c.BlankGain
	case v == c.For:
		return c.ForGain
	case v == c.Against:
		return 0
	}
	return c.OtherGain
}

// GainOf is Gain for a ballot that may have several marks, each of which has the effect
// that it would have alone. A ranking counts as the marks of its first rank.
func (c Condition) GainOf(m Marking) float64 {
	if m.Vote != Marked {
		return c.Gain(m.Vote)
	}
	gain := c.OtherGain
	for i := 0; i < len(m.Marks) && m.Marks[i] != nextRank; i++ {
		if i == 0 || m.Marks[i] != m.Marks[i-1] {
			gain += c.Gain(Vote(m.Marks[i])) - c.OtherGain
		}
	}
	return gain
}

// Proofs returns the ways to the apparent verdict, as [Rule.Proofs] does, or none if
// the count is [Count.Settled].
func (c *Count) Proofs() []Proof {
	if c.Settled() {
		return nil
	}
	return c.method.proofs(&c.at)
}
