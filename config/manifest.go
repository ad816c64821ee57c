package config

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

var manifestFields = []string{batchField, countField, tabulatorField, costField, fetchCostField, weightField, locationField, precinctField}

// noTotal is the value of the key total that makes every row a batch.
const noTotal = "none"

// A manifest is a table with a row for each batch.
type manifest struct {
	*table.Table
	priors                         [][]int        // the columns of each candidate, or nil
	each                           int64          // the ballots of every row, where no column gives them
	totalKey                       string         // the folded value of the key total
	weights                        *table.Weights // nil if no column gives them
	hasHeaderKey, hasCandidatesKey bool
	hasCountKey, hasWeightKey      bool

	totals         totalCheck
	account        account
	batches        []core.Batch
	origins        []origin
	zeroNames      []string // of the rows with no ballots
	readings       []Reading
	doubtfulTotals []string // the names that could also be those of batches
}

func (l *loader) readManifest() error {
	if !l.root.Get("manifest").IsSet() {
		return nil
	}
	s, keys := l.readSource("manifest", manifestFields, "total")
	m := &manifest{totalKey: core.Fold(keys.Get("total").Name()), account: make(account), hasHeaderKey: s.settings.Header > 0, hasCandidatesKey: s.candidates != nil}
	m.hasCountKey, m.hasWeightKey = keys.Get(countField).IsSet(), keys.Get(weightField).IsSet()
	s.settings.GuessColumns, s.settings.Screen, s.settings.ScreenFrom = guessManifestColumns, limitBatches(), core.MaxBatches
	if count := keys.Get(countField); count.IsNumber() {
		if m.each, s.headings[countField] = count.Whole(1), nil; m.each < 1 {
			count.Fault("is %d; name the column that gives the ballots, or write count = 1 if each row is one ballot", m.each)
		}
	}
	if err := l.doc.Err(); err != nil {
		return err
	}
	var err error
	if m.Table, err = s.read(s.fields(manifestFields, manifestColumns), l.names, priorColumns); err != nil {
		return err
	}
	for _, stage := range []func() error{func() error { return m.findColumns(l.names) }, m.readRows, m.checkTotals, m.nameBatches, m.closeAccount} {
		if err := stage(); err != nil {
			return err
		}
	}
	l.manifest, l.Election.Batches, l.origins = m.Table, m.batches, m.origins
	l.Election.Unit, l.hasUnit = m.unit(), true
	l.Warnings, l.Readings = append(l.Warnings, m.Warnings...), m.readings
	l.recordTable("manifest", m.Table, m.account.groups())
	return nil
}

// limitBatches returns a screen that refuses a table once more of its rows are surely batches than
// an election can have.
func limitBatches() func(*table.Table, table.Row) error {
	batches := 0
	return func(t *table.Table, row table.Row) error {
		// The column of a spare heading is not known yet, and is most likely the first.
		name, column := row.Text(max(t.Column(batchField), 0)), t.Column(countField)
		if column < 0 {
			column = t.Column(weightField)
		}
		if name == "" || isTotal(name) || column >= 0 && !strings.ContainsAny(row.Text(column), "123456789") {
			return nil
		}
		if batches++; batches > core.MaxBatches {
			return tooManyBatches(t, row)
		}
		return nil
	}
}

func tooManyBatches(t *table.Table, row table.Row) error {
	return t.Errorf(row.Number, "there are more than the limit of %d batches; merge ballots that share a cost and a prior", core.MaxBatches)
}

// unit returns the unit of the manifest's weights.
func (m *manifest) unit() core.Unit {
	if m.weights == nil {
		return core.Unit{}
	}
	return m.weights.Unit
}

func (m *manifest) readRows() error {
	size := min(len(m.Rows), core.MaxBatches)
	m.batches, m.origins = make([]core.Batch, 0, size), make([]origin, 0, size)
	for _, row := range m.Rows {
		kind, ballots, err := m.readRow(row)
		if err != nil {
			return err
		}
		m.account.add(kind, row.Number, ballots)
	}
	if len(m.batches) == 0 {
		return m.Errorf(0, "no batch has any ballots; check that the file is complete")
	}
	if len(m.zeroNames) > 0 {
		m.Warnf(0, "skipped for holding 0 ballots: %s", spell.List(m.zeroNames, mostListed))
	}
	if len(m.doubtfulTotals) > 0 {
		m.Warnf(0, "taken for totals, as they equal the sum of other rows: %s; if one is a batch, rename it", spell.List(m.doubtfulTotals, mostListed))
	}
	if notes := m.account[NoteRow].Rows; notes != nil {
		m.Warnf(0, "skipped for having no batch or ballots: row %s", listRows(notes))
	}
	m.checkWeights()
	m.warnOfLostVoter()
	return nil
}

