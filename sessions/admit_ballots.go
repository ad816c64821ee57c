package sessions

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

var errNoBundle = errors.New("no bundle is in hand, so no ballot is asked for")

// stopped reports whether a verdict keeps further ballots closed.
func (l *Log) stopped() bool { return !l.now().full && l.decided() }

func (l *Log) decided() bool { return l.count.Decided() != l.otherVerdict }

// admitAfterVerdict lets each table enter the one ballot that it had in hand when
// another table reached the verdict.
func (d *draft) admitAfterVerdict() error {
	if !d.log.stopped() {
		if d.Table != "" {
			d.after.lastInTime = int32(d.Number)
		}
		return nil
	}
	// A late ballot before the last one in time came after a verdict since withdrawn.
	last := d.seat.last
	hadItsOne := last != nil && last.late && last.Number > int(d.after.lastInTime)
	if d.Table == "" || d.Kind == Skip || hadItsOne {
		return ErrDecided
	}
	d.late = true
	return nil
}

// admitOpenBatch admits a batch that must have a ballot available.
func (d *draft) admitOpenBatch(name string) (int, error) {
	batch, err := d.admitBatch(name)
	if err == nil && d.log.count.Batch(batch).Available() == 0 {
		err = fmt.Errorf("%s has no ballot left to open; if it holds more than was listed, resize it", d.Batch)
	}
	return batch, err
}

// admitBallots admits a vote, a stack or a ballot set aside.
func (d *draft) admitBallots(e Event) error {
	if err := d.admitAfterVerdict(); err != nil {
		return err
	}
	batch, err := d.admitOpenBatch(e.Batch)
	if err != nil {
		return err
	}
	have := d.log.count.Batch(batch)
	d.Ballot = nextNumber(have)
	if e.Kind == Skip {
		d.step(core.SetAside, batch, 1)
	} else {
		if d.Piles, err = checkPiles(d.election(), e.Piles, e.Kind == Vote); err != nil {
			return err
		}
		if n := Ballots(d.Piles); n > have.Available() {
			return fmt.Errorf("the stack has %d ballots, but %s has only %d left to open; count it again, or resize the batch", n, d.Batch, have.Available())
		}
		d.Entry = len(d.log.entries) + 1
		d.steps = appendSteps(nil, core.Open, batch, d.Piles, +1)
	}
	if int(d.seat.hand) != batch && d.election().Batches[batch].FetchCost > 0 {
		d.step(core.Fetch, batch, 1)
	}
	d.seat.chosen, d.seat.hand = noBatch, int32(batch)
	if d.after.bundled {
		return d.takeFromBundle(batch)
	}
	return nil
}

// nextNumber returns the number by which a batch's next ballot is called.
func nextNumber(b core.Ballots) int64 { return b.Opened + b.Aside + 1 }

// takeFromBundle takes the ballots of a vote, a stack or a skip from the bundle in hand.
func (d *draft) takeFromBundle(batch int) error {
	held := d.log.inHand(d.Table)
	switch {
	case held == nil:
		return errNoBundle
	case held.Second != nil:
		return errors.New("this is a second count, so no ballot can be set aside; if the bundle is not as its slip says, give it back for the supervisor to void")
	case held.Batch != batch:
		return fmt.Errorf("bundle %d is in hand, and is not from %s; choose that batch first", held.Number, d.Batch)
	}
	b, n := *held, Ballots(d.Piles)
	d.Bundle, d.Place = b.Number, b.place()
	switch extra := n - b.Left(); {
	case d.Kind == Skip:
		b.Size--
		d.putAside(d.Table, &aside{batch, d.log.asides[d.Table]})
	case extra > 0 && (d.Table != "" || extra > d.log.free(batch)):
		return fmt.Errorf("the stack has %d ballots, but bundle %d has only %d left; count it again", n, b.Number, b.Left())
	default:
		// A desk has the whole box, so a larger stack makes a larger bundle.
		b.Size, b.Opened, b.entries = b.Size+max(extra, 0), b.Opened+n, &entryList{d.Entry, b.entries}
		d.credit(d.Table, Work{Opened: n})
	}
	d.putBundle(b)
	return nil
}

// admitChoice admits the clerk's choice of a batch. It ends the bundle in hand.
func (d *draft) admitChoice(e Event) error {
	if d.log.stopped() {
		return ErrDecided
	}
	batch, err := d.admitOpenBatch(e.Batch)
	if err != nil {
		return err
	}
	d.seat.chosen = int32(batch)
	free := d.log.free(batch)
	for _, b := range d.log.Held() {
		if b.Holder() != d.Table {
			continue
		}
		d.release(b)
		if b.Batch == batch {
			free += b.Left()
		}
	}
	if free == 0 {
		return fmt.Errorf("what is left of %s is at other tables", d.Batch)
	}
	return nil
}

func (d *draft) admitRestore() error {
	if d.Table != "" {
		for a := d.log.asides[d.Table]; a != nil; a = a.earlier {
			d.step(core.SetAside, a.batch, -1)
		}
		if d.steps == nil {
			return errors.New("this table has set no ballot aside")
		}
		d.putAside(d.Table, nil)
		return nil
	}
	for _, batch := range d.log.batchesAside() {
		d.step(core.SetAside, batch, -d.log.count.Batch(batch).Aside)
	}
	for _, table := range slices.Sorted(maps.Keys(d.log.asides)) {
		d.putAside(table, nil)
	}
	if d.steps == nil {
		return errors.New("no ballot is set aside")
	}
	return nil
}

func (l *Log) batchesAside() []int {
	var batches []int
	for batch, left := 0, l.count.Ballots().Aside; left > 0; batch++ {
		if n := l.count.Batch(batch).Aside; n > 0 {
			batches = append(batches, batch)
			left -= n
		}
	}
	return batches
}
