package state

import (
	"fmt"
	"slices"
)

// This file tracks where the physical ballots are, so that no undo can part the record from them.

// A paperTrail notes when paper last moved. An undo does not put paper back where it lay, so an
// undo removes nothing from the trail.
type paperTrail struct {
	drawn map[string]int // by batch, the last event in which ballots left its box
	begun map[int]int    // by bundle, the last reading that began a second count of it
}

// note is told of each event once it is applied.
func (t *paperTrail) note(r *Record) {
	switch {
	case r.Kind == Recount && r.Place == 1 && !r.Again:
		t.begun[r.Bundle] = r.Number
	case r.Ballot > 0, r.Kind == Take && !r.Second && r.Table != "": // a desk is handed bundles before it asks
		t.drawn[r.Batch] = r.Number
	}
}

// checkUndo refuses an undo if the paper of the undone event has moved since that event.
func (m *Machine) checkUndo(undo *Record) error {
	r := undo.Undid
	if (r.Place > 0 || r.Kind == Shuffled) && m.trail.begun[r.Bundle] > r.Number {
		return fmt.Errorf("bundle %d has been counted again since, so its ballots may lie in another order; finish that count, which will find any mistake", r.Bundle)
	}
	for _, batch := range refilledBy(r, undo.rewinds) {
		if name := m.count.Election().Batches[batch].Name; m.trail.drawn[name] > r.Number {
			return fmt.Errorf("that put ballots back in %s, and some have been taken from there since, so they could be counted twice; count on instead", name)
		}
	}
	return nil
}

// refilledBy returns the batches into whose boxes the event put ballots back. It leaves out a
// Restore that is undone by rewinding, since every ballot opened after it has been undone first.
func refilledBy(r *Record, rewinding bool) (batches []int) {
	if r.Kind == Void || r.Kind == Restore && !rewinding {
		for _, s := range r.steps {
			batches = append(batches, s.Batch)
		}
	}
	if r.Kind == Combine && !rewinding {
		batches = append(batches, r.steps[0].Batch)
	}
	if r.edit != nil && (r.Kind == Void || r.Kind == Send || r.Kind == Resize) {
		for _, s := range r.edit.bundles {
			if s.now.Size < s.was.Size {
				batches = append(batches, s.was.Batch)
			}
		}
	}
	return batches
}

// A TakenBack is paper that, according to the record, the supervisor has taken from a table. The
// paper may still lie on the table, above all if the table was disconnected at the time.
type TakenBack struct {
	Bundle   int
	Batch    int   // index in the election
	Unopened int64 // ballots that belong in the batch's box again
	Voided   bool  // so do all the bundle's other ballots
	Apart    bool  // the unopened ballots were drawn at random, and stay out of the box
	Second   bool  // the table was counting the bundle again

	cause int // the number of the event
}

// noteTakenBack adds a [TakenBack] to each table from which the supervisor's event takes paper, or
// removes those of an undone event. A table keeps them until it keys its next ballot.
func (d *draft) noteTakenBack() {
	if d.Kind == Undo {
		for name, t := range d.machine.tables {
			if undone := func(taken TakenBack) bool { return taken.cause == d.Undid.Number }; slices.ContainsFunc(t.takenBack, undone) {
				d.changeTable(name, func(t *tableState) { t.takenBack = slices.DeleteFunc(slices.Clone(t.takenBack), undone) })
			}
		}
		return
	}
	if d.edit == nil {
		return
	}
	for _, s := range d.edit.bundles {
		if s.was == nil || !s.was.Held() || s.was.Holder() == "" {
			continue
		}
		taken := TakenBack{
			Bundle: s.at, Batch: s.was.Batch, Unopened: s.was.Left() - s.now.Left(), Voided: s.now.Voided, Apart: d.Apart,
			Second: s.was.Second != nil && s.now.Second == nil, cause: d.Number,
		}
		if taken.Unopened > 0 || taken.Second {
			d.changeTable(s.was.Holder(), func(t *tableState) { t.takenBack = append(slices.Clip(t.takenBack), taken) })
		}
	}
}
