package results

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/manifest"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// batchNames holds the names by which a table of results can know the batches.
type batchNames struct {
	full  map[string]bool // folded: those of the batches and their precincts
	loose map[string]bool // by looseName: those, and the names without a tabulator
}

// newBatchNames takes an origin for each batch, or none at all.
func newBatchNames(batches []core.Batch, origins []manifest.Origin) batchNames {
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
		add(o.Precinct)
		n.loose[looseName(core.Fold(o.Label))] = true
	}
	return n
}

func (n batchNames) has(folded string) bool { return n.full[folded] }

func (n batchNames) matches(folded string) bool { return folded != "" && n.loose[looseName(folded)] }

// looseName drops the leading zeros of a folded name, as spreadsheets do.
func looseName(folded string) string { return strings.TrimLeft(folded, "0") }

// joiners are what may stand between the parts of a batch's name, such as its town and its precinct.
var joiners = []string{" ", "-", " - ", ", ", "/", ""}

// placeName returns the name of a row's place if the columns hold places, and that name folded.
func (v *voteTable) placeName(row *tabular.Row, columns ...int) (name, folded string) {
	name = row.Joined(columns, joiners[0])
	folded = core.Fold(name)
	for i := 1; len(columns) > 1 && i < len(joiners) && !v.batches.has(folded); i++ {
		if other := row.Joined(columns, joiners[i]); v.batches.has(core.Fold(other)) {
			name, folded = other, core.Fold(other)
		}
	}
	if full := manifest.OnTabulator(row.Text(v.Column(lexicon.TabulatorField)), name); full != name && (v.batches.has(core.Fold(full)) || !v.batches.has(folded)) {
		return full, core.Fold(full)
	}
	return name, folded
}

// choosePlaceColumn gives the batch field the column that matches the most batches,
// unless a key has named one. votes is a column of votes.
func (v *voteTable) choosePlaceColumn(votes int) error {
	if v.source.Headings[lexicon.BatchField] == nil {
		usual := v.Column(lexicon.BatchField)
		v.Assign(lexicon.BatchField)
		columns := v.Unused()
		if usual < 0 && len(columns) > 0 && columns[0] == v.Filled()[0] {
			usual = columns[0]
		}
		column, matched := v.bestPlaceColumn(columns, usual)
		if matched == 0 {
			if pair := v.bestPlacePair(columns); pair != nil {
				v.Assign(lexicon.BatchField, pair...)
				return v.CheckAbove(pair[0], votes)
			}
			column = v.likelyPlaceColumn(columns, usual)
		}
		if column < 0 {
			return v.Missing(lexicon.BatchField)
		}
		v.Assign(lexicon.BatchField, column)
		if heading := v.Heading(column); matched > 0 && column != usual && !lexicon.KindOf(heading).IsPlace() && v.IsNumeric(column) {
			v.Warnf(0, "%s was taken to name the places, as its numbers match the boxes; if that is chance, give the right column as the key batch", spell.Quote(heading))
		}
	}
	return v.CheckAbove(v.Column(lexicon.BatchField), votes)
}

// bestPlaceColumn returns the column that matches the most batches, and how many. Among
// equals it takes the usual one, and then the smallest kind of place.
func (v *voteTable) bestPlaceColumn(columns []int, usual int) (best, most int) {
	columns = slices.Clone(columns)
	rank := func(column int) int { return int(lexicon.KindOf(v.Heading(column))) * account.OneIf(column != usual) }
	slices.SortStableFunc(columns, func(a, b int) int { return rank(a) - rank(b) })
	best = -1
	for _, column := range columns[:min(len(columns), lexicon.MaxSearched)] {
		// Some numbers in a column of figures will match numbered batches by chance.
		kind, byChance := lexicon.KindOf(v.Heading(column)), column != usual && v.IsNumeric(column)
		if byChance && kind == lexicon.FigureColumn {
			continue
		}
		matched, all := v.countMatches(column)
		if byChance && (!kind.IsPlace() && 2*matched <= all || matched == 1 && len(v.batches.loose) > 2) {
			continue
		}
		if matched > most {
			best, most = column, matched
		}
	}
	return best, most
}

// bestPlacePair returns the two columns that together match the most batches, or nil.
func (v *voteTable) bestPlacePair(columns []int) (best []int) {
	const mostPaired = 8
	columns = slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		kind := lexicon.KindOf(v.Heading(column))
		return !kind.IsPlace() && kind != lexicon.UnknownColumn
	})
	columns = columns[:min(len(columns), mostPaired)]
	most := min(len(v.batches.full)-1, 1) // one match could be chance
	for _, first := range columns {
		for _, second := range columns {
			if first == second {
				continue
			}
			if matched, _ := v.countMatches(first, second); matched > most {
				best, most = []int{first, second}, matched
			}
		}
	}
	return best
}

// countMatches returns how many of the names in one or two columns are those of batches, and how
// many names there are. It passes over the rows of other contests.
func (v *voteTable) countMatches(columns ...int) (matched, all int) {
	seen := make(map[[3]string]bool)
	names := make(map[string]bool)
	for i := range v.Rows {
		row := &v.Rows[i]
		cells := [3]string{row.Text(columns[0]), row.Text(columns[len(columns)-1]), row.Text(v.Column(lexicon.TabulatorField))}
		if cells[0] == "" || seen[cells] || v.isByRow && v.isForOthers(row) {
			continue
		}
		seen[cells] = true
		if _, name := v.placeName(row, columns...); !names[name] {
			names[name] = true
			matched += account.OneIf(v.batches.matches(name))
		}
	}
	return matched, len(names)
}

// likelyPlaceColumn returns a column of places that is not empty, or -1.
func (v *voteTable) likelyPlaceColumn(columns []int, usual int) int {
	if usual >= 0 && len(v.Values(usual)) > 0 {
		return usual
	}
	places := slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !lexicon.KindOf(v.Heading(column)).IsPlace() })
	return append(lexicon.MostVaried(v.File, places), -1)[0]
}
