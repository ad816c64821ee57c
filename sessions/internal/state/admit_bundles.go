package state

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// admitBundle makes the record refer to a bundle, which must not be empty. The number 0 is the bundle in hand.
func (d *draft) admitBundle(number int) (*Bundle, error) {
	if err := d.after.mode().needBundles(); err != nil {
		return nil, err
	}
	b := d.bundle(number)
	if number == 0 {
		b = d.machine.inHand(d.Table)
	}
	switch {
	case b == nil && number == 0:
		return nil, errors.New("no bundle is in hand; give the number of one")
	case b == nil:
		return nil, fmt.Errorf("there is no bundle %d", number)
	case b.Size == 0:
		return nil, fmt.Errorf("bundle %d is empty: it was voided or given back", b.Number)
	case d.Kind == Shuffled && d.machine.Version >= 3 && b.lastCountAt(d.Table) > 0: // a table may report on a bundle that it has finished
	case d.Table != "" && d.Kind != Take && (!b.Held() || b.Holder() != d.Table):
		return nil, fmt.Errorf("bundle %d is not at this table", b.Number)
	}
	d.Bundle, d.Batch = b.Number, d.election().Batches[b.Batch].Name
	return b, nil
}

// admitTake hands out a new bundle or, given the number of an old one, a second count.
func (d *draft) admitTake(e Event) error {
	if err := d.after.mode().needBundles(); err != nil {
		return err
	}
	if d.machine.standsBy(d.Table) {
		d.release(d.machine.inHand(d.Table))
	} else if d.machine.busy(d.Table) {
		return fmt.Errorf("bundle %d is still in hand", d.machine.inHand(d.Table).Number)
	}
	if d.bundle(e.Bundle) != nil {
		return d.admitSecondCount(e.Bundle)
	}
	if d.machine.stopped() {
		return ErrDecided
	}
	batch, err := d.admitBatch(e.Batch)
	if err != nil {
		return err
	}
	d.Bundle, d.Size, d.station.chosen = len(d.machine.bundles)+1, e.Size, noBatch
	b := Bundle{Number: d.Bundle, Batch: batch, Table: d.Table, Size: e.Size, handedAt: d.Number}
	switch most := min(d.machine.free(batch), d.machine.bundleSize()); {
	case e.Draw != 0:
		err = d.admitDraw(e.Draw, &b)
	case d.machine.header.Election.Sampled() && d.after.sample == nil:
		d.endDraws() // the result was certain before any seed
		fallthrough
	default:
		if e.Size < 1 || e.Size > most {
			err = fmt.Errorf("a bundle from %s can hold at most %d ballots now, not %d", d.Batch, most, e.Size)
		}
	}
	d.putBundle(b)
	return err
}

var errNoBundle = errors.New("no bundle is in hand, so no ballot is asked for")

// takeFromBundle takes the ballots of a vote, a stack or a skip from the bundle in hand.
func (d *draft) takeFromBundle(batch int) error {
	held := d.machine.inHand(d.Table)
	switch {
	case held == nil:
		return errNoBundle
	case held.Second != nil:
		return errors.New("this is a second count, so no ballot can be set aside; if the bundle is not as its label says, give it back for the supervisor to void")
	case held.Batch != batch:
		return fmt.Errorf("bundle %d is in hand, and is not from %s; choose that box first", held.Number, d.Batch)
	}
	b, n := *held, Ballots(d.Piles)
	d.Bundle, d.Place = b.Number, b.place()
	switch extra := n - b.Left(); {
	case d.Kind == Skip:
		b.Size--
		d.putAside(d.Table, &aside{batch: batch, n: 1, earlier: d.machine.asides[d.Table]})
	case extra > 0 && (d.Table != "" || b.Draw > 0 || extra > d.machine.free(batch)):
		return fmt.Errorf("the stack has %d ballots, but bundle %d has only %d left; count it again", n, b.Number, b.Left())
	default:
		// A desk has the whole box, so a larger stack makes a larger bundle.
		b.Size, b.Opened, b.entries = b.Size+max(extra, 0), b.Opened+n, &entryList{d.Entry, b.entries}
		d.credit(d.Table, Work{Opened: n})
	}
	d.putBundle(b)
	return nil
}

func (d *draft) admitReturn(e Event) error {
	b, err := d.admitBundle(e.Bundle)
	if err != nil {
		return err
	}
	if !b.Held() {
		return fmt.Errorf("bundle %d is finished, so nothing of it is left to take back", b.Number)
	}
	d.Size = b.Left()
	d.release(b)
	return nil
}

// release takes a bundle out of its holder's hands. What a first count has not opened
// goes back to the box. An unfinished second count starts again at the next table.
func (d *draft) release(held *Bundle) {
	if held.Second != nil && held.untouched() {
		// Restoring the version from before the hand-out, and not a copy of it, lets the table
		// that counted the bundle first still undo its last entry.
		d.swapBundle(held.Number, held.changedBy.edit.bundles[0].was)
		return
	}
	b := *held
	b.Size, b.Second = b.Opened, nil
	d.putBundle(b)
}

// fitBundles keeps the unopened ballots of the held bundles within what their batches have
// available. A resize shrinks those bundles, the newest first. An undo may shrink only the
// asker's own untouched bundles, and is refused if that is not enough.
func (d *draft) fitBundles() error {
	held := slices.Clone(d.machine.held)
	for _, s := range d.edits().bundles {
		held.set(s.at, true)
	}
	spare := map[int]int64{} // what each box would hold after the event, outside any bundle
	addSpare := func(batch int, n int64) {
		if _, known := spare[batch]; !known {
			spare[batch] = d.machine.count.Batch(batch).Available()
		}
		spare[batch] += n
	}
	for _, s := range d.steps {
		switch s.Kind {
		case core.Resize:
			addSpare(s.Batch, s.N)
		case core.Open, core.Amend, core.SetAside:
			addSpare(s.Batch, -s.N)
		}
	}
	for _, number := range held {
		addSpare(d.bundle(number).Batch, -d.bundle(number).Left())
	}
	for _, number := range slices.Backward(held) {
		b := *d.bundle(number)
		if cut := min(-spare[b.Batch], b.Left()); cut > 0 && (d.Kind == Resize || b.Table == d.Table && b.untouched()) {
			b.Size, spare[b.Batch] = b.Size-cut, spare[b.Batch]+cut
			d.putBundle(b)
		}
	}
	for _, n := range spare {
		if n < 0 {
			return errors.New("that cannot be undone, because its ballots have been handed out or opened since")
		}
	}
	return nil
}
