package sessions

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A Finding is what a reading in a second count showed. The values are written to
// session files, and are frozen.
type Finding string

// The findings where each ballot is compared.
const (
	Agrees    Finding = "agrees"     // it equals the first count's
	LookAgain Finding = "look-again" // it does not, so the ballot is to be keyed once more
	Slip      Finding = "slip"       // on looking again, the first count was right
	Amended   Finding = "amended"    // on looking again, the second count was right
	Disputed  Finding = "disputed"   // all three readings differ, so the supervisor decides
)

// The findings where totals are compared. At the bundle's end they may also be [Agrees]
// or, if they equal an earlier count other than the first, [Amended].
const (
	Partial      Finding = "partial" // the bundle is not finished
	TotalsDiffer Finding = "differ"  // they equal no earlier count, so it goes out again
)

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

// unconfirm makes entries count as read once.
func (d *draft) unconfirm(entries []int) {
	for _, number := range entries {
		if entry := d.log.entries[number-1]; entry.Twice {
			entry.Twice = false
			d.putEntry(entry)
		}
	}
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
	if second.ByTotals = second.ByTotals || n > 1; second.ByTotals {
		d.compareTotals(held, &second)
	} else {
		d.compareBallot(held, &second)
	}
	b := *d.bundle(held.Number)
	if b.Second = &second; second.Done == b.Size {
		b.Second, b.Wanted = nil, d.Finding == TotalsDiffer
	}
	d.putBundle(b)
	return nil
}

// compareBallot sets a reading against the earlier ones of the same ballot. Two that
// are equal stand.
func (d *draft) compareBallot(held *Bundle, second *SecondCount) {
	entry := d.log.entries[second.entries[second.Done]-1]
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
		b := *held
		b.Disputes = append(withoutDispute(b.Disputes, d.Entry), Dispute{d.Entry, d.Place, [3]core.Marking{first[0].Marking(), differs[0].Marking(), d.Piles[0].Marking()}})
		d.putBundle(b)
		d.unconfirm([]int{d.Entry})
	}
	if second.Done, second.differs = second.Done+1, nil; d.Finding != Disputed {
		d.settle([]int{d.Entry}, d.Piles)
	}
}

// compareTotals adds to the totals and, at the bundle's end, sets them against the
// earlier counts.
func (d *draft) compareTotals(held *Bundle, second *SecondCount) {
	second.Done, second.piles = second.Done+Ballots(d.Piles), merge(second.piles, d.Piles)
	if d.Finding = Partial; second.Done < held.Size {
		return
	}
	b, entries := *held, held.Entries()
	first := d.log.totals(entries)
	equal := func(piles []Pile) bool { return slices.Equal(piles, second.piles) }
	switch {
	case equal(first):
		d.Finding = Agrees
	case slices.ContainsFunc(b.Totals, equal):
		d.Finding, d.Was = Amended, first
	default:
		d.Finding, b.Totals = TotalsDiffer, append(slices.Clip(b.Totals), second.piles)
		d.putBundle(b)
		d.unconfirm(entries)
		return
	}
	b.Totals = nil
	d.putBundle(b)
	d.settle(entries, second.piles)
}

// settle makes the entries say the given totals, by changing as few ballots as it can,
// and marks them as counted twice.
func (d *draft) settle(entries []int, totals []Pile) {
	have := d.log.totals(entries)
	wrong, missing := without(have, totals), without(totals, have)
	for _, number := range entries {
		entry := d.log.entries[number-1]
		kept := without(entry.Piles, wrong)
		misread := Ballots(entry.Piles) - Ballots(kept)
		work := Work{Misread: misread}
		if !entry.Twice {
			work.Checked = Ballots(entry.Piles)
		}
		if misread > 0 {
			var found []Pile
			wrong = without(wrong, entry.Piles)
			found, missing = split(missing, misread)
			entry.Piles = merge(kept, found)
		}
		entry.Twice = true
		d.putEntry(entry)
		d.credit(entry.Record.Table, work)
	}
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
	return slices.ContainsFunc(l.Unsettled(), func(b *Bundle) bool { return len(withoutDispute(b.Disputes, entry)) < len(b.Disputes) })
}

func withoutDispute(disputes []Dispute, entry int) (others []Dispute) {
	for _, dispute := range disputes {
		if dispute.Entry != entry {
			others = append(others, dispute)
		}
	}
	return others
}
