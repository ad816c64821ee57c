package state

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file admits the events about what a box holds: that it is empty, or was tipped into another.

// An EmptyReport is a table's word that a box has no more papers.
type EmptyReport struct {
	Table   string
	Batch   int   // index in the election
	Ballots int64 // that the record still expects there; they count as set aside until the supervisor answers
}

// reports returns what the tables have reported, by table.
func (m *Machine) reports() (reports []EmptyReport) {
	for _, table := range slices.Sorted(maps.Keys(m.asides)) {
		for a := m.asides[table]; a != nil; a = a.earlier {
			if a.missing {
				reports = append(reports, EmptyReport{table, a.batch, a.n})
			}
		}
	}
	return reports
}

// missing returns how many ballots of the batch the tables have reported not to be there.
func (m *Machine) missing(batch int) (ballots int64) {
	for _, report := range m.reports() {
		if report.Batch == batch {
			ballots += report.Ballots
		}
	}
	return ballots
}

func errReportedEmpty(batch string) error {
	return fmt.Errorf("a table has found %s empty; first confirm that, or bring back what is set aside if it is not empty", batch)
}

// setUnsure says how many ballots of the batch may not exist, once the draft's other steps are made.
func (d *draft) setUnsure(batch int, ballots int64) {
	if change := ballots - d.machine.count.Batch(batch).Unsure; change != 0 {
		d.step(core.Unsure, batch, change)
	}
}

// admitEmpty strikes from a batch the ballots that its box does not hold after all. Those in other
// tables' bundles, and those set aside, have left the box and stay in the count.
func (d *draft) admitEmpty(e Event) error {
	batch, err := d.admitBatch(e.Batch)
	if err != nil {
		return err
	}
	if d.Table != "" {
		return d.reportEmpty(batch)
	}
	// Papers may have been put back in the box since a report, so a report is confirmed by itself.
	gone := d.machine.missing(batch)
	if gone > 0 {
		d.step(core.SetAside, batch, -gone)
		d.dropReports(batch)
	} else {
		gone = d.machine.free(batch) + d.endBundles(batch)
	}
	have := d.machine.count.Batch(batch)
	if gone == 0 {
		return fmt.Errorf("nothing more is expected in %s", d.Batch)
	}
	d.Size, d.WasSize = have.Size-gone, have.Size
	d.step(core.Resize, batch, -gone)
	unsure := min(have.Size-have.Least(), have.Unopened()-gone)
	d.setUnsure(batch, unsure)
	d.AtMost = unsure > 0
	return nil
}

// reportEmpty sets aside what a table finds missing. The ballots thus stay unopened for the verdict,
// and no table is sent for them, until the supervisor confirms the report or brings them back.
func (d *draft) reportEmpty(batch int) error {
	held := d.machine.inHand(d.Table)
	if held == nil || held.Second != nil || held.Batch != batch {
		return fmt.Errorf("this table is not opening ballots from %s; tell the supervisor", d.Batch)
	}
	d.Bundle, d.Size = held.Number, d.machine.free(batch)+d.endBundles(batch)
	d.step(core.SetAside, batch, d.Size)
	d.putAside(d.Table, &aside{batch, d.Size, true, d.machine.asides[d.Table]})
	return nil
}

// endBundles ends the asker's first counts of the batch at the ballots opened, and returns how many
// more those bundles were to have.
func (d *draft) endBundles(batch int) (unopened int64) {
	for _, b := range d.machine.Held() {
		if b.Batch == batch && b.Table == d.Table && b.Left() > 0 {
			unopened += b.Left()
			d.release(b)
		}
	}
	return unopened
}

func (d *draft) dropReports(batch int) {
	var without func(a *aside) *aside
	without = func(a *aside) *aside {
		switch {
		case a == nil:
			return nil
		case a.missing && a.batch == batch:
			return without(a.earlier)
		}
		return &aside{a.batch, a.n, a.missing, without(a.earlier)}
	}
	for _, table := range slices.Sorted(maps.Keys(d.machine.asides)) {
		if was := d.machine.asides[table]; without(was).len() != was.len() {
			d.putAside(table, without(was))
		}
	}
}

// admitMerger moves the unopened papers in one box to another, and keeps the total.
func (d *draft) admitMerger(e Event) error {
	into, err := d.admitBatch(e.Into)
	if err != nil {
		return err
	}
	d.Into = d.Batch
	from, err := d.admitBatch(e.Batch)
	if err != nil {
		return err
	}
	switch a, b := d.election().Batches[from], d.election().Batches[into]; {
	case from == into:
		return errors.New("a box cannot be merged into itself; name two")
	case a.Weight != b.Weight || a.Omits != b.Omits:
		return fmt.Errorf("the papers of %s and %s differ in their contests or in the votes that each carries, so they cannot share a box; sort them apart again", d.Batch, d.Into)
	}
	// A table that came for the papers after they were moved has reported them missing.
	missing := d.machine.missing(from)
	if d.Size = missing + d.machine.free(from) + d.endBundles(from); d.Size == 0 {
		return fmt.Errorf("%s has no unopened ballot", d.Batch)
	}
	d.step(core.Resize, into, d.Size)
	if missing > 0 {
		d.step(core.SetAside, from, -missing)
		d.dropReports(from)
	}
	d.step(core.Resize, from, -d.Size)
	source, target := d.machine.count.Batch(from), d.machine.count.Batch(into)
	unsure := source.Size - source.Least()
	d.setUnsure(from, min(unsure, source.Unopened()-d.Size))
	d.setUnsure(into, target.Size-target.Least()+min(unsure, d.Size))
	return nil
}
