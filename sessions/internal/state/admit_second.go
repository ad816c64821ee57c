package state

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file admits the events of a second count.

func (d *draft) admitSecondCount(number int) error {
	closed, err := d.admitBundle(number)
	switch {
	case err != nil:
		return err
	case closed.Held():
		return fmt.Errorf("bundle %d is being counted", number)
	case !closed.Wanted && d.machine.stopped():
		return ErrDecided
	}
	b, entries := *closed, closed.Entries()
	orderLost := b.Shuffled || slices.ContainsFunc(b.unsettled, func(c laterCount) bool { return c.orderLost })
	b.Second = &SecondCount{Table: d.Table, ByTotals: orderLost || int64(len(entries)) != b.Size, entries: entries}
	if d.machine.Version < 3 {
		b.Second.ByTotals, b.format2 = b.Second.ByTotals || b.Totals != nil, true
	}
	b.Second.interrupts = d.machine.inHand(d.Table) != nil && !d.machine.standsBy(d.Table)
	b.handedAt, d.Size, d.Second = d.Number, b.Size, true
	d.putBundle(b)
	return nil
}

func (d *draft) admitSend(e Event) error {
	sent, err := d.admitBundle(e.Bundle)
	switch {
	case err != nil:
		return err
	case sent.Opened == 0:
		return fmt.Errorf("bundle %d has not been counted once yet", sent.Number)
	case sent.Wanted:
		return fmt.Errorf("bundle %d has been sent for a second count already", sent.Number)
	}
	d.changeBundle(func(b *Bundle) { b.Size, b.Wanted = b.Opened, true })
	return nil
}

// admitShuffle notes that a bundle's order is lost. A second count under way starts afresh,
// and whatever was concluded from the place of a ballot is in doubt again.
func (d *draft) admitShuffle(e Event) error {
	was, err := d.admitBundle(e.Bundle)
	if err != nil {
		return err
	}
	if was.Shuffled && was.Second == nil {
		return fmt.Errorf("bundle %d is known to be out of order already", was.Number)
	}
	d.changeBundle(func(b *Bundle) {
		if b.Shuffled = true; b.Second != nil {
			b.Second = &SecondCount{Table: b.Second.Table, ByTotals: true, interrupts: b.Second.interrupts}
		}
	})
	switch {
	case d.machine.Version < 3:
		d.shuffleInFormat2(was)
	case was.amendment != nil:
		d.takeBack(was.amendment.entry, was.amendment.was, was.amendment.now)
		d.doubtBundle(was.amendment.by)
	case was.Disputes != nil:
		d.doubtBundle()
	}
	return nil
}

// takeBack restores the votes that an entry had before an amendment, unless it has been
// corrected or voided since.
func (d *draft) takeBack(number int, was, amended []Pile) {
	if entry := d.entry(number); slices.Equal(entry.Piles, amended) {
		d.credit(entry.Record.Table, Work{Misread: -Ballots(without(was, amended))})
		entry.Piles = was
		d.putEntry(entry)
	}
}

func (d *draft) admitRecount(e Event) (err error) {
	held := d.machine.inHand(d.Table)
	if held == nil || held.Second == nil {
		return errors.New("no second count is in hand")
	}
	if !held.urgent() {
		if err := d.admitAfterVerdict(); err != nil {
			return err
		}
	}
	if d.Piles, err = checkPiles(d.election(), e.Piles, false); err != nil {
		return err
	}
	second, n := *held.Second, Ballots(d.Piles)
	d.Bundle, d.Place, d.Batch = held.Number, held.place(), d.election().Batches[held.Batch].Name
	switch left := held.Size - second.Done; {
	case n > left:
		return fmt.Errorf("the stack has %d ballots, but bundle %d has only %d left; count it again", n, held.Number, left)
	case n > 1 && second.differs != nil:
		return errors.New("one ballot is to be looked at again, so key that first")
	case second.differs != nil:
		d.Again = true
	default:
		d.step(core.Reread, held.Batch, n)
		d.credit(d.Table, Work{Reread: n})
	}
	if d.machine.Version < 3 {
		return d.recountInFormat2(held, &second)
	}
	if d.Finding = second.read(d.Piles, d.machine.entries); d.Finding == Slip {
		d.credit(d.Table, Work{Slips: 1})
	} else if d.Finding == LookAgain {
		d.Differs = second.differsIn(d.machine, held)
	}
	if second.Done == held.Size {
		d.finishCount(&second)
	} else {
		d.changeBundle(func(b *Bundle) { b.Second = &second })
	}
	return nil
}

// admitDecision admits the supervisor's ruling on a disputed ballot, or on a bundle
// whose counts differ.
func (d *draft) admitDecision(e Event) (err error) {
	if d.Piles, err = checkPiles(d.election(), e.Piles, e.Entry != 0); err != nil {
		return err
	}
	if e.Entry != 0 {
		return d.decideEntry(e.Entry)
	}
	b, err := d.admitBundle(e.Bundle)
	switch {
	case err != nil:
		return err
	case b.Totals == nil && b.InDoubt == 0:
		return fmt.Errorf("no counts of bundle %d differ in their totals", b.Number)
	case Ballots(d.Piles) != b.Size:
		return fmt.Errorf("bundle %d holds %d ballots, not %d; give all its totals", b.Number, b.Size, Ballots(d.Piles))
	}
	d.Was = d.machine.totals(b.Entries())
	d.changeBundle(func(b *Bundle) { b.Totals, b.Wanted, b.Second = nil, false, nil })
	if d.machine.Version < 3 {
		d.settleInFormat2(b.Entries(), d.Piles)
		return nil
	}
	d.replaceEntries(d.Piles)
	d.markSettled(false)
	return nil
}

func (d *draft) decideEntry(number int) error {
	entry, err := d.admitEntry(number)
	switch {
	case err != nil:
		return err
	case entry.InDoubt && !d.machine.disputed(number):
		return fmt.Errorf("all of bundle %d is in doubt, and not just entry %d; have it counted again, or decide its totals", d.Bundle, number)
	case !d.machine.disputed(number):
		return fmt.Errorf("entry %d is not in dispute; correct it instead", number)
	}
	d.Was = entry.Piles
	d.confirmAs(number, d.Piles)
	if b := d.bundle(d.Bundle); d.machine.Version >= 3 && b.InDoubt == 0 {
		d.markSettled(b.SameClerk)
		if !b.Wanted { // any second count under way was handed out only to settle this ballot
			d.changeBundle(func(b *Bundle) { b.Second = nil })
		}
	}
	return nil
}

func (m *Machine) disputed(entry int) bool {
	about := func(d Dispute) bool { return d.Entry == entry }
	return slices.ContainsFunc(m.Unsettled(), func(b *Bundle) bool { return slices.ContainsFunc(b.Disputes, about) })
}

func withoutDispute(disputes []Dispute, entry int) (others []Dispute) {
	for _, dispute := range disputes {
		if dispute.Entry != entry {
			others = append(others, dispute)
		}
	}
	return others
}
