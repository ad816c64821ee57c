package state

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file decides what a finished second count does to its bundle.

// A Dispute is a ballot that was read in three different ways.
type Dispute struct {
	Entry    int
	Place    int64           // in the first count
	Readings [3]core.Marking // in the order made; the tallies hold the first
	Differs  core.ContestSet // the contests in which the readings differ, where there are several
}

// A laterCount is a finished count of a bundle, other than its first.
type laterCount struct {
	table, clerk string
	totals       []Pile
	orderLost    bool
}

// An amendment is a change that one later count made with no other to agree, on the evidence of
// [SecondCount.singleDifference]. It is taken back if the bundle proves to be out of order.
type amendment struct {
	entry    int
	was, now []Pile
	by       laterCount
}

// finishCount sets a finished second count against the earlier counts of its bundle.
func (d *draft) finishCount(second *SecondCount) {
	e, b := d.election(), d.bundle(d.Bundle)
	d.changeBundle(func(b *Bundle) {
		b.Second, b.Wanted, b.recountedAt = nil, false, append(slices.Clip(b.recountedAt), d.Table)
	})
	count := laterCount{d.Table, d.Clerk, second.piles, second.differences() >= lostAfter}
	agreeing := slices.DeleteFunc(slices.Clone(b.unsettled), func(c laterCount) bool { return !agree(e, b.Batch, c.totals, count.totals) })
	otherTable := slices.ContainsFunc(agreeing, func(c laterCount) bool { return c.table != d.Table })
	otherClerk := slices.ContainsFunc(agreeing, func(c laterCount) bool { return c.clerk != d.Clerk })
	keyedFirst := slices.ContainsFunc(b.Entries(), func(n int) bool { return d.machine.entries[n-1].Record.Clerk == d.Clerk })
	alone := d.machine.countsAlone(d.Table, b)
	single, located := second.singleDifference(d.machine.entries)

	first := d.machine.totals(b.Entries())
	switch d.Differs = contestsThatDiffer(e, b.Batch, first, count.totals); {
	case agree(e, b.Batch, count.totals, first): // the first count stands
		if d.Finding = Agrees; second.matchesEveryEntry() || len(first) == 1 {
			d.confirm(b.Entries())
		} else {
			d.replaceEntries(first)
		}
		d.markSettled(keyedFirst && (b.Twice < b.Size || b.SameClerk))
	case otherTable || alone && len(agreeing) > 0: // two later counts outvote the first
		d.amend(count.totals, single, located)
		d.markSettled(!otherClerk)
	case single != nil && single.confirmed() && alone && b.Twice == 0: // one ballot, read the same way twice
		d.amend(count.totals, single, located)
		d.markSettled(keyedFirst)
		d.changeBundle(func(b *Bundle) { b.amendment = &amendment{max(d.Entry, d.AsEntry), d.Was, d.edit.now, count} })
	case located && len(single.readings) == 2 && !single.confirmed() && b.Twice == 0 && b.InDoubt == 0: // one ballot, read in three ways
		d.dispute(*single)
		d.changeBundle(func(b *Bundle) { b.unsettled, b.SameClerk = []laterCount{count}, keyedFirst })
	default:
		d.Finding = TotalsDiffer
		d.doubtBundle(count)
	}
}

// countsAlone reports whether the table may settle the bundle by itself. A desk may, and so may
// the only table in a room, or a table that was handed its own bundle again for want of another.
// A table that has merely lost its link is still in the room, and cannot be overruled.
func (m *Machine) countsAlone(table string, b *Bundle) bool {
	if b.Table == table && !slices.ContainsFunc(b.recountedAt, func(other string) bool { return other != table }) {
		return true
	}
	for name, t := range m.tables {
		if table != "" && name != table && !t.removed {
			return false
		}
	}
	return true
}

// amend gives the bundle new totals. It changes one entry only if that entry is known to be
// the wrong one.
func (d *draft) amend(totals []Pile, single *difference, located bool) {
	entries := d.bundle(d.Bundle).Entries()
	if d.Finding = Amended; !located {
		d.Was, d.edit.now = d.machine.totals(entries), totals
		d.replaceEntries(totals)
		return
	}
	d.Entry, d.Was = single.entry, d.machine.entries[single.entry-1].Piles
	d.edit.now = []Pile{PileOf(single.readings[len(single.readings)-1], 1)}
	d.confirmAs(single.entry, d.edit.now)
	d.confirm(slices.DeleteFunc(entries, func(number int) bool { return number == single.entry }))
}

