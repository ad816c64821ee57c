package desk

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// linger is how long the screen of a table that has ended stays up. It takes the keys of
// a clerk who has not looked up, which would otherwise go to their shell.
const linger = 2 * time.Second

// RunTable serves a table until the clerk leaves, the table ends or the context does. A
// [Visitor] that is not yet admitted is shown its code first, so a [room.Table] can be
// passed as soon as it has joined.
//
// It leaves the clerk a few lines on the terminal: why the table ended, and what became
// of its bundle. So the error is only that of [screen.Run]. The caller disconnects the table.
func RunTable(ctx context.Context, t screen.Terminal, table live.Table, o Options) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := newConnection(ctx, table, o)
	err := screen.Run(ctx, t, s)
	for _, line := range s.parting() {
		_, _ = io.WriteString(t.Out, t.Profile.Line(wording.Safe(line))+"\r\n") // the link may have gone
	}
	return err
}

// A connection is the screen of one connection: the door, and then the desk.
type connection struct {
	screen.Screen
	desk      *Desk // nil at the door
	ctx       context.Context
	table     live.Table
	options   Options
	listening bool // a command is waiting for news

	pulse pulse    // as of the last beat, or the last news
	drawn []string // the last frame; nil if anything but the pulse has changed since
	size  [2]int   // of that frame
}

// News says that the room has changed, admitted the table, or ended it.
type news struct{}

func newConnection(ctx context.Context, table live.Table, o Options) *connection {
	s := &connection{ctx: ctx, table: table, options: o}
	if v, ok := table.(Visitor); ok && !admitted(v) {
		s.Screen = &door{visitor: v}
	} else {
		s.sit()
	}
	return s
}

func (s *connection) sit() {
	s.desk = New(s.table, s.options)
	s.Screen = s.desk
}

// View implements [screen.Screen]. A beat draws only the top line again, since a host may have
// hundreds of tables.
func (s *connection) View(width, height int) []string {
	if size := [2]int{width, height}; s.drawn == nil || size != s.size {
		s.drawn, s.size = s.Screen.View(width, height), size
	}
	if s.desk != nil && !s.desk.Failed() {
		s.drawn[0] = (&board.Board{Snapshot: s.desk.shown}).Title(width-pulseWidth) + s.pulse.String()
	}
	return s.drawn
}

// Press implements [screen.Screen].
func (s *connection) Press(p input.Press) screen.Reply {
	s.drawn = nil
	return s.Screen.Press(p)
}

// Warn implements [screen.Screen].
func (s *connection) Warn(text string) {
	s.drawn = nil
	s.Screen.Warn(text)
}

// Dropped implements [screen.DropWatcher].
func (s *connection) Dropped(p input.Press) {
	if s.desk != nil {
		s.desk.Dropped(p)
	}
}

// Work implements [screen.Worker]. One command at a time waits for the room, or for the next beat.
func (s *connection) Work(msg tea.Msg) tea.Cmd {
	if _, ok := msg.(beat); ok {
		s.listening = false
	} else {
		s.drawn = nil
	}
	if _, ok := msg.(news); ok {
		switch err := s.table.Err(); {
		case err != nil && s.desk == nil:
			return tea.Quit
		case err != nil:
			s.desk.end(err)
			return tea.Tick(linger, func(time.Time) tea.Msg { return tea.QuitMsg{} })
		case s.desk != nil:
			s.desk.follow()
		case admitted(s.table.(Visitor)):
			s.sit()
		}
		s.listening = false
	}
	if s.listening {
		return nil
	}
	s.listening, s.pulse.now = true, time.Now()
	wake := s.table.Changed()
	if s.desk == nil {
		wake = s.table.(Visitor).Admitted()
	}
	return func() tea.Msg {
		select {
		case <-wake:
		case <-s.table.Done():
		case <-time.After(time.Second):
			return beat{}
		case <-s.ctx.Done():
			return nil
		}
		return news{}
	}
}

// parting returns what stays on the terminal once the screen has gone.
func (s *connection) parting() (lines []string) {
	d, ended := s.desk, s.table.Err()
	if errors.Is(ended, room.ErrLeft) {
		ended = nil
	}
	switch {
	case d == nil && ended != nil:
		return []string{screen.Sentence(ended.Error())}
	case d == nil:
		return nil
	case ended != nil:
		d.end(ended)
	}
	if d.failure != nil {
		lines = d.endAlarm().Paragraphs
	} else if next := d.shown.Next; next != nil {
		lines = append(lines, fmt.Sprintf("Bundle %d stays with %s, at %s. Join again under that name to go on, or ask the supervisor to take it back.",
			next.Bundle, d.shown.Table, board.Place(*next)))
	}
	if err := d.unanswered(); err != nil {
		lines = append(lines, screen.Sentence(err.Error()))
	}
	if d.Building() {
		lines = append(lines, d.marksLost()+".")
	}
	if d.last != nil {
		lines = append(lines, "Last entry: "+d.describe(d.last)+".")
	}
	if d.shown.Outcome != nil {
		lines = append(lines, "RESULT: "+verdictOf(d.shown.Status), "Seal, as last shown here: "+wording.Seal(d.shown.Seal))
	}
	return lines
}

// end stops entry, because the table's time in the room is over.
func (d *Desk) end(why error) {
	if d.failure == nil {
		d.failure, d.dialog, d.layout.question = why, nil, nil
		d.closeHelp()
		d.Notice = style.Notice{}
		if d.Building() {
			d.lost = fmt.Sprintf("The ballot being keyed (%s)", d.marks)
			d.marks.Clear()
		}
	}
}

// endAlarm says why a table can enter nothing more.
func (d *Desk) endAlarm() *board.Alarm {
	title, advice := "NOT RECORDED: ENTRY HAS STOPPED", "Keep the ballot in hand, and call the supervisor."
	switch {
	case errors.Is(d.failure, room.ErrRemoved):
		title, advice = "THIS TABLE HAS BEEN REMOVED", "Hand your ballots to the supervisor."
	case errors.Is(d.failure, room.ErrReplaced):
		title, advice = "THIS TABLE HAS MOVED TO ANOTHER SCREEN", "Its bundle goes on there. If you did not expect that, call the supervisor."
	case errors.Is(d.failure, room.ErrClosed) && d.shown.Outcome != nil:
		title, advice = "THE ROOM IS CLOSED", "Put these ballots away, under their labels. For a run-off, which has new ballots, join again and show the new code."
	case errors.Is(d.failure, room.ErrClosed):
		title, advice = "THE ROOM IS CLOSED", "Keep your ballots as they lie. If the room opens again, join under the same name."
	}
	cause := screen.Sentence(wording.Cause(d.failure))
	saved := "Every entry that was shown is saved."
	if d.lost != "" {
		saved = d.lost + " was NOT recorded. Everything before it is saved."
	}
	return &board.Alarm{Title: title, Paragraphs: []string{cause, saved, advice}}
}
