package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

const summaryRows = 3

// summary draws the phase, the progress and the last entries. With meters it takes
// one row more than summaryRows.
func (b *Board) summary(width int, meters bool) []string {
	const labelWidth = len("  Ballots  ")
	s := b.Status
	row := func(label, text string) string {
		return look.Quiet.Render(look.Pad("  "+label, labelWidth)) + text
	}
	label, meaning := words.Phase(s)
	var round string
	if s.Rounds > 1 {
		round = fmt.Sprintf("round %d of %d", s.Round, s.Rounds)
	}
	lines := []string{look.Spread("  "+look.Strong.Render(label+":")+" "+meaning, round, width)}

	ballots, cost := words.Progress(s.Ballots), words.Spending(s)
	if meters {
		meter := min(width/3, width-labelWidth-look.Widest(ballots, cost+" for a full count")-2)
		lines = append(lines,
			look.Spread(row("Ballots", ballots), look.Meter(share(float64(s.Ballots.Opened), float64(s.Ballots.Size)), meter), width),
			look.Spread(row("Cost", cost+" for a full count"), look.Meter(share(s.Spent, s.FullCost), meter), width))
	} else {
		lines = append(lines, row("Ballots", ballots+look.Quiet.Render("   Cost ")+cost))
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
	for _, r := range slices.Backward(b.Log.Standing()) {
		text := b.brief(r)
		if parts == nil {
			parts = []string{look.Strong.Render(look.Clip(text, width))}
		} else if look.Width(strings.Join(parts, separator)+separator+text) <= width {
			parts = append(parts, text)
		} else {
			break
		}
	}
	if parts == nil {
		return "nothing yet"
	}
	return strings.Join(parts, look.Quiet.Render(separator))
}
