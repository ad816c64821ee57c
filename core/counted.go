package core

import (
	"fmt"
	"slices"
)

// Counted holds the votes that were known before the count began. They are trusted: no
// [Miscount] applies to them.
type Counted struct {
	Votes   []int64 // one figure a candidate, of first preferences as marked where ballots are ranked; nil is none
	Blank   int64
	Spoiled int64
	// Ballots says what the ballots behind Votes say in full. It is required if the rule
	// [Rule.HasRounds], or has a threshold and several marks, and is refused otherwise.
	Ballots []CountedBallots
}

// CountedBallots are the ballots of [Counted] that say the same.
type CountedBallots struct {
	Marking Marking
	Weight  int64 // of all of them together
}

// AddCounted adds ballots that say m, and weigh so much together, to the election's Counted.
// The election's rule and candidates must be valid.
func (e *Election) AddCounted(m Marking, weight int64) error {
	if err := e.CheckMarking(m); err != nil {
		return err
	}
	t, c := e.countedTotals(), &e.Counted
	e.asMarked().AddTo(&t, m, weight)
	if e.Rule.needsBallots() && t.Blank == c.Blank && t.Spoiled == c.Spoiled {
		c.Ballots = append(c.Ballots, CountedBallots{m, weight})
	}
	c.Votes, c.Blank, c.Spoiled = t.Votes, t.Blank, t.Spoiled
	return nil
}

// needsBallots reports whether totals are too little to count votes under the rule. With several
// marks, totals do not say how many papers there are in a threshold's base.
func (r *Rule) needsBallots() bool { return r.HasRounds() || r.HasThreshold() && !r.OneMark() }

// asMarked returns the election's question with nobody withdrawn.
func (e *Election) asMarked() *Election {
	question := &Election{Candidates: e.Candidates, Rule: e.Rule}
	question.Rule.Withdrawn = CandidateSet{}
	return question
}

// CountedTally returns the votes known before the count, as the rule tallies them, with nothing unopened.
func (e *Election) CountedTally() Tally {
	t := e.countedTotals()
	if len(e.Counted.Ballots) > 0 {
		clear(t.Votes)
	}
	for _, b := range e.Counted.Ballots {
		e.AddTo(&t, b.Marking, b.Weight)
	}
	return t
}

// countedTotals returns the totals that Counted states.
func (e *Election) countedTotals() Tally {
	t := Tally{Votes: make([]int64, len(e.Candidates)), Blank: e.Counted.Blank, Spoiled: e.Counted.Spoiled}
	copy(t.Votes, e.Counted.Votes)
	return t
}

func (e *Election) checkCounted() *InvalidError {
	const field = "counted"
	c := e.Counted
	if c.Votes != nil && len(c.Votes) != len(e.Candidates) {
		return invalid(field, "has %d figures for %d candidates; give one for each", len(c.Votes), len(e.Candidates))
	}
	total, limit := int64(0), e.voteLimit()
	for _, n := range append([]int64{c.Blank, c.Spoiled}, c.Votes...) {
		if n < 0 {
			return invalid(field, "holds %s; a number of votes cannot be negative", e.Unit.Format(n))
		}
		if n > limit-total {
			return invalid(field, "adds up to more than the limit of %s votes; check the figures", e.Unit.Format(limit))
		}
		total += n
	}
	return e.checkCountedBallots()
}

// checkCountedBallots requires that the ballots add up to the totals, under a rule that needs them.
func (e *Election) checkCountedBallots() *InvalidError {
	const field = "counted"
	if !e.Rule.needsBallots() {
		if len(e.Counted.Ballots) > 0 {
			return invalid(field, "lists ballots, which the %s rule does not need; give their totals only", string(e.Rule.Kind))
		}
		return nil
	}
	left, question := e.countedTotals(), e.asMarked()
	left.Blank, left.Spoiled = 0, 0
	for _, b := range e.Counted.Ballots {
		if err := e.CheckMarking(b.Marking); err != nil {
			return invalid(field, "lists a ballot that this election cannot have: %v", err)
		}
		if b.Weight < 1 || b.Weight > left.Total() {
			return invalid(field, "lists ballots whose weights do not add up to its totals")
		}
		question.AddTo(&left, b.Marking, -b.Weight)
		left.ExtraMarks = 0
	}
	under := "for a threshold with several marks on a ballot"
	if e.Rule.HasRounds() {
		under = fmt.Sprintf("under the %s rule", e.Rule.Kind)
	}
	if slices.ContainsFunc(left.Votes, func(n int64) bool { return n != 0 }) || left.Total() != 0 {
		return invalid(field, `gives totals, which are not enough %s; list those ballots as a box, or one to a row in a file, as in counted = "responses.csv"`, under)
	}
	return nil
}
