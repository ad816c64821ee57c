package config

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

func (m *manifest) findColumns(candidates []string) error {
	switch count := m.Column(countField); {
	case count >= 0 && m.each > 0:
		return m.Errorf(0, "%s gives the ballots of each row, and so does the key count; remove the key%s", spell.Quote(m.Heading(count)), m.Or(m.Ignoring(count)))
	case count >= 0 || m.each > 0:
	case m.Column(weightField) >= 0 && len(m.UnusedFigures()) == 0:
		m.each = 1
		m.Warnf(0, "no column gives a number of ballots, so each row is one ballot with its weight; if that is wrong, add a column headed \"count\"%s to confirm it", m.Or("count = 1"))
	default:
		return m.Missing(countField, likelyCount(m.Table)...)
	}
	if m.Column(batchField) < 0 {
		return m.Missing(batchField, mostVaried(m.Table, m.Unused())...)
	}
	m.warnOfMisspelt()

	var given []int
	without := -1
	for i, name := range candidates {
		columns := m.Columns(priorColumns.name(name))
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
	return m.CheckAbove(m.Column(batchField), m.figureColumn())
}

// orIgnoring offers to ignore columns, unless the key candidates has asked for some.
func (m *manifest) orIgnoring(columns []int) string {
	if m.hasCandidatesKey {
		return ", or name one under the key candidates"
	}
	return m.Or(m.Ignoring(columns...))
}

// figureColumn returns the column that a total adds up, or -1. Where each row is the
// same number of ballots, that is the weight.
func (m *manifest) figureColumn() int {
	if column := m.Column(countField); column >= 0 {
		return column
	}
	return m.Column(weightField)
}

// warnOfMisspelt looks for a column that was meant to be read.
func (m *manifest) warnOfMisspelt() {
	for _, column := range m.Unused() {
		heading := m.Heading(column)
		if strings.Contains(core.Fold(heading), "fetch") && m.Column(fetchCostField) < 0 {
			m.Warnf(0, "the column %s was not read; if it is the cost of fetching each batch, head it %q%s",
				spell.Quote(heading), fetchCostField, m.Or(table.Setting(fetchCostField, m.Reference(column))))
			continue
		}
		for _, field := range []string{costField, weightField, locationField} {
			_, isNear := spell.Nearest(heading, []string{field})
			folded := core.Fold(heading)
			isNear = isNear || strings.Contains(folded, field) || field == weightField && strings.Contains(folded, "votes")
			if isNear && m.Column(field) < 0 {
				m.Warnf(0, "the column %s was not read; if it is the %s of each ballot, head it %[2]q%s", spell.Quote(heading), field, m.Or(table.Setting(field, m.Reference(column))))
			}
		}
	}
}

// likelyCount returns the unused column to offer as the count, if there is one: the
// last column of numbers, preferring those whose heading speaks of ballots.
func likelyCount(t *table.Table) []int {
	columns := slices.DeleteFunc(t.Unused(), func(column int) bool { return !t.IsNumeric(column) })
	for _, column := range slices.Backward(columns) {
		if ballotWords.hasAny(table.Words(t.Heading(column))) {
			return []int{column}
		}
	}
	return columns[max(len(columns)-1, 0):]
}

// mostVaried returns the first of the columns with the most different values, if there is one.
func mostVaried(t *table.Table, columns []int) (best []int) {
	most := 0
	for _, column := range columns[:min(len(columns), maxSearched)] {
		if n := len(t.Values(column)); n > most {
			best, most = []int{column}, n
		}
	}
	return best
}

// guessManifestColumns offers columns for a manifest that has no header.
func guessManifestColumns(t *table.Table) []string {
	count := likelyCount(t)
	batch := mostVaried(t, slices.DeleteFunc(t.Unused(), func(column int) bool { return slices.Contains(count, column) }))
	if len(count) == 0 || len(batch) == 0 {
		return nil
	}
	return []string{table.Setting(batchField, table.Letter(batch[0])), table.Setting(countField, table.Letter(count[0]))}
}
