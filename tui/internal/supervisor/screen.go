package supervisor

import (
	"context"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/paperwork"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const codeLength = 6

// A Screen is the supervisor's screen.
type Screen struct {
	screen.NoticeBar
	ctx     context.Context
	room    *room.Room
	options Options
	joining joining

	now      room.Overview
	tables   tableList
	forecast forecast
	watching bool // a command waits for the next change

	code      string // as typed so far
	dialog    dialog.Dialog
	details   *screen.Scroll // nil unless that page is open
	helping   bool
	inFigures bool // the list of the day's figures comes back after each one
	opening   bool // no key has been pressed, so the notices of the start are still shown
	closing   bool // the supervisor has been asked whether to close the room, and has not said no
}

// New returns the screen of a room. It works in the background until the context ends.
func New(ctx context.Context, r *room.Room, o Options) *Screen {
	s := &Screen{ctx: ctx, room: r, options: o, opening: true, joining: howToJoin(o, ownAddresses())}
	s.refresh()
	for _, notice := range o.Notices {
		s.Warn(notice)
	}
	return s
}

func (s *Screen) refresh() {
	was := s.now.Status
	s.now = s.room.Overview()
	s.tables.update(s.now)
	s.Announce(wording.VerdictChange(was, s.now.Status))
}

type refreshDue struct{}

// Work implements [screen.Worker].
func (s *Screen) Work(msg tea.Msg) tea.Cmd {
	if _, due := msg.(refreshDue); due {
		s.watching = false
		s.refresh()
	}
	return tea.Batch(s.watch(), s.forecast.work(s.ctx, msg, s.room, s.now))
}

// watch waits for what must be shown at once, or else for a second.
func (s *Screen) watch() tea.Cmd {
	if s.watching {
		return nil
	}
	s.watching = true
	done, changed := s.ctx.Done(), s.room.Changed()
	return func() tea.Msg {
		select {
		case <-done:
		case <-changed:
		case <-time.After(time.Second):
		}
		return refreshDue{}
	}
}

// Press implements [screen.Screen].
func (s *Screen) Press(p input.Press) screen.Reply {
	if p.Held && enterKey.Has(p.Key) {
		return screen.Reply{}
	}
	s.ClearNotice()
	s.opening = false
	switch {
	case s.helping:
		s.helping = false
	case s.details != nil:
		if !s.details.Press(p.Key) {
			s.details = nil
		}
	case s.dialog != nil:
		return s.follow(s.dialog.Press(p.Key))
	case s.code != "":
		return s.pressInCode(p.Key)
	default:
		return s.pressReady(p.Key)
	}
	if codeKeys.Has(p.Key) { // the code was read with the page still open
		return s.pressInCode(p.Key)
	}
	return screen.Reply{}
}

func (s *Screen) pressReady(key input.Key) screen.Reply {
	s.refresh()
	task, isTask := taskKeys[key.Lower()]
	s.inFigures = isTask && task == dialog.DayFigures
	switch {
	case closeKey.Has(key) && s.now.Failure != nil:
		return screen.Reply{Leave: true}
	case closeKey.Has(key):
		s.askToClose()
	case keymap.Help.Has(key):
		s.helping = true
	case detailsKey.Has(key):
		s.details = &screen.Scroll{}
	case paperwork.Has(key) && s.options.Path != "":
		var seal string
		if stopped(s.now) { // otherwise the file grows while it is read
			seal = s.now.Seal
		}
		s.Say(paperwork.Do(key, s.options.Path, seal))
	case s.tables.press(key):
	case s.now.Failure != nil:
		return s.Refuse("Entry has stopped: nothing more can be recorded.")
	case codeKeys.Has(key):
		return s.pressInCode(key)
	case isTask:
		return s.follow(task.Start(s.now, s.room.Ledger))
	case menuKey.Has(key):
		s.dialog = dialog.SupervisorMenu(s.now, s.room.Ledger)
	case enterKey.Has(key):
		if at := s.tables.cursor(); at >= 0 {
			s.dialog = dialog.TableMenu(s.now.Snapshot, s.tables.rows[at].TableStatus)
		}
	default:
		return s.Refuse("That key does nothing here. Press ? for help.")
	}
	return screen.Reply{}
}

func (s *Screen) pressInCode(key input.Key) screen.Reply {
	code := s.code
	switch {
	case codeKeys.Has(key) && len(code) < codeLength:
		s.code += string(rune(key))
	case eraseKey.Has(key):
		s.code = code[:len(code)-1]
	case cancelKey.Has(key), menuKey.Has(key):
		s.code = ""
	case key == ' ', key == '-': // a code may be shown in groups
	case enterKey.Has(key):
		s.code = ""
		return s.offer(code)
	default:
		s.code = ""
		return s.Refuse(fmt.Sprintf("A code is %d digits, and then Enter. Type it again.", codeLength))
	}
	return screen.Reply{}
}

// offer names the client that has the code, and asks whether to admit it. A mistyped code could
// be a stranger's.
func (s *Screen) offer(code string) screen.Reply {
	visitor, err := s.room.FindCode(code)
	if err != nil {
		return s.Refuse(screen.Sentence(err.Error()))
	}
	title, lead, does := "ADMIT "+visitor.Name+"?", "That code is "+visitor.Name+"'s. Is that the name on the screen that you read it from?", "admit "+visitor.Name
	if visitor.Known {
		title, does = "THAT NAME IS IN USE", "let it take over"
		lead = visitor.Name + " is a table that is not connected now. This client would take over its name and any bundle."
	}
	if visitor.Displaces {
		lead = visitor.Name + " is connected. It would be sent away, and this client would take over its name and any bundle."
	}
	s.dialog = dialog.Confirm(title, lead, does, dialog.Result{Admit: code})
	return screen.Reply{}
}

func (s *Screen) askToClose() {
	lead := "Every table is disconnected, and keeps its bundle. The same command opens the room again."
	if s.options.SSH == "" {
		lead = "The practice ends."
	}
	if s.now.Called() {
		lead = "The record will say that the result is called, and not certain. " + lead
	} else if s.now.Outcome == nil {
		lead = "There is no verdict yet. " + lead
	}
	s.code, s.helping, s.details, s.closing = "", false, nil, true
	s.dialog = dialog.Confirm("CLOSE THE ROOM?", lead, "close the room", dialog.Result{Leave: true})
}

// follow does what a dialog has led to.
func (s *Screen) follow(result dialog.Result) screen.Reply {
	switch {
	case result.Close:
		s.dialog, s.closing = nil, false
		s.Say(style.Info, "Closed, with nothing recorded.")
	case result.Refusal != "":
		return s.Refuse(result.Refusal)
	case result.Next != nil:
		s.dialog = result.Next
	case result.NextRound && s.options.NextRound != nil:
		s.options.NextRound()
		s.closing = true
		return screen.Reply{Leave: true}
	case result.Leave:
		return screen.Reply{Leave: true}
	case result.Copy != "":
		if _, err := s.room.CopyTo(result.Copy); err != nil {
			return s.Refuse(screen.Sentence(err.Error()))
		}
		s.dialog = nil
		s.Say(style.Info, "The top line shows how the copy in "+result.Copy+" stands.")
		s.refresh()
	case result.Admit != "":
		return s.announce(s.room.Admit(result.Admit))
	case result.Event != nil:
		s.forecast.expire()
		r, err := s.room.Record(*result.Event)
		if question := dialog.ConfirmVerdict(s.now.Election, *result.Event, err); question != nil {
			s.dialog = question
			break
		}
		reply := s.announce(r, err)
		if err == nil && s.inFigures && s.now.Outcome == nil {
			s.dialog = dialog.Figures(s.now.Snapshot, s.room.Ledger(), dialog.FigureAfter(s.now.Election, r.Event))
		}
		return reply
	}
	return screen.Reply{}
}

// announce closes the dialog even after a refusal, since the room has moved on from
// what the dialog shows.
func (s *Screen) announce(r *sessions.Record, err error) screen.Reply {
	defer s.refresh()
	s.dialog = nil
	if err != nil {
		return s.Refuse("Not recorded: " + err.Error() + ".")
	}
	s.Say(style.Done, wording.Announcement(s.now.Election, r))
	return screen.Reply{}
}
