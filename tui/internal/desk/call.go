package desk

import (
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A single desk stops at an early call, and offers to leave or to go on. A table does not, since
// that choice is the supervisor's.

// goOnKey is not Enter, which the clerk has pressed before every drawn bundle.
var goOnKey = keymap.Keys('+').Hint("+", "go on to a certain result")

// AtCall reports whether the screen is the one that announces an early call.
func (d *Desk) AtCall() bool { return d.state() == atCall }

func (d *Desk) pressAtCall(p input.Press) screen.Reply {
	switch {
	case goOnKey.Has(p.Key):
		d.offering, d.gate = false, max(d.gate, fetch)
		return screen.Reply{}
	case Keys.Quit.Has(p.Key):
		return screen.Reply{Leave: true}
	case Keys.Undo.Has(p.Key):
		return d.pressReady(p.Key)
	}
	return d.Refuse("Not recorded. Press q to end on the call, or + to go on counting.")
}

func (d *Desk) drawCall(b *board.Board, width, height int) []string {
	boxWidth := min(width, style.TextWidth)
	inner, s := boxWidth-style.BoxMargin, d.shown.Status
	choices := style.Facts(inner, style.Key.Render,
		style.Fact{Label: "[q]", Text: []string{"End here. The record says that the result is called, and not certain."}},
		style.Fact{Label: "[+]", Text: []string{"Go on until the result is certain. No ballot is opened twice."}})
	facts := style.Wrap(inner, wording.SampleFacts(s)+" "+wording.Number(s.Ballots.Unopened())+" are unopened.")
	notice := style.Indent(2, b.Notice.Lines(boxWidth-2)...)
	text := slices.Concat([]string{""}, board.CallText(s, inner), []string{""}, facts, []string{""})
	text = text[:min(len(text), max(height-4-len(choices)-len(notice), 1))]
	body := style.Indent((width-boxWidth)/2, slices.Concat(style.CallBox.Around(wording.CallHeading, boxWidth, append(text, choices...)), notice)...)
	above := make([]string, max(height-2-len(body), 0)/3)
	return style.Page(height, slices.Concat([]string{b.Title(width)}, above, body), keymap.Footer(width, Keys.Quit.Doing("end here"), goOnKey, Keys.Undo))
}
