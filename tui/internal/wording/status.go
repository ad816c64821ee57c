package wording

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// Phase says in plain words how the race stands: a label, and what it means here.
func Phase(s sessions.Status) (label, meaning string) {
	if s.Quorum == core.QuorumOpen && s.Election.Voters.QuorumNeeds() > 0 && s.Phase != core.Blocked {
		return "Quorum", fmt.Sprintf("no result until %s found.", morePapers(s.Election.Voters.QuorumNeeds()-s.Ballots.Least()))
	}
	if s.Contests != nil && s.Phase != core.Checking {
		return "So far", Certain(s) + "."
	}
	var canWin, canTie []core.Vote
	for v, standing := range s.Standings {
		switch standing.Prospect {
		case core.CanWin:
			canWin = append(canWin, core.Vote(v))
		case core.CanTie:
			canTie = append(canTie, core.Vote(v))
		}
	}
	e, inRace := s.Election, len(canWin)+len(canTie)
	seats, left := e.Rule.SeatCount(), e.Rule.SeatCount()-len(core.Elected(s.Standings))
	open := Count(left, "seat")
	if left < seats {
		open = lastSeats(left)
	}
	switch s.Phase {
	case core.Narrowing:
		if seats > 1 {
			return "Narrowing", fmt.Sprintf("%d candidates are still in the race for %s.", inRace, open)
		}
		return "Narrowing", fmt.Sprintf("%d candidates are still in the race.", inRace)
	case core.HeadToHead:
		if e.Rule.Runoff > 0 {
			return "Head to head", fmt.Sprintf("%s can still win, or go to a run-off.", Names(e, canWin))
		}
		if seats > 1 {
			return "Head to head", fmt.Sprintf("only %s can still take %s.", Names(e, canWin), open)
		}
		return "Head to head", fmt.Sprintf("only %s can still win.", Names(e, canWin))
	case core.Blocked:
		if len(s.Reports) > 0 {
			return "Blocked", "nothing is decided until the empty box is confirmed."
		}
		return "Blocked", "nothing is decided without what is set aside."
	case core.Checking:
		if s.InDoubt > 0 {
			return "Checking", "the ballots in doubt could still change the result."
		}
		return "Checking", "misread ballots could still change the result."
	case core.Decided:
		return "Decided", Outcome(e, *s.Outcome) + "."
	}
	switch {
	case e.Rule.IsMotion:
		meaning = "the motion can still be carried, or fail."
	case slices.ContainsFunc(canWin, e.Rule.IsWriteIn):
		meaning = "the write-ins may have to be sorted by name."
	case e.Rule.HasThreshold() && seats > 1:
		meaning = fmt.Sprintf("%s takes a seat, or it stays open.", Names(e, slices.Concat(canWin, canTie)))
	case e.Rule.Runoff > 0:
		meaning = fmt.Sprintf("%s wins, or there is a run-off.", Names(e, canWin))
	case e.Rule.HasThreshold() && canTie == nil:
		meaning = fmt.Sprintf("%s wins, or there is no majority.", Names(e, canWin))
	case len(canWin) == 0 || len(canTie) == 0:
		meaning = "the ballots left could still make a tie."
	case seats > 1:
		meaning = fmt.Sprintf("%s takes %s, or ties for it with %s.", Names(e, canWin), open, Names(e, canTie))
	default:
		meaning = fmt.Sprintf("%s wins, or it is a tie with %s.", Names(e, canWin), Names(e, canTie))
	}
	return "Confirming", meaning
}

// Prospect says where one candidate stands: "needs 9 more", "out".
func Prospect(s sessions.Status, v core.Vote) string {
	rule, standing := s.Election.Rule, s.Standings[v]
	sorting := s.Outcome != nil && s.Outcome.Kind == core.WriteIns
	switch {
	case rule.IsAbstain(v):
		return "abstains"
	case rule.IsWithdrawn(v):
		return "withdrawn"
	case s.Quorum == core.QuorumMissed:
		return "no quorum"
	case rule.IsMotion && v != rule.Motion:
		return "counts against"
	case rule.IsMotion && standing.Prospect == core.Won:
		return "CARRIED"
	case rule.IsMotion && standing.Prospect == core.Out:
		return "NOT CARRIED"
	case standing.Prospect == core.Out && rule.HasRounds():
		return "cannot win" // which is more than going out in the rounds as they stand
	case standing.Prospect == core.Out:
		return "out"
	case standing.Prospect == core.Won && rule.SeatCount() > 1:
		return "ELECTED"
	case standing.Prospect == core.Won:
		return "WINS"
	case sorting && rule.IsWriteIn(v):
		return "TO BE SORTED"
	case sorting:
		return "awaits sorting"
	case standing.Prospect == core.CanTie && s.Outcome != nil:
		return "TIED"
	case s.Outcome != nil && rule.Runoff > 0:
		return "RUN-OFF"
	case standing.Prospect == core.CanTie:
		return "can only tie"
	case rule.IsWriteIn(v):
		return "may be sorted"
	}
	// A ranked line is one way to win among many, and a second count can settle what the
	// unopened ballots cannot.
	if more := standing.Line - s.Tally.Votes[v]; rule.Kind != core.Ranked && more > 0 && more <= s.Tally.Unopened {
		return "needs " + Weight(s.Election, more) + " more"
	}
	if s.Quorum == core.QuorumOpen && s.Tally.Votes[v] >= standing.Line {
		return "awaits quorum"
	} else if rule.IsMotion {
		return "still open"
	}
	return "in the race"
}

// Ballot gives a ballot's place in its batch: "ballot 3 of 40".
func Ballot(b sessions.Ballot) string {
	return "ballot " + Number(b.Number) + " of " + UpTo(b.UpTo) + Number(b.Of)
}

// Waiting says what a blocked count is waiting for.
func Waiting(s sessions.Status) string {
	if len(s.Reports) > 0 {
		return EmptyReport(s.Election, s.Reports[0]) + ", and the supervisor must confirm that."
	}
	const named = 3
	var batches []string
	for _, batch := range s.Waiting[:min(named, len(s.Waiting))] {
		batches = append(batches, s.Election.Batches[batch].Name)
	}
	if more := len(s.Waiting) - named; more > 0 {
		batches = append(batches, Count(more, "other box"))
	}
	return fmt.Sprintf("Waiting for %s set aside from %s.", Count(s.Ballots.Aside, "ballot"), List(batches))
}

// Progress says how many ballots are opened, set aside and left.
func Progress(s sessions.Status) string {
	b := s.Ballots
	text := fmt.Sprintf("%s opened, %s%s left", Number(b.Opened), UpTo(b.UpTo() && b.Available() > 0), Number(b.Available()))
	if aside := SetAside(s); aside > 0 {
		text += ", " + Number(aside) + " set aside"
	}
	return text
}

// Spending sets the cost so far against that of a full count, which second counts and
// repeated fetches can take it past.
func Spending(s sessions.Status) string {
	spent, full := Cost(s.Spent, s.Election.CostUnit), Cost(s.FullCost, s.Election.CostUnit)
	if s.Spent > s.FullCost && spent != full {
		return spent + ", against " + full
	}
	return spent + " of " + UpTo(s.Ballots.UpTo()) + full
}

// AgainstFileOrder sets a finished practice count against the room's usual order.
func AgainstFileOrder(s sessions.Status, fileOrder float64) string {
	unit := s.Election.CostUnit
	return fmt.Sprintf("This count spent %s. On the very same ballots, file order would have spent %s.", Cost(s.Spent, unit), Cost(fileOrder, unit))
}
