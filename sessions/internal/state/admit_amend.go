package state

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
)

// This file admits the events that put the record right.

// admitEntry makes the record refer to an entry, which must still have ballots.
func (d *draft) admitEntry(number int) (Entry, error) {
	entries := d.machine.entries
	switch {
	case number < 1 || number > len(entries):
		return Entry{}, fmt.Errorf("there is no entry %d among the %d that stand", number, d.machine.counted)
	case entries[number-1].replacedBy != 0:
		return Entry{}, errReplaced(entries[number-1])
	case entries[number-1].Piles == nil:
		return Entry{}, fmt.Errorf("entry %d was voided or taken back", number)
	}
	entry := entries[number-1]
	d.Entry, d.Bundle, d.Batch = number, entry.Record.Bundle, d.election().Batches[entry.Batch].Name
	return entry, nil
}

func errReplaced(e Entry) error {
	return fmt.Errorf("totals settled bundle %d, so its ballots are now one stack, entry %d; correct that with all its totals, or void the bundle",
		e.Record.Bundle, e.replacedBy)
}

func (d *draft) admitCorrection(e Event) error {
	entry, err := d.admitEntry(e.Entry)
	if err != nil {
		return err
	}
	if b := d.bundle(d.Bundle); b != nil && b.guessed && d.machine.Version >= 3 {
		return fmt.Errorf("totals settled bundle %d, so entry %d may not be of that ballot; send the bundle for another count, or void it", b.Number, e.Entry)
	}
	if d.Table != "" {
		if entry.Record.Table != d.Table {
			return fmt.Errorf("entry %d was not made at this table; ask the supervisor to correct it", e.Entry)
		}
		if b := d.bundle(d.Bundle); b.Wanted || b.Second != nil || b.Twice > 0 || b.Disputes != nil {
			return fmt.Errorf("bundle %d has gone for a second count; ask the supervisor to correct it", b.Number)
		}
	}
	if d.Piles, err = checkPiles(d.election(), e.Piles, entry.Record.Kind == Vote); err != nil {
		return err
	}
	if slices.Equal(d.Piles, entry.Piles) {
		return fmt.Errorf("entry %d already says that", e.Entry)
	}
	if room := d.machine.free(entry.Batch) + Ballots(entry.Piles); Ballots(d.Piles) > room {
		return fmt.Errorf("%s has room for a stack of %d only; count it again, or resize the box", d.Batch, room)
	}
	d.Was, entry.Piles = entry.Piles, d.Piles
	d.putEntry(entry)
	return nil
}

func (d *draft) admitResize(e Event) error {
	batch, err := d.admitBatch(e.Batch)
	if err != nil {
		return err
	}
	have := d.machine.count.Batch(batch)
	switch {
	case d.machine.missing(batch) > 0:
		return errReportedEmpty(d.Batch)
	case e.Size == have.Size && e.UpTo == have.UpTo():
		return fmt.Errorf("%s is already listed with %d", d.Batch, e.Size)
	case e.Size < have.Opened:
		return fmt.Errorf("%s cannot hold %d, since %d have been opened from it", d.Batch, e.Size, have.Opened)
	case e.Size < have.Opened+have.Aside:
		return fmt.Errorf("%s has %d opened and %d set aside; bring those back first", d.Batch, have.Opened, have.Aside)
	}
	d.Size, d.WasSize, d.UpTo = e.Size, have.Size, e.UpTo
	d.step(core.Resize, batch, e.Size-have.Size)
	if e.UpTo {
		d.setUnsure(batch, e.Size)
	} else {
		d.setUnsure(batch, 0)
	}
	return nil
}