// dispute puts one ballot in doubt, and confirms the rest of its bundle.
func (d *draft) dispute(about difference) {
	d.Finding, d.Entry = Disputed, about.entry
	entry := d.machine.entries[about.entry-1]
	d.doubt(entry)
	d.confirm(slices.DeleteFunc(d.bundle(d.Bundle).Entries(), func(number int) bool { return number == about.entry }))
	readings := [3]core.Marking{entry.Piles[0].Marking(), about.readings[0], about.readings[1]}
	for _, reading := range about.readings {
		d.Differs |= contestsThatDiffer(d.election(), entry.Batch, entry.Piles, []Pile{PileOf(reading, 1)})
	}
	d.changeBundle(func(b *Bundle) { b.Disputes = []Dispute{{about.entry, about.place, readings, d.Differs}} })
}

// confirm marks entries as counted twice.
func (d *draft) confirm(entries []int) {
	for _, number := range entries {
		d.confirmAs(number, d.machine.entries[number-1].Piles)
	}
}

// confirmAs gives an entry the votes on which two counts agree, or the supervisor has ruled.
func (d *draft) confirmAs(number int, piles []Pile) {
	entry := d.machine.entries[number-1]
	d.credit(entry.Record.Table, Work{Checked: Ballots(entry.Piles) - Ballots(entry.confirmed()), Misread: misread(d.election(), entry.Batch, entry.Piles, piles)})
	entry.Piles, entry.Twice, entry.InDoubt = piles, true, false
	d.putEntry(entry)
}

// replaceEntries puts one confirmed stack in the place of the bundle's entries. Totals cannot
// say which entry was wrong, and a guess would mislead a later correction of that entry.
func (d *draft) replaceEntries(totals []Pile) {
	b := d.bundle(d.Bundle)
	entries := b.Entries()
	if len(entries) == 1 {
		d.confirmAs(entries[0], totals)
		return
	}
	d.credit(b.Table, Work{Checked: b.Size - b.Twice, Misread: misread(d.election(), b.Batch, d.machine.totals(entries), totals)})
	d.AsEntry = len(d.machine.entries) + 1
	for _, number := range entries {
		entry := d.machine.entries[number-1]
		d.putEntry(Entry{Record: entry.Record, Batch: entry.Batch, replacedBy: int32(d.AsEntry)})
	}
	d.edit.stack = &Record{
		Event:  Event{Kind: Stack, Batch: d.Batch, Piles: totals, Entry: d.AsEntry, Clerk: d.Clerk, Table: b.Table, Bundle: b.Number},
		Number: d.Number, traits: kinds[Stack].traits, Ballot: d.machine.entries[entries[0]-1].Record.Ballot, Place: 1,
	}
	d.putEntry(Entry{Record: d.edit.stack, Piles: totals, Batch: b.Batch, Twice: true})
	d.changeBundle(func(b *Bundle) { b.entries, b.guessed = &entryList{number: d.AsEntry}, false })
}

// markSettled forgets the counts that differed.
func (d *draft) markSettled(sameClerk bool) {
	d.changeBundle(func(b *Bundle) {
		b.Totals, b.unsettled, b.Disputes, b.amendment, b.SameClerk = nil, nil, nil, nil, sameClerk
	})
}

// doubt makes an entry count as unopened for the verdict.
func (d *draft) doubt(entry Entry) {
	d.credit(entry.Record.Table, Work{Checked: -Ballots(entry.confirmed())})
	entry.Twice, entry.InDoubt = false, true
	d.putEntry(entry)
}

// doubtBundle puts the whole bundle in doubt and sends it out again. The given counts are
// added to the bundle's unsettled ones.
func (d *draft) doubtBundle(counts ...laterCount) {
	for _, number := range d.bundle(d.Bundle).Entries() {
		d.doubt(d.entry(number))
	}
	d.changeBundle(func(b *Bundle) {
		b.unsettled, b.Totals, b.Differs = slices.Concat(b.unsettled, counts), nil, 0
		for _, count := range b.unsettled {
			b.Totals = append(b.Totals, count.totals)
			if d.election().Contests != nil {
				b.Differs |= contestsThatDiffer(d.election(), b.Batch, d.machine.totals(b.Entries()), count.totals)
			}
		}
		b.Wanted, b.Disputes, b.amendment, b.SameClerk = true, nil, nil, false
	})
}
