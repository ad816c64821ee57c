// Package results reads tables of votes by place: earlier results, which give priors, and the actual
// results or ballots of an election that is over.
package results

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
)

const maxFigures = 20_000_000

// Fields are those of a table of results. Each is also the key that names its column.
var Fields = []string{lexicon.BatchField, lexicon.TabulatorField, lexicon.CandidateField, lexicon.PartyField, lexicon.OfficeField, lexicon.VotesField}

var voteColumns = tabular.CandidateColumns{Noun: "votes", Forms: []string{"%", "% votes|votes %|votes for %"}}

// nonCandidates are the options that follow the candidates, each with its wordings.
var nonCandidates = []struct{ name, wordings string }{
	{"blank", "blank|blanks|blank votes|blank ballots|undervotes|under votes"},
	{"spoiled", "spoiled|spoilt|spoiled ballots|spoilt ballots|invalid|invalid votes|rejected|overvotes|over votes"},
}

// A voteTable is the votes of each place in a table of results, which is either wide
// (a column for each option) or long (a row for each place and option).
type voteTable struct {
	*tabular.File
	source     tabular.Source
	candidates []string
	options    []string   // the candidates, then nonCandidates
	batches    batchNames // what the places are matched with
	// isExact is set for actual results, where every row must be read. In earlier
	// results, which only give priors, an odd row is skipped with a warning.
	isExact bool

	labels      labelIndex
	isByRow     bool         // the table is long, and the columns that say whom each row is for have been found
	isUnderName map[int]bool // the columns that a candidate's name spans in a header of several rows

	places    []*place
	byName    map[string]*place    // by folded name
	found     []bool               // by option: whether the table has it
	totals    []account.TotalCheck // by option
	strangers []stranger
	skipped   []string // descriptions of the rows whose votes cannot be read
	firstSkip error
}

// A place is a batch, a precinct or the like, with the votes cast there.
type place struct {
	name    string
	row     int     // its first
	votes   []int64 // by option
	figures []figure
}

// A figure is what one row gives one option.
type figure struct {
	row    *tabular.Row
	option int
	votes  int64
}

// A stranger is a name in a long table, or a column in a wide one, that has votes but
// is not among the options.
type stranger struct {
	name  string
	label string // what the key candidates would call it
	row   int    // its first, or 0 for a column
	votes int64
}

func readVoteTable(s tabular.Source, candidates []string, batches batchNames, isExact bool) (*voteTable, error) {
	v := &voteTable{source: s, candidates: candidates, options: slices.Clone(candidates), batches: batches, isExact: isExact, byName: make(map[string]*place)}
	fields := s.Fields(Fields, lexicon.ResultColumns)
	for _, n := range nonCandidates {
		v.options = append(v.options, n.name)
		fields = append(fields, tabular.Field{Name: voteColumns.Name(n.name), IsNumber: true, TakesFirst: !isExact, Wordings: strings.Split(n.wordings, "|")})
	}
	v.found, v.totals = make([]bool, len(v.options)), make([]account.TotalCheck, len(v.options))
	v.labels, s.Settings.GuessColumns = v.indexLabels(), v.guessColumns

	// The key candidates names headings in a wide table only, so look without it first.
	long, columns := s, voteColumns
	columns.TakesFirst = !isExact
	long.Candidates = nil
	var err error
	v.File, err = long.Read(fields, candidates, columns)
	if err == nil && v.isLong() {
		return v, v.readLong()
	}
	if s.Candidates != nil && (err == nil || !namesLongColumn(s)) {
		first := err
		if v.File, err = s.Read(fields, candidates, columns); err != nil {
			err = cmp.Or(first, err)
		}
	}
	if err != nil {
		return nil, err
	}
	return v, v.readWide()
}

// placeOf returns the place that a row is about, or nil if the row is a total.
func (v *voteTable) placeOf(row *tabular.Row) *place {
	name, key := v.placeName(row, v.Columns(lexicon.BatchField)...)
	p := v.byName[key]
	if p == nil && (v.batches.has(key) || row.Joined(v.Columns(lexicon.BatchField), " ") != "" && !lexicon.IsTotal(name)) {
		p = &place{name: name, row: row.Number, votes: make([]int64, len(v.options))}
		v.places, v.byName[key] = append(v.places, p), p
	}
	return p
}

