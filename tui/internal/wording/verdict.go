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
	case o.Kind == core.Winner:
		return e.VoteName(o.Candidates[0]) + " wins"
	case o.Kind == core.Tie:
		return "Tie between " + Names(e, o.Candidates)
	}
	return "No majority: nobody wins"
}

// Proof gives the sentence of arithmetic that proves a status's outcome.
func Proof(s sessions.Status) string {
	e, t := s.Election, s.Tally
	first, second := t.Leaders()
	if e.Rule.IsMotion {
		first = e.Rule.Motion
	}
	has := fmt.Sprintf("%s has %s", e.VoteName(first), Count(t.Votes[first], "vote"))
	switch kind := s.Outcome.Kind; {
	case kind == core.Tie:
		return fmt.Sprintf("No ballot is unopened, and each of them has %s.", Count(t.Votes[first], "vote"))
	case e.Rule.Kind == core.Relative && t.Unopened == 0:
		return fmt.Sprintf("%s, and the nearest rival, %s, has %s.", has, e.VoteName(second), Number(t.Votes[second]))
	case e.Rule.Kind == core.Relative:
		return fmt.Sprintf("%s; the nearest rival, %s, has %s and %s.", has, e.VoteName(second), Number(t.Votes[second]), reach(s, second))
	case kind == core.Winner:
		return fmt.Sprintf("%s, and %s.", has, takes(e.Rule, t, "up to %s"))
	case e.Rule.Base(t) == 0:
		return "There is no valid vote, and it takes at least 1 to win."
	case !e.Rule.IsMotion:
		has = fmt.Sprintf("Nobody has more than %s's %s", e.VoteName(first), Count(t.Votes[first], "vote"))
	}
	if t.Unopened > 0 {
		has += ", which " + reach(s, first)
	}
	return fmt.Sprintf("%s; %s.", has, takes(e.Rule, t, "what would then be %s"))
}

// reach works out a candidate's best case: "with the 3 unopened could reach only 9".
func reach(s sessions.Status, v core.Vote) string {
	t := s.Tally
	unopened := Number(t.Unopened)
	if t.Unopened != s.Ballots.Unopened() {
		unopened += " votes" // or it would read as a number of ballots
	}
	return fmt.Sprintf("with the %s unopened could reach only %s", unopened, Number(t.Votes[v]+t.Unopened))
}

// takes works out the winning line: "more than half of 120 takes 61". While the
// number of valid votes is still open, it is put in the given phrase.
func takes(r core.Rule, t core.Tally, open string) string {
	base := Number(r.Base(t))
	if r.OfValid {
		if base = Count(r.Base(t), "valid vote"); t.Unopened > 0 {
			base = fmt.Sprintf(open, base)
		}
	}
	return fmt.Sprintf("%s of %s takes %s", threshold(r.Share()), base, Number(r.Needed(t)))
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
	if s.Ballots.Unopened() == 0 {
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
