package config

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

// nameBatches puts the tabulator into every name if any name repeats.
func (m *manifest) nameBatches() error {
	first, again := m.findRepeat()
	if again < 0 {
		m.Assign(tabulatorField, -1)
		return nil
	}
	if m.Column(tabulatorField) >= 0 {
		for i, o := range m.origins {
			m.batches[i].Name = onTabulator(o.tabulator, o.label)
		}
		if first, again = m.findRepeat(); again < 0 {
			return m.checkTabulators()
		}
	}
	a, b := m.batches[first], m.batches[again]
	counts := fmt.Sprintf("and the rows differ (%d and %d ballots)", a.Count, b.Count)
	if a.Count == b.Count {
		counts = fmt.Sprintf("and both rows have %s", plural(a.Count, "ballot"))
	}
	return m.Errorf(m.origins[again].row, "the batch %s is in row %d already, %s; check the boxes, and if there are two, rename one of them%s",
		spell.Quote(b.Name), m.origins[first].row, counts, m.orTabulator())
}

// orTabulator offers an unused column that would make all the names different, if the
// manifest has no tabulators.
func (m *manifest) orTabulator() string {
	if m.Column(tabulatorField) >= 0 {
		return ""
	}
	columns := slices.Concat(m.Unused(), m.Columns(precinctField), m.Columns(locationField))
	for _, column := range columns[:min(len(columns), maxSearched)] {
		names, next := make(map[string]bool), 0
		for _, row := range m.Rows {
			if next < len(m.origins) && row.Number == m.origins[next].row && !row.IsEmpty(column) {
				names[core.Fold(onTabulator(row.Text(column), m.origins[next].label))] = true
				next++
			}
		}
		if len(names) == len(m.origins) {
			return m.Or(table.Setting(tabulatorField, m.Reference(column))) + " to tell them apart"
		}
	}
	return ""
}

// checkTabulators refuses a gap in the column, which could hide a duplicate.
func (m *manifest) checkTabulators() error {
	named := make(map[string]int)
	for i, o := range m.origins {
		if o.tabulator != "" {
			named[core.Fold(o.label)] = i
		}
	}
	for i, o := range m.origins {
		if o.tabulator != "" {
			continue
		}
		if other, ok := named[core.Fold(o.label)]; ok {
			return m.Errorf(o.row, "the batch %s (%s) has no tabulator, so it may be the one in row %d (%s); check the boxes, and give its tabulator",
				spell.Quote(o.label), plural(m.batches[i].Count, "ballot"), m.origins[other].row, plural(m.batches[other].Count, "ballot"))
		}
	}
	return nil
}

// findRepeat returns the first two batches that share a name, or -1 for both.
func (m *manifest) findRepeat() (first, again int) {
	seen := make(map[string]int, len(m.batches))
	for i, b := range m.batches {
		name := core.Fold(b.Name)
		if first, ok := seen[name]; ok {
			return first, i
		}
		seen[name] = i
	}
	return -1, -1
}
