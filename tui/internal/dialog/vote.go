package dialog

import (
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// Find asks for the vote on the ballot shown, by name or number. Where a ballot can have
// several marks or contests, it asks for one mark in the contest in hand.
func Find(e, inHand *core.Election) Dialog {
	if !e.Rule.OneMark() {
		return findMark(inHand, func(v core.Vote) Result { return Result{Mark: &v} })
	}
	return listVotes("FIND: who is this ballot for?", e, func(v core.Vote) Result { return record(sessions.VoteWith(core.MarkingOf(v))) })
}

// pickVote is how every dialog asks what one ballot says.
func pickVote(title string, s sessions.Snapshot, on core.ContestSet, pick func(core.Marking) Result) Dialog {
	if !s.Election.Rule.OneMark() {
		return newPaper(title, s, on, pick)
	}
	return listVotes(title, s.Election, func(v core.Vote) Result { return pick(core.MarkingOf(v)) })
}

func findMark(e *core.Election, pick func(core.Vote) Result) Dialog {
	return listVotes("FIND: who has the next mark?", e, pick)
}

func listVotes(title string, e *core.Election, pick func(core.Vote) Result) Dialog {
	all := e.Options()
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
