package manifest

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// nameBatches puts the tabulator into every name if any name repeats.
func (m *reader) nameBatches() error {
	first, again := m.findRepeat()
	if again < 0 {
		m.Assign(lexicon.TabulatorField, -1)
		return nil
	}
	if m.Column(lexicon.TabulatorField) >= 0 {
		for i, o := range m.origins {
			m.batches[i].Name = OnTabulator(o.Tabulator, o.Label)
		}
		if first, again = m.findRepeat(); again < 0 {
			return m.checkTabulators()
		}
	}
	a, b := m.batches[first], m.batches[again]
	if a.Count == b.Count {
		return m.Errorf(m.origins[again].Row, "the box %s is in row %d already, and both rows have %s; check the boxes, and if there are two, rename one of them%s",
			spell.Quote(b.Name), m.origins[first].Row, account.Plural(a.Count, "ballot"), m.orTabulator())
	}
	return m.Errorf(m.origins[again].Row, "the box %s is in row %d already, and the rows differ (%d and %d ballots); check the boxes, and if there are two, rename one of them%s",
		spell.Quote(b.Name), m.origins[first].Row, a.Count, b.Count, m.orTabulator())
}

// orTabulator offers an unused column that would make all the names different, if the
// manifest has no tabulators.
func (m *reader) orTabulator() tabular.Offer {
	if m.Column(lexicon.TabulatorField) >= 0 {
		return ""
	}
	columns := slices.Concat(m.Unused(), m.Columns(lexicon.PrecinctField), m.Columns(lexicon.LocationField))
	for _, column := range columns[:min(len(columns), lexicon.MaxSearched)] {
		names, next := make(map[string]bool), 0
		for _, row := range m.Rows {
			if next < len(m.origins) && row.Number == m.origins[next].Row && !row.IsEmpty(column) {
				names[core.Fold(OnTabulator(row.Text(column), m.origins[next].Label))] = true
				next++
			}
		}
		if len(names) == len(m.origins) {
			return m.Or(tabular.Setting(lexicon.TabulatorField, m.Reference(column))) + " to tell them apart"
		}
	}
	return ""
}

// checkTabulators refuses a gap in the column, which could hide a duplicate.
func (m *reader) checkTabulators() error {
	named := make(map[string]int)
	for i, o := range m.origins {
		if o.Tabulator != "" {
			named[core.Fold(o.Label)] = i
		}
	}
	for i, o := range m.origins {
		if o.Tabulator != "" {
			continue
		}
		if other, ok := named[core.Fold(o.Label)]; ok {
			return m.Errorf(o.Row, "the box %s (%s) has no tabulator, so it may be the one in row %d (%s); check the boxes, and give its tabulator",
				spell.Quote(o.Label), account.Plural(m.batches[i].Count, "ballot"), m.origins[other].Row, account.Plural(m.batches[other].Count, "ballot"))
		}
	}
	return nil
}

// findRepeat returns the first two batches that share a name, or -1 for both.
func (m *reader) findRepeat() (first, again int) {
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

// OnTabulator puts the tabulator before a batch's name, in the form that Colorado
// prints on its ballots.
func OnTabulator(tabulator, batch string) string {
	if tabulator == "" {
		return batch
	}
	return tabulator + "-" + batch
}
