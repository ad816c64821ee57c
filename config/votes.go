package config

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

const maxFigures = 20_000_000

var voteFields = []string{batchField, tabulatorField, candidateField, partyField, officeField, votesField}

// nobody holds the options that follow the candidates, each with its wordings.
var nobody = []struct{ name, wordings string }{
	{"blank", "blank|blanks|blank votes|blank ballots|undervotes|under votes"},
	{"spoiled", "spoiled|spoilt|spoiled ballots|spoilt ballots|invalid|invalid votes|rejected|overvotes|over votes"},
}

// A voteTable is the votes of each place in a table of results, which is either wide
// (a column for each option) or long (a row for each place and option).
type voteTable struct {
	*table.Table
	options []string        // the candidates, then those of nobody
	batches map[string]bool // the folded names that are known not to be totals
	places  []*place
	byName  map[string]*place // by folded name
	found   []bool            // by option: whether the table has it
	ledgers []ledger          // by option
	// strangers are the first rows of those in a long table who are not among the options.
	strangers []stranger
}

type place struct {
	name  string
	row   int     // its first
	votes []int64 // by option
}

type stranger struct {
	name string
	row  int
}

func readVoteTable(s source, candidates []string, batches map[string]bool) (*voteTable, error) {
	v := &voteTable{options: slices.Clone(candidates), batches: batches, byName: make(map[string]*place)}
	fields := s.fields(voteFields)
	// Results are by precinct more often than by anything called a name or an id.
	fields[0].Wordings = slices.Concat(fields[0].Wordings[:2], []string{precinctWordings}, fields[0].Wordings[2:], []string{"county|state|country"})
	for _, n := range nobody {
		v.options = append(v.options, n.name)
		fields = append(fields, table.Field{Name: voteColumns.name(n.name), Key: "ignore = %q", IsNumber: true, Wordings: strings.Split(n.wordings, "|")})
	}
	v.found, v.ledgers = make([]bool, len(v.options)), make([]ledger, len(v.options))

	// The key candidates names headings in a wide table only, so look without it first.
	long := s
	long.candidates = nil
	var err error
	if v.Table, err = long.read(fields, candidates, voteColumns); err != nil {
		return nil, err
	}
	isLong := max(v.Column(candidateField), v.Column(partyField)) >= 0 && len(v.optionColumns(candidates)) == 0
	if isLong || cmp.Or(s.headings[candidateField], s.headings[partyField], s.headings[officeField], s.headings[votesField]) != "" {
		return v, v.readLong(s)
	}
	if s.candidates != nil {
		if v.Table, err = s.read(fields, candidates, voteColumns); err != nil {
			return nil, err
		}
	}
	return v, v.readWide(candidates)
}

// optionColumns returns the columns that the options have, each with its option.
func (v *voteTable) optionColumns(options []string) (columns [][2]int) {
	for option, name := range options {
		if column := v.Column(voteColumns.name(name)); column >= 0 {
			columns = append(columns, [2]int{column, option})
		}
	}
	return columns
}

func (v *voteTable) readWide(candidates []string) error {
	if len(v.optionColumns(candidates)) == 0 {
		return v.Missing(voteColumns.name(candidates[0]))
	}
	for _, field := range []string{candidateField, partyField, officeField, votesField} {
		v.Assign(field, -1)
	}
	if unused := v.Unused(); v.Column(batchField) < 0 && len(unused) > 0 && unused[0] == v.Filled()[0] {
		v.Assign(batchField, unused[0])
	}
	columns := v.optionColumns(v.options)
	if err := v.checkShape(columns[0][0]); err != nil {
		return err
	}
	for _, row := range v.Rows {
		if !slices.ContainsFunc(columns, func(c [2]int) bool { return !row.IsEmpty(c[0]) }) {
			continue // a note, or a place with no result
		}
		p := v.placeOf(row)
		if p != nil && p.row != row.Number {
			return v.Errorf(row.Number, "%s is in row %d already; give each batch one row", spell.Quote(p.name), p.row)
		}
		for _, c := range columns {
			if err := v.add(p, row, c[0], c[1]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (v *voteTable) checkShape(votes int) error {
	if v.Column(batchField) < 0 {
		return v.Missing(batchField)
	}
	return v.CheckAbove(v.Column(batchField), votes)
}

// placeOf returns the place that a row is about, or nil if the row is a total.
func (v *voteTable) placeOf(row table.Row) *place {
	name := row.Text(v.Column(batchField))
	key := core.Fold(name)
	if full := onTabulator(row.Text(v.Column(tabulatorField)), name); full != name && (v.batches[core.Fold(full)] || !v.batches[key]) {
		name, key = full, core.Fold(full)
	}
	p := v.byName[key]
	if p == nil && (v.batches[key] || row.Text(v.Column(batchField)) != "" && !isTotal(name)) {
		p = &place{name: name, row: row.Number, votes: make([]int64, len(v.options))}
		v.places, v.byName[key] = append(v.places, p), p
	}
	return p
}

// add reads the votes in a cell, where nothing or a dash is 0.
func (v *voteTable) add(p *place, row table.Row, column, option int) error {
	v.found[option] = true
	if len(v.places)*len(v.options) > maxFigures {
		return v.Errorf(row.Number, "places times candidates pass the limit of %d; remove the rows that are not needed", maxFigures)
	}
	if row.IsEmpty(column) || slices.Contains([]string{"-", "–", "—"}, row.Text(column)) {
		return nil
	}
	n, err := v.Whole(row, column)
	switch {
	case err != nil:
		return err
	case p == nil:
		v.ledgers[option].addTotal(row.Number, cmp.Or(row.Text(v.Column(batchField)), "(no name)"), n)
	default:
		v.ledgers[option].add(n)
		p.votes[option] = addCapped(p.votes[option], n)
	}
	return nil
}

// absent returns the candidates that the table does not have.
func (v *voteTable) absent() (names []string) {
	for option, name := range v.options[:len(v.options)-len(nobody)] {
		if !v.found[option] {
			names = append(names, name)
		}
	}
	return names
}

// unusedFigures returns the headings of the columns of numbers that were not read.
func (v *voteTable) unusedFigures() (headings []string) {
	if v.Column(votesField) >= 0 {
		return nil // a long table has its votes in one column
	}
	for _, column := range v.UnusedFigures() {
		if heading := v.Heading(column); !isTotal(heading) {
			headings = append(headings, heading)
		}
	}
	return headings
}

func sumOf(votes []int64) (sum int64) {
	for _, n := range votes {
		sum = addCapped(sum, n)
	}
	return sum
}
