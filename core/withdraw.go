package core

import (
	"errors"
	"fmt"
	"slices"
)

// checkWithdrawn refuses withdrawals that leave nobody to elect, or that name no candidate.
func (e *Election) checkWithdrawn() *InvalidError {
	const field = "withdrawn"
	r := &e.Rule
	switch withdrawn := r.Withdrawn.List(); {
	case withdrawn == nil:
	case int(slices.Max(withdrawn)) >= len(e.Candidates):
		return invalid(field, "is not one of the candidates; name one of them")
	case r.IsMotion:
		return invalid(field, "does not apply to a motion, which has no candidates; remove it")
	case slices.ContainsFunc(withdrawn, r.IsAbstain):
		return invalid(field, "names the option to abstain, which is no candidate; remove it")
	case r.electable(len(e.Candidates)) == 0:
		return invalid(field, "leaves no candidate who could be elected; keep at least one")
	}
	return nil
}

func (c *Count) withdrawalRefusal(s Step) error {
	e := c.election
	switch {
	case s.Vote < 0 || int(s.Vote) >= len(e.Candidates) || s.N != 1 && s.N != -1:
		return errors.New("only a candidate can withdraw")
	case s.N > 0 && e.Rule.IsWithdrawn(s.Vote):
		return fmt.Errorf("%s has withdrawn already", e.VoteName(s.Vote))
	case s.N < 0 && !e.Rule.IsWithdrawn(s.Vote):
		return fmt.Errorf("%s has not withdrawn", e.VoteName(s.Vote))
	}
	if err := e.withdrawing(s).checkWithdrawn(); err != nil {
		return errors.New("that withdrawal " + err.Problem)
	}
	return nil
}

// withdrawing returns a copy of the election as it is after a step of the kind [Withdraw].
func (e *Election) withdrawing(s Step) *Election {
	revised := *e
	rule := &revised.Rule
	if e.Contests != nil {
		revised.Contests = slices.Clone(e.Contests)
		rule = &revised.Contests[s.Contest].Rule
	}
	rule.Withdrawn = rule.Withdrawn.with(s.Vote, s.N > 0)
	return &revised
}

// withdraw changes the rule, and counts the opened ballots again if a ranking now reads otherwise.
func (c *Count) withdraw(s Step) {
	if c.election = c.election.withdrawing(s); c.contests != nil {
		return
	}
	e := c.election
	if c.method = e.Rule.kind().start(&e.Rule, len(e.Candidates)); !e.Rule.HasRounds() {
		return
	}
	once, unopened := c.at.piles, c.at.Unopened
	c.startTally()
	c.at.Unopened = unopened
	for m, weight := range once.all {
		c.addMarking(m, weight)
	}
	for m, weight := range c.confirmedAs {
		c.addMarking(m, weight)
		c.trust(m, weight)
	}
}
