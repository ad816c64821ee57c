package state

import (
	"errors"
	"iter"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A mode is how ballots reach a clerk: [loose] or [bundled]. Every rule that differs between the
// two is a method here. A count can go from loose to bundled, when a room opens, but never back.
type mode interface {
	// next returns the ballot that the table is asked for, or nil.
	next(m *Machine, table string) *Ballot
	// nextBundle returns the event that hands the table a bundle, if one is due.
	nextBundle(m *Machine, table string, atWork []string) (Event, bool)
	// checkShown returns the ballot that an event says was on the screen, or nil if the mode does
	// not go by that. It refuses a ballot that is no longer the one in hand.
	checkShown(m *Machine, e *Event) (*Ballot, error)
	// needBundles refuses an event that is about a bundle, if there can be none.
	needBundles() error
	// takeBallots accounts for the paper of a vote, a stack or a skip.
	takeBallots(d *draft, batch int) error
	// undo finds the event to take back, and gives the draft the effect of that.
	undo(d *draft) error
	// finish is the last step in admitting any event.
	finish(d *draft) error
	// standing returns the events that have not been taken back, oldest first.
	standing(m *Machine) []*Record
	// recent yields a table's events that have not been taken back, newest first.
	recent(m *Machine, table string) iter.Seq[*Record]
}

func (s sharedState) mode() mode {
	if s.bundled {
		return bundled{}
	}
	return loose{}
}

// startsBundled reports whether even a single desk counts the election in bundles.
func startsBundled(e *core.Election) bool {
	return e.Bundle > 0 || e.Miscount != core.Miscount{} || e.Sampled()
}

// loose is the mode of a single desk that takes each ballot straight from its box. Undo rewinds
// the path to the moment before the last event.
type loose struct{}

func (loose) next(m *Machine, _ string) *Ballot {
	if m.stopped() || m.count.Ballots().Available() == 0 {
		return nil
	}
	desk := m.now().desk
	batch := int(desk.chosen)
	chosen := batch != noBatch && m.count.Batch(batch).Available() > 0
	if !chosen {
		var wanted bool
		if batch, wanted = m.pickers.at(m.path).Next(); !wanted {
			return nil
		}
	}
	have := m.count.Batch(batch)
	return &Ballot{Batch: batch, Number: nextNumber(have), Of: have.Size, UpTo: have.UpTo(), NewBatch: batch != int(desk.hand), Chosen: chosen}
}

func (loose) nextBundle(*Machine, string, []string) (Event, bool) { return Event{}, false }
func (loose) checkShown(*Machine, *Event) (*Ballot, error)        { return nil, nil }
func (loose) needBundles() error                                  { return errors.New("this count has no bundles") }
func (loose) takeBallots(*draft, int) error                       { return nil }
func (loose) finish(*draft) error                                 { return nil }
func (loose) standing(m *Machine) []*Record                       { return m.path }

func (loose) undo(d *draft) error {
	if d.Undid = d.parent; d.Undid == nil {
		return errNothingToUndo
	}
	d.after, d.rewinds = d.machine.stateAt(d.Undid.Number-1), true
	return nil
}

func (loose) recent(m *Machine, _ string) iter.Seq[*Record] {
	return func(yield func(*Record) bool) {
		for r := m.tipAt(m.position); r != nil && yield(r); r = r.parent {
		}
	}
}

// bundled is the mode in which every ballot is part of a [Bundle]. Other tables' events may follow
// the one that a table takes back, so undo is a new event with the opposite effect.
type bundled struct{}

func (bundled) next(m *Machine, table string) *Ballot {
	if !m.busy(table) {
		return nil
	}
	return m.ballotOf(m.inHand(table))
}

func (bundled) nextBundle(m *Machine, table string, atWork []string) (Event, bool) {
	if m.busy(table) && !(m.standsBy(table) && m.drawing()) {
		return Event{}, false
	}
	e, ok := m.chooseBundle(table, atWork)
	e.Kind, e.Table = Take, table
	return e, ok
}

func (bundled) checkShown(m *Machine, e *Event) (*Ballot, error) {
	if held := m.inHand(e.Table); e.Shown != nil && (held == nil || !e.Shown.sameAs(m.ballotOf(held))) {
		return nil, ErrStale
	}
	return e.Shown, nil
}

func (bundled) needBundles() error { return nil }

func (bundled) takeBallots(d *draft, batch int) error { return d.takeFromBundle(batch) }

func (bundled) undo(d *draft) error {
	if d.Undid = d.station.last; d.Undid == nil {
		return errNothingToUndo
	}
	return d.reverse(d.Undid)
}

func (bundled) finish(d *draft) error {
	if !d.has(undoSkips) {
		d.station.last = d.Record
	}
	if s := d.after.sample; s != nil && s.plan != nil {
		d.guardSample()
	}
	if d.has(shrinksBox) {
		return d.fitBundles()
	}
	return nil
}

func (bundled) standing(m *Machine) []*Record {
	undone := map[*Record]bool{}
	for _, r := range m.path {
		if r.Kind == Undo {
			undone[r], undone[r.Undid] = true, true
		}
	}
	return slices.DeleteFunc(slices.Clone(m.path), func(r *Record) bool { return undone[r] })
}

func (bundled) recent(m *Machine, table string) iter.Seq[*Record] {
	return func(yield func(*Record) bool) {
		for r := m.station(table).last; r != nil && yield(r); r = m.stationBefore(r).last {
		}
	}
}
