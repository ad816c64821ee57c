package desk

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/paperwork"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// View implements [screen.Screen].
func (d *Desk) View(width, height int) []string { return d.Draw(d.Board(width), width, height) }

// Draw shows a board that the caller may have added to, unless the help or the gate
// takes the whole screen.
func (d *Desk) Draw(b *board.Board, width, height int) []string {
	switch d.state() {
	case inHelp:
		return helpFor(d.shown.Status).Page(b.Title(width), width, height)
	case inStages:
		page := screen.TextPage{Title: b.Title(width), Heading: "THE STAGES", Hints: []keymap.Binding{clearKey.Doing("back")}}
		return page.Draw(&d.stages, func(width int) []string { return board.Stages(d.shown.Status, width) }, width, height)
	case atCall:
		return d.drawCall(b, width, height)
	case atGate:
		return d.drawGate(b, width, height)
	}
	return b.Lines(width, height)
}

// Board returns what the desk would draw.
func (d *Desk) Board(width int) *board.Board {
	b := &board.Board{Snapshot: d.shown, Notice: d.Notice, Page: d.page, Resting: d.resting}
	b.HideTallies = d.hide && d.shown.Outcome == nil || d.inSecondCount()
	var hints []keymap.Binding
	switch d.state() {
	case stopped:
		b.Alarm, hints = d.failureAlarm(), []keymap.Binding{Keys.Quit}
	case askingSign:
		b.Alarm, hints = d.layout.question.alarm(d.marks.adrift), []keymap.Binding{confirmKey, declineKey}
		if d.dialog != nil {
			b.Dialog = d.dialog.View
		}
	case askingBounce:
		b.Alarm, hints = d.bounceAlarm(), bounceHints
	case askingHeld, askingFlood:
		b.Alarm = d.hold.alarm(d.state(), d.brief)
		b.Dialog = func(width, height int) []string { return d.hold.list(d.describe, width, height) }
		hints = d.hold.hints()
	case inDialog:
		b.Dialog, hints = d.dialog.View, d.dialog.Hints()
	default:
		if hints = d.advise(b); d.showsStages() {
			hints = slices.Insert(hints, 0, Keys.Find.Doing("the stages"))
		}
		if d.offersPaperwork() {
			at := 0
			if b.Advice != "" { // its key comes first
				at = 1
			}
			hints = slices.Insert(hints, at, paperwork.PrintKey, paperwork.VerifyKey)
		}
	}
	if d.builds() && d.ballot() != nil {
		d.takePaper()
		b.Draft = d.marks.Paper
	}
	if halt := d.marks.Halted(); halt != nil && b.Alarm == nil {
		b.Alarm = d.haltAlarm(*halt)
	}
	if d.Building() && d.Ready() {
		hints = d.marksHints()
	}
	b.Footer = []string{keymap.Footer(width, hints...)}
	return b
}

// advise tells the clerk what to do where no ballot is asked for, and returns the keys that apply.
func (d *Desk) advise(b *board.Board) []keymap.Binding {
	sequel, _ := dialog.Sequel(d.shown, d.count.Ledger)
	switch s := d.shown; {
	case s.Next != nil && s.Next.UpTo && !s.Next.Second:
		return []keymap.Binding{Keys.Undo, Keys.Empty, Keys.SetAside, Keys.Menu, Keys.Quit, Keys.Help}
	case s.Next != nil:
		return []keymap.Binding{Keys.Undo, Keys.SetAside, Keys.Find, Keys.Menu, Keys.Quit, Keys.Help}
	case d.late != nil:
		b.Urgent = fmt.Sprintf("If you had already opened ballot %s of bundle %d, key it now, once. Open no more.", wording.Number(d.late.Place), d.late.Bundle)
		return []keymap.Binding{Keys.Undo, Keys.Find, Keys.Menu, Keys.Quit, Keys.Help}
	case d.canResume():
		b.Advice = "Press Enter to take another bundle."
		return []keymap.Binding{Keys.Enter.Doing("take a bundle"), Keys.Menu, Keys.Quit, Keys.Help}
	case sequel != "":
		if b.Advice = "Press Enter to " + sequel + "."; wording.TopTwoUnknown(s.Status) {
			b.Advice = "" // the caveat says to count on first
			return []keymap.Binding{Keys.Menu.Hint("* 8", "go on to a full count"), Keys.Enter.Doing("vote again"), Keys.Undo, Keys.Quit, Keys.Help}
		}
		return []keymap.Binding{Keys.Enter.Doing(sequel), Keys.Undo, Keys.Menu, Keys.Quit, Keys.Help}
	case s.Reports != nil && d.table == nil:
		b.Advice = "Press * 0 0 1 if it is empty, or * 2 if it is not."
		return []keymap.Binding{Keys.Undo, Keys.Menu, Keys.Quit, Keys.Help}
	case s.Disputes > 0 && d.table == nil:
		b.Advice = howToDecide
		return []keymap.Binding{Keys.Undo, Keys.Menu, Keys.Quit, Keys.Help}
	case d.needsAside():
		if b.Advice = "Press Enter when they are ready to be counted."; d.table != nil {
			b.Advice = "If this table set any aside, press Enter when they are ready."
		}
		return []keymap.Binding{Keys.Enter, Keys.Undo, Keys.Menu, Keys.Quit, Keys.Help}
	case s.Ballots.Unopened() > 0 && s.Outcome != nil && d.table == nil:
		return []keymap.Binding{Keys.Undo, Keys.Menu.Hint("* 8", "full count"), Keys.Menu, Keys.Quit, Keys.Help}
	}
	return []keymap.Binding{Keys.Undo, Keys.Menu, Keys.Quit, Keys.Help}
}

// showsStages reports whether / opens the stages of a single transferable vote.
func (d *Desk) showsStages() bool { return d.ballot() == nil && wording.HasStages(d.shown.Status) }

// verdictOf states a verdict where there is no room for its card.
func verdictOf(s sessions.Status) string {
	return strings.Join(append([]string{wording.Outcome(s.Election, *s.Outcome) + ".", wording.Survives(s)}, wording.Caveats(s)...), " ")
}

func (d *Desk) failureAlarm() *board.Alarm {
	if d.table != nil {
		return d.endAlarm()
	}
	return &board.Alarm{Title: "NOT RECORDED: ENTRY HAS STOPPED", Paragraphs: []string{
		d.lost + " was NOT recorded. Everything before it is saved.",
		wording.Cause(d.failure) + ".",
		"Keep the ballot in hand. Press q, put that right, and resume the count.",
	}}
}
