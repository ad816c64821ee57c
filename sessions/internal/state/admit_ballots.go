package state

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// admitOpenBatch makes the record refer to a batch, which must have a ballot available.
func (d *draft) admitOpenBatch(name string) (int, error) {
	batch, err := d.admitBatch(name)
	if err == nil && d.machine.count.Batch(batch).Available() == 0 {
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
	have := d.machine.count.Batch(batch)
	d.Ballot = nextNumber(have)
	if e.Kind == Skip {
		d.step(core.SetAside, batch, 1)
	} else {
		if d.Piles, err = checkPiles(d.election(), e.Piles, e.Kind == Vote); err != nil {
			return err
		}
		if n := Ballots(d.Piles); n > have.Available() {
			return fmt.Errorf("the stack has %d ballots, but %s has only %d left to open; count it again, or resize the box", n, d.Batch, have.Available())
		}
		d.Entry = len(d.machine.entries) + 1
		d.steps = appendSteps(nil, core.Open, batch, d.Piles, +1)
	}
	if int(d.station.hand) != batch && d.election().Batches[batch].FetchCost > 0 {
		d.step(core.Fetch, batch, 1)
	}
	d.station.chosen, d.station.hand = noBatch, int32(batch)
	return d.after.mode().takeBallots(d, batch)
}

// nextNumber returns the number by which a batch's next ballot is called.
func nextNumber(b core.Ballots) int64 { return b.Opened + b.Aside + 1 }

// admitChoice admits the clerk's choice of a batch. It ends the bundle in hand.
func (d *draft) admitChoice(e Event) error {
	if d.machine.stopped() {
		return ErrDecided
	}
	batch, err := d.admitOpenBatch(e.Batch)
	if err != nil {
		return err
	}
	d.station.chosen = int32(batch)
	free := d.machine.free(batch)
	for _, b := range d.machine.Held() {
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

func (d *draft) admitRestore(Event) error {
	if d.Table != "" {
		for a := d.machine.asides[d.Table]; a != nil; a = a.earlier {
			d.step(core.SetAside, a.batch, -a.n)
		}
		if d.steps == nil {
			return errors.New("this table has set no ballot aside")
		}
		d.putAside(d.Table, nil)
		return nil
	}
	for _, batch := range d.machine.batchesAside() {
		d.step(core.SetAside, batch, -d.machine.count.Batch(batch).Aside)
	}
	for _, table := range slices.Sorted(maps.Keys(d.machine.asides)) {
		d.putAside(table, nil)
	}
	if d.steps == nil {
		return errors.New("no ballot is set aside")
	}
	return nil
}

func (m *Machine) batchesAside() []int {
	var batches []int
	for batch, left := 0, m.count.Ballots().Aside; left > 0; batch++ {
		if n := m.count.Batch(batch).Aside; n > 0 {
			batches = append(batches, batch)
			left -= n
		}
	}
	return batches
}
