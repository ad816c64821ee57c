package config

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

// batchNames holds the names by which a table of results can know the batches.
type batchNames struct {
	full  map[string]bool // folded: those of the batches and their precincts
	loose map[string]bool // by looseName: those, and the names without a tabulator
}

// newBatchNames takes an origin for each batch, or none at all.
func newBatchNames(batches []core.Batch, origins []origin) batchNames {
	n := batchNames{make(map[string]bool, len(batches)), make(map[string]bool, len(batches))}
	add := func(name string) {
		if name = core.Fold(name); name != "" {
			n.full[name], n.loose[looseName(name)] = true, true
		}
	}
	for _, b := range batches {
		add(b.Name)
	}
	for _, o := range origins {
		add(o.precinct)
		n.loose[looseName(core.Fold(o.label))] = true
	}
	return n
}

func (n batchNames) has(folded string) bool { return n.full[folded] }

func (n batchNames) matches(folded string) bool { return folded != "" && n.loose[looseName(folded)] }

// looseName drops the leading zeros of a folded name, as spreadsheets do.
func looseName(folded string) string { return strings.TrimLeft(folded, "0") }

// placeName returns the name of a row's place if the column holds places, and that
// name folded.
func (v *voteTable) placeName(row *table.Row, column int) (name, folded string) {
	name = row.Text(column)
	folded = core.Fold(name)
	if full := onTabulator(row.Text(v.Column(tabulatorField)), name); full != name && (v.batches.has(core.Fold(full)) || !v.batches.has(folded)) {
		return full, core.Fold(full)
	}
	return name, folded
}

// choosePlaceColumn gives the batch field the column that matches the most batches,
// unless a key has named one. votes is a column of votes.
func (v *voteTable) choosePlaceColumn(votes int) error {
	if v.source.headings[batchField] == nil {
		usual := v.Column(batchField)
		v.Assign(batchField)
		columns := v.Unused()
		if usual < 0 && len(columns) > 0 && columns[0] == v.Filled()[0] {
			usual = columns[0]
		}
		column, matched := v.bestPlaceColumn(columns, usual)
		if matched == 0 {
			column = v.likelyPlaceColumn(columns, usual)
		}
		if column < 0 {
			return v.Missing(batchField, mostVaried(v.Table, columns)...)
		}
		v.Assign(batchField, column)
		if heading := v.Heading(column); matched > 0 && column != usual && !kindOf(heading).isPlace() && v.IsNumeric(column) {
			v.Warnf(0, "%s was taken to name the places, as its numbers match the batches; if that is chance, give the right column as the key batch", spell.Quote(heading))
		}
	}
	return v.CheckAbove(v.Column(batchField), votes)
}

// bestPlaceColumn returns the column that matches the most batches, and how many. Among
// equals it takes the usual one, and then the smallest kind of place.
func (v *voteTable) bestPlaceColumn(columns []int, usual int) (best, most int) {
	columns = slices.Clone(columns)
	rank := func(column int) int { return int(kindOf(v.Heading(column))) * oneIf(column != usual) }
	slices.SortStableFunc(columns, func(a, b int) int { return rank(a) - rank(b) })
	best = -1
	for _, column := range columns[:min(len(columns), maxSearched)] {
		// Some numbers in a column of figures will match numbered batches by chance.
		kind, byChance := kindOf(v.Heading(column)), column != usual && v.IsNumeric(column)
		if byChance && kind == figureColumn {
			continue
		}
		matched, all := v.countMatches(column)
		if byChance && (!kind.isPlace() && 2*matched <= all || matched == 1 && len(v.batches.loose) > 2) {
			continue
		}
		if matched > most {
			best, most = column, matched
		}
	}
	return best, most
}

// countMatches returns how many of the names in a column are those of batches, and
// how many names it has.
func (v *voteTable) countMatches(column int) (matched, all int) {
	seen := make(map[[2]string]bool)
	names := make(map[string]bool)
	for i := range v.Rows {
		row := &v.Rows[i]
		cells := [2]string{row.Text(column), row.Text(v.Column(tabulatorField))}
		if cells[0] == "" || seen[cells] {
			continue
		}
		seen[cells] = true
		if _, name := v.placeName(row, column); !names[name] {
			names[name] = true
			matched += oneIf(v.batches.matches(name))
		}
	}
	return matched, len(names)
}

// likelyPlaceColumn returns a column of places that is not empty, or -1.
func (v *voteTable) likelyPlaceColumn(columns []int, usual int) int {
	if usual >= 0 && len(v.Values(usual)) > 0 {
		return usual
	}
	places := slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !kindOf(v.Heading(column)).isPlace() })
	return append(mostVaried(v.Table, places), -1)[0]
}
