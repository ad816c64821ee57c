package sessions

import (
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
		readings := [3]core.Marking{first[0].Marking(), differs[0].Marking(), d.Piles[0].Marking()}
		b.Disputes = append(withoutDispute(b.Disputes, d.Entry), Dispute{d.Entry, d.Place, readings})
		d.putBundle(b)
		d.unconfirm([]int{d.Entry})
	}
	second.Done, second.differs = second.Done+1, nil
	if d.Finding != Disputed {
		d.settle([]int{d.Entry}, d.Piles)
	}
}

// compareTotals adds to the totals and, at the bundle's end, sets them against the
// earlier counts.
func (d *draft) compareTotals(held *Bundle, second *SecondCount) {
	second.Done, second.piles = second.Done+Ballots(d.Piles), merge(second.piles, d.Piles)
	if second.Done < held.Size {
		d.Finding = Partial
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

// unconfirm makes entries count as read once.
func (d *draft) unconfirm(entries []int) {
	for _, number := range entries {
		if entry := d.log.entries[number-1]; entry.Twice {
			entry.Twice = false
			d.putEntry(entry)
		}
	}
}
