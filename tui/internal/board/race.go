package board

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// These parts of the board are for someone who watches a count and keys no votes.

// Race draws the tallies or the rounds without their keys, in at most so many rows, of
// which the last is for blank and spoiled ballots. Where not all candidates fit, it shows
// the leaders.
func (b *Board) Race(width, rows int) []string {
	if b.Contests != nil {
		return style.Each(func(line ...string) string { return strings.TrimPrefix(line[0], "  ") }, b.races(width+2, rows, "Press i for them all."))
	}
	const leastName, leastHeaded = 16, 4
	t, e := b.tallies(width), b.Status.Election
	prospect := max(len("counts against"), len("needs  more")+t.votesWidth())
	room := width - prospect - 2
	name := min(style.Widest(e.CandidateNames()...), max(room-t.leastFigures(), min(room-t.votesWidth()-4, leastName)))
	names := t.names(name)
	heading, figures := t.figures(room - name)

	var lines []string
	if t.ranked() && rows >= leastHeaded {
		lines = append(lines, style.Quiet.Render(style.Spaces(name)+heading))
	}
	shown := e.Options()[:t.candidates()]
	slices.SortStableFunc(shown, func(v, w core.Vote) int {
		return cmp.Or(cmp.Compare(t.reached(w), t.reached(v)), cmp.Compare(b.Tally.Of(w), b.Tally.Of(v)))
	})
	shown = shown[:min(len(shown), max(rows-len(lines)-1, 1))]
	slices.Sort(shown)
	for _, v := range shown {
		lines = append(lines, names[v]+figures(v)+"  "+t.prospect(v))
	}
	rest := "Blank " + wording.Weight(e, b.Tally.Blank) + " · Spoiled " + wording.Weight(e, b.Tally.Spoiled)
	if hidden := t.candidates() - len(shown); hidden > 0 {
		rest = wording.Count(hidden, "more candidate") + " · " + rest
	}
	if note := cmp.Or(t.seatsFilled(), t.exhausted()); note != "" {
		rest += " · " + note
	}
	return append(lines, style.Quiet.Render(rest))
}

// RaceRows returns the rows in which [Board.Race] shows every candidate.
func (b *Board) RaceRows() (rows int) {
	for _, contest := range b.Each() {
		if rows += (&tallies{status: contest}).listRows(); b.Contests != nil {
			rows++ // for its name
		}
	}
	return rows
}

// Verdict draws the text of the card that gives the result.
func (b *Board) Verdict(width int) []string { return b.verdict(width, compactCard) }

// Batches draws a box, with so many rows inside, of how far each batch has got.
func (b *Board) Batches(width, rows int) []string { return b.batchesBox(width, rows) }
