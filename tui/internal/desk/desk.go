// Package desk is the count screen: it shows the next ballot, takes a vote as one key,
// and opens the menu and its dialogs. It knows a count only as a [live.Count], so the
// same screen serves a lone clerk, a trainee and a table in a room. [New] makes one for
// a single desk, and [RunTable] serves a table from the door to its end.
package desk

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Options adjust a desk. The zero value suits a new count.
type Options struct {
	NoHoldGuard bool // every repeat of a key counts as a press
	HideTallies bool // progress is shown, and nothing of the race, until the verdict
	// Path is that of the session file, at a single desk that has one.
	Path string
	// Earlier holds the events of a count that is resumed, oldest first.
	Earlier []*sessions.Record
	// Vet, if set, may refuse an event before it is recorded.
	Vet func(sessions.Event) error
	// NextRound, if set, is called just before the clerk leaves in order to count the next round.
	NextRound func()
}

// A Desk is the count screen. Another screen can embed it, take some keys for itself,
// and add to its [Desk.Board].
type Desk struct {
	screen.NoticeBar
	count     live.Count
	table     live.Table // the count again, if it is a room's; otherwise nil
	shown     sessions.Snapshot
	path      string
	vet       func(sessions.Event) error
	nextRound func()
	hold      holdGuard
	layout    layoutGuard
	marks     marks
	hide      bool // the tallies, until the verdict

	gate     gateCause        // why the desk waits for Enter, if it does
	hand     *sessions.Ballot // the last ballot asked for, even if none is now
	late     *sessions.Ballot // the one that was shown when another table reached the verdict
	last     *sessions.Record // the last event that stands, which a second count's snapshot leaves out
	resting  bool
	offering bool                 // the count has just been called, and the clerk has not chosen to go on
	rejoined bool                 // the table has just joined, and has not passed the gate
	told     []sessions.TakenBack // what the gate has said was taken from the table

	dialog  dialog.Dialog
	askedAt *sessions.Ballot // the ballot that was shown when the dialog opened
	overlay state            // inHelp, inStages, a state that asksAboutRun, or ready for neither
	page    int
	stages  screen.Scroll
	failure error  // of a write, or the end of a table; it ends entry
	lost    string // the event that met the failure, in words, or ""

	copyWatch    wording.CopyWatch
	checkingCopy bool // a command waits to look at the copy again
}

// New returns a desk at the count.
func New(count live.Count, o Options) *Desk {
	d := &Desk{count: count, path: o.Path, vet: o.Vet, nextRound: o.NextRound, hold: holdGuard{off: o.NoHoldGuard}, hide: o.HideTallies}
	d.table, _ = count.(live.Table)
	d.refresh()
	d.marks.Paper = draft.NewPaper(d.shown.Election, d.shown.Asked(), d.shown.AsPrinted)
	if d.last == nil && d.inSecondCount() {
		if entries := count.Ledger().Entries; len(entries) > 0 {
			d.last = entries[len(entries)-1].Record
		}
	}
	if d.table != nil || d.inSecondCount() {
		d.gate, d.rejoined = max(d.gate, joined), d.table != nil
	}
	if d.shown.Next != nil && d.shown.Next.CountOff {
		d.gate = max(d.gate, fetch)
		if d.shown.Entries > 0 {
			d.gate = joined
		}
	}
	if d.table != nil {
		o.Earlier = slices.Clone(d.shown.Recent)
		slices.Reverse(o.Earlier)
	} else if len(o.Earlier) > 0 {
		d.Say(style.Warning, fmt.Sprintf("Resumed a count begun on %s, with %s.",
			d.shown.Header.Started.Format("2 Jan at 15:04"), wording.Count(d.shown.Entries, "entry")))
	}
	d.hold.warnOfRun(&d.NoticeBar, repeatsAtEnd(keyedAt(d.shown.Table, o.Earlier)))
	return d
}

