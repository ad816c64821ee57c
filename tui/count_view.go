package tui

import (
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func (c *countScreen) View(width, height int) []string { return c.draw(c.board(width), width, height) }

// draw shows a board that the caller may have added to, unless the help is open.
func (c *countScreen) draw(b *board.Board, width, height int) []string {
	if c.helping {
		return countHelp.Page(b.Title(width), width, height)
	}
	return b.Lines(width, height)
}

func (c *countScreen) board(width int) *board.Board {
	b := &board.Board{Log: c.session.Log, Status: c.status, Seal: c.session.Seal(), Notice: c.Notice, Page: c.page}
	var hints []style.Hint
	switch s := c.status; {
	case c.failure != nil:
		b.Alarm = c.failureAlarm()
		hints = []style.Hint{leaveHint}
	case c.hold.asking:
		b.Alarm = c.hold.alarm(s.Election)
		b.Dialog = func(width, height int) []string { return c.hold.list(s.Election, width, height) }
		hints = c.hold.hints()
	case c.dialog != nil:
		b.Dialog, hints = c.dialog.View, c.dialog.Hints()
	case s.Next != nil:
		hints = []style.Hint{undoHint, {Key: "+", Does: "set aside"}, {Key: "/", Does: "find"}, menuHint, leaveHint, helpHint}
	case c.needsAside():
		b.Advice = "Press Enter when they are ready to be counted."
		hints = []style.Hint{{Key: "Enter", Does: "bring back"}, undoHint, menuHint, leaveHint, helpHint}
	case s.Ballots.Unopened() > 0:
		hints = []style.Hint{undoHint, {Key: "* 8", Does: "go on to a full count"}, menuHint, leaveHint, helpHint}
	default:
		hints = []style.Hint{undoHint, menuHint, leaveHint, helpHint}
	}
	b.Footer = []string{style.Hints(width, hints...)}
	return b
}

func (c *countScreen) failureAlarm() *board.Alarm {
	cause := strings.TrimPrefix(c.failure.Error(), sessions.ErrNotRecorded.Error()+": ")
	return &board.Alarm{Title: "NOT RECORDED: ENTRY HAS STOPPED", Paragraphs: []string{
		c.lost + " was NOT recorded. Everything before it is saved.",
		wording.Safe(cause) + ".",
		"Keep the ballot in hand. Press q, put that right, and resume the count.",
	}}
}