// admitRun makes a void or a move refer to a bundle, or to a run of entries. It
// returns the numbers of those entries that still have ballots.
func (d *draft) admitRun(e Event) ([]int, error) {
	if e.Entry == 0 {
		b, err := d.admitBundle(e.Bundle)
		if err != nil {
			return nil, err
		}
		return b.Entries(), nil
	}
	last := max(e.Entry, e.Through)
	if e.Entry < 1 || last > len(d.machine.entries) || e.Through != 0 && e.Through < e.Entry {
		return nil, fmt.Errorf("the entries run from 1 to %d; give one of them, or a first and a last", len(d.machine.entries))
	}
	if d.Entry = e.Entry; last > e.Entry {
		d.Through = last
	}
	var numbers []int
	for number := e.Entry; number <= last; number++ {
		if entry := d.machine.entries[number-1]; int(entry.replacedBy) > last {
			return nil, errReplaced(entry)
		} else if entry.Piles != nil {
			numbers = append(numbers, number)
		}
	}
	if numbers == nil {
		return nil, errors.New("that was voided or taken back already")
	}
	return numbers, nil
}

// admitVoid strikes entries from the count. Their ballots are unopened again.
func (d *draft) admitVoid(e Event) error {
	numbers, err := d.admitRun(e)
	if err != nil {
		return err
	}
	var touched numberSet
	for _, number := range numbers {
		entry := d.machine.entries[number-1]
		d.Size += Ballots(entry.Piles)
		entry.Piles, entry.Twice, entry.InDoubt = nil, false, false
		d.putEntry(entry)
		touched.set(entry.Record.Bundle, entry.Record.Bundle != 0)
	}
	if whole := d.bundle(d.Bundle); whole != nil {
		d.putBundle(Bundle{Number: whole.Number, Batch: whole.Batch, Table: whole.Table, Voided: true})
		return nil
	}
	for _, number := range touched {
		b := *d.bundle(number)
		kept := b.Entries()
		b.entries = nil
		for _, entry := range kept {
			if _, voided := slices.BinarySearch(numbers, entry); !voided {
				b.entries = &entryList{entry, b.entries}
			}
		}
		if b.entries != nil && d.machine.Version >= 3 && !d.machine.bundles[number-1].inOrder() {
			return fmt.Errorf("the ballots of bundle %d may no longer lie as they were keyed, so one cannot be picked out; void the whole bundle", number)
		}
		b.Wanted = b.Wanted && b.Size > 0
		d.putBundle(b)
	}
	return nil
}

func (d *draft) admitMove(e Event) error {
	numbers, err := d.admitRun(e)
	if err != nil {
		return err
	}
	to, err := d.admitBatch(e.Batch)
	if err != nil {
		return err
	}
	var from int
	if whole := d.bundle(d.Bundle); whole != nil {
		b := *whole
		from, b.Batch, d.Size = b.Batch, to, b.Left()
		d.putBundle(b)
	} else {
		from = d.machine.entries[numbers[0]-1].Batch
	}
	d.WasBatch = d.election().Batches[from].Name
	for _, number := range numbers {
		entry := d.machine.entries[number-1]
		switch {
		case entry.Record.Bundle != d.Bundle:
			return fmt.Errorf("entry %d is in bundle %d; move the whole bundle", number, entry.Record.Bundle)
		case entry.Batch != from:
			return fmt.Errorf("entry %d is not from %s like those before it; move one box's entries at a time", number, d.WasBatch)
		}
		d.Size += Ballots(entry.Piles)
		entry.Batch = to
		d.putEntry(entry)
	}
	switch free := d.machine.free(to); {
	case from == to:
		return fmt.Errorf("that is under %s already", d.Batch)
	case d.Size > free:
		return fmt.Errorf("%s has only %d left to open, too few for these %d; resize it first", d.Batch, free, d.Size)
	}
	return nil
}

func (d *draft) admitAddition(e Event) error {
	if e.Added == nil {
		return errors.New("no box was given")
	}
	added := *e.Added
	added.Name, added.Prior = strings.TrimSpace(added.Name), slices.Clone(added.Prior)
	added.Priors = slices.Clone(added.Priors)
	if _, taken := d.machine.FindBatch(added.Name); taken {
		return fmt.Errorf("there is a box %q already; resize it, or give the new one another name", added.Name)
	}
	if err := d.machine.count.Clone().AddBatch(added); err != nil {
		if invalid, ok := errors.AsType[*core.InvalidError](err); ok {
			return fmt.Errorf("the new box's %s %s", invalid.Field, invalid.Problem)
		}
		return err
	}
	d.Added, d.Batch = &added, added.Name
	return nil
}
