package state

import (
	"errors"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file holds the rules by which second counts were made in session format 2. They compare
// ballots by place and trust each difference at once, which a reversed pile defeats. They are
// used only to read the lines of that format, and must never change.

func (d *draft) recountInFormat2(held *Bundle, second *SecondCount) error {
	switch stack := Ballots(d.Piles) > 1; {
	case stack && !second.ByTotals && second.Done > 0:
		return errors.New("this second count began ballot by ballot, so key the rest singly")
	case stack || second.ByTotals:
		second.ByTotals = true
		d.compareTotalsInFormat2(held, second)
	default:
		d.compareBallotInFormat2(second)
	}
	d.changeBundle(func(b *Bundle) {
		if b.Second = second; second.Done == b.Size {
			b.Second, b.Wanted, b.partial = nil, d.Finding == TotalsDiffer, nil
		} else if !second.ByTotals && d.Finding != LookAgain {
			b.partial = append(slices.Clip(b.partial), d.Record)
		}
	})
	return nil
}

// compareBallotInFormat2 sets a reading against the earlier ones of the same place. Two that
// are equal stand.
func (d *draft) compareBallotInFormat2(second *SecondCount) {
	entry := d.machine.entries[second.entries[second.Done]-1]
	first, differs := entry.Piles, second.differs
	d.Entry = entry.Record.Entry
	switch agrees := slices.Equal(d.Piles, first); {
	case agrees && differs == nil:
		d.Finding = Agrees
	case agrees:
		d.Finding = Slip
		d.credit(d.Table, Work{Slips: 1})
	case differs == nil:
		d.Finding, second.differs = LookAgain, d.Piles
		return
	case slices.Equal(d.Piles, differs):
		d.Finding, d.Was = Amended, first
		second.amendments = append(slices.Clip(second.amendments), d.Record)
	default:
		d.Finding = Disputed
		readings := [3]core.Marking{first[0].Marking(), differs[0].Marking(), d.Piles[0].Marking()}
		d.changeBundle(func(b *Bundle) {
			b.Disputes = append(withoutDispute(b.Disputes, d.Entry), Dispute{Entry: d.Entry, Place: d.Place, Readings: readings})
		})
		d.unconfirm([]int{d.Entry})
	}
	second.Done, second.differs = second.Done+1, nil
	if d.Finding != Disputed {
		d.confirmAs(d.Entry, d.Piles)
	}
}

// compareTotalsInFormat2 adds to the totals and, at the bundle's end, sets them against the
// earlier counts.
func (d *draft) compareTotalsInFormat2(held *Bundle, second *SecondCount) {
	second.Done, second.piles = second.Done+Ballots(d.Piles), Merge(second.piles, d.Piles)
	if second.Done < held.Size {
		d.Finding = Partial
		return
	}
	entries := held.Entries()
	first := d.machine.totals(entries)
	equal := func(piles []Pile) bool { return slices.Equal(piles, second.piles) }
	switch {
	case equal(first):
		d.Finding = Agrees
	case slices.ContainsFunc(held.Totals, equal):
		d.Finding, d.Was = Amended, first
	default:
		d.Finding = TotalsDiffer
		d.changeBundle(func(b *Bundle) {
			b.Totals = append(slices.Clip(b.Totals), second.piles)
			b.unsettled = append(slices.Clip(b.unsettled), laterCount{table: d.Table, clerk: d.Clerk, totals: second.piles})
		})
		d.unconfirm(entries)
		return
	}
	d.settleInFormat2(entries, second.piles)
}

// settleInFormat2 makes the entries say the given totals, by changing the first that it can,
// and marks them as counted twice.
func (d *draft) settleInFormat2(entries []int, totals []Pile) {
	have := d.machine.totals(entries)
	wrong, missing := without(have, totals), without(totals, have)
	d.changeBundle(func(b *Bundle) {
		b.Totals, b.unsettled, b.partial = nil, nil, nil
		b.guessed = b.guessed || len(wrong) > 0 && len(entries) > 1
	})
	for _, number := range entries {
		piles := d.machine.entries[number-1].Piles
		kept := without(piles, wrong)
		var found []Pile
		found, missing = split(missing, Ballots(piles)-Ballots(kept))
		wrong = without(wrong, piles)
		d.confirmAs(number, Merge(kept, found))
	}
}

// shuffleInFormat2 restores the first readings that the second count in hand replaced, and
// makes the bundle count as read once.
func (d *draft) shuffleInFormat2(was *Bundle) {
	d.changeBundle(func(b *Bundle) { b.Disputes = nil })
	if was.Second == nil || was.Second.ByTotals {
		return
	}
	for _, r := range was.Second.amendments {
		if d.machine.entries[r.Entry-1].changedBy == r {
			d.takeBack(r.Entry, r.Was, r.Piles)
		}
	}
	d.unconfirm(was.Entries())
}

// unconfirm makes entries count as read once.
func (d *draft) unconfirm(entries []int) {
	for _, number := range entries {
		if entry := d.entry(number); entry.Twice {
			entry.Twice = false
			d.putEntry(entry)
		}
	}
}

// split takes the first n ballots off the piles.
func split(piles []Pile, n int64) (taken, rest []Pile) {
	for _, p := range piles {
		part := min(p.N, n)
		taken, n = append(taken, PileOf(p.Marking(), part)), n-part
	}
	return Merge(taken), without(piles, taken)
}
