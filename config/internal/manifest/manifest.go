// Package manifest reads a table with a row for each batch: a ballot manifest, or a list of members.
// The verdict depends on the number of ballots, so a table that can be read in two ways is refused.
package manifest

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// Fields are those of a manifest. Each is also the key that names its column.
var Fields = []string{lexicon.BatchField, lexicon.CountField, lexicon.TabulatorField, lexicon.CostField, lexicon.FetchCostField, lexicon.WeightField, lexicon.LocationField, lexicon.PrecinctField}

// FieldsFor returns Fields and, for a file that has [[contest]] tables, the field that lists those.
func FieldsFor(hasContests bool) []string {
	if hasContests {
		return append(slices.Clip(Fields), lexicon.ContestsField)
	}
	return Fields
}

var priorColumns = tabular.CandidateColumns{Noun: "prior", Forms: []string{"prior %|% prior|prior for %|p %", "%", "% share|share %|% percent"}}

// noTotal is the value of the key total that makes every row a batch.
const noTotal = "none"

// Keys are what the election file says about a manifest, beyond its [tabular.Source].
type Keys struct {
	Each                int64  // the ballots of every row, or 0 if a column gives them
	Total               string // the folded value of the key total
	HasCount, HasWeight bool   // whether those keys are set
	HasContests         bool   // whether the file has [[contest]] tables
}

// A Manifest is the batches of a table.
type Manifest struct {
	Table    *tabular.File
	Batches  []core.Batch
	Origins  []Origin // one for each batch
	Unit     core.Unit
	Rows     []account.RowGroup
	Readings []Reading // if a column may hold weights and was not read
}

// An Origin is what a row says of a batch beyond what a [core.Batch] holds.
type Origin struct {
	Row                   int
	Label                 string // the batch's name without the tabulator
	Tabulator, Precinct   string
	Contests              string // the names of those on its papers, as written, or ""
	HasCost, HasFetchCost bool
}

// A reader holds what is known while one manifest is read.
type reader struct {
	*tabular.File
	keys                           Keys
	hasHeaderKey, hasCandidatesKey bool
	priors                         [][]int          // the columns of each candidate, or nil
	weights                        *tabular.Weights // nil if no column gives them

	totals         account.TotalCheck
	account        account.Account
	batches        []core.Batch
	origins        []Origin
	zeroNames      []string // of the rows with no ballots
	readings       []Reading
	doubtfulTotals []string // the names that could also be those of batches
}

// Read reads a manifest for an election with the named candidates.
func Read(s tabular.Source, keys Keys, candidates []string) (_ *Manifest, err error) {
	m := &reader{keys: keys, account: make(account.Account), hasHeaderKey: s.Settings.Header > 0, hasCandidatesKey: s.Candidates != nil}
	s.Settings.GuessColumns, s.Settings.Screen, s.Settings.ScreenFrom = guessColumns, limitBatches(), core.MaxBatches
	if m.File, err = s.Read(s.Fields(FieldsFor(keys.HasContests), lexicon.ManifestColumns), candidates, priorColumns); err != nil {
		return nil, err
	}
	for _, stage := range []func() error{func() error { return m.findColumns(candidates) }, m.readRows, m.checkTotals, m.nameBatches, m.closeAccount} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	return &Manifest{m.File, m.batches, m.origins, m.unit(), m.account.Groups(), m.readings}, nil
}

// limitBatches returns a screen that refuses a table once more of its rows are surely batches than
// an election can have.
func limitBatches() func(*tabular.File, tabular.Row) error {
	batches := 0
	return func(t *tabular.File, row tabular.Row) error {
		// The column of a spare heading is not known yet, and is most likely the first.
		name, column := row.Text(max(t.Column(lexicon.BatchField), 0)), t.Column(lexicon.CountField)
		if column < 0 {
			column = t.Column(lexicon.WeightField)
		}
		if name == "" || lexicon.IsTotal(name) || column >= 0 && !strings.ContainsAny(row.Text(column), "123456789") {
			return nil
		}
		if batches++; batches > core.MaxBatches {
			return tooManyBatches(t, row)
		}
		return nil
	}
}

func tooManyBatches(t *tabular.File, row tabular.Row) error {
	return t.Errorf(row.Number, "there are more than the limit of %d boxes; merge ballots that share a cost and a prior", core.MaxBatches)
}

// unit returns the unit of the manifest's weights.
func (m *reader) unit() core.Unit {
	if m.weights == nil {
		return core.Unit{}
	}
	return m.weights.Unit
}

