package manifest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// spareHeadings are read only where no column has a usual heading for the field, since "Batch count"
// can also be a number of batches, and "Unit" a scanner.
var spareHeadings = map[string][]string{
	lexicon.CountField: {"number in batch", "no in batch", "count in batch", "total in batch", "batch count", "batchcount", "batch total", "batch quantity", "number in box", "no in box"},
	lexicon.BatchField: {"unit", "flat", "apartment", "lot", "owner", "holder", "proprietor"},
}

// spareColumns returns the unused columns with a field's spare headings, in the order of those.
// It returns nil if the field has a column already.
func (m *reader) spareColumns(field string) (columns []int) {
	if m.Column(field) >= 0 {
		return nil
	}
	for _, heading := range spareHeadings[field] {
		columns = append(columns, slices.DeleteFunc(m.Unused(), func(column int) bool {
			return strings.Join(tabular.Words(m.Heading(column)), " ") != heading
		})...)
	}
	return columns
}

func (m *reader) findColumns(candidates []string) (err error) {
	if spare := m.spareColumns(lexicon.CountField); len(spare) == 1 && m.keys.Each == 0 {
		m.Assign(lexicon.CountField, spare...)
	}
	if spare := m.spareColumns(lexicon.BatchField); spare != nil {
		m.Assign(lexicon.BatchField, spare[0])
	}
	switch count := m.Column(lexicon.CountField); {
	case count >= 0 && m.keys.Each > 0:
		return m.Errorf(0, "%s gives the ballots of each row, and so does the key count; remove the key%s", spell.Quote(m.Heading(count)), m.Or(m.Ignoring(count)))
	case count >= 0 || m.keys.Each > 0:
	case m.Column(lexicon.WeightField) >= 0 && !slices.ContainsFunc(m.UnusedFigures(), func(column int) bool { return !lexicon.IsIdentifier(m.File, column) }):
		m.keys.Each = 1
		m.Warnf(0, "no column gives a number of ballots, so each row is one ballot with its weight; if that is wrong, add a column headed \"count\"%s to confirm it", m.Or(oneBallot))
	default:
		return m.missingCount()
	}
	if m.Column(lexicon.BatchField) < 0 {
		return m.Missing(lexicon.BatchField, lexicon.MostVaried(m.File, m.Unused())...)
	}
	m.warnOfMisspelt()
	if column := m.Column(lexicon.WeightField); column >= 0 {
		if m.weights, err = m.Weights(column); err != nil {
			return err
		}
	}
	if m.Column(lexicon.CountField) < 0 {
		m.totals.Unit = m.unit()
	}

	var given []int
	without := -1
	for i, name := range candidates {
		columns := m.Columns(priorColumns.Name(name))
		if m.priors, given = append(m.priors, columns), append(given, columns...); len(columns) == 0 && without < 0 {
			without = i
		}
	}
	if given == nil {
		m.priors = nil
	} else if without >= 0 {
		return m.Errorf(0, "%s gives a prior for one candidate, but no column does for %s; add one%s",
			spell.Quote(m.Heading(given[0])), spell.Quote(candidates[without]), m.orIgnoring(given))
	}
	return m.CheckAbove(m.Column(lexicon.BatchField), m.summedColumn())
}

// orIgnoring offers to ignore columns, unless the key candidates has asked for some.
func (m *reader) orIgnoring(columns []int) tabular.Offer {
	if m.hasCandidatesKey {
		return ", or name one under the key candidates"
	}
	return m.Or(m.Ignoring(columns...))
}

// summedColumn returns the column that a total adds up, or -1. Where each row is the
// same number of ballots, that is the weight.
func (m *reader) summedColumn() int {
	if column := m.Column(lexicon.CountField); column >= 0 {
		return column
	}
	return m.Column(lexicon.WeightField)
}

// figureIn returns what a row has in the column that a total adds up, or else its number of ballots.
func (m *reader) figureIn(row tabular.Row) (int64, error) {
	switch column := m.Column(lexicon.CountField); {
	case column >= 0:
		return m.Whole(row, column)
	case m.weights != nil:
		return m.weights.Of(row)
	}
	return m.keys.Each, nil
}

// warnOfMisspelt looks for a column that was meant to be read.
func (m *reader) warnOfMisspelt() {
	for _, column := range m.Unused() {
		heading := m.Heading(column)
		if strings.Contains(core.Fold(heading), "fetch") && m.Column(lexicon.FetchCostField) < 0 {
			m.Warnf(0, "the column %s was not read; if it is the cost of fetching each box, head it %q%s",
				spell.Quote(heading), lexicon.FetchCostField, m.Or(tabular.Setting(lexicon.FetchCostField, m.Reference(column))))
			continue
		}
		for _, field := range []string{lexicon.CostField, lexicon.LocationField} {
			_, isNear := spell.Nearest(heading, []string{field})
			if (isNear || strings.Contains(core.Fold(heading), field)) && m.Column(field) < 0 {
				m.Warnf(0, "the column %s was not read; if it is the %s of each ballot, head it %[2]q%s", spell.Quote(heading), field, m.Or(tabular.Setting(field, m.Reference(column))))
			}
		}
	}
}

// guessColumns offers columns for a manifest that has no header. Its count is the last
// column of whole numbers, unless the rows are numbered voters or have addresses.
func guessColumns(t *tabular.File) (settings []string, condition string) {
	counts := slices.DeleteFunc(t.Unused(), func(column int) bool { return !t.HoldsWholes(column) || lexicon.SerialStart(t, column) >= 0 })
	counts = counts[max(len(counts)-1, 0):]
	batch := lexicon.MostVaried(t, slices.DeleteFunc(t.Unused(), func(column int) bool { return slices.Contains(counts, column) }))
	switch {
	case len(batch) == 0:
		return nil, ""
	case len(counts) == 0 || slices.ContainsFunc(t.Unused(), func(column int) bool { return lexicon.HoldsAddresses(t, column) }):
		return []string{tabular.Setting(lexicon.BatchField, tabular.Letter(batch[0])), oneBallot}, "each row is one voter"
	}
	figures := tabular.Letter(counts[0])
	return []string{tabular.Setting(lexicon.BatchField, tabular.Letter(batch[0])), tabular.Setting(lexicon.CountField, figures)},
		fmt.Sprintf("each row is a box; if each is one voter, the count is 1, and %s can be the weight", spell.Quote(figures))
}
