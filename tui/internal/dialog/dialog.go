// Package dialog asks a clerk or the supervisor for what one keystroke cannot say: a name, a batch,
// a figure, a reason. A dialog records nothing itself; it ends in an event.
//
// Every dialog works from a numeric keypad: + moves on, Enter accepts and * closes.
package dialog

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A Dialog has the keyboard until it is closed.
type Dialog interface {
	Press(key input.Key) Result
	// View draws the dialog so wide, and at most so high.
	View(width, height int) []string
	// SignEffect says what a sign such as + would do, as in "move down", or returns ""
	// if it would be typed as text or refused.
	SignEffect(key input.Key) string
	// Hints returns the keys for the footer.
	Hints() []keymap.Binding
}

// A Result is what a key led to. At most one field is set; with none, the dialog
// stays open.
type Result struct {
	Event     *sessions.Event // to record
	Mark      *core.Vote      // to add to the ballot that the clerk is keying
	Next      Dialog          // takes this one's place
	Refusal   string          // why the key did nothing
	Admit     string          // the code of a table to let in
	Copy      string          // the file in which to keep a second copy
	Close     bool            // nothing is wanted after all
	Leave     bool            // the clerk is leaving the count, or the supervisor closing the room
	NextRound bool            // the same, in order to count the round that follows
}

// record gives an event. If it would itself bring a verdict, it is refused until [ConfirmVerdict].
func record(e sessions.Event) Result {
	e.Cautious = true
	return Result{Event: &e}
}

// border is the rows that a dialog's box takes.
const border = 2

// marked shows whether the cursor is on a row.
func marked(row string, on bool) string {
	if on {
		return style.Key.Render("► ") + style.Strong.Render(row)
	}
	return "  " + row
}
