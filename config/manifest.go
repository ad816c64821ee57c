package config

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

var manifestFields = []string{batchField, countField, tabulatorField, costField, weightField, locationField, precinctField}

// noTotal is the value of the key total that makes every row a batch.
const noTotal = "none"

// A manifest is a table with a row for each batch.
type manifest struct {
	*table.Table
	priors  []int  // the column of each candidate, or nil
	each    int64  // the ballots of every row, where no column gives them
	total   string // the folded value of the key total
	ledger  ledger
	batches []core.Batch
	origins []origin
	empty   []string // the rows with no ballots
	sums    []string // the totals whose names leave some doubt
	notes   []string // the rows that are not about a batch
}

func (l *loader) readManifest() error {
	if !l.root.Get("manifest").IsSet() {
		return nil
	}
	s, keys := l.readSource("manifest", manifestFields, "total")
	m := &manifest{total: core.Fold(keys.Get("total").Name())}
	if count := keys.Get(countField); count.IsNumber() {
		if m.each, s.headings[countField] = count.Whole(1), ""; m.each < 1 {
			count.Fault("is %d; name the column that gives the ballots, or write count = 1 if each row is one ballot", m.each)
		}
	}
	if err := l.doc.Err(); err != nil {
		return err
	}
	var err error
	if m.Table, err = s.read(s.fields(manifestFields), l.names, priorColumns); err != nil {
		return err
	}
	for _, stage := range []func() error{func() error { return m.findColumns(l.names) }, m.readRows, m.checkTotals, m.nameBatches} {
		if err := stage(); err != nil {
			return err
		}
	}
	l.manifest, l.Election.Batches, l.origins = m.Table, m.batches, m.origins
	l.Warnings = append(l.Warnings, m.Warnings...)
	l.report("manifest", m.Table)
	return nil
}

func (m *manifest) findColumns(candidates []string) error {
	switch count := m.Column(countField); {
	case count >= 0 && m.each > 0:
		return m.Errorf(0, "%s gives the ballots of each row, and so does the key count; remove the key%s", spell.Quote(m.Heading(count)), m.Or("ignore = %q", m.Heading(count)))
	case count >= 0 || m.each > 0:
	case m.Column(weightField) >= 0 && len(m.UnusedFigures()) == 0:
		m.each = 1
		m.Warnf(0, "no column gives a number of ballots, so each row is one ballot with its weight; if that is wrong, add a column headed \"count\"%s to confirm it", m.Or("count = 1"))
	default:
		return m.Missing(countField)
	}
	if m.Column(batchField) < 0 {
		return m.Missing(batchField)
	}
	m.warnOfMisspelt()

	for _, name := range candidates {
		m.priors = append(m.priors, m.Column(priorColumns.name(name)))
	}
	if last := slices.Max(m.priors); last < 0 {
		m.priors = nil
	} else if i := slices.Index(m.priors, -1); i >= 0 {
		return m.Errorf(0, "%s gives a prior for one candidate, but no column does for %s; add one%s",
			spell.Quote(m.Heading(last)), spell.Quote(candidates[i]), m.Or("ignore = %q", m.Heading(last)))
	}
	number := m.Column(countField)
	if number < 0 {
		number = m.Column(weightField)
	}
	return m.CheckAbove(m.Column(batchField), number)
}

// warnOfMisspelt looks for a column that was meant to be read.
func (m *manifest) warnOfMisspelt() {
	for _, column := range m.Unused() {
		heading := m.Heading(column)
		for _, field := range []string{costField, weightField, locationField} {
			_, isNear := spell.Nearest(heading, []string{field})
			folded := core.Fold(heading)
			isNear = isNear || strings.Contains(folded, field) || field == weightField && strings.Contains(folded, "votes")
			if isNear && m.Column(field) < 0 {
				m.Warnf(0, "the column %s was not read; if it is the %s of each ballot, head it %[2]q%s", spell.Quote(heading), field, m.Or("%s = %q", field, heading))
			}
		}
	}
}

