package wording

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

const (
	// Unfinished stands in for the outcome of a count that has none.
	Unfinished = "No result yet: the count is not finished"
	// PracticeNotice marks whatever is drawn from a practice session.
	PracticeNotice = "PRACTICE: the ballots were simulated. This is not a real count."
)

// Outcome states a result in a few words: "Ada wins".
func Outcome(e *core.Election, o core.Outcome) string {
	switch {
	case e.Rule.IsMotion && o.Kind == core.Winner:
		return "The motion is carried"
	case e.Rule.IsMotion:
		return "The motion is not carried"
	case o.Kind == core.WriteIns:
		return "The write-ins must be sorted by name"
	case o.Kind == core.Winner && len(o.Candidates) > 1:
		return elected(e, o.Candidates)
	case o.Kind == core.Winner:
		return e.VoteName(o.Candidates[0]) + " wins"
	case o.Kind == core.Tie:
		return tie(e, o)
	}
	return "No majority: nobody wins"
}

func elected(e *core.Election, winners []core.Vote) string {
	if len(winners) == 1 {
		return Names(e, winners) + " is elected"
	}
	return Names(e, winners) + " are elected"
}

func tie(e *core.Election, o core.Outcome) string {
	left, tied := e.Rule.SeatCount()-len(o.Elected), Names(e, o.Candidates)
	switch {
	case o.Round > 0:
		return fmt.Sprintf("Tie in round %d: it decides between %s", o.Round, tied)
	case len(o.Elected) > 0:
		return fmt.Sprintf("%s; %s tie for %s", elected(e, o.Elected), tied, lastSeats(left))
	case left > 1:
		return fmt.Sprintf("Tie between %s for %d seats", tied, left)
	}
	return "Tie between " + tied
}

func lastSeats(n int) string {
	if n == 1 {
		return "the last seat"
	}
	return fmt.Sprintf("the last %d seats", n)
}

// Proof gives the sentence of arithmetic that proves a status's outcome.
func Proof(s sessions.Status) string {
	if doubted := s.InDoubt; doubted > 0 {
		s.Tally, s.Ballots.Opened, s.InDoubt = s.FirmTally, s.Ballots.Opened-doubted, 0
		return fmt.Sprintf("With the %s in doubt taken as unopened: %s", Count(doubted, "ballot"), Proof(s))
	}
	e, t := s.Election, s.Tally
	g := e.Rule.Grounds(t, *s.Outcome)
	if g.Argument == core.Runoff {
		return rankedProof(s)
	}
	name, votes := e.VoteName(g.Candidate), Weighed(e, t.Votes[g.Candidate], "vote")
	has := name + " has " + votes
	switch g.Argument {
	case core.Level:
		if len(s.Outcome.Elected) > 0 {
			return fmt.Sprintf("No ballot is unopened, and each of those tied has %s.", votes)
		}
		return fmt.Sprintf("No ballot is unopened, and each of them has %s.", votes)
	case core.LeadsRival:
		if e.Rule.SeatCount() > 1 {
			has = name + ", in the last seat, has " + votes
		}
		rival := fmt.Sprintf("the nearest rival, %s, has %s", e.VoteName(g.Rival), Weight(e, t.Votes[g.Rival]))
		if t.Unopened == 0 {
			return fmt.Sprintf("%s, and %s.", has, rival)
		}
		return fmt.Sprintf("%s; %s and %s.", has, rival, reach(s, g.Rival))
	case core.PoolHoldsSeat:
		return poolProof(s, has, g.Rival)
	case core.MeetsLine:
		return fmt.Sprintf("%s, and %s.", has, takes(e, t, "up to %s"))
	}
	switch {
	case e.Rule.Base(t) == 0:
		return "There is no valid vote, and it takes at least 1 to win."
	case !e.Rule.IsMotion:
		has = fmt.Sprintf("Nobody has more than %s's %s", name, votes)
	}
	if t.Unopened > 0 {
		has += ", which " + reach(s, g.Candidate)
	}
	return fmt.Sprintf("%s; %s.", has, takes(e, t, "what would then be %s"))
}

