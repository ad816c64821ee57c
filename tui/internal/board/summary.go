package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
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
		text := words.Brief(b.Status.Election, Current(b.Log, r))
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

func (b *Board) historyBox(width, rows int) []string {
	standing := b.Log.Standing()
	var lines []string
	for _, r := range slices.Backward(standing[max(len(standing)-rows, 0):]) {
		brief, where := words.Brief(b.Status.Election, Current(b.Log, r)), ""
		if r.Ballot > 0 {
			room := max(width-look.BoxMargin-look.Width(brief)-2, width/3)
			where = look.Quiet.Render(look.Shorten(r.Batch+", "+words.Number(r.Ballot), room))
		}
		lines = append(lines, look.Spread(brief, where, width-look.BoxMargin))
	}
	return look.PanelBox.Around("Entries, newest first", width, look.Rows(lines, rows))
}

// Current returns a record that stands as it reads now: a vote or a stack that has
// been corrected shows the correction.
func Current(log *sessions.Log, r *sessions.Record) *sessions.Record {
	if r.Kind != sessions.Vote && r.Kind != sessions.Stack {
		return r
	}
	current := *r
	current.Piles = log.Entries()[r.Entry-1].Piles
	return &current
}
