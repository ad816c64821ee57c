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

// Find asks for the vote on the ballot shown, by name or number.
func Find(e *core.Election) Dialog {
	return pickVote("FIND: who is this ballot for?", e, func(m core.Marking) Result { return record(sessions.VoteWith(m)) })
}

// pickVote is how every dialog asks what one ballot says.
func pickVote(title string, e *core.Election, pick func(core.Marking) Result) Dialog {
	all := wording.Votes(e)
	return newList(title, "Name or number", len(all),
		func(i int) row {
			r := row{code: number(e, all[i]), text: e.VoteName(all[i])}
			if v := all[i]; v >= 0 && e.Candidates[v].Key >= 'a' {
				r.detail = "key " + string(e.Candidates[v].Key)
			}
			return r
		},
		func(i int) Result { return pick(core.MarkingOf(all[i])) })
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
