package config

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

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

func (v *voteTable) readLong(s source) error {
	for _, n := range nobody {
		v.Assign(voteColumns.name(n.name), -1)
	}
	votes, candidate, party := v.Column(votesField), v.Column(candidateField), v.Column(partyField)
	switch {
	case votes < 0:
		return v.Missing(votesField)
	case candidate < 0 && party < 0:
		return v.Missing(candidateField)
	}
	if err := v.checkShape(votes); err != nil {
		return err
	}
	options := v.optionsByName(s)
	optionOf := func(row table.Row) (int, bool) {
		if option, ok := options[core.Fold(row.Text(candidate))]; ok {
			return option, true
		}
		option, ok := options[core.Fold(row.Text(party))]
		return option, ok
	}
	if err := v.keepOneOffice(optionOf); err != nil {
		return err
	}
	seen := make(map[string]bool)
	for _, row := range v.Rows {
		name := cmp.Or(row.Text(candidate), row.Text(party))
		if option, ok := optionOf(row); ok {
			if err := v.add(v.placeOf(row), row, votes, option); err != nil {
				return err
			}
		} else if !seen[name] && !isTotal(name) && !row.IsEmpty(votes) && row.Text(votes) != "0" {
			v.strangers, seen[name] = append(v.strangers, stranger{name, row.Number}), true
		}
	}
	if !slices.Contains(v.found[:len(v.found)-len(nobody)], true) {
		names := append(v.Values(candidate), v.Values(party)...)
		return v.Errorf(0, "no row is for a candidate in this election (it has %s); use the same names in both%s",
			spell.List(names, 8), v.Or(voteColumns.field(v.options[0], "").Key, "their name or party here"))
	}
	return nil
}

// optionsByName returns the option for each folded name that a long table may use.
func (v *voteTable) optionsByName(s source) map[string]int {
	options := make(map[string]int)
	candidates := len(v.options) - len(nobody)
	for i, n := range nobody {
		for wording := range strings.SplitSeq(n.wordings, "|") {
			options[wording] = candidates + i
		}
	}
	for i, name := range v.options[:candidates] {
		options[core.Fold(cmp.Or(s.candidates[name], name))] = i
	}
	return options
}

// keepOneOffice drops the rows of the contests that none of the candidates was in.
func (v *voteTable) keepOneOffice(optionOf func(table.Row) (int, bool)) error {
	column := v.Column(officeField)
	var first table.Row
	for _, row := range v.Rows {
		switch option, ok := optionOf(row); {
		case !ok || option >= len(v.options)-len(nobody) || row.Text(column) == "":
		case first.Number == 0:
			first = row
		case core.Fold(row.Text(column)) != core.Fold(first.Text(column)):
			return v.Errorf(row.Number, "the candidates have votes for both %s and %s; keep the rows of one contest%s",
				spell.Quote(first.Text(column)), spell.Quote(row.Text(column)), v.Or("where = { %s = %q }", tomlKey(v.Heading(column)), first.Text(column)))
		}
	}
	if first.Number > 0 {
		office := core.Fold(first.Text(column))
		v.Rows = slices.DeleteFunc(v.Rows, func(row table.Row) bool { return row.Text(column) != "" && core.Fold(row.Text(column)) != office })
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
	for _, column := range v.Unused() {
		if heading := v.Heading(column); !isTotal(heading) && v.HasNumbers(column) {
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
