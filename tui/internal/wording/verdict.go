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

const noQuorum = "No quorum: the vote decides nothing"

// Outcome states a result in a few words: "Ada wins".
func Outcome(e *core.Election, o core.Outcome) string { return result(e, o) + lots(e, o) }

func result(e *core.Election, o core.Outcome) string {
	open := e.Rule.SeatCount() - len(o.Candidates)
	switch {
	case o.Kind == core.NoQuorum:
		return noQuorum
	case o.Kind == core.Contests:
		return outcomes(e, o)
	case e.Rule.IsMotion && o.Kind == core.Winner:
		return "The motion is carried"
	case e.Rule.IsMotion:
		return "The motion is not carried"
	case o.Kind == core.WriteIns:
		return "The write-ins must be sorted by name"
	case o.Kind == core.Winner && IsUnopposed(e):
		return elected(e, o.Candidates) + " unopposed" + seatsLeft(open, "vacant")
	case o.Kind == core.Winner && e.Rule.SeatCount() > 1:
		return elected(e, o.Candidates) + seatsLeft(open, "vacant")
	case o.Kind == core.Winner:
		return e.VoteName(o.Candidates[0]) + " wins"
	case o.Kind == core.SeatsOpen:
		return elected(e, o.Candidates) + seatsLeft(open, "open")
	case o.Kind == core.FurtherRound:
		return fmt.Sprintf("No majority: %s go to a run-off", Names(e, o.Candidates))
	case o.Kind == core.Tie && e.Rule.Runoff > 0 && o.Through == nil:
		return fmt.Sprintf("No majority: %s tie for the %d places in a run-off", Names(e, o.Candidates), e.Rule.Runoff)
	case o.Kind == core.Tie && e.Rule.Runoff > 0:
		return fmt.Sprintf("No majority: %s tie to join %s in a run-off", Names(e, o.Candidates), Names(e, o.Through))
	case o.Kind == core.Tie:
		return tie(e, o)
	}
	return "No majority: nobody wins"
}

func seatsLeft(n int, state string) string {
	switch {
	case n < 1:
		return ""
	case n == 1:
		return "; 1 seat stays " + state
	}
	return fmt.Sprintf("; %d seats stay %s", n, state)
}

func elected(e *core.Election, winners []core.Vote) string {
	switch len(winners) {
	case 0:
		return "Nobody is elected"
	case 1:
		return Names(e, winners) + " is elected"
	}
	return Names(e, winners) + " are elected"
}

func tie(e *core.Election, o core.Outcome) string {
	left, tied := e.Rule.SeatCount()-len(o.Elected), Names(e, o.Candidates)
	switch {
	case e.Rule.Kind == core.STV:
		return stvTie(e, o)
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

// VerdictChange warns that an earlier verdict no longer stands, or is "" if there was none
// or it still does. Of several contests, it also announces each verdict as it comes.
// It adds the news of early calls.
func VerdictChange(was, now sessions.Status) string {
	return strings.TrimSpace(verdictChange(was, now) + " " + CallNews(was, now))
}

func verdictChange(was, now sessions.Status) string {
	switch {
	case now.Contests != nil:
		return contestNews(was, now)
	case was.Outcome == nil:
	case now.Outcome == nil:
		return "THE VERDICT IS WITHDRAWN."
	case followsByLot(*was.Outcome, *now.Outcome):
		return "A LOT HAS BROKEN THE TIE."
	case Outcome(now.Election, *now.Outcome) != Outcome(now.Election, *was.Outcome):
		return "THE RESULT HAS CHANGED."
	}
	return ""
}

func followsByLot(was, now core.Outcome) bool {
	return was.Kind == core.Tie && len(now.Lots) > len(was.Lots)
}

// Survives says how far a verdict depends on the ballots that were counted only once.
func Survives(s sessions.Status) string {
	misread, once := s.Survives, s.Once
	var closest core.ContestSet
	for i, contest := range s.Contests {
		if contest.Survives == misread && contest.Survives < contest.Once {
			closest |= 1 << i
		}
	}
	if closest.Len() == len(s.Contests) {
		closest = 0
	}
	switch {
	case once == 0:
		return "No ballot of this count rests on a single reading."
	case misread >= once:
		return "The result would survive the misreading of every ballot that was counted only once."
	case misread == 0 && HasStages(s):
		return "No margin for misread ballots is worked out for transferred votes."
	case misread == 0:
		return "The result" + In(s.Election, closest) + " would survive 0 misread ballots: one mistake could unsettle it."
	}
	return fmt.Sprintf("The result%s would survive %s.", In(s.Election, closest), Count(misread, "misread ballot"))
}

// Saving says what stopping early has saved.
func Saving(s sessions.Status) string {
	hasCosts := HasCosts(s.Election)
	if s.Ballots.Unopened() == 0 && !hasCosts {
		return "Every ballot was opened."
	} else if s.Ballots.Unopened() == 0 {
		return "Every ballot was opened, at a cost of " + Cost(s.Spent, s.Election.CostUnit) + "."
	}
	if s.Ballots.UpTo() {
		return fmt.Sprintf("This leaves up to %s unopened.", Count(s.Ballots.Unopened(), "ballot"))
	}
	unopened := fmt.Sprintf("%s of %s unopened", Number(s.Ballots.Unopened()), Count(s.Ballots.Size, "ballot"))
	if aside := s.Ballots.Aside; aside > 0 {
		unopened += ", " + Number(aside) + " of them set aside"
	}
	saved := s.FullCost - s.Spent
	if saved <= 0 || !hasCosts {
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
