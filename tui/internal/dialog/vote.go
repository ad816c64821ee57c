package dialog

import (
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Find asks for the vote on the ballot shown, by name or number. Where a ballot can have
// several marks, it asks for one of them.
func Find(e *core.Election) Dialog {
	if !e.Rule.OneMark() {
		return findMark(e, func(v core.Vote) Result { return Result{Mark: &v} })
	}
	return pickVote("FIND: who is this ballot for?", e, func(m core.Marking) Result { return record(sessions.VoteWith(m)) })
}

// pickVote is how every dialog asks what one ballot says.
func pickVote(title string, e *core.Election, pick func(core.Marking) Result) Dialog {
	if !e.Rule.OneMark() {
		return newPaper(title, e, pick)
	}
	return listVotes(title, e, func(v core.Vote) Result { return pick(core.MarkingOf(v)) })
}

func findMark(e *core.Election, pick func(core.Vote) Result) Dialog {
	return listVotes("FIND: who has the next mark?", e, pick)
}

func listVotes(title string, e *core.Election, pick func(core.Vote) Result) Dialog {
	all := wording.Votes(e)
	return newList(title, "Name or number", len(all),
		func(i int) row {
			r := row{code: number(e, all[i]), text: e.VoteName(all[i])}
			if v := all[i]; v >= 0 && e.Candidates[v].Key >= 'a' {
				r.detail = "key " + string(e.Candidates[v].Key)
			}
			return r
		},
		func(i int) Result { return pick(all[i]) })
}

// number returns what a keypad can type for a vote: its key if that is on the
// keypad, or else its place on the paper, unless that is someone else's key.
func number(e *core.Election, v core.Vote) string {
	if key := board.KeyFor(e, v); key == '.' || input.Key(key).IsDigit() {
		return string(key)
	}
	place := strconv.Itoa(int(v) + 1)
	if slices.ContainsFunc(e.Candidates, func(c core.Candidate) bool { return string(c.Key) == place }) {
		return ""
	}
	return place
}