// readRow returns what a row is and, for a batch, its ballots. A row that is none of
// the kinds is an error.
func (m *manifest) readRow(row table.Row) (RowKind, int64, error) {
	batch, column := m.Column(batchField), m.figureColumn()
	name := row.Joined(m.Columns(batchField), " ")
	if label, isTotal := m.totalName(row); row.IsUnsavedSum(column) && (isTotal || name == "") {
		m.Warnf(row.Number, "%s is a formula with no saved value, so it was not checked; open the workbook in a spreadsheet, and save it", spell.Quote(cmp.Or(label, "the total")))
		return TotalRow, 0, nil
	}
	if err := m.CheckReadable(row); err != nil {
		return "", 0, err
	}
	hasOwn := func(column int) bool { return !row.IsEmpty(column) && !row.IsMerged(column) }
	isComment := len(row.Cells()) == 1 && strings.HasPrefix(name, "# ")
	switch {
	case (row.IsMerged(batch) || row.IsMerged(column)) && !hasOwn(batch) && !hasOwn(column) && !hasOwn(m.Column(weightField)):
		return MergedRow, 0, nil
	case row.Number == m.HeaderRow()+1 && m.HeaderRow() > 0 && !hasOwn(batch) && hasOwn(column) && withoutDigits(row.Text(column)) == row.Text(column):
		m.Warnf(row.Number, "%s was taken for a second row of the header, as it has no batch and no number", spell.Quote(row.Text(column)))
		return HeaderRow, 0, nil
	case isComment || name == "" && row.IsEmpty(column) && !hasOwn(m.Column(weightField)):
		return NoteRow, 0, nil
	case row.IsMerged(m.Column(countField)):
		return "", 0, m.Errorf(row.Number, "%s shares a merged cell under %s with the row above, so its own ballots are not known; give each batch its own figure", spell.Quote(name), spell.Quote(m.Heading(column)))
	}
	figure, err := m.figureIn(row)
	if err != nil {
		return "", 0, err
	}
	switch label, isTotal := m.totalLabel(row, figure); {
	case isTotal && column < 0:
		return "", 0, m.Errorf(row.Number, "%s looks like a total, which cannot be checked; remove the row%s", spell.Quote(label), m.orNoTotal())
	case isTotal:
		if m.totals.addTotal(row.Number, label, figure); !isPlainTotal(label) && core.Fold(label) != m.totalKey {
			m.doubtfulTotals = append(m.doubtfulTotals, label)
		}
		return TotalRow, 0, nil
	case figure == 0:
		m.zeroNames = append(m.zeroNames, cmp.Or(name, "row "+strconv.Itoa(row.Number)))
		return ZeroRow, 0, nil
	case name == "":
		return "", 0, m.Errorf(row.Number, "the batch has no name; name it or, if the row is the sum of those above (%s), correct it and write \"Total\" there", m.totals.unit.Format(m.totals.sum))
	case len(m.batches) == core.MaxBatches:
		return "", 0, tooManyBatches(m.Table, row)
	}
	m.totals.add(figure)
	count := cmp.Or(m.each, figure)
	return BatchRow, count, m.addBatch(row, name, count)
}

func (m *manifest) addBatch(row table.Row, name string, count int64) (err error) {
	b := core.Batch{Name: name, Location: row.Text(m.Column(locationField)), Count: count, Cost: 1, Weight: 1}
	o := origin{row: row.Number, label: name, tabulator: row.Text(m.Column(tabulatorField)), precinct: row.Text(m.Column(precinctField))}
	// A weight changes the verdict, so unlike a cost it has no default in a column.
	if m.weights != nil {
		if b.Weight, err = m.weights.Of(row); err != nil {
			return err
		}
	}
	if column := m.Column(costField); !row.IsEmpty(column) {
		if b.Cost, err = m.Number(row, column); err != nil {
			return err
		}
		o.hasCost = true
	}
	if column := m.Column(fetchCostField); !row.IsEmpty(column) {
		if b.FetchCost, err = m.Number(row, column); err != nil {
			return err
		}
		o.hasFetchCost = true
	}
	for i, columns := range m.priors {
		for _, column := range columns {
			if row.IsEmpty(column) {
				continue
			}
			share, err := m.Number(row, column)
			if err != nil {
				return err
			}
			if b.Prior == nil {
				b.Prior = make([]float64, len(m.priors))
			}
			b.Prior[i] += share
		}
	}
	m.batches, m.origins = append(m.batches, b), append(m.origins, o)
	return nil
}
