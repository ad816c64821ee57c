package wording

import (
	"fmt"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
)

// Rule states the election's rule: in one sentence, and one more for each option that
// is not a candidate.
func Rule(e *core.Election) string {
	r := e.Rule
	text := whoWins(e)
	if r.HasAbstain && r.OfValid {
		text += fmt.Sprintf(" %s is no valid vote.", e.VoteName(r.Abstain))
	} else if r.HasAbstain && r.OfCast {
		text += fmt.Sprintf(" %s is no vote cast.", e.VoteName(r.Abstain))
	} else if r.HasAbstain && !r.HasThreshold() {
		text += fmt.Sprintf(" %s counts for nobody.", e.VoteName(r.Abstain))
	}
	if withdrawn := r.Withdrawn.List(); withdrawn != nil {
		text += " Withdrawn: " + Names(e, withdrawn) + "."
	}
	if r.IsWithdrawn(r.WriteIn) {
		return text
	} else if r.HasWriteIn && r.HasRounds() {
		text += fmt.Sprintf(" %s pools other names, which are sorted if they could change the winner.", e.VoteName(r.WriteIn))
	} else if r.HasWriteIn {
		text += fmt.Sprintf(" %s pools other names, which are sorted if they could win.", e.VoteName(r.WriteIn))
	}
	return text
}

func whoWins(e *core.Election) string {
	switch r := e.Rule; {
	case e.Contests != nil:
		return fmt.Sprintf("%d contests are on one paper, each with its own rule.", len(e.Contests))
	case r.Kind == core.Ranked:
		return "The candidate with the fewest votes goes out, round by round, until one is left."
	case r.Kind == core.STV:
		return fmt.Sprintf("The single transferable vote fills %s, by the Scottish rules of 2007.", Count(r.SeatCount(), "seat"))
	case r.IsMotion:
		return fmt.Sprintf("The motion is carried if %s has %s.", e.VoteName(r.Motion), share(r))
	case r.Runoff > 0:
		return fmt.Sprintf("The winner needs %s; otherwise the top %d go to a run-off.", share(r), r.Runoff)
	case r.HasThreshold() && r.SeatCount() > 1:
		return fmt.Sprintf("Up to %d are elected, those with the most votes first, and each needs %s; a ballot marks %s.", r.SeatCount(), share(r), marks(e))
	case r.HasThreshold() && !r.OneMark():
		return fmt.Sprintf("The candidate with the most votes wins, and needs %s; a ballot marks %s.", share(r), marks(e))
	case r.HasThreshold():
		return fmt.Sprintf("The winner needs %s.", share(r))
	case r.SeatCount() > 1:
		return fmt.Sprintf("The %d candidates with the most votes are elected; a ballot marks %s.", r.SeatCount(), marks(e))
	case !r.OneMark():
		return fmt.Sprintf("The candidate with the most votes wins; a ballot marks %s.", marks(e))
	}
	return "The candidate with the most votes wins."
}

// marks says how many candidates a ballot may mark.
func marks(e *core.Election) string {
	switch {
	case e.MostMarks() == 1:
		return "one"
	case e.Rule.Marks == core.AnyMarks:
		return "any number"
	}
	return fmt.Sprintf("up to %d", e.MostMarks())
}

// Goal heads the votes that the rule asks for.
func Goal(e *core.Election) string {
	switch {
	case e.Rule.IsMotion:
		return "To carry"
	case e.Rule.SeatCount() > 1:
		return "For a seat"
	}
	return "To win"
}

// share writes a threshold and its base: "at least 2/3 of the valid votes".
func share(r core.Rule) string {
	votes := "votes" // with several marks, the base is papers and not marks
	if !r.OneMark() {
		votes = "ballots"
	}
	switch {
	case r.OfValid:
		return fmt.Sprintf("%s of the valid %s", threshold(r.Share()), votes)
	case r.OfCast:
		return fmt.Sprintf("%s of the %s cast, with spoiled ones and without blanks", threshold(r.Share()), votes)
	case r.HasAbstain:
		return fmt.Sprintf("%s of all %s, blank, spoiled and abstentions included", threshold(r.Share()), votes)
	}
	return fmt.Sprintf("%s of all %s, blank and spoiled included", threshold(r.Share()), votes)
}

func threshold(t core.Threshold) string {
	bound := "more than "
	if t.AtLeast {
		bound = "at least "
	}
	const percentPlaces = 1e8 // a share that divides this has an exact percentage
	switch {
	case 2*t.Num == t.Den:
		return bound + "half"
	case (t.Den > 9 || t.Num == t.Den) && percentPlaces%t.Den == 0:
		return bound + strconv.FormatFloat(float64(100*t.Num)/float64(t.Den), 'f', -1, 64) + "%"
	}
	return t.String()
}
