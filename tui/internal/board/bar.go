package board

import (
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// scale returns the votes that the full width of a bar stands for.
func (t *tallies) scale() float64 {
	var most int64 = 1
	for v, s := range t.status.Standings {
		if most = max(most, t.status.Tally.Votes[v]); t.status.Election.Rule.Electable(core.Vote(v)) {
			most = max(most, s.Line)
		}
	}
	return float64(most)
}

// bar draws the votes so far as blocks, those still within reach as dots, and the
// winning line. The blocks touch the line only when the candidate has reached it.
func (t *tallies) bar(v core.Vote, scale float64, width int) string {
	if width < 3 {
		return style.Spaces(width)
	}
	standing, votes := t.status.Standings[v], t.status.Tally.Votes[v]
	// at, filled and the half cell of 4 are in eighths of a cell; line and reach are in cells.
	at := func(votes int64) int { return int(min(float64(votes)/scale, 1) * float64(width-1) * 8) }
	line, filled, reach := (at(standing.Line)+4)/8, at(votes), (at(votes+t.status.Tally.Unopened)+4)/8
	rule := t.status.Election.Rule
	switch {
	case !rule.Electable(v):
	case votes < standing.Line:
		filled = min(filled, 8*line-4)
	default:
		filled = max(filled, 8*line)
	}
	if votes > 0 {
		filled = max(filled, 1)
	}
	cells := []rune(style.Blocks(filled))
	blocks := len(cells)
	cells = append(cells, []rune(style.Repeat("·", reach-blocks)+style.Spaces(width-max(reach, blocks)))...)

	colour := style.Candidate(v)
	if !rule.Electable(v) { // so it has no line
		return colour.Render(string(cells[:blocks])) + style.Spaces(width-blocks)
	}
	if !standing.Viable() {
		colour = colour.Faint()
	}
	draw := func(from, to int) string {
		split := min(max(blocks, from), to)
		return colour.Render(string(cells[from:split])) + style.Quiet.Render(string(cells[split:to]))
	}
	if !rule.HasThreshold() && !standing.Viable() {
		return draw(0, width)
	}
	return strings.Join([]string{draw(0, line), draw(line+1, width)}, style.Strong.Render("┃"))
}
