package board

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const summaryRows = 3

// summary draws the phase, the progress and the last entries. With meters it takes
// one row more than summaryRows.
func (b *Board) summary(width int, meters bool) []string {
	const labelWidth = len("  Ballots  ")
	s := b.Status
	row := func(label, text string) string {
		return style.Quiet.Render(style.Pad("  "+label, labelWidth)) + text
	}
	label, meaning := wording.Phase(s)
	var round string
	if s.Rounds > 1 {
		round = fmt.Sprintf("round %d of %d", s.Round, s.Rounds)
	}
	lines := []string{style.Spread("  "+style.Strong.Render(label+":")+" "+meaning, round, width)}

	ballots, cost := wording.Progress(s.Ballots), wording.Spending(s)
	if meters {
		meter := min(width/3, width-labelWidth-style.Widest(ballots, cost+" for a full count")-2)
		lines = append(lines,
			style.Spread(row("Ballots", ballots), style.Meter(share(float64(s.Ballots.Opened), float64(s.Ballots.Size)), meter), width),
			style.Spread(row("Cost", cost+" for a full count"), style.Meter(share(s.Spent, s.FullCost), meter), width))
	} else {
		lines = append(lines, row("Ballots", ballots+style.Quiet.Render("   Cost ")+cost))
	}
	return append(lines, row("Last", b.recent(width-labelWidth)))
}

func share(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}

// recent lists as many of the last events as fit on a line, newest first.
func (b *Board) recent(width int) string {
	var parts []string
	const separator = " · "
	for _, r := range b.Recent {
		text := wording.Brief(b.Election, r)
		if parts == nil {
			parts = []string{style.Strong.Render(style.Clip(text, width))}
		} else if style.Width(strings.Join(parts, separator)+separator+text) <= width {
			parts = append(parts, text)
		} else {
			break
		}
	}
	if parts == nil {
		return "nothing yet"
	}
	return strings.Join(parts, style.Quiet.Render(separator))
}
