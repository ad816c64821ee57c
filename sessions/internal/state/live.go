package state

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file holds what applies to a live event only, and not to one that is read from a file.

// ErrStale refuses a ballot other than the one in hand, as when the supervisor took back
// a bundle while its clerk was pressing a key.
var ErrStale = errors.New("the ballot on your screen is no longer the one to open")

// Complete turns an event as a clerk asks for it into the event to record. It fills in what the
// clerk may leave out, such as the batch of the ballot shown, and may change the kind.
func (m *Machine) Complete(e *Event) error {
	switch kind := kinds[e.Kind]; {
	case kind.traits&automatic != 0:
		return fmt.Errorf("the session records the event %q by itself", e.Kind)
	case kind.complete != nil:
		return kind.complete(m, e)
	}
	return nil
}

// Admit checks a complete event and returns its record, without changing the machine. Besides the
// rules of the count, Admit makes the checks that protect a clerk from a mistake.
func (m *Machine) Admit(e Event) (*Record, error) {
	r, err := m.admit(e)
	switch {
	case err != nil:
	case r.Kind == Correct && Ballots(r.Was) > 1 && len(e.Piles) == 1 && e.Piles[0].N == 1:
		// "Entry 3 was really Ada" must not quietly drop the rest of a stack.
		err = fmt.Errorf("entry %d is a stack of %d ballots; give all its totals, with a 0 for another vote if it held one ballot only", r.Entry, Ballots(r.Was))
	case r.Kind == Undo:
		err = m.checkUndo(r)
	}
	if err == nil && e.Cautious {
		err = m.checkCaution(r)
	}
	return r, err
}

func (m *Machine) bySupervisor(e *Event) bool { return e.Table == "" && m.Supervised }

// completeCorrection turns the correction of a disputed ballot into a ruling. It refuses to correct
// an entry in the desk's own second count, since the answer would give the first reading away.
func (m *Machine) completeCorrection(e *Event) error {
	switch held := m.inHand(""); {
	case e.Table != "":
	case m.disputed(e.Entry):
		e.Kind = Decide
	case held != nil && held.Second != nil && slices.Contains(held.Entries(), e.Entry):
		return fmt.Errorf("entry %d is in the second count in hand, which is blind; finish that count first", e.Entry)
	}
	return nil
}

// completeShuffle names the bundle just finished, if the table has none in hand.
func (m *Machine) completeShuffle(e *Event) error {
	if last := m.station(e.Table).last; e.Bundle == 0 && m.inHand(e.Table) == nil && last != nil && last.Place > 0 {
		e.Bundle = last.Bundle
	}
	return nil
}

// completeUndo keeps the supervisor from undoing a ballot that the desk keyed before the room opened.
func (m *Machine) completeUndo(e *Event) error {
	if last := m.now().desk.last; m.bySupervisor(e) && last != nil && last.Place > 0 {
		return errNothingToUndo
	}
	return nil
}

func (m *Machine) completeChoice(e *Event) error {
	switch {
	case m.bySupervisor(e):
		return errors.New("a table chooses its own box; the supervisor is handed no ballots")
	case m.awaitsSeed():
		return errNoSeed
	case m.drawing() && e.Table != "":
		return errors.New("bundles are being drawn at random, and choosing a box would end that for the whole room; ask the supervisor")
	}
	return nil
}

// completeBatch names the batch of the ballot shown. A table can speak of no other.
func (m *Machine) completeBatch(e *Event) error {
	if _, err := m.now().mode().checkShown(m, e); err != nil && e.Kind == Empty && e.Table != "" {
		return err
	}
	if e.Batch != "" {
		return nil
	}
	next := m.next(e.Table)
	if next == nil {
		return errors.New("no box is shown; name the box")
	}
	e.Batch = m.count.Election().Batches[next.Batch].Name
	return nil
}

// completeBallot names the batch of the ballot shown, and makes a second reading a [Recount].
func (m *Machine) completeBallot(e *Event) error {
	if m.bySupervisor(e) {
		return errors.New("ballots are entered at the tables, not by the supervisor")
	}
	next, err := m.now().mode().checkShown(m, e)
	switch {
	case err != nil:
		return err
	case next != nil, e.Table != "":
	case e.Batch != "" && m.inHand("") == nil:
		return nil
	default:
		next = m.next("")
	}
	if next == nil {
		return m.whyNoBallot()
	}
	if e.Batch == "" {
		e.Batch = m.count.Election().Batches[next.Batch].Name
	}
	if next.Second && e.Kind != Skip {
		e.Kind = Recount
	}
	return nil
}

func (m *Machine) whyNoBallot() error {
	switch ballots := m.count.Ballots(); {
	case ballots.Unopened() == 0 && m.count.Decided():
		return errors.New("every ballot has been opened")
	case m.stopped():
		return ErrDecided
	case m.awaitsSeed():
		return errNoSeed
	case ballots.Aside > 0 && (ballots.Available() == 0 || m.count.Phase() == core.Blocked):
		return errors.New("only ballots that were set aside remain; bring them back first")
	}
	return errNoBundle
}
