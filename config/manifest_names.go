package config

import (
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// nameBatches puts the tabulator into every name if any name repeats.
func (m *manifest) nameBatches() error {
	first, again := m.findRepeat()
	if again < 0 {
		m.Assign(tabulatorField, -1)
		return nil
	}
	advice := m.Or(`tabulator = "the heading of a column that tells them apart"`)
	if m.Column(tabulatorField) >= 0 {
		for i, o := range m.origins {
			m.batches[i].Name = onTabulator(o.tabulator, o.label)
		}
		if first, again = m.findRepeat(); again < 0 {
			return m.checkTabulators()
		}
		advice = ""
	}
	return m.Errorf(m.origins[again].row, "the batch %s is in row %d already; remove the duplicate, or rename one of them%s", spell.Quote(m.batches[again].Name), m.origins[first].row, advice)
}

// checkTabulators refuses a gap in the column, which could hide a duplicate.
func (m *manifest) checkTabulators() error {
	named := make(map[string]int)
	for _, o := range m.origins {
		if o.tabulator != "" {
			named[core.Fold(o.label)] = o.row
		}
	}
	for _, o := range m.origins {
		if o.tabulator != "" {
			continue
		}
		if row, ok := named[core.Fold(o.label)]; ok {
			return m.Errorf(o.row, "the batch %s has no tabulator, so it may be the one in row %d; give its tabulator, or remove the duplicate", spell.Quote(o.label), row)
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