func (m *reader) readRows() error {
	size := min(len(m.Rows), core.MaxBatches)
	m.batches, m.origins = make([]core.Batch, 0, size), make([]Origin, 0, size)
	for _, row := range m.Rows {
		kind, ballots, err := m.readRow(row)
		if err != nil {
			return err
		}
		m.account.Add(kind, row.Number, ballots)
	}
	if len(m.batches) == 0 {
		return m.Errorf(0, "no box has any ballots; check that the file is complete")
	}
	if len(m.zeroNames) > 0 {
		m.Warnf(0, "skipped for holding 0 ballots: %s", spell.List(m.zeroNames, spell.MostListed))
	}
	if len(m.doubtfulTotals) > 0 {
		m.Warnf(0, "taken for totals, as they equal the sum of other rows: %s; if one is a box, rename it", spell.List(m.doubtfulTotals, spell.MostListed))
	}
	if notes := m.account[account.NoteRow].Rows; notes != nil {
		m.Warnf(0, "skipped for having no box or ballots: row %s", account.ListRows(notes))
	}
	m.checkWeights()
	m.warnOfLostVoter()
	return nil
}

// readRow returns what a row is and, for a batch, its ballots. A row that is none of
// the kinds is an error.
func (m *reader) readRow(row tabular.Row) (account.RowKind, int64, error) {
	batch, column := m.Column(lexicon.BatchField), m.summedColumn()
	name := row.Joined(m.Columns(lexicon.BatchField), " ")
	label, isSum := m.totalName(row)
	if row.IsUnsavedSum(column) && (isSum || name == "") {
		m.Warnf(row.Number, "%s is a formula with no saved value, so it was not checked; open the workbook in a spreadsheet, and save it", spell.Quote(cmp.Or(label, "the total")))
		return account.TotalRow, 0, nil
	}
	if err := m.CheckReadable(row); err != nil {
		return "", 0, err
	}
	hasOwn := func(column int) bool { return !row.IsEmpty(column) && !row.IsMerged(column) }
	isComment := len(row.Cells()) == 1 && strings.HasPrefix(name, "# ")
	switch {
	case (row.IsMerged(batch) || row.IsMerged(column)) && !hasOwn(batch) && !hasOwn(column) && !hasOwn(m.Column(lexicon.WeightField)):
		return account.MergedRow, 0, nil
	case row.Number == m.HeaderRow()+1 && m.HeaderRow() > 0 && !hasOwn(batch) && hasOwn(column) && lexicon.WithoutDigits(row.Text(column)) == row.Text(column):
		m.Warnf(row.Number, "%s was taken for a second row of the header, as it has no box and no number", spell.Quote(row.Text(column)))
		return account.HeaderRow, 0, nil
	case isComment || name == "" && row.IsEmpty(column) && !hasOwn(m.Column(lexicon.WeightField)):
		return account.NoteRow, 0, nil
	case row.IsMerged(m.Column(lexicon.CountField)):
		return "", 0, m.Errorf(row.Number, "%s shares a merged cell under %s with the row above, so its own ballots are not known; give each box its own figure", spell.Quote(name), spell.Quote(m.Heading(column)))
	}
	figure, err := m.figureIn(row)
	if err != nil {
		return "", 0, err
	}
	if !isSum && m.isBareTotal(row, figure) {
		label, isSum = "row "+strconv.Itoa(row.Number), true
	}
	switch {
	case isSum && column < 0:
		return "", 0, m.Errorf(row.Number, "%s looks like a total, which cannot be checked; remove the row%s", spell.Quote(label), m.orNoTotal())
	case isSum:
		if m.totals.AddTotal(row.Number, label, figure); !lexicon.IsPlainTotal(label) && core.Fold(label) != m.keys.Total {
			m.doubtfulTotals = append(m.doubtfulTotals, label)
		}
		return account.TotalRow, 0, nil
	case figure == 0:
		m.zeroNames = append(m.zeroNames, cmp.Or(name, "row "+strconv.Itoa(row.Number)))
		return account.ZeroRow, 0, nil
	case name == "":
		return "", 0, m.Errorf(row.Number, "the box has no name; name it or, if the row is the sum of those above (%s), correct it and write \"Total\" there", m.totals.Unit.Format(m.totals.Sum))
	case len(m.batches) == core.MaxBatches:
		return "", 0, tooManyBatches(m.File, row)
	}
	m.totals.Add(figure)
	count := cmp.Or(m.keys.Each, figure)
	return account.BatchRow, count, m.addBatch(row, name, count)
}

func (m *reader) addBatch(row tabular.Row, name string, count int64) (err error) {
	b := core.Batch{Name: name, Location: row.Text(m.Column(lexicon.LocationField)), Count: count, Cost: 1, Weight: 1}
	o := Origin{Row: row.Number, Label: name, Tabulator: row.Text(m.Column(lexicon.TabulatorField)), Precinct: row.Text(m.Column(lexicon.PrecinctField))}
	o.Contests = row.Text(m.Column(lexicon.ContestsField))
	// A weight changes the verdict, so unlike a cost it has no default in a column.
	if m.weights != nil {
		if b.Weight, err = m.weights.Of(row); err != nil {
			return err
		}
	}
	if column := m.Column(lexicon.CostField); !row.IsEmpty(column) {
		if b.Cost, err = m.Number(row, column); err != nil {
			return err
		}
		o.HasCost = true
	}
	if column := m.Column(lexicon.FetchCostField); !row.IsEmpty(column) {
		if b.FetchCost, err = m.Number(row, column); err != nil {
			return err
		}
		o.HasFetchCost = true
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