// poolProof shows that the write-ins cannot be passed by the candidate in the last seat.
func poolProof(s sessions.Status, has string, last core.Vote) string {
	e, t, seats := s.Election, s.Tally, s.Election.Rule.SeatCount()
	rival := fmt.Sprintf("%s, the best placed of the named candidates, has %s", e.VoteName(last), Weight(e, t.Votes[last]))
	if seats > 1 {
		rival = fmt.Sprintf("%s, who would have the last seat, has %s", e.VoteName(last), Weight(e, t.Votes[last]))
	}
	switch {
	case t.Unopened == 0:
		return fmt.Sprintf("%s, and %s.", has, rival)
	case t.Votes[last]+t.Unopened <= t.Votes[e.Rule.WriteIn]:
		return fmt.Sprintf("%s; %s and %s.", has, rival, reach(s, last))
	}
	return fmt.Sprintf("%s, and the unopened ballots have too few marks to put %d named candidates above that.", has, seats)
}

// VerdictChange warns that an earlier verdict no longer stands, or is "" if there was none
// or it still does.
func VerdictChange(e *core.Election, was, now *core.Outcome) string {
	switch {
	case was == nil:
	case now == nil:
		return "THE VERDICT IS WITHDRAWN."
	case Outcome(e, *now) != Outcome(e, *was):
		return "THE RESULT HAS CHANGED."
	}
	return ""
}

// Survives says how far a verdict depends on the readings, given how many misread ballots
// it survives and how many were counted only once.
func Survives(misread, once int64) string {
	switch {
	case once == 0:
		return "No ballot of this count rests on a single reading."
	case misread >= once:
		return "The result would survive the misreading of every ballot that was counted only once."
	case misread == 0:
		return "The result would survive 0 misread ballots: one slip could undo the proof."
	}
	return fmt.Sprintf("The result would survive %s.", Count(misread, "misread ballot"))
}

// reach works out a candidate's best case: "with the 3 unopened could reach only 9".
func reach(s sessions.Status, v core.Vote) string {
	e, t := s.Election, s.Tally
	unopened := Weight(e, t.Unopened)
	if unopened != Number(s.Ballots.Unopened()) {
		unopened = Weighed(e, t.Unopened, "vote") // or it would read as a number of ballots
	}
	return fmt.Sprintf("with the %s unopened could reach only %s", unopened, Weight(e, t.Votes[v]+t.Unopened))
}

// takes works out the winning line: "more than half of 120 takes 61". While the
// number of valid votes is still open, it is put in the given phrase.
func takes(e *core.Election, t core.Tally, open string) string {
	r := e.Rule
	base := Weight(e, r.Base(t))
	if r.OfValid {
		if base = Weighed(e, r.Base(t), "valid vote"); t.Unopened > 0 {
			base = fmt.Sprintf(open, base)
		}
	}
	return fmt.Sprintf("%s of %s takes %s", threshold(r.Share()), base, Weight(e, r.Needed(t)))
}

// Saving says what stopping early has saved.
func Saving(s sessions.Status) string {
	if s.Ballots.Unopened() == 0 {
		return "Every ballot was opened, at a cost of " + Cost(s.Spent, s.Election.CostUnit) + "."
	}
	unopened := fmt.Sprintf("%s of %s unopened", Number(s.Ballots.Unopened()), Count(s.Ballots.Size, "ballot"))
	if aside := s.Ballots.Aside; aside > 0 {
		unopened += ", " + Number(aside) + " of them set aside"
	}
	saved := s.FullCost - s.Spent
	if saved <= 0 {
		return "This leaves " + unopened + "."
	}
	unit := s.Election.CostUnit
	return fmt.Sprintf("Saved %s of %s (%s), with %s.", Cost(saved, unit), Cost(s.FullCost, unit), Percent(saved/s.FullCost), unopened)
}

// Extent says whether the tallies can be quoted as totals.
func Extent(s sessions.Status) string {
	switch {
	case s.InDoubt > int64(s.Disputes):
		return "The tallies are not final: the counts of " + Count(s.InDoubt, "ballot") + " differ."
	case s.Disputes > 0:
		return "The tallies are not final: " + Count(s.Disputes, "ballot") + " in dispute must still be decided."
	case s.Ballots.Unopened() == 0:
		return "This is a full count: the tallies are final."
	}
	return "The tallies are partial: they are not the final totals."
}

// Seal writes the first 128 bits of a hash in groups, to be copied by hand.
func Seal(hash string) string {
	const digits, group = 32, 4
	var groups []string
	for i := 0; i < digits; i += group {
		groups = append(groups, strings.ToUpper(hash[i:i+group]))
	}
	return strings.Join(groups, "-")
}
