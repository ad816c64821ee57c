package wording

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// rankedProof is [Proof] for an instant runoff. A majority of first preferences is
// plain arithmetic; any other verdict rests on the rounds.
func rankedProof(s sessions.Status) string {
	e, t, o := s.Election, s.Tally, *s.Outcome
	if o.Kind == core.Tie {
		return fmt.Sprintf("No ballot is unopened, and the winner depends on who goes out of a tie for last place in round %d.", o.Round)
	}
	winner := e.Rule.Grounds(t, o).Candidate
	var others int64
	for v, n := range t.Votes {
		if v := core.Vote(v); v != winner && e.Rule.Runs(v) {
			others += n
		}
	}
	name := e.VoteName(winner)
	has := fmt.Sprintf("%s has %s", name, Weighed(e, t.Votes[winner], "first preference"))
	switch majority := t.Votes[winner] > others+t.Unopened; {
	case o.Lots != nil:
		return fmt.Sprintf("No ballot is unopened, and %s is the last one left once the ties are broken.", name)
	case majority && t.Unopened == 0:
		return fmt.Sprintf("%s, and all the others together have %s.", has, Weight(e, others))
	case majority:
		return fmt.Sprintf("%s; all the others together have %s and with the %s unopened could reach only %s.",
			has, Weight(e, others), Weighed(e, t.Unopened, "vote"), Weight(e, others+t.Unopened))
	case o.Kind == core.WriteIns:
		return "Who wins could depend on which names the write-ins are for, and on when each of those goes out."
	case t.Unopened == 0:
		return fmt.Sprintf("%s has the most votes in the last round, however any tie for last place is broken.", name)
	}
	return fmt.Sprintf("%s has the most votes in the last round, whatever is on the %s and however any tie for last place is broken.",
		name, Count(s.Ballots.Unopened(), "unopened ballot"))
}
