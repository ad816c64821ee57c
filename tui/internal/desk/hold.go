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
// than a person types. It remembers the run: what those keys recorded before that was known.
type holdGuard struct {
	off     bool
	run     []*sessions.Record // since the present repeats or burst began
	bounced input.Key          // the key that askingBounce is about
}

// watchForHold ends the run at an ordinary press, and asks about the run once a key proves to be
// held down or a burst to be too long.
func (d *Desk) watchForHold(p input.Press) {
	switch hasRun := len(d.hold.run) > 0; {
	case d.overlay == askingBounce && p.Key == d.hold.bounced && p.Repeat && hasRun:
		d.overlay = askingHeld
	case d.overlay.asksAboutRun():
	case !p.Repeat && !p.InBurst && !p.Flood:
		d.hold.run = nil
	case p.Held && hasRun:
		d.overlay = askingHeld
	case p.Flood && hasRun:
		d.overlay = askingFlood
	}
}

// Dropped lets the guard see the rest of a burst, so that it still asks about a
// paste that reached a verdict or a key that is refused.
func (d *Desk) Dropped(p input.Press) {
	d.watchForHold(p)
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
		return r.Table != table || r.Kind == sessions.Take || r.Kind == sessions.Call || r.Kind == sessions.Keying || r.Kind == sessions.SignIn || r.Kind == sessions.Reopen || r.Kind == sessions.Upgrade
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
	case d.overlay == askingBounce:
		return d.answerAboutBounce(p.Key)
	case Keys.Enter.Has(p.Key):
		d.Say(style.Done, "Kept. Entry goes on.")
	case Keys.Undo.Has(p.Key) && !d.hold.undid(), Keys.SetAside.Has(p.Key) && d.hold.undid():
		answer = d.reverse(d.hold.run)
	default:
		return d.Refuse("Not recorded: answer the question above first.")
	}
	d.overlay, d.hold.run = ready, nil
	return answer
}

// reverse undoes the records or, where they are undos, enters again what they took.
func (d *Desk) reverse(run []*sessions.Record) screen.Reply {
	some, all := "Took back only %d of the %d. The rest must be put right by hand.", "Took back %s. Check the last entry against the ballots."
	if d.hold.undid() {
		some, all = "Put back only %d of the %d. The rest must be put right by hand.", "Put back %s. Check the last entry against the ballots."
	}
	for i, r := range slices.Backward(run) {
		if answer := d.reverseOne(r); answer.Refused {
			d.Warn(fmt.Sprintf(some, len(run)-1-i, len(run)))
			return answer
		}
	}
	d.Say(style.Warning, fmt.Sprintf(all, wording.Count(len(run), "entry")))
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

// unanswered returns an error if the screen has ended with a question about the run still open.
func (d *Desk) unanswered() error {
	switch d.overlay {
	case askingBounce:
		return errors.New("a key came twice, and only its first press was recorded; resume, and check the last entry")
	case askingHeld:
		return fmt.Errorf("a key that was held down %s, and that stands; resume, and put it right if it was not meant", d.hold.effect(d.brief))
	case askingFlood:
		return fmt.Errorf("a burst of keys %s, and that stands; resume, and put it right if it was not meant", d.hold.effect(d.brief))
	}
	return nil
}

func (g *holdGuard) alarm(s state, brief describer) *board.Alarm {
	question := "Backspace or - takes them back. Enter keeps them."
	if g.undid() {
		question = "+ puts them back. Enter leaves them undone."
	}
	if s == askingFlood {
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
