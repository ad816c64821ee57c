package board

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const progressRows = 2

// raceSummary says how the race stands, and why a verdict that seems to be there must wait.
func (b *Board) raceSummary(width int) []string {
	if blind := b.Next != nil && b.Next.Second; b.HideTallies && (blind || !b.Called()) {
		return b.phase(width)
	}
	return append(SampleLine(b.Status, width), b.phase(width)...)
}

func (b *Board) phase(width int) []string {
	s := b.Status
	var label, meaning string
	switch {
	case b.HideTallies && s.Next != nil && s.Next.Second:
		label, meaning = "Blind", "the first count and the tallies are hidden. "+whySecond(s)
	case b.HideTallies:
		label, meaning = "Tallies", "hidden until the result is certain."
	case s.Apparent != nil:
		label, meaning = "Not certain yet", wording.WhyNotYet(s)
	default:
		var round string
		if s.Rounds > 1 {
			round = fmt.Sprintf("round %d of %d", s.Round, s.Rounds)
		}
		label, meaning = wording.Phase(s)
		return []string{style.Spread("  "+style.Strong.Render(label+":")+" "+meaning, round, width)}
	}
	lines := style.Wrap(width-2, label+": "+meaning)
	lines[0] = style.Strong.Render(label+":") + strings.TrimPrefix(lines[0], label+":")
	return style.Indent(2, lines...)
}

// whySecond names no candidate, since that would suggest what the ballots say.
func whySecond(s sessions.Status) string {
	if s.Outcome != nil {
		return "The result is certain, and this bundle is still to be checked."
	}
	if s.Drawing() {
		return "A drawn bundle counts towards the call once it is counted twice."
	}
	return "This count makes sure that no mistake decides the result."
}

// progress draws the ballots, any cost, and the last entries unless a second column has those. If it is
// roomy, it has a meter, and may take one row more than progressRows.
func (b *Board) progress(width int, roomy bool) (lines []string) {
	const labelWidth = len("  Ballots  ")
	s := b.Status
	row := func(label, text string) string {
		return style.Quiet.Render(style.Pad("  "+label, labelWidth)) + text
	}
	ballots, hasCosts := wording.Progress(s), wording.HasCosts(s.Election)
	switch {
	case roomy:
		meter := style.Meter(share(float64(s.Ballots.Opened), float64(s.Ballots.Size)), min(width/3, width-labelWidth-style.Width(ballots)-2))
		if lines = []string{style.Spread(row("Ballots", ballots), meter, width)}; hasCosts {
			lines = append(lines, row("Cost", wording.Spending(s)+" for a full count"))
		}
	case hasCosts:
		lines = []string{row("Ballots", ballots+style.Quiet.Render("   Cost ")+wording.Spending(s))}
	default:
		lines = []string{row("Ballots", ballots)}
	}
	if b.hasSide {
		return lines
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
