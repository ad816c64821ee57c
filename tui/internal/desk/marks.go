package desk

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// marks is the ballot being keyed, in a count where a ballot can have several marks, a
// ranking or several contests. In any other count it stays empty.
type marks struct {
	*draft.Paper
	of      *sessions.Ballot // the paper that they are from
	erasing bool             // the last key took back a mark
	// adrift is set while the clerk may be keying a ballot that the desk is not taking. The
	// Enter that ends it must not pass a gate or answer a question.
	adrift bool
}

var clearKey = keymap.Keys(input.Escape).Hint("Esc", "clear")

// builds reports whether a ballot takes several keys and Enter.
func (d *Desk) builds() bool { return !d.shown.Election.Rule.OneMark() }

// Building reports whether a ballot is partly keyed.
func (d *Desk) Building() bool { return !d.marks.Empty() }

// takePaper makes an empty draft that of the ballot in hand, with the contests of its batch.
func (d *Desk) takePaper() {
	if b, e := d.ballot(), d.shown.Election; b != nil && !d.Building() {
		if d.marks.of = b; d.marks.On() != e.ContestsIn(b.Batch) || d.marks.AsPrinted() != d.shown.AsPrinted {
			d.marks.Paper = draft.NewPaper(e, e.ContestsIn(b.Batch), d.shown.AsPrinted)
		}
	}
}

// absorbsEnter reports whether the press is the Enter of a ballot that was not taken.
func (d *Desk) absorbsEnter(key input.Key) bool {
	if s := d.state(); !d.builds() || s == stopped || d.gate == noGate && !s.asksAboutRun() && s != askingSign {
		d.marks.adrift = false
		return false
	}
	if draft.IsMark(d.shown.Election, key) && d.dialog == nil {
		d.marks.adrift = true
	}
	absorbs := d.marks.adrift && Keys.Enter.Has(key)
	d.marks.adrift = d.marks.adrift && !absorbs
	return absorbs
}

// pressMarks takes the press if it is for the ballot being keyed, or would abandon it.
func (d *Desk) pressMarks(p input.Press) (answer screen.Reply, taken bool) {
	m := &d.marks
	d.takePaper()
	erases := Keys.Undo.Has(p.Key)
	runsOn := m.erasing && erases && p.Repeat && !d.hold.off
	m.erasing = erases && (runsOn || d.Building())
	switch {
	case !d.builds() || d.ballot() == nil:
		return answer, false
	case runsOn && m.Empty():
		return d.Refuse("No mark is left. To undo the last entry, pause and press again."), true
	case m.Takes(p.Key) && erases && p.Bounce && !p.Steady && !d.hold.off:
		return d.Refuse("That key came twice at once, so it is keyed only once. Press it again if you meant it."), true
	case m.Takes(p.Key) && !erases && (p.Steady || p.Bounce) && !d.hold.off:
		return d.Refuse(m.Repeated(p.Steady)), true
	case m.Takes(p.Key):
		return d.marked(m.Press(p.Key)), true
	case Keys.Enter.Has(p.Key) && m.AsksWhole() && (p.Bounce || p.Steady) && !d.hold.off:
		return d.Refuse("Enter came twice at once. Press it again if the whole paper is meant."), true
	case Keys.Enter.Has(p.Key):
		return d.recordMarks(), true
	case m.Empty():
		return answer, false
	case clearKey.Has(p.Key):
		m.Clear()
		d.Say(style.Info, "The marks are cleared, and nothing was recorded.")
		return answer, true
	case Keys.SetAside.Has(p.Key), Keys.Empty.Has(p.Key), Keys.Menu.Has(p.Key), Keys.Quit.Has(p.Key):
		return d.Refuse("First press Enter to record these marks, or take them back."), true
	}
	return answer, false
}

// markFound adds what was chosen from the list of candidates.
func (d *Desk) markFound(v core.Vote) screen.Reply {
	if d.dialog = nil; d.gate != noGate || !samePaper(d.askedAt, d.ballot()) {
		d.marks.adrift = true
		return d.Refuse("Not keyed: that is no longer the ballot to open.")
	}
	d.takePaper()
	return d.marked(d.marks.Add(v))
}

func (d *Desk) marked(refusal string) screen.Reply {
	if refusal != "" {
		return d.Refuse(refusal)
	}
	d.Notice = d.marks.Remark()
	return screen.Reply{}
}

func (d *Desk) recordMarks() screen.Reply {
	m, refusal := d.marks.End()
	switch {
	case refusal != "" && d.marks.AsksWhole():
		d.Say(style.Warning, refusal)
		return screen.Reply{}
	case refusal != "":
		return d.Refuse(refusal)
	}
	// The marks are off the desk while they are recorded, and come back if they are refused.
	keyed := d.marks.Paper
	d.marks.Paper = draft.NewPaper(d.shown.Election, keyed.On(), keyed.AsPrinted())
	answer := d.Record(sessions.VoteWith(m))
	if answer.Refused && d.Ready() && samePaper(d.marks.of, d.ballot()) {
		d.marks.Paper = keyed
	}
	return answer
}

