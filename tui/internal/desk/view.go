package desk

import (
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// View implements [screen.Screen].
func (d *Desk) View(width, height int) []string { return d.Draw(d.Board(width), width, height) }

// Draw shows a board that the caller may have added to, unless the help is open.
func (d *Desk) Draw(b *board.Board, width, height int) []string {
	if d.helping {
		return help.Page(b.Title(width), width, height)
	}
	return b.Lines(width, height)
}

// Board returns what the desk would draw.
func (d *Desk) Board(width int) *board.Board {
	b := &board.Board{Snapshot: d.shown, Notice: d.Notice, Page: d.page}
	var hints []keymap.Binding
	switch s := d.shown; {
	case d.failure != nil:
		b.Alarm = d.failureAlarm()
		hints = []keymap.Binding{Keys.Quit}
	case d.layout.asking():
		b.Alarm, hints = d.layout.alarm(), []keymap.Binding{confirmKey, declineKey}
		if d.dialog != nil {
			b.Dialog = d.dialog.View
		}
	case d.hold.asking:
		b.Alarm = d.hold.alarm(s.Election)
		b.Dialog = func(width, height int) []string { return d.hold.list(s.Election, width, height) }
		hints = d.hold.hints()
	case d.dialog != nil:
		b.Dialog, hints = d.dialog.View, d.dialog.Hints()
	case s.Next != nil:
		hints = []keymap.Binding{Keys.Undo, Keys.SetAside, Keys.Find, Keys.Menu, Keys.Quit, Keys.Help}
	case d.needsAside():
		b.Advice = "Press Enter when they are ready to be counted."
		hints = []keymap.Binding{Keys.Enter, Keys.Undo, Keys.Menu, Keys.Quit, Keys.Help}
	case s.Ballots.Unopened() > 0:
		hints = []keymap.Binding{Keys.Undo, Keys.Menu.Hint("* 8", "go on to a full count"), Keys.Menu, Keys.Quit, Keys.Help}
	default:
		hints = []keymap.Binding{Keys.Undo, Keys.Menu, Keys.Quit, Keys.Help}
	}
	b.Footer = []string{keymap.Footer(width, hints...)}
	return b
}

func (d *Desk) failureAlarm() *board.Alarm {
	cause := strings.TrimPrefix(d.failure.Error(), sessions.ErrNotRecorded.Error()+": ")
	return &board.Alarm{Title: "NOT RECORDED: ENTRY HAS STOPPED", Paragraphs: []string{
		d.lost + " was NOT recorded. Everything before it is saved.",
		wording.Safe(cause) + ".",
		"Keep the ballot in hand. Press q, put that right, and resume the count.",
	}}
}
