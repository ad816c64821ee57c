// Package desk is the count screen: it shows the next ballot, takes a vote as one key,
// and opens the menu and its dialogs. It knows a count only as a [live.Count], so the
// same screen serves a lone clerk, a trainee and a table in a room.
package desk

import (
	"errors"
	"fmt"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/live"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Options adjust a desk. The zero value suits a new count.
type Options struct {
	NoHoldGuard bool // a key that repeats is taken at its word
	// Earlier holds the events made at this desk before it was resumed, oldest first.
	Earlier []*sessions.Record
	// Vet, if set, may refuse an event before it is recorded.
	Vet func(sessions.Event) error
}

// A Desk is the count screen. Another screen can embed it, take some keys for itself,
// and add to its [Desk.Board].
type Desk struct {
	screen.NoticeBar
	count  live.Count
	shown  sessions.Snapshot
	vet    func(sessions.Event) error
	hold   holdGuard
	layout layoutGuard

	dialog  dialog.Dialog
	helping bool
	page    int
	failure error  // of a write; it ends entry
	lost    string // the event that the failed write held, in words
}

// New returns a desk at the count.
func New(count live.Count, o Options) *Desk {
	d := &Desk{count: count, shown: count.Snapshot(), vet: o.Vet, hold: holdGuard{off: o.NoHoldGuard}}
	if len(o.Earlier) > 0 {
		d.Say(style.Warning, fmt.Sprintf("Resumed a count begun on %s, with %s.",
			d.shown.Header.Started.Format("2 Jan at 15:04"), wording.Count(d.shown.Entries, "entry")))
		d.hold.warnOfRun(&d.NoticeBar, repeatsAtEnd(o.Earlier))
	}
	return d
}

// Snapshot returns the count as the desk shows it.
func (d *Desk) Snapshot() sessions.Snapshot { return d.shown }

// Err says what the clerk must still be told once the screen has gone: that an entry
// could not be written, or that what a held key entered was neither kept nor taken back.
func (d *Desk) Err() error { return errors.Join(d.failure, d.hold.unanswered(d.shown.Election)) }

// Press implements [screen.Screen].
func (d *Desk) Press(p input.Press) screen.Reply {
	if d.layout.asking() {
		return d.answerAboutSign(p)
	}
	if effect := d.signEffect(p); effect != "" && !d.Failed() {
		return d.askAboutSign(p, effect)
	}
	return d.dispatch(p)
}

// dispatch gives the press to whatever has the keyboard.
func (d *Desk) dispatch(p input.Press) screen.Reply {
	switch {
	case d.failure != nil:
		if Keys.Quit.Has(p.Key) || Keys.Enter.Has(p.Key) {
			return screen.Reply{Leave: true}
		}
		return d.Refuse("Entry has stopped: nothing more can be recorded.")
	case d.hold.tripped(p):
		return d.pressHeld(p)
	case d.helping:
		d.helping = false
		if _, isVote := voteOf(d.shown.Election, p.Key); isVote {
			return d.Refuse("That key closed the help, and was not recorded as a vote.")
		}
		return screen.Reply{}
	}
	d.ClearNotice()
	if d.dialog != nil {
		return d.pressInDialog(p)
	}
	answer := d.pressReady(p.Key)
	if p.Steady {
		d.hold.warnOfRun(&d.NoticeBar, len(d.hold.run))
	}
	return answer
}

// Ready reports whether the next key will be read as a vote or a command.
func (d *Desk) Ready() bool {
	return d.failure == nil && !d.hold.asking && !d.layout.asking() && !d.helping && d.dialog == nil
}

// Failed reports whether entry has stopped because a write failed.
func (d *Desk) Failed() bool { return d.failure != nil }

// InDialog reports whether a dialog has the keyboard.
func (d *Desk) InDialog() bool { return d.dialog != nil }

// CloseDialog gives the keyboard back to the desk.
func (d *Desk) CloseDialog() { d.dialog = nil }

// needsAside reports whether the count can go on only with the ballots set aside.
func (d *Desk) needsAside() bool {
	s := d.shown
	return s.Next == nil && s.Ballots.Aside > 0 && (s.Outcome == nil || s.FullCount)
}

func (d *Desk) pressReady(key input.Key) screen.Reply {
	if v, ok := voteOf(d.shown.Election, key); ok {
		return d.Record(sessions.VoteFor(v))
	}
	switch {
	case Keys.Undo.Has(key):
		return d.Record(sessions.Event{Kind: sessions.Undo})
	case Keys.SetAside.Has(key):
		return d.Record(sessions.Event{Kind: sessions.Skip})
	case Keys.Find.Has(key):
		if d.shown.Next == nil {
			return d.Refuse("No ballot is asked for, so there is no vote to find.")
		}
		d.dialog = dialog.Find(d.shown.Election)
	case Keys.Menu.Has(key):
		d.dialog = dialog.Menu(d.shown, d.count.Ledger)
	case Keys.Help.Has(key):
		d.helping = true
	case Keys.Quit.Has(key):
		return screen.Reply{Leave: true}
	case Keys.Enter.Has(key):
		if d.needsAside() {
			return d.Record(sessions.Event{Kind: sessions.Restore})
		}
		d.Say(style.Info, "Enter is not needed: one key records a vote.")
	case Keys.Page.Has(key):
		d.page++
		d.Say(style.Info, "Not a vote. If that was 3 on the keypad, turn NumLock on.")
	default:
		return d.Refuse(d.layout.observe(key, whyNotAVote(key)))
	}
	return screen.Reply{}
}

func (d *Desk) pressInDialog(p input.Press) screen.Reply {
	if p.Held && Keys.Enter.Has(p.Key) {
		return screen.Reply{}
	}
	switch result := d.dialog.Press(p.Key); {
	case result.Close:
		d.dialog = nil
		d.Say(style.Info, "Closed, with nothing recorded. Keys are votes again.")
	case result.Refusal != "":
		return d.Refuse(d.layout.observe(p.Key, result.Refusal))
	case result.Next != nil:
		d.dialog = result.Next
	case result.Leave:
		return screen.Reply{Leave: true}
	case result.Event != nil:
		return d.Record(*result.Event)
	}
	return screen.Reply{}
}