// readVotes returns the sum of some cells of a row, where nothing or a dash is 0.
func (v *voteTable) readVotes(row *tabular.Row, columns []int) (sum int64, err error) {
	for _, column := range columns {
		// A merged cell has given its votes in its first row.
		if row.IsEmpty(column) || row.IsMerged(column) || slices.Contains([]string{"-", "–", "—"}, row.Text(column)) {
			continue
		}
		n, err := v.Whole(*row, column)
		if err != nil {
			return 0, err
		}
		sum = account.AddCapped(sum, n)
	}
	return sum, nil
}

// skip notes a row whose votes cannot be read, or returns the error if it cannot be skipped.
func (v *voteTable) skip(row *tabular.Row, columns []int, err error) error {
	if _, isAmbiguous := errors.AsType[tabular.AmbiguousError](err); isAmbiguous || v.isExact {
		return err
	}
	description := fmt.Sprint(row.Number)
	// A clerk sees the warning, so it quotes no figure.
	if i := slices.IndexFunc(columns, func(column int) bool { return strings.TrimFunc(row.Text(column), lexicon.IsNotLetter) != "" }); i >= 0 {
		description += " (" + spell.Quote(row.Text(columns[i])) + ")"
	}
	v.skipped, v.firstSkip = append(v.skipped, description), cmp.Or(v.firstSkip, err)
	return nil
}

// add gives a figure to its place or, if p is nil, notes it as a total.
func (v *voteTable) add(p *place, f figure) error {
	v.found[f.option] = true
	if len(v.places)*len(v.options) > maxFigures {
		return v.Errorf(f.row.Number, "places times candidates pass the limit of %d; remove the rows that are not needed", maxFigures)
	}
	if p == nil {
		v.totals[f.option].AddTotal(f.row.Number, cmp.Or(f.row.Text(v.Column(lexicon.BatchField)), "(no name)"), f.votes)
		return nil
	}
	v.totals[f.option].Add(f.votes)
	p.votes[f.option] = account.AddCapped(p.votes[f.option], f.votes)
	if !v.isExact && f.option < len(v.candidates) {
		p.figures = append(p.figures, f)
	}
	return nil
}

// warnOfRows tells of the rows that gave no votes though they may have some. size
// returns the votes in a row.
func (v *voteTable) warnOfRows(size func(tabular.Row) int64) {
	if len(v.skipped) > 0 {
		v.Warnf(0, "skipped for having something other than a whole number of votes: row %s; correct those that should count", spell.Join(v.skipped, spell.MostListed))
	}
	unassigned := slices.DeleteFunc(slices.Clone(v.Omitted), func(o tabular.Omission) bool {
		return o.Reason != tabular.EmptyCell || size(o.Row) == 0 || lexicon.IsTotal(o.Text(v.Column(lexicon.BatchField)))
	})
	account.WarnOfUnassigned(v.File, unassigned, "vote", size)
	slices.SortStableFunc(v.strangers, func(a, b stranger) int { return cmp.Compare(b.votes, a.votes) })
}

// absent returns the candidates that the table does not have.
func (v *voteTable) absent() (names []string) {
	for option, name := range v.candidates {
		if !v.found[option] {
			names = append(names, name)
		}
	}
	return names
}

// strangerNames returns the names of the strangers, the one with the most votes first.
func (v *voteTable) strangerNames() (names []string) {
	for _, s := range v.strangers {
		names = append(names, s.name)
	}
	return names
}

// labelsOf returns what the table calls a candidate.
func (v *voteTable) labelsOf(candidate string) []string {
	if labels := v.source.Candidates[candidate]; labels != nil {
		return labels
	}
	return []string{candidate}
}

func sumOf(votes []int64) (sum int64) {
	for _, n := range votes {
		sum = account.AddCapped(sum, n)
	}
	return sum
}
