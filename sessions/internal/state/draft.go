package state

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A draft is a record that is being admitted. It gathers the event's effect, and
// leaves the machine as it is.
type draft struct {
	*Record
	machine *Machine
	station station // of whoever asks

	changedEntries map[int]int // by the entry's number, its place in the edit
}

func (d *draft) election() *core.Election { return d.machine.count.Election() }

func (d *draft) edits() *edit {
	if d.edit == nil {
		d.edit = &edit{}
	}
	return d.edit
}

func (d *draft) step(kind core.StepKind, batch int, n int64) {
	d.steps = append(d.steps, core.Step{Kind: kind, Batch: batch, N: n})
}

// bundle returns a bundle with the changes that the draft has made to it, or nil.
func (d *draft) bundle(number int) (b *Bundle) {
	if number >= 1 && number <= len(d.machine.bundles) {
		b = d.machine.bundles[number-1]
	}
	if d.edit != nil {
		for _, s := range d.edit.bundles {
			if s.at == number {
				b = s.now
			}
		}
	}
	return b
}

func (d *draft) putBundle(b Bundle) {
	b.changedBy = d.Record
	d.swapBundle(b.Number, &b)
}

func (d *draft) swapBundle(number int, now *Bundle) {
	was, edit := d.bundle(number), d.edits()
	for i := range edit.bundles {
		if edit.bundles[i].at == number {
			edit.bundles[i].now = now
			return
		}
	}
	edit.bundles = append(edit.bundles, swap[int, *Bundle]{number, was, now})
}

// changeBundle puts a changed version of the bundle that the record is about.
func (d *draft) changeBundle(change func(*Bundle)) {
	b := *d.bundle(d.Bundle)
	change(&b)
	d.putBundle(b)
}

// entry returns an entry with the changes that the draft has made to it. It is the zero Entry
// for the number after the last.
func (d *draft) entry(number int) (e Entry) {
	if at, changed := d.changedEntries[number]; changed {
		return d.edit.entries[at].now
	}
	if number <= len(d.machine.entries) {
		e = d.machine.entries[number-1]
	}
	return e
}

// putEntry replaces an entry or adds the next, with the steps that keep the count and the
// entry's bundle in line with it.
func (d *draft) putEntry(now Entry) {
	number := now.Record.Entry
	was := d.entry(number)
	now.changedBy = d.Record
	if at, changed := d.changedEntries[number]; changed {
		d.edit.entries[at].now = now
	} else {
		if d.changedEntries == nil {
			d.changedEntries = map[int]int{}
		}
		d.changedEntries[number] = len(d.edits().entries)
		d.edit.entries = append(d.edit.entries, swap[int, Entry]{number, was, now})
	}

	amended := was.Batch != now.Batch || !slices.Equal(was.Piles, now.Piles)
	d.steps = appendSteps(d.steps, core.Confirm, was.Batch, was.confirmed(), -1)
	d.steps = appendSteps(d.steps, core.Doubt, was.Batch, was.doubted(), -1)
	if amended {
		d.steps = appendSteps(d.steps, core.Amend, was.Batch, was.Piles, -1)
		d.steps = appendSteps(d.steps, core.Amend, now.Batch, now.Piles, +1)
	}
	d.steps = appendSteps(d.steps, core.Doubt, now.Batch, now.doubted(), +1)
	d.steps = appendSteps(d.steps, core.Confirm, now.Batch, now.confirmed(), +1)

	in := d.bundle(now.Record.Bundle)
	if in == nil {
		return
	}
	b, grown := *in, Ballots(now.Piles)-Ballots(was.Piles)
	b.Size, b.Opened = b.Size+grown, b.Opened+grown
	b.Twice += Ballots(now.confirmed()) - Ballots(was.confirmed())
	b.InDoubt += Ballots(now.doubted()) - Ballots(was.doubted())
	if grown != 0 { // the later counts covered a different set of ballots
		b.Second, b.Totals, b.unsettled, b.amendment = nil, nil, nil, nil
	}
	if b.Second != nil && !b.format2 && !slices.Equal(was.Piles, now.Piles) {
		second := *b.Second // the count so far was compared with the old entry, so only its totals still hold
		second.ByTotals, b.Second = true, &second
	}
	if grown != 0 || b.Twice != in.Twice || b.InDoubt != in.InDoubt || b.Second != in.Second {
		if now.Twice || now.Piles == nil {
			b.Disputes = withoutDispute(b.Disputes, number)
		}
		d.putBundle(b)
	}
}

func (e Entry) doubted() []Pile {
	if e.InDoubt {
		return e.Piles
	}
	return nil
}

func (e Entry) confirmed() []Pile {
	if e.Twice {
		return e.Piles
	}
	return nil
}

func (d *draft) putTable(was *tableState, now tableState) {
	d.edits().tables = append(d.edits().tables, swap[string, *tableState]{now.name, was, &now})
}

// changeTable records a changed version of a table, including the draft's earlier changes to it.
func (d *draft) changeTable(name string, change func(*tableState)) {
	was := d.machine.tables[name]
	for _, s := range d.edits().tables {
		if s.at == name {
			was = s.now
		}
	}
	now := *was
	change(&now)
	d.putTable(was, now)
}

func (d *draft) putAside(table string, now *aside) {
	d.edits().asides = append(d.edits().asides, swap[string, *aside]{table, d.machine.asides[table], now})
}

func (d *draft) credit(table string, w Work) {
	d.edits().work = append(d.edits().work, credit{table, w})
}
