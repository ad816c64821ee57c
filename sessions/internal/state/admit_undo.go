package state

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

var errNothingToUndo = errors.New("there is nothing to undo")

func (d *draft) admitUndo(Event) error {
	if err := d.after.mode().undo(d); err != nil {
		return err
	}
	asPrinted := d.station.asPrinted
	d.station = d.machine.stationBefore(d.Undid)
	d.station.asPrinted = asPrinted
	// A clerk who signed in after the undone event stays at the table.
	if d.Undid.Kind != Handover || d.Undid.Clerk != d.Clerk {
		d.station.clerk = d.Clerk
	}
	return nil
}

// reverse gives the draft the opposite effect of r. That is right only while every entry, bundle
// and list that r changed is still the version that r left, and is refused otherwise.
func (d *draft) reverse(r *Record) error {
	if r.has(irreversible) {
		return fmt.Errorf("the last action (%s) cannot be undone; correct an earlier entry instead", r.Kind)
	}
	if r.Kind == Continue {
		d.after.full = false
	}
	if r.Kind == Explain {
		d.after.explanation = d.machine.stateAt(r.Number - 1).explanation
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
	if r.has(makesEntry) {
		d.edit.entries = append(d.edit.entries, swap[int, Entry]{at: r.Entry, was: r.entry()})
	}
	for i, s := range d.edit.entries {
		if s.now.Record == nil {
			d.edit.entries[i].now = d.withdrawn(s.was)
		}
		if s.at > len(d.machine.entries) || d.machine.entries[s.at-1].changedBy != s.was.changedBy {
			return fmt.Errorf("entry %d has been changed or counted again since, so it cannot be undone; have it corrected", s.at)
		}
	}
	for _, s := range inverse.asides {
		if d.machine.asides[s.at] != s.was {
			return errors.New("that cannot be undone, because the ballots set aside have changed since")
		}
	}
	for _, s := range inverse.bundles {
		if b := d.bundle(s.at); b != s.was && b.Second != nil && b.untouched() && b.Holder() == d.Table {
			d.release(b) // the asker was handed the bundle for a second count, and has not begun it
		}
		if d.bundle(s.at) != s.was || s.now.format2 && d.machine.Version >= 3 {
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
	if d.Table == "" && e.Record.Entry == len(d.machine.entries) {
		return Entry{}
	}
	return Entry{Record: e.Record, Batch: e.Batch, changedBy: d.Record}
}

// entry returns the entry that a vote or a stack makes.
func (r *Record) entry() Entry { return Entry{Record: r, Piles: r.Piles, Batch: r.steps[0].Batch} }
