package board

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// These parts of the board are for someone who watches a count and keys no votes.

// Race draws the tallies without their keys, in at most so many rows, of which the last
// is for blank and spoiled ballots. Where not all candidates fit, it shows the leaders.
func (b *Board) Race(width, rows int) []string {
	const leastBar, leastName = 14, 16
	t, e := b.tallies(width), b.Status.Election
	shown := wording.Votes(e)[:t.candidates()]
	slices.SortStableFunc(shown, func(v, w core.Vote) int { return cmp.Compare(b.Tally.Of(w), b.Tally.Of(v)) })
	shown = shown[:min(len(shown), max(rows-1, 1))]
	slices.Sort(shown)

	votes := t.votesWidth()
	prospect := max(len("counts against"), len("needs  more")+votes)
	room := width - votes - prospect - 6
	name := min(style.Widest(wording.Candidates(e)...), max(room-leastBar, min(room, leastName)))
	names, scale := t.names(name), t.scale()
	var lines []string
	for _, v := range shown {
		lines = append(lines, names[v]+"  "+t.votes(v, votes)+"  "+t.bar(v, scale, room-name)+"  "+t.style(v).Render(wording.Prospect(b.Status, v)))
	}
	rest := "Blank " + wording.Number(b.Tally.Of(core.Blank)) + " · Spoiled " + wording.Number(b.Tally.Of(core.Spoiled))
	if hidden := t.candidates() - len(shown); hidden > 0 {
		rest = wording.Count(hidden, "more candidate") + " · " + rest
	}
	return append(lines, style.Quiet.Render(rest))
}

// Verdict draws the text of the card that gives the result.
func (b *Board) Verdict(width int) []string { return b.verdict(width, compactCard) }

// Batches draws a box, with so many rows inside, of how far each batch has got.
func (b *Board) Batches(width, rows int) []string { return b.batchesBox(width, rows) }
