// Package round works out what a vote leaves to a further round of voting.
package round

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// A Question is one contest of the next round.
type Question struct {
	*core.Election     // its title, candidates and rule
	From           int // the index of the contest that it continues
}

// Next returns the contests that a verdict leaves open, or says why there is no next round.
func Next(s sessions.Status) (questions []Question, err error) {
	switch {
	case s.Outcome == nil:
		return nil, errors.New("the count has no verdict yet")
	case s.Outcome.Kind == core.NoQuorum:
		return nil, errors.New("there was no quorum, so the same vote must be held again")
	}
	for i, contest := range s.Each() {
		if contest.Outcome.Kind == core.WriteIns {
			return nil, fmt.Errorf("the write-ins of %s must be sorted first", contest.Election.Title)
		}
		if next := after(contest.Election, *contest.Outcome); next != nil {
			questions = append(questions, Question{next, i})
		}
	}
	if questions == nil {
		return nil, errors.New("nothing is left to vote on")
	}
	return questions, nil
}

// after returns the question that an outcome leaves, or nil. A run-off goes to whoever has the most
// votes. A tie, open seats and a missed majority are voted on again under the same rule.
func after(e *core.Election, o core.Outcome) *core.Election {
	rule := e.Rule
	stands := func(v core.Vote) bool { return slices.Contains(o.Candidates, v) || slices.Contains(o.Through, v) }
	switch {
	case rule.IsMotion, rule.Kind == core.STV, o.Kind == core.Winner: // the statute breaks a tie by lot
		return nil
	case o.Kind == core.FurtherRound, o.Kind == core.Tie && rule.Runoff > 0:
		rule = core.Rule{Kind: core.Relative}
	case o.Kind == core.Tie:
		rule.Seats = rule.SeatCount() - len(o.Elected)
	default:
		rule.Seats = rule.SeatCount() - len(o.Candidates)
		stands = func(v core.Vote) bool { return e.Rule.Runs(v) && !slices.Contains(o.Candidates, v) }
	}
	next, named := &core.Election{Title: e.Title}, 0
	rule.HasAbstain, rule.HasWriteIn, rule.Withdrawn = false, false, core.CandidateSet{}
	for v := range core.Vote(len(e.Candidates)) {
		switch place := core.Vote(len(next.Candidates)); {
		case e.Rule.IsAbstain(v):
			rule.HasAbstain, rule.Abstain = true, place
		case !stands(v):
			continue
		case e.Rule.IsWriteIn(v):
			rule.HasWriteIn, rule.WriteIn = true, place
		default:
			named++
		}
		next.Candidates = append(next.Candidates, core.Candidate{Name: e.VoteName(v)})
	}
	if named == 0 {
		return nil
	}
	// A paper never offers more marks, ranks or places than it has use for.
	if rule.Marks >= rule.SeatCount() && e.Rule.Marks <= e.Rule.SeatCount() || rule.Marks > named {
		rule.Marks = 0
	}
	if rule.Ranking.Ranks >= named {
		rule.Ranking.Ranks = 0
	}
	if rule.Runoff > named {
		rule.Runoff = 0
	}
	if rule.SeatCount() == 1 && 2*rule.Share().Num <= rule.Share().Den { // two could meet such a threshold
		rule.Threshold = core.Threshold{}
	}
	next.Rule = rule
	return next
}
