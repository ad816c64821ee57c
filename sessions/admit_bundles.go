package sessions

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// admitBundle admits a bundle that has ballots in it. The number 0 is the one in hand.
func (d *draft) admitBundle(number int) (*Bundle, error) {
	b := d.bundle(number)
	if number == 0 {
		b = d.log.inHand(d.Table)
	}
	switch {
	case !d.after.bundled:
		return nil, errors.New("this count has no bundles")
	case b == nil && number == 0:
		return nil, errors.New("no bundle is in hand; give the number of one")
	case b == nil:
		return nil, fmt.Errorf("there is no bundle %d", number)
	case b.Size == 0:
		return nil, fmt.Errorf("bundle %d is empty: it was voided or given back", b.Number)
	case d.Kind == Shuffled && d.log.version >= 3 && b.lastCountAt(d.Table) > 0:
	case d.Table != "" && d.Kind != Take && (!b.Held() || b.Holder() != d.Table):
		return nil, fmt.Errorf("bundle %d is not at this table", b.Number)
	}
	d.Bundle, d.Batch = b.Number, d.election().Batches[b.Batch].Name
	return b, nil
}

// admitTake hands out a new bundle or, given the number of an old one, a second count.
func (d *draft) admitTake(e Event) error {
	if !d.after.bundled {
		return errors.New("this count has no bundles")
	}
	if d.log.busy(d.Table) {
		return fmt.Errorf("bundle %d is still in hand", d.log.inHand(d.Table).Number)
	}
	if d.bundle(e.Bundle) != nil {
		return d.admitSecondCount(e.Bundle)
	}
	if d.log.stopped() {
		return ErrDecided
	}
	batch, err := d.admitBatch(e.Batch)
	if err != nil {
		return err
	}
	if most := min(d.log.free(batch), d.log.bundleSize()); e.Size < 1 || e.Size > most {
		return fmt.Errorf("a bundle from %s can hold at most %d ballots now, not %d", d.Batch, most, e.Size)
	}
	d.Bundle, d.Size, d.seat.chosen = len(d.log.bundles)+1, e.Size, noBatch
	d.putBundle(Bundle{Number: d.Bundle, Batch: batch, Table: d.Table, Size: e.Size, handedAt: d.Number})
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
		// The very version from before it was handed out comes back, so that whoever
		// counted it first can still undo their last entry.
		d.swapBundle(held.Number, held.changedBy.edit.bundles[0].was)
		return
	}
	b := *held
	b.Size, b.Second = b.Opened, nil
	d.putBundle(b)
}

// fitBundles keeps the bundles in hand within what their batches hold. A resize cuts
// them down, the newest first. An undo may cut only the asker's own untouched bundles.
func (d *draft) fitBundles() error {
	if d.Kind != Resize && d.Kind != Undo {
		return nil // the other kinds check the box themselves
	}
	held := slices.Clone(d.log.held)
	for _, s := range d.edits().bundles {
		held.set(s.at, true)
	}
	spare := map[int]int64{} // what each box would hold after the event, outside any bundle
	addSpare := func(batch int, n int64) {
		if _, known := spare[batch]; !known {
			spare[batch] = d.log.count.Batch(batch).Available()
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
