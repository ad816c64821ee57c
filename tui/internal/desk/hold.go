package desk

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A holdGuard stops entry when a key proves to be held down, or a burst to be longer
// than a person types. It remembers what they recorded before that could be known.
type holdGuard struct {
	off    bool
	run    []*sessions.Record // since the present repeats or burst began
	asking bool               // whether to keep the run
	flood  bool               // the question is about a burst, not a held key
	bounce input.Key          // if not 0, the question is whether this key's second press was meant
}

// tripped reports whether the press is for the guard rather than the desk.
func (g *holdGuard) tripped(p input.Press) bool {
	if g.asking {
		if g.bounce != 0 && p.Key == g.bounce && p.Repeat && len(g.run) > 0 {
			g.bounce, g.flood = 0, false // it goes on repeating, so it is held
		}
		return true
	}
	if !p.Repeat && !p.InBurst && !p.Flood {
		g.run = nil
	}
	g.asking, g.flood = (p.Held || p.Flood) && len(g.run) > 0, !p.Held
	return g.asking
}

// Dropped lets the guard see the rest of a burst, so that it still asks about a
// paste that reached a verdict or a key that is refused.
func (d *Desk) Dropped(p input.Press) {
	d.hold.tripped(p)
	d.dropStrayMarks()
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

// keyedAt returns the records that a table's own keys made. A new bundle, which the
// program hands out, must not seem to end a run.
func keyedAt(table string, records []*sessions.Record) []*sessions.Record {
	return slices.DeleteFunc(slices.Clone(records), func(r *sessions.Record) bool {
		return r.Table != table || r.Kind == sessions.Take || r.Kind == sessions.SignIn || r.Kind == sessions.Reopen || r.Kind == sessions.Upgrade
	})
}

// repeatsAtEnd returns how many of the last records are alike, and came as a held
// key's do: at its pace, or crowded into the time that stops entry.
func repeatsAtEnd(records []*sessions.Record) int {
	paced, crowded := 1, 1
	for i, n := len(records)-1, 1; i > 0; i, n = i-1, n+1 {
		a, b, last := records[i-1], records[i], records[len(records)-1]
		if a.Kind != b.Kind || !slices.Equal(a.Piles, b.Piles) {
			break
		}
		if paced == n && input.IsRepeatPace(b.Time.Sub(a.Time)) {
			paced++
		}
		if last.Time.Sub(a.Time) <= input.HeldWithin {
			crowded++
		} else if paced == n {
			break
		}
	}
	if crowded >= input.HeldPresses-1 { // the press that stops entry is not recorded
		return max(paced, crowded)
	}
	return paced
}

// allAre reports whether the run holds events of that kind only.
func (g *holdGuard) allAre(kind sessions.Kind) bool {
	return !slices.ContainsFunc(g.run, func(r *sessions.Record) bool { return r.Kind != kind })
}

func (g *holdGuard) undid() bool { return g.allAre(sessions.Undo) }

func (d *Desk) pressHeld(p input.Press) screen.Reply {
	var answer screen.Reply
	switch {
	case p.Held || p.Repeat || p.InBurst || p.Flood: // it was sent before the question could be read
		d.ClearNotice()
		return screen.Reply{}
	case Keys.Quit.Has(p.Key):
		return d.Refuse("Answer first, so that the record is right when you leave.")
	case d.hold.bounce != 0:
		return d.answerAboutBounce(p.Key)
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
	if d.hold.undid() {
		did = "Put back "
	}
	for i, r := range slices.Backward(run) {
		if answer := d.reverseOne(r); answer.Refused {
			d.Warn(fmt.Sprintf("%sonly %d of the %d. The rest must be put right by hand.", did, len(run)-1-i, len(run)))
			return answer
		}
	}
	d.Say(style.Warning, did+wording.Count(len(run), "entry")+". Check the last entry against the ballots.")
	return screen.Reply{}
}

func (d *Desk) reverseOne(r *sessions.Record) screen.Reply {
	was := r.Undid
	if was == nil {
		return d.Record(sessions.Event{Kind: sessions.Undo})
	}
	e := was.Event
	if now := d.ballot(); was.Place > 0 && (now == nil || now.Bundle != was.Bundle || now.Place != was.Place) {
		return d.Refuse("Not recorded: " + wording.Whereabouts(was) + " is not the one in hand.")
	}
	if e.Kind == sessions.Recount {
		e = sessions.Event{Kind: sessions.Stack, Piles: e.Piles} // the session knows that it is a second count
	}
	return d.Record(e)
}

// A describer puts a record in words.
type describer func(*sessions.Record) string

// effect says what the run did.
func (g *holdGuard) effect(brief describer) string {
	first, last, n := g.run[0], g.run[len(g.run)-1], wording.Count(len(g.run), "entry")
	span := func(first, last *sessions.Record) string {
		if first == last {
			return n + ": " + brief(first)
		}
		return fmt.Sprintf("%s, from %s to %s", n, brief(first), brief(last))
	}
	switch {
	case g.undid():
		return "took back " + span(first.Undid, last.Undid)
	case g.allAre(sessions.Skip):
		return fmt.Sprintf("set %s aside", wording.Count(len(g.run), "ballot"))
	case !g.allAre(sessions.Vote) && !g.allAre(sessions.Recount):
		return "made " + wording.Count(len(g.run), "change")
	}
	return "made " + span(first, last)
}

// unanswered is for a count that ended while the guard was still asking.
func (g *holdGuard) unanswered(brief describer) error {
	if !g.asking {
		return nil
	}
	if g.bounce != 0 {
		return errors.New("a key came twice, and only its first press was recorded; resume, and check the last entry")
	}
	cause := "a key that was held down"
	if g.flood {
		cause = "a burst of keys"
	}
	return fmt.Errorf("%s %s, and that stands; resume, and put it right if it was not meant", cause, g.effect(brief))
}

func (g *holdGuard) alarm(brief describer) *board.Alarm {
	question := "Backspace or - takes them back. Enter keeps them."
	if g.undid() {
		question = "+ puts them back. Enter leaves them undone."
	}
	if g.flood {
		return &board.Alarm{Title: "TOO MANY KEYS AT ONCE: ENTRY HAS STOPPED", Paragraphs: []string{
			"This may be pasted text. It " + g.effect(brief) + ". The rest was not recorded.", question,
		}}
	}
	return &board.Alarm{Title: "A KEY WAS HELD DOWN: ENTRY HAS STOPPED", Paragraphs: []string{"It " + g.effect(brief) + ".", question}}
}

// list stands in for the tallies, which are in doubt until the clerk has answered.
func (g *holdGuard) list(describe describer, width, height int) []string {
	var lines []string
	for _, r := range slices.Backward(g.run) {
		lines = append(lines, describe(r))
	}
	return style.PanelBox.Around("In question, newest first", width, lines[:min(len(lines), height-2)])
}

func (g *holdGuard) hints() []keymap.Binding {
	if g.undid() {
		return []keymap.Binding{Keys.SetAside.Doing("put them back"), Keys.Enter.Doing("leave them undone")}
	}
	return []keymap.Binding{Keys.Undo.Doing("take them back"), Keys.Enter.Doing("keep them")}
}
