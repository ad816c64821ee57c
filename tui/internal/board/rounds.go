package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// The rounds of a ranked count take the place of the bars. They are of the opened ballots
// only, so a candidate who goes out in them may still be able to win.

// roundsOf returns the rounds as they stand. Before any candidate has a vote they are all
// ties, and only the first is of use.
func roundsOf(s sessions.Status) []core.Round {
	if len(s.Runoff) > 1 && slices.Max(s.Runoff[0].Votes) == 0 {
		return s.Runoff[:1]
	}
	return s.Runoff
}

// A roundTable has a column for the first round, and for as many of the last as fit.
type roundTable struct {
	*tallies
	rounds []core.Round
	shown  []int // indexes of rounds; elided stands for those left out
	column int   // the width of each
	width  int
}

const elided = -1

func (t *tallies) roundTable(width int) roundTable {
	r := roundTable{tallies: t, rounds: roundsOf(t.status), width: width}
	r.column = max(t.votesWidth(), len(fmt.Sprint("R", len(t.status.Runoff)))) + 2
	r.column = min(r.column, width-2)
	if spelt := len("  ROUND 1"); spelt*len(t.status.Runoff) <= width {
		r.column = max(r.column, spelt)
	}
	r.shown = []int{0}
	from := 1
	if r.column*len(r.rounds) > width {
		from = len(r.rounds) - max((width-2)/r.column-1, 0)
		r.shown = append(r.shown, elided)
	}
	for i := from; i < len(r.rounds); i++ {
		r.shown = append(r.shown, i)
	}
	return r
}

// line draws a cell for each round that is shown.
func (r roundTable) line(gap string, cell func(i int) string) string {
	var line strings.Builder
	for _, i := range r.shown {
		if i == elided {
			line.WriteString(gap)
		} else {
			line.WriteString(style.PadLeft(cell(i), r.column))
		}
	}
	return style.Pad(line.String(), r.width)
}

func (r roundTable) heading() string {
	return r.line(" …", func(i int) string {
		if spelt := fmt.Sprint("ROUND ", i+1); len(spelt) < r.column {
			return spelt
		}
		return fmt.Sprint("R", i+1)
	})
}

func (r roundTable) row(v core.Vote) string {
	reached := r.reached(v)
	return r.line("  ", func(i int) string {
		switch {
		case i == 0:
			return r.votes(v, 0)
		case i < reached:
			return wording.Tally(r.status.Election, r.rounds[i].Votes[v])
		}
		return style.Quiet.Render("·")
	})
}

// reached returns how many rounds a candidate takes part in.
func (t *tallies) reached(v core.Vote) int {
	rounds := roundsOf(t.status)
	if at := slices.IndexFunc(rounds, func(r core.Round) bool { return r.Out == v }); at >= 0 {
		return at + 1
	}
	if !t.status.Election.Rule.Runs(v) {
		return 0
	}
	return len(rounds)
}

// shortRound is a ranked candidate's standing in a grid: the last round that they reach,
// and whether they can still win.
func (t *tallies) shortRound(v core.Vote) string {
	marker := " "
	if t.status.Standings[v].Viable() {
		marker = "●"
	}
	return fmt.Sprintf("%sR%d", marker, t.reached(v))
}

// exhausted says how many votes rank nobody who is in the last round, if any do.
func (t *tallies) exhausted() string {
	rounds := roundsOf(t.status)
	if len(rounds) == 0 || rounds[len(rounds)-1].Exhausted == 0 {
		return ""
	}
	return fmt.Sprintf("%s exhausted by round %d", wording.Weight(t.status.Election, rounds[len(rounds)-1].Exhausted), len(rounds))
}

// withLastRound adds the last round to the lines on the race. With no row to spare it takes
// the place of a phase that only counts the candidates whom the grid marks.
func (b *Board) withLastRound(race []string, width int, spare *budget) []string {
	switch last := lastRound(b.Status, width-2); {
	case spare.take(1):
		return append([]string{"  " + last}, race...)
	case last != "" && b.Status.Phase == core.Narrowing:
		return []string{"  " + last}
	}
	return race
}

// lastRound gives the votes of the two who are left, for a grid, which has no table of rounds.
func lastRound(s sessions.Status, width int) string {
	rounds := roundsOf(s)
	if len(rounds) == 0 {
		return ""
	}
	last, label := rounds[len(rounds)-1], fmt.Sprintf("Round %d so far:", len(rounds))
	if len(last.Continuing) != 2 {
		return ""
	}
	var parts []string
	for _, v := range last.Continuing {
		votes := wording.Weight(s.Election, last.Votes[v])
		parts = append(parts, style.Shorten(s.Election.VoteName(v), (width-len(label))/2-len(votes)-3)+" "+votes)
	}
	return style.Strong.Render(label) + " " + strings.Join(parts, ", ")
}