// refresh takes the count as it is now.
func (d *Desk) refresh() {
	wasCalled := d.shown.Called()
	d.shown = d.count.Snapshot()
	d.offering = d.table == nil && d.shown.Called() && (d.offering || !wasCalled && d.shown.Sample.Open)
	d.resting = d.table != nil && d.shown.Next == nil && d.table.Resting()
	if d.shown.Next != nil || d.shown.Outcome == nil {
		d.late = nil
	}
	if d.overlay == inStages && !d.showsStages() {
		d.closeHelp()
	}
	if d.hand = cmp.Or(d.shown.Next, d.hand); len(d.untold()) > 0 {
		d.gate = changed
	}
	if len(d.shown.Recent) > 0 {
		d.last = d.shown.Recent[0]
	} else if !d.inSecondCount() {
		d.last = nil
	}
}

// ballot returns the ballot that a key would be entered for, or nil.
func (d *Desk) ballot() *sessions.Ballot { return cmp.Or(d.shown.Next, d.late) }

func (d *Desk) inSecondCount() bool { return d.shown.Next != nil && d.shown.Next.Second }

// Snapshot returns the count as the desk shows it.
func (d *Desk) Snapshot() sessions.Snapshot { return d.shown }

// Err says what the clerk must still be told once the screen has gone: that an entry
// could not be written, that what a held key entered was neither kept nor taken back, or
// that a ballot was left partly keyed.
func (d *Desk) Err() error { return errors.Join(d.failure, d.unanswered(), d.unrecorded()) }

// Press implements [screen.Screen].
func (d *Desk) Press(p input.Press) screen.Reply {
	defer d.dropStrayMarks()
	if d.absorbsEnter(p.Key) {
		return d.Refuse("No ballot was recorded. Read the screen, then press Enter again.")
	}
	if d.state() == askingSign {
		return d.answerAboutSign(p)
	}
	if effect := d.signEffect(p); effect != "" {
		return d.askAboutSign(p, effect)
	}
	return d.dispatch(p)
}

// dispatch gives the press to whatever has the keyboard.
func (d *Desk) dispatch(p input.Press) screen.Reply {
	if !d.Failed() {
		d.watchForHold(p)
	}
	switch d.state() {
	case stopped:
		if Keys.Quit.Has(p.Key) || Keys.Enter.Has(p.Key) {
			return screen.Reply{Leave: true}
		}
		return d.Refuse("Entry has stopped: nothing more can be recorded.")
	case askingBounce, askingHeld, askingFlood:
		return d.pressHeld(p)
	case inHelp, inStages:
		if d.overlay == inStages && d.stages.Press(p.Key) {
			return screen.Reply{}
		}
		d.closeHelp()
		if draft.IsMark(d.shown.Election, p.Key) {
			return d.Refuse("That key closed the help, and was not recorded as a vote.")
		}
		return screen.Reply{}
	}
	switch d.ClearNotice(); {
	case d.state() == inDialog:
		return d.pressInDialog(p)
	case p.Bounce && !d.hold.off && d.records(p.Key):
		return d.askAboutBounce(p.Key)
	case d.AtCall():
		return d.pressAtCall(p)
	case d.state() == atGate:
		return d.pressAtGate(p)
	case d.shown.Next != nil && d.shown.Next.Again && p.Steady && !d.hold.off:
		return d.Refuse("Not recorded: that key is repeating. Let go, and look at the ballot again.")
	}
	if answer, taken := d.pressMarks(p); taken {
		return answer
	}
	answer := d.pressReady(p.Key)
	if p.Steady {
		d.hold.warnOfRun(&d.NoticeBar, len(d.hold.run))
	}
	return answer
}

// CloseDialog gives the keyboard back to the desk.
func (d *Desk) CloseDialog() { d.dialog = nil }

// needsAside reports whether the count can go on only with the ballots set aside.
func (d *Desk) needsAside() bool {
	s := d.shown
	return s.Next == nil && s.Restorable > 0 && s.Reports == nil && board.WaitsForAside(s.Status) && (s.Outcome == nil || s.FullCount)
}
