package wording

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// Caveats returns whatever qualifies a status's verdict, the gravest first. Every screen, line
// and record that gives a verdict gives these with it. Without a verdict there are none.
func Caveats(s sessions.Status) (caveats []string) {
	if s.Outcome == nil {
		return nil
	}
	caveats = Overturned(s)
	if s.Provisional {
		caveats = append(caveats, "This verdict rests on a second count that an earlier version of this program left unfinished or unsettled, and may be wrong. Resume the count.")
	}
	if s.Difference.Matters || NeedsReason(s) {
		caveats = append(caveats, Difference(s))
	}
	if s.Slips.TooMany {
		caveats = append(caveats, TooManySlips(s))
	}
	for i, contest := range s.Each() {
		if TopTwoUnknown(contest) {
			caveats = append(caveats, inContest(s.Election, i, "The top two are not known. Go on to a full count before choosing a run-off."))
		}
	}
	if s.SameClerk > 0 {
		caveats = append(caveats, fmt.Sprintf("The same person counted %s twice.", Count(s.SameClerk, "bundle")))
	}
	return caveats
}

// TooManySlips warns that first counts have proved wrong more often than the election allows for.
func TooManySlips(s sessions.Status) string {
	warning := fmt.Sprintf("Second counts found %s misread among %s checked, which is more than the allowance of %s.",
		Number(s.Slips.Misread), Count(s.Slips.Checked, "ballot"), s.Election.Miscount)
	if s.Once > 0 {
		warning += " The ballots counted only once may be less reliable than a verdict assumes."
	}
	return warning
}

// TopTwoUnknown reports whether a count of three or more names has found no majority, while the
// unopened ballots could still change which two have the most votes.
func TopTwoUnknown(s sessions.Status) bool {
	if s.Contests != nil {
		return s.Outcome != nil && slices.ContainsFunc(s.Contests, TopTwoUnknown)
	}
	e := s.Election
	if s.Outcome == nil || s.Outcome.Kind != core.NoMajority || e.Rule.IsMotion || runners(e) < 3 || s.Ballots.Unopened() == 0 {
		return false
	}
	t := s.FirmTally
	if misread := e.Miscount.Of(s.Once); misread > 0 {
		var heaviest int64
		for _, b := range e.Batches {
			heaviest = max(heaviest, b.Weight)
		}
		t.Unopened += 2 * misread * heaviest // a misread ballot moves a margin twice as far as an unopened one
	}
	twoSeats := e.Rule
	twoSeats.Kind, twoSeats.Seats, twoSeats.Marks = core.Relative, 2, e.MostMarks()
	top, known := twoSeats.Outcome(t)
	return !known || top.Kind != core.Winner
}

// WhyNotYet says why the tallies name a result and there is no verdict. It begins in lower case.
func WhyNotYet(s sessions.Status) string {
	if s.InDoubt > 0 {
		return fmt.Sprintf("the counts of %s differ. Until that is settled, the verdict treats what is in doubt as unopened.", Count(s.InDoubt, "ballot"))
	}
	for _, contest := range s.Contests {
		if contest.Apparent != nil {
			return "in " + contest.Election.Title + ", " + WhyNotYet(contest)
		}
	}
	return fmt.Sprintf("as keyed, the result survives %s. The verdict waits until it would survive %s.",
		Count(s.Survives, "misread ballot"), Number(s.Election.Miscount.Of(s.Once)))
}

// TakenBack tells a table what to do with paper that the supervisor has taken from it.
func TakenBack(e *core.Election, t sessions.TakenBack) string {
	batch := e.Batches[t.Batch].Name
	switch {
	case t.Voided:
		return fmt.Sprintf("Bundle %d was voided. If you still hold it, put ALL its ballots back in %s, keyed or not.", t.Bundle, batch)
	case t.Apart:
		return fmt.Sprintf("Bundle %d was taken back. %s", t.Bundle, KeepApart)
	case t.Second:
		return fmt.Sprintf("Your second count of bundle %d was ended. If you still hold that bundle, put it away whole.", t.Bundle)
	}
	return fmt.Sprintf("Bundle %d was taken back. Put its %s back in %s, unless that is done.", t.Bundle, Count(t.Unopened, "unopened ballot"), batch)
}
