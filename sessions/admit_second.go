package sessions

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
	case !closed.Wanted && d.log.stopped():
		return ErrDecided
	}
	b, entries := *closed, closed.Entries()
	stacked := int64(len(entries)) != b.Size
	b.Second = &SecondCount{Table: d.Table, ByTotals: stacked || b.Shuffled || b.Totals != nil, entries: entries}
	b.Second.interrupts = d.log.inHand(d.Table) != nil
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
	b := *sent
	b.Size, b.Wanted = b.Opened, true
	d.putBundle(b)
	return nil
}

// admitShuffle notes that a bundle's order is lost. Whatever was settled by comparing
// places is in doubt again, and a second count under way starts afresh.
func (d *draft) admitShuffle(e Event) error {
	shuffled, err := d.admitBundle(e.Bundle)
	if err != nil {
		return err
	}
	if shuffled.Shuffled && shuffled.Second == nil {
		return fmt.Errorf("bundle %d is known to be out of order already", shuffled.Number)
	}
	b := *shuffled
	b.Shuffled, b.Disputes = true, nil
	if b.Second != nil {
		b.Second = &SecondCount{Table: b.Second.Table, ByTotals: true, interrupts: b.Second.interrupts}
	}
	d.putBundle(b)
	if b.Second != nil && !shuffled.Second.ByTotals {
		d.unconfirm(d.takeBackAmendments(shuffled))
	}
	return nil
}

// takeBackAmendments restores the first readings that the second count in hand replaced,
// since it may have been looking at other ballots. It returns the bundle's other entries.
func (d *draft) takeBackAmendments(b *Bundle) (others []int) {
	others = b.Entries()
	for _, amendment := range b.Second.amendments {
		if entry := d.log.entries[amendment.Entry-1]; entry.changedBy == amendment {
			entry.Piles, entry.Twice = amendment.Was, false
			d.putEntry(entry)
			d.credit(entry.Record.Table, Work{Misread: -1})
			others = slices.DeleteFunc(others, func(number int) bool { return number == amendment.Entry })
		}
	}
	return others
}

func (d *draft) admitRecount(e Event) (err error) {
	held := d.log.inHand(d.Table)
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
	case n > 1 && !second.ByTotals && (second.Done > 0 || second.differs != nil):
		return errors.New("this second count began ballot by ballot, so key the rest singly")
	case second.differs == nil:
		d.step(core.Reread, held.Batch, n)
		d.credit(d.Table, Work{Reread: n})
	}
	if second.ByTotals || n > 1 {
		second.ByTotals = true
		d.compareTotals(held, &second)
	} else {
		d.compareBallot(held, &second)
	}
	b := *d.bundle(held.Number)
	b.Second = &second
	if second.Done == b.Size {
		b.Second, b.Wanted = nil, d.Finding == TotalsDiffer
	}
	d.putBundle(b)
	return nil
}

// admitDecision admits the supervisor's ruling on a disputed ballot, or on a bundle
// whose totals differ.
func (d *draft) admitDecision(e Event) (err error) {
	if d.Piles, err = checkPiles(d.election(), e.Piles, e.Entry != 0); err != nil {
		return err
	}
	if e.Entry != 0 {
		entry, err := d.admitEntry(e.Entry)
		if err == nil && !d.log.disputed(e.Entry) {
			err = fmt.Errorf("entry %d is not in dispute; correct it instead", e.Entry)
		}
		if err == nil {
			d.Was = entry.Piles
			d.settle([]int{e.Entry}, d.Piles)
		}
		return err
	}
	differing, err := d.admitBundle(e.Bundle)
	switch {
	case err != nil:
		return err
	case differing.Totals == nil:
		return fmt.Errorf("no counts of bundle %d differ in their totals", differing.Number)
	case Ballots(d.Piles) != differing.Size:
		return fmt.Errorf("bundle %d holds %d ballots, not %d; give all its totals", differing.Number, differing.Size, Ballots(d.Piles))
	}
	b := *differing
	b.Totals, b.Wanted, b.Second, d.Was = nil, false, nil, d.log.totals(b.Entries())
	d.putBundle(b)
	d.settle(b.Entries(), d.Piles)
	return nil
}

func (l *Log) disputed(entry int) bool {
	about := func(d Dispute) bool { return d.Entry == entry }
	return slices.ContainsFunc(l.Unsettled(), func(b *Bundle) bool { return slices.ContainsFunc(b.Disputes, about) })
}

func withoutDispute(disputes []Dispute, entry int) (others []Dispute) {
	for _, dispute := range disputes {
		if dispute.Entry != entry {
			others = append(others, dispute)
		}
	}
	return others
}
