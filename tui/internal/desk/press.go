package desk

import (
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/paperwork"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

func (d *Desk) pressReady(key input.Key) screen.Reply {
	if paperwork.Has(key) && d.offersPaperwork() {
		d.Say(paperwork.Do(key, d.path, d.shown.Seal))
		return screen.Reply{}
	}
	if v, ok := draft.VoteOf(d.shown.Election, key); ok {
		return d.Record(sessions.VoteFor(v))
	}
	switch {
	case Keys.Undo.Has(key):
		return d.Record(sessions.Event{Kind: sessions.Undo, Cautious: true})
	case Keys.SetAside.Has(key):
		return d.Record(sessions.Event{Kind: sessions.Skip})
	case Keys.Empty.Has(key):
		d.askedAt = d.ballot()
		return d.obey(dialog.Empty(d.shown, d.count.Ledger()), key)
	case Keys.Find.Has(key):
		if d.showsStages() {
			d.overlay = inStages
			break
		} else if d.ballot() == nil {
			return d.Refuse("No ballot is asked for, so there is no vote to find.")
		}
		d.dialog, d.askedAt = dialog.Find(d.shown.Election, d.marks.Question()), d.ballot()
	case Keys.Menu.Has(key):
		s := d.shown
		s.Next = d.ballot() // a stack that was being sorted when the verdict came is not lost
		d.dialog, d.askedAt = dialog.Menu(s, d.count.Ledger), s.Next
	case Keys.Help.Has(key):
		d.overlay = inHelp
	case Keys.Quit.Has(key):
		return screen.Reply{Leave: true}
	case Keys.Enter.Has(key):
		return d.pressEnter()
	case Keys.Page.Has(key):
		d.page++
		d.Say(style.Info, "Not a vote. If that was 3 on the keypad, turn NumLock on.")
	default:
		return d.Refuse(d.layout.observe(key, whyNotAVote(key)))
	}
	return screen.Reply{}
}

// offersPaperwork reports whether the count has ended, so that no letter is a vote any more.
func (d *Desk) offersPaperwork() bool {
	return d.path != "" && d.shown.Outcome != nil && d.ballot() == nil
}

func (d *Desk) pressEnter() screen.Reply {
	switch does, start := dialog.Sequel(d.shown, d.count.Ledger); {
	case does != "":
		return d.obey(start(), input.Enter)
	case d.canResume():
		d.table.Resume()
		d.follow()
	case d.needsAside():
		return d.Record(sessions.Event{Kind: sessions.Restore})
	case d.builds():
		return d.Refuse("Not recorded: no ballot is asked for.")
	default:
		d.Say(style.Info, "Enter is not needed: one key records a vote.")
	}
	return screen.Reply{}
}

func (d *Desk) pressInDialog(p input.Press) screen.Reply {
	if p.Held && Keys.Enter.Has(p.Key) {
		return screen.Reply{}
	}
	return d.obey(d.dialog.Press(p.Key), p.Key)
}

// obey does what a key has led to in a dialog.
func (d *Desk) obey(result dialog.Result, key input.Key) screen.Reply {
	switch {
	case result.Close:
		d.dialog = nil
		if d.Say(style.Info, "Closed, with nothing recorded."); d.gate == noGate {
			d.Notice.Text += " Keys are votes again."
		}
	case result.Refusal != "":
		return d.Refuse(d.layout.observe(key, result.Refusal))
	case result.Mark != nil:
		return d.markFound(*result.Mark)
	case result.Copy != "":
		return d.startCopy(result.Copy)
	case result.Next != nil:
		d.dialog = result.Next
	case result.NextRound && d.nextRound == nil:
		return d.Refuse("Leave this count, and run: ballotroom init --after SESSION")
	case result.NextRound:
		d.nextRound()
		return screen.Reply{Leave: true}
	case result.Leave:
		return screen.Reply{Leave: true}
	case result.Event != nil:
		return d.record(*result.Event, d.askedAt)
	}
	return screen.Reply{}
}