// dropStrayMarks clears the marks, with a warning, once their ballot is no longer the one asked for.
func (d *Desk) dropStrayMarks() {
	if d.Building() && (d.Failed() || d.gate != noGate || d.overlay.asksAboutRun() || !samePaper(d.marks.of, d.ballot())) {
		d.Warn(d.marksLost() + ".")
		d.marks.Clear()
		d.marks.adrift = true
	}
}

// haltAlarm names the first paper that is not recorded, so that the clerk can find the place again.
func (d *Desk) haltAlarm(halt draft.Halt) *board.Alarm {
	place := wording.Ballot(*d.marks.of)
	if d.marks.of.Bundle > 0 {
		place = board.Place(*d.marks.of)
	}
	return &board.Alarm{Title: "STOP at " + place + ": THE KEYS DO NOT FIT", Paragraphs: []string{halt.Cause, halt.Advice()}}
}

func (d *Desk) marksLost() string {
	const longest = 40
	return fmt.Sprintf("The ballot being keyed (%s) was NOT recorded", style.Shorten(d.marks.String(), longest))
}

// unrecorded is for a screen that has gone while a ballot was partly keyed.
func (d *Desk) unrecorded() error {
	if !d.Building() {
		return nil
	}
	return fmt.Errorf("the ballot being keyed (%s) was not recorded; key it again when the count goes on", d.marks)
}

// samePaper reports whether both are the same reading of one ballot. In a bundle it ignores the
// ballot's number in its batch, which changes as other tables count.
func samePaper(a, b *sessions.Ballot) bool {
	return a != nil && b != nil && a.Batch == b.Batch && a.Bundle == b.Bundle && a.Place == b.Place &&
		a.Second == b.Second && a.Again == b.Again && (a.Bundle > 0 || a.Number == b.Number)
}

func (d *Desk) marksHints() []keymap.Binding {
	hints := append(d.marks.Hints(), clearKey, Keys.Help)
	if b, _ := d.marks.InHand(); d.marks.Halted() == nil && (b == nil || d.shown.Contests == nil || d.marks.AsksWhole()) {
		hints = slices.Insert(hints, 0, draft.Keys.Enter)
	}
	return hints
}

// marksHelp returns the keys that take the place of the first few in the help.
func marksHelp(e *core.Election, asPrinted bool) []keymap.Binding {
	keys := []keymap.Binding{
		Keys.Candidate.Explained("1-9, a-z", "each mark on the paper"),
		Keys.Enter.Explained("Enter", "record it, even blank or spoiled"),
		Keys.Blank,
		Keys.Spoiled.Explained(".", "spoiled: too many marks, or unclear"),
		Keys.Find,
		Keys.Undo.Explained("Backspace u -", "take back a mark; with none, undo"),
		clearKey.Explained("Esc", "take back all the marks"),
		Keys.SetAside,
	}
	if e.Contests != nil {
		keys[0] = Keys.Candidate.Explained("1-9, a-z", "the marks, contest by contest")
		keys[1] = Keys.Enter.Explained("* then Enter", "* ends a contest of several marks;", "Enter records the whole paper")
		keys[2] = Keys.Blank.Explained("0", "blank in this contest; for the", "whole paper, 0 Enter Enter")
		keys[3] = Keys.Spoiled.Explained(".", "spoiled; whole paper: . Enter Enter")
		keys[5] = Keys.Undo.Explained("Backspace u -", "go back a mark or a contest, or undo")
	}
	if e.Rule.Form() == core.Preferential {
		keys[0] = Keys.Candidate.Explained("1-9, a-z", "each choice in order, repeats too")
		keys[2] = Keys.Blank.Explained("0", "no mark at this rank; alone, blank")
		keys[3] = Keys.Spoiled.Explained(".", "spoiled: unclear")
		keys[7] = Keys.SetAside.Explained("+", "between two marks: the same rank;", "before any mark: set aside")
		if asPrinted {
			keys[0] = Keys.Candidate.Explained("1-9", "the number beside each name in turn")
			keys[2] = Keys.Blank.Explained("0", "an empty square; alone, blank")
			keys[7] = Keys.SetAside.Explained("+", "past 9 ranks: ends each number;", "before any square: set aside")
		}
	}
	return keys
}

// howToKey says how a ballot is entered, where that takes more than one key.
func howToKey(e *core.Election, asPrinted bool) []string {
	switch {
	case e.Rule.Form() == core.Preferential && asPrinted:
		return []string{"Go down the paper, and key the number beside each name, or 0. End every ballot with Enter."}
	case e.Rule.OneMark():
		return nil
	case e.Contests != nil:
		return []string{"Key the contests in order. One with one mark takes one key; end any other with *. Enter records the paper. " +
			"In a contest, 0 is blank and . is spoiled. For the whole paper, press 0 or . and then Enter twice."}
	case e.Rule.Form() == core.Preferential:
		return []string{"Key the choices in order, as on the paper, and end every ballot with Enter. An empty rank is 0; + goes between marks at the same rank. To key the number beside each name instead, press * 0 0 8."}
	}
	return []string{"Key each mark, and end every ballot with Enter."}
}
