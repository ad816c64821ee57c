package form

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
)

// The kinds of vote.
const (
	mostVotes    = "most votes"
	majority     = "majority"
	motion       = "motion"
	board        = "board"
	approval     = "approval"
	strictBoard  = "board by majority"
	ranked       = "ranked"
	transferable = "stv"
	several      = "several"
)

var kinds = []option{
	{mostVotes, "Most votes", "One mark. Whoever has the most votes wins."},
	{majority, "Majority", "The winner needs over half, or more."},
	{motion, "Motion", "Yes or No. It is carried or it is not."},
	{board, "Board", "Several seats, for those with most votes."},
	{approval, "Approval", "Any number of marks. The most marks win."},
	{ranked, "Ranked", "Preferences in order. One candidate wins."},
	{strictBoard, "Board by majority", "Several seats, and each needs a majority."},
	{transferable, "Transferable vote", "Several seats by preferences (Scottish STV)."},
}

func kindOf(d setup.Question) string {
	switch {
	case d.Rule == string(core.STV):
		return transferable
	case d.Rule == string(core.Ranked) || d.Ranks != 0 || d.Overvote+d.Gap+d.Repeat != "":
		return ranked
	case d.Motion != "":
		return motion
	case (d.Rule == string(core.Absolute) || d.Threshold+d.Of != "") && d.Seats > 1:
		return strictBoard
	case d.Rule == string(core.Absolute) || d.Threshold+d.Of != "" || d.Runoff != 0:
		return majority
	case d.Marks == "any":
		return approval
	case d.Seats > 1 || d.Marks != "":
		return board
	}
	return mostVotes
}

func (a answers) is(kinds ...string) bool { return slices.Contains(kinds, a.kind) }

// kindStep asks for the kind of vote, and keeps those of the given settings that suit it.
func kindStep(given setup.Question, question string, more ...option) step {
	take := func(a *answers, kind string) error {
		a.kind, a.Rule = kind, string(core.Relative)
		switch kind {
		case several:
			a.several = true
		case majority, motion, strictBoard:
			a.Rule = string(core.Absolute)
		case approval:
			a.Marks = "any"
		case ranked, transferable: // these kinds are named as their rules are
			a.Rule, a.Ranks, a.Overvote, a.Gap, a.Repeat = kind, given.Ranks, given.Overvote, given.Gap, given.Repeat
		}
		if a.is(board, strictBoard) && given.Marks != "any" {
			a.Marks = given.Marks
		}
		return nil
	}
	return step{heading: "KIND OF VOTE", question: question, ask: func(answers) widget {
		return newChoice(kindOf(given), take, slices.Concat(kinds, more)...)
	}}
}
