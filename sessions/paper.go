package sessions

import (
	"fmt"
	"slices"
)

// This file follows where the paper is, so that the record and the paper cannot part.

// A paperTrail notes when paper last moved. Taking back an event does not put the paper back
// as it lay, so nothing is ever taken out of the trail.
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

// checkUndo refuses to take back an event if its paper has moved on since.
func (l *Log) checkUndo(r *Record) error {
	if (r.Place > 0 || r.Kind == Shuffled) && l.trail.begun[r.Bundle] > r.Number {
		return fmt.Errorf("bundle %d has been counted again since, so its ballots may lie in another order; finish that count, which will find any slip", r.Bundle)
	}
	for _, batch := range l.refilledBy(r) {
		if name := l.count.Election().Batches[batch].Name; l.trail.drawn[name] > r.Number {
			return fmt.Errorf("that put ballots back in %s, and some have been taken from there since, so they could be counted twice; count on instead", name)
		}
	}
	return nil
}

// refilledBy returns the batches into whose boxes the event put ballots back.
func (l *Log) refilledBy(r *Record) (batches []int) {
	// At a desk with no bundles, undo has put back whatever was opened after a Restore.
	if r.Kind == Void || r.Kind == Restore && r.after.bundled {
		for _, s := range r.steps {
			batches = append(batches, s.Batch)
		}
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

// A TakenBack is paper that the supervisor took from a table on the record. The table may still
// hold it, above all if it was away at the time.
type TakenBack struct {
	Bundle   int
	Batch    int   // index in the election
	Unopened int64 // ballots that belong in the batch's box again
	Voided   bool  // so do all the bundle's other ballots
	Second   bool  // the table was counting the bundle again

	cause int // the number of the event
}

// noteTakenBack leaves word for each table from which the supervisor's event takes paper. The
// word stays until the table keys its next ballot.
func (d *draft) noteTakenBack() {
	if d.Kind == Undo {
		for name, t := range d.log.tables {
			if undone := func(taken TakenBack) bool { return taken.cause == d.Undid.Number }; slices.ContainsFunc(t.takenBack, undone) {
				d.changeTable(name, func(t *table) { t.takenBack = slices.DeleteFunc(slices.Clone(t.takenBack), undone) })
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
			Bundle: s.at, Batch: s.was.Batch, Unopened: s.was.Left() - s.now.Left(), Voided: s.now.Voided,
			Second: s.was.Second != nil && s.now.Second == nil, cause: d.Number,
		}
		if taken.Unopened > 0 || taken.Second {
			d.changeTable(s.was.Holder(), func(t *table) { t.takenBack = append(slices.Clip(t.takenBack), taken) })
		}
	}
}
