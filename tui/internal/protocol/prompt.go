package protocol

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Prompt asks for the next ballot, or says why a count in bundles asks for none.
// Before that, it says what to do with any paper that was taken from the table.
func Prompt(s sessions.Status) (text string) {
	for _, taken := range s.TakenBack {
		text += wording.TakenBack(s.Election, taken) + "\n"
	}
	return text + askForBallot(s)
}

func askForBallot(s sessions.Status) string {
	next := s.Next
	if next == nil {
		return promptToWait(s)
	}
	batch := s.Election.Batches[next.Batch]
	where := batch.Name
	if batch.Location != "" {
		where += " (" + batch.Location + ")"
	}
	text := "Open " + where + ", " + wording.Ballot(*next)
	if next.Bundle > 0 {
		text = promptInBundle(s.Election, *next, where)
	}
	if s.Contests != nil {
		text += ": " + strings.Join(s.Election.ContestNames(s.Asked()), " | ")
	}
	if s.Rounds > 1 {
		text += fmt.Sprintf(", round %d", s.Round)
	}
	if next.NewBatch {
		text += "  << NEW BOX"
	}
	return text + "\n"
}

func promptInBundle(e *core.Election, next sessions.Ballot, batch string) string {
	ballot := fmt.Sprintf("bundle %d, ballot %s of %s", next.Bundle, wording.Number(next.Place), wording.Number(next.BundleSize))
	switch {
	case next.Again:
		return "LOOK AGAIN at " + ballot + wording.In(e, next.Differs) + ", and enter it once more"
	case next.Recheck && next.Place == 1:
		return fmt.Sprintf("The counts of bundle %d differ. Check that the label on the pile says %[1]d.\nSECOND COUNT of %s", next.Bundle, ballot)
	case next.Second && next.Place == 1:
		return fmt.Sprintf("Fetch bundle %d, which has been counted before. Start from either end.\nSECOND COUNT of %s", next.Bundle, ballot)
	case next.Second:
		return "SECOND COUNT of " + ballot
	case next.CountOff:
		order := fmt.Sprintf("In %s, move %s. Then take the next %s, and write %d on the label.", batch, wording.CountOff(next), wording.Count(next.BundleSize, "ballot"), next.Bundle)
		return order + "\n" + wording.Redrawn(next) + "\nOpen " + ballot
	case next.Place == 1 && next.Draw == 0:
		return fmt.Sprintf("Take %s from %s, and write %d on the label. Lay each face down on the last.\nOpen %s", wording.UpTo(next.UpTo)+wording.Count(next.BundleSize, "ballot"), batch, next.Bundle, ballot)
	}
	return "Open " + ballot
}

func promptToWait(s sessions.Status) string {
	switch {
	case s.Table == "" && Dues(s) != "":
		return Dues(s)
	case wording.TopTwoUnknown(s) && !s.FullCount && s.Table == "":
		return "Enter :continue for the full count.\n"
	case !s.Bundled || s.Outcome != nil && (!s.FullCount || s.Ballots.Unopened() == 0):
		return ""
	case s.Table != "":
		return "No bundle is in hand. Wait, or ask for one with :take.\n"
	case s.Disputes > 0:
		return fmt.Sprintf("%s read in three ways must be decided: :status lists them.\n", wording.Count(s.Disputes, "ballot"))
	}
	return ""
}

// Dues lists what waits for the officer's word, with the command that gives it.
func Dues(s sessions.Status) (text string) {
	if s.AwaitsSeed() {
		text = "Roll the dice, and enter :seed DIGITS, or :end-draws to count with no early call.\n"
	}
	for _, r := range s.Reports {
		text += fmt.Sprintf("%s. Look, and enter :empty %s, or :restore if it is not.\n", wording.EmptyReport(s.Election, r), s.Election.Batches[r.Batch].Name)
	}
	if s.Outcome != nil && wording.NeedsReason(s) {
		text += "Say why the papers and the voters differ with :explain because REASON\n"
	}
	for _, contest := range s.Each() {
		if contest.Tied != nil {
			text += fmt.Sprintf("If a lot is drawn between %s, %s Enter :lot NAME because REASON\n", wording.Names(contest.Election, contest.Tied), wording.LotQuestion(contest))
		}
	}
	return text
}

// DisputeText lists what waits for a decision, with the command that makes it.
func DisputeText(s sessions.Status, bundles []*sessions.Bundle) (text string) {
	for _, d := range disputesOf(s.Election, bundles) {
		if d.Contests != nil {
			text += fmt.Sprintf("In %s: ", wording.List(d.Contests))
		}
		if d.Entry > 0 {
			text += fmt.Sprintf("Bundle %d, ballot %d was read as %s. Decide with :decide entry %d VOTE because REASON\n", d.Bundle, d.Place, wording.List(d.Readings), d.Entry)
		} else {
			text += fmt.Sprintf("The totals of bundle %d differ, so it goes out again. Or decide with :decide bundle %[1]d TOTALS because REASON\n", d.Bundle)
		}
	}
	return text
}
