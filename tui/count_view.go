package tui

import (
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

func (c *countScreen) view(width, height int) []string { return c.draw(c.board(width), width, height) }

// draw shows a board that the caller may have added to, unless the help is open.
func (c *countScreen) draw(b *board.Board, width, height int) []string {
	if c.helping {
		return helpPage(b.Title(width), countHelp, width, height)
	}
	return b.Lines(width, height)
}

func (c *countScreen) board(width int) *board.Board {
	b := &board.Board{Log: c.session.Log, Status: c.status, Seal: c.session.Seal(), Notice: c.notice, Page: c.page}
	var hints []look.Hint
	switch s := c.status; {
	case c.failure != nil:
		b.Alarm = c.failureAlarm()
		hints = []look.Hint{leaveHint}
	case c.hold.asking:
		b.Alarm = c.hold.alarm(s.Election)
		b.Dialog = func(width, height int) []string { return c.hold.list(s.Election, width, height) }
		hints = c.hold.hints()
	case c.dialog != nil:
		b.Dialog, hints = c.dialog.View, c.dialog.Hints()
	case s.Next != nil:
		hints = []look.Hint{undoHint, {Key: "+", Does: "set aside"}, {Key: "/", Does: "find"}, menuHint, leaveHint, helpHint}
	case c.needsAside():
		b.Advice = "Press Enter when they are ready to be counted."
		hints = []look.Hint{{Key: "Enter", Does: "bring back"}, undoHint, menuHint, leaveHint, helpHint}
	case s.Ballots.Unopened() > 0:
		hints = []look.Hint{undoHint, {Key: "* 8", Does: "go on to a full count"}, menuHint, leaveHint, helpHint}
	default:
		hints = []look.Hint{undoHint, menuHint, leaveHint, helpHint}
	}
	b.Footer = []string{look.Hints(width, hints...)}
	return b
}

func (c *countScreen) failureAlarm() *board.Alarm {
	cause := strings.TrimPrefix(c.failure.Error(), sessions.ErrNotRecorded.Error()+": ")
	return &board.Alarm{Title: "NOT RECORDED: ENTRY HAS STOPPED", Paragraphs: []string{
		c.lost + " was NOT recorded. Everything before it is saved.",
		words.Safe(cause) + ".",
		"Keep the ballot in hand. Press q, put that right, and resume the count.",
	}}
}
