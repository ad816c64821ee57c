package sessions

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A draft is a record that is being admitted. It gathers the event's effect, and
// leaves the log as it is.
type draft struct {
	*Record
	log  *Log
	seat seat // of whoever asks
}

func (d *draft) election() *core.Election { return d.log.count.Election() }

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
	if number >= 1 && number <= len(d.log.bundles) {
		b = d.log.bundles[number-1]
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

// putEntry replaces an entry, and adds the steps that keep the count and the entry's
// bundle in line with it. A draft puts each entry at most once.
func (d *draft) putEntry(now Entry) {
	number := now.Record.Entry
	was := d.log.entries[number-1]
	now.changedBy = d.Record
	d.edits().entries = append(d.edits().entries, swap[int, Entry]{number, was, now})

	d.steps = appendSteps(d.steps, core.Confirm, was.Batch, was.confirmed(), -1)
	if was.Batch != now.Batch || !slices.Equal(was.Piles, now.Piles) {
		d.steps = appendSteps(d.steps, core.Amend, was.Batch, was.Piles, -1)
		d.steps = appendSteps(d.steps, core.Amend, now.Batch, now.Piles, +1)
	}
	d.steps = appendSteps(d.steps, core.Confirm, now.Batch, now.confirmed(), +1)

	grown, confirmed := Ballots(now.Piles)-Ballots(was.Piles), Ballots(now.confirmed())-Ballots(was.confirmed())
	if in := d.bundle(now.Record.Bundle); in != nil && (grown != 0 || confirmed != 0) {
		b := *in
		b.Size, b.Opened, b.Twice = b.Size+grown, b.Opened+grown, b.Twice+confirmed
		if grown != 0 {
			b.Second, b.Totals = nil, nil // those were counts of other ballots
		}
		if now.Twice || now.Piles == nil {
			b.Disputes = withoutDispute(b.Disputes, number)
		}
		d.putBundle(b)
	}
}

func (e Entry) confirmed() []Pile {
	if e.Twice {
		return e.Piles
	}
	return nil
}

func (d *draft) putTable(was *table, now table) {
	d.edits().tables = append(d.edits().tables, swap[string, *table]{now.name, was, &now})
}

func (d *draft) putAside(table string, now *aside) {
	d.edits().asides = append(d.edits().asides, swap[string, *aside]{table, d.log.asides[table], now})
}

func (d *draft) credit(table string, w Work) {
	d.edits().work = append(d.edits().work, credit{table, w})
}
