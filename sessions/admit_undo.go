package sessions

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// undoPassesOver reports whether the kind is never a table's last event to take back.
func (k Kind) undoPassesOver() bool {
	return k == Undo || k == Take || k == SignIn || k == Upgrade || k == Reopen
}

// isFinal reports whether, with bundles, the kind moves paper or people in a way that
// taking back the event would not put right.
func (k Kind) isFinal() bool {
	return k == OpenRoom || k == Admit || k == Remove || k == Return || k == Open || k == Add
}

var errNothingToUndo = errors.New("there is nothing to undo")

func (d *draft) admitUndo() error {
	d.Undid = d.parent
	if d.after.bundled {
		d.Undid = d.seat.last
	}
	if d.Undid == nil {
		return errNothingToUndo
	}
	if !d.after.bundled {
		d.after = d.log.stateAt(d.Undid.Number - 1)
	} else if err := d.reverse(d.Undid); err != nil {
		return err
	}
	d.seat = d.log.seatBefore(d.Undid)
	// A clerk who has signed in since then stays at the table.
	if d.Undid.Kind != Handover || d.Undid.Clerk != d.Clerk {
		d.seat.clerk = d.Clerk
	}
	return nil
}

// reverse gives the draft the opposite effect of r. That is right only while all that r
// changed is as r left it, so it is refused once someone else has built on r.
func (d *draft) reverse(r *Record) error {
	if r.Kind.isFinal() {
		return fmt.Errorf("the last action (%s) cannot be undone; correct an earlier entry instead", r.Kind)
	}
	if r.Kind == Continue {
		d.after.full = false
	}
	for _, s := range slices.Backward(r.steps) {
		s.N = -s.N
		if s.Kind == core.Open {
			s.Kind = core.Amend
		}
		d.steps = append(d.steps, s)
	}
	if r.edit == nil {
		return nil
	}
	inverse := r.edit.inverse()
	d.edit = &edit{entries: inverse.entries, asides: inverse.asides, work: inverse.work}
	if r.Kind == Vote || r.Kind == Stack {
		d.edit.entries = append(d.edit.entries, swap[int, Entry]{at: r.Entry, was: r.entry()})
	}
	for i, s := range d.edit.entries {
		if s.now.Record == nil {
			d.edit.entries[i].now = d.withdrawn(s.was)
		}
		if s.at > len(d.log.entries) || d.log.entries[s.at-1].changedBy != s.was.changedBy {
			return fmt.Errorf("entry %d has been changed or counted again since, so it cannot be undone; have it corrected", s.at)
		}
	}
	for _, s := range inverse.asides {
		if d.log.asides[s.at] != s.was {
			return errors.New("that cannot be undone, because the ballots set aside have changed since")
		}
	}
	for _, s := range inverse.bundles {
		if b := d.bundle(s.at); b != s.was && b.Second != nil && b.untouched() && b.Holder() == d.Table {
			d.release(b) // the asker was handed it again, and has not begun
		}
		if d.bundle(s.at) != s.was || s.now.format2 && d.log.version >= 3 {
			return fmt.Errorf("bundle %d has moved on since, so that cannot be undone; have the entry corrected", s.at)
		}
		d.swapBundle(s.at, s.now)
	}
	return nil
}

// withdrawn returns what is left of an entry when the event that made it is taken back. Entries
// keep their numbers, since other tables and the supervisor may be looking at them. Only the
// desk, which is alone, uses the last number again.
func (d *draft) withdrawn(e Entry) Entry {
	if d.Table == "" && e.Record.Entry == len(d.log.entries) {
		return Entry{}
	}
	return Entry{Record: e.Record, Batch: e.Batch, changedBy: d.Record}
}

// entry returns the entry that a vote or a stack makes.
func (r *Record) entry() Entry { return Entry{Record: r, Piles: r.Piles, Batch: r.steps[0].Batch} }