func (m *manifest) readRows() error {
	size := min(len(m.Rows), core.MaxBatches)
	m.batches, m.origins = make([]core.Batch, 0, size), make([]origin, 0, size)
	for _, row := range m.Rows {
		if err := m.readRow(row); err != nil {
			return err
		}
	}
	if len(m.batches) == 0 {
		return m.Errorf(0, "no batch has any ballots; check that the file is complete")
	}
	if len(m.empty) > 0 {
		m.Warnf(0, "skipped for holding 0 ballots: %s", spell.List(m.empty, mostListed))
	}
	if len(m.sums) > 0 {
		m.Warnf(0, "taken for totals, as they equal the sum of other rows: %s; if one is a batch, rename it", spell.List(m.sums, mostListed))
	}
	if len(m.notes) > 0 {
		m.Warnf(0, "skipped for having no batch or ballots: row %s", spell.Join(m.notes, mostListed))
	}
	return nil
}

func (m *manifest) readRow(row table.Row) error {
	name, column := row.Text(m.Column(batchField)), m.Column(countField)
	isComment := len(row.Cells()) == 1 && strings.HasPrefix(name, "# ")
	if isComment || name == "" && row.IsEmpty(column) && row.IsEmpty(m.Column(weightField)) {
		m.notes = append(m.notes, strconv.Itoa(row.Number))
		return nil
	}
	// Where each row is the same number of ballots, a total is of their weights.
	count, summed := m.each, m.each
	if column < 0 {
		column = m.Column(weightField)
	}
	if column >= 0 {
		var err error
		if summed, err = m.Whole(row, column); err != nil {
			return err
		}
		count = cmp.Or(m.each, summed)
	}
	switch label, isTotal := m.totalLabel(row, summed); {
	case isTotal && column < 0:
		return m.Errorf(row.Number, "%s looks like a total, which cannot be checked; remove the row%s", spell.Quote(label), m.Or("total = %q", noTotal))
	case isTotal:
		if m.ledger.addTotal(row.Number, label, summed); !isPlainTotal(label) && core.Fold(label) != m.total {
			m.sums = append(m.sums, label)
		}
	case count == 0 || summed == 0:
		m.empty = append(m.empty, cmp.Or(name, "row "+strconv.Itoa(row.Number)))
	case name == "":
		return m.Errorf(row.Number, "the batch has no name; name it or, if the row is the sum of those above (%d), correct it and write \"Total\" there", m.ledger.sum)
	case len(m.batches) == core.MaxBatches:
		return m.Errorf(row.Number, "there are more than the limit of %d batches; merge ballots that share a cost and a prior", core.MaxBatches)
	default:
		m.ledger.add(summed)
		return m.addBatch(row, name, count)
	}
	return nil
}

func (m *manifest) addBatch(row table.Row, name string, count int64) (err error) {
	b := core.Batch{Name: name, Location: row.Text(m.Column(locationField)), Count: count, Cost: 1, Weight: 1}
	o := origin{row: row.Number, label: name, tabulator: row.Text(m.Column(tabulatorField)), precinct: row.Text(m.Column(precinctField))}
	// A weight changes the verdict, so unlike a cost it has no default in a column.
	if column := m.Column(weightField); column >= 0 {
		if b.Weight, err = m.Whole(row, column); err != nil {
			return err
		}
	}
	if column := m.Column(costField); !row.IsEmpty(column) {
		if b.Cost, err = m.Number(row, column); err != nil {
			return err
		}
		o.hasCost = true
	}
	for i, column := range m.priors {
		if row.IsEmpty(column) {
			continue
		}
		if b.Prior == nil {
			b.Prior = make([]float64, len(m.priors))
		}
		if b.Prior[i], err = m.Number(row, column); err != nil {
			return err
		}
	}
	m.batches, m.origins = append(m.batches, b), append(m.origins, o)
	return nil
}
