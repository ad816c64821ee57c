package desk

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A holdGuard stops entry when a key proves to be held down, and remembers what
// its repeats recorded before that could be known.
type holdGuard struct {
	off    bool
	run    []*sessions.Record // since the present key began to repeat
	asking bool               // whether to keep the run
}

// tripped reports whether the press is for the guard rather than the desk.
func (g *holdGuard) tripped(p input.Press) bool {
	if !g.asking && !p.Repeat {
		g.run = nil
	}
	g.asking = g.asking || p.Held && len(g.run) > 0
	return g.asking
}

func (g *holdGuard) add(r *sessions.Record) {
	if !g.off {
		g.run = append(g.run, r)
	}
}

// warnOfRun warns of a run that may be a held key's, though nobody was asked about it:
// it was too short, or the count was killed.
func (g *holdGuard) warnOfRun(n *screen.NoticeBar, run int) {
	const leastRun = 4
	if !g.off && run >= leastRun {
		n.Warn(fmt.Sprintf("The last %d keys came as if held down: check them.", run))
	}
}

// repeatsAtEnd returns how many of the last records are alike, and came at the pace
// of a held key.
func repeatsAtEnd(records []*sessions.Record) int {
	n := 1
	for i := len(records) - 1; i > 0; i, n = i-1, n+1 {
		a, b := records[i-1], records[i]
		if a.Kind != b.Kind || !slices.Equal(a.Piles, b.Piles) || !input.IsRepeatPace(b.Time.Sub(a.Time)) {
			break
		}
	}
	return n
}

func (g *holdGuard) undid() bool { return g.run[0].Kind == sessions.Undo }

func (d *Desk) pressHeld(p input.Press) screen.Reply {
	var answer screen.Reply
	switch {
	case p.Held || p.Repeat: // the key is still down
		d.ClearNotice()
		return screen.Reply{}
	case Keys.Quit.Has(p.Key):
		return d.Refuse("Answer first, so that the record is right when you leave.")
	case Keys.Enter.Has(p.Key):
		d.Say(style.Done, "Kept. Entry goes on.")
	case Keys.Undo.Has(p.Key) && !d.hold.undid(), Keys.SetAside.Has(p.Key) && d.hold.undid():
		answer = d.reverse(d.hold.run)
	default:
		return d.Refuse("Not recorded: answer the question above first.")
	}
	d.hold.asking, d.hold.run = false, nil
	return answer
}

// reverse undoes the records or, where they are undos, enters again what they took.
func (d *Desk) reverse(run []*sessions.Record) screen.Reply {
	did := "Took back "
	for _, r := range slices.Backward(run) {
		e := sessions.Event{Kind: sessions.Undo}
		if r.Undid != nil {
			e, did = r.Undid.Event, "Put back "
		}
		if answer := d.Record(e); answer.Refused {
			return answer
		}
	}
	d.Say(style.Warning, did+wording.Count(len(run), "entry")+". Check the last entry against the ballots.")
	return screen.Reply{}
}

// effect says what the held key did.
func (g *holdGuard) effect(e *core.Election) string {
	first, last, n := g.run[0], g.run[len(g.run)-1], wording.Count(len(g.run), "entry")
	switch {
	case g.undid():
		return fmt.Sprintf("took back %s, from %s to %s", n, wording.Brief(e, first.Undid), wording.Brief(e, last.Undid))
	case first.Kind == sessions.Skip:
		return fmt.Sprintf("set %s aside", wording.Count(len(g.run), "ballot"))
	}
	return fmt.Sprintf("made %s, from %s to %s", n, wording.Brief(e, first), wording.Brief(e, last))
}

// unanswered is for a count that ended while the guard was still asking.
func (g *holdGuard) unanswered(e *core.Election) error {
	if !g.asking {
		return nil
	}
	return fmt.Errorf("a key that was held down %s, and that stands; resume, and put it right if it was not meant", g.effect(e))
}

func (g *holdGuard) alarm(e *core.Election) *board.Alarm {
	question := "Backspace or - takes them back. Enter keeps them."
	if g.undid() {
		question = "+ puts them back. Enter leaves them undone."
	}
	return &board.Alarm{Title: "A KEY WAS HELD DOWN: ENTRY HAS STOPPED", Paragraphs: []string{"It " + g.effect(e) + ".", question}}
}

// list stands in for the tallies, which are in doubt until the clerk has answered.
func (g *holdGuard) list(e *core.Election, width, height int) []string {
	var lines []string
	for _, r := range slices.Backward(g.run) {
		lines = append(lines, wording.Event(e, r))
	}
	return style.PanelBox.Around("In question, newest first", width, lines[:min(len(lines), height-2)])
}

func (g *holdGuard) hints() []keymap.Binding {
	if g.undid() {
		return []keymap.Binding{Keys.SetAside.Doing("put them back"), Keys.Enter.Doing("leave them undone")}
	}
	return []keymap.Binding{Keys.Undo.Doing("take them back"), Keys.Enter.Doing("keep them")}
}
