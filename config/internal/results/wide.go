package results

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// columnsOf returns the columns that a wide table has for any of the options.
func (v *voteTable) columnsOf(options ...string) (columns []int) {
	for _, name := range options {
		columns = append(columns, v.Columns(voteColumns.Name(name))...)
	}
	return columns
}

func (v *voteTable) readWide() error {
	for _, field := range []string{lexicon.CandidateField, lexicon.PartyField, lexicon.OfficeField, lexicon.VotesField} {
		v.Assign(field)
	}
	v.readStackedHeader()
	v.warnOfTwins()
	columns := v.columnsOf(v.options...)
	if len(v.columnsOf(v.candidates...)) == 0 {
		return v.missingCandidates()
	}
	if err := v.choosePlaceColumn(columns[0]); err != nil {
		return err
	}
	byOption, votes := make([][]int, len(v.options)), make([]int64, len(v.options))
	for option, name := range v.options {
		byOption[option] = v.columnsOf(name)
	}
	for i := range v.Rows {
		row := &v.Rows[i]
		if !slices.ContainsFunc(columns, func(column int) bool { return !row.IsEmpty(column) }) {
			continue // a note, or a place with no result
		}
		var err error
		for option := 0; option < len(byOption) && err == nil; option++ {
			votes[option], err = v.readVotes(row, byOption[option])
		}
		if err != nil {
			if err := v.skip(row, columns, err); err != nil {
				return err
			}
			continue
		}
		p := v.placeOf(row)
		if v.isExact && p != nil && p.row != row.Number {
			return v.Errorf(row.Number, "%s is in row %d already; give each box one row", spell.Quote(p.name), p.row)
		}
		for option, own := range byOption {
			if own == nil || p == nil && row.IsEmpty(own[0]) {
				continue
			}
			if err := v.add(p, figure{row, option, votes[option]}); err != nil {
				return err
			}
		}
	}
	v.findStrangeColumns()
	v.warnOfRows(func(row tabular.Row) int64 {
		votes, _ := v.readVotes(&row, columns)
		return votes
	})
	return nil
}

// readStackedHeader reads a header of several rows, in which a candidate's name can
// stand in any row and over several columns.
func (v *voteTable) readStackedHeader() {
	rows := v.HeaderRows()
	if len(rows) < 2 {
		return
	}
	last := v.HeaderRow()
	v.isUnderName = make(map[int]bool)
	var doubtful []string
	for _, candidate := range v.candidates {
		for i, row := range rows {
			first := slices.IndexFunc(row.Cells(), func(cell string) bool {
				return slices.ContainsFunc(v.labelsOf(candidate), func(label string) bool { return core.Fold(cell) == core.Fold(label) })
			})
			own := v.columnsOf(candidate)
			if first < 0 || len(own) > 1 || len(own) == 1 && own[0] != first || len(own) == 0 && v.source.Candidates[candidate] != nil {
				continue
			}
			columns := columnsUnder(rows[i:], first)
			for _, column := range columns {
				v.isUnderName[column] = true
			}
			total := slices.IndexFunc(columns, func(column int) bool {
				return slices.ContainsFunc(rows[i+1:], func(r tabular.Row) bool { return lexicon.IsTotal(r.Text(column)) })
			})
			v.Assign(voteColumns.Name(candidate), columns[max(total, 0)])
			if total < 0 && len(columns) > 1 {
				doubtful = append(doubtful, tabular.Letter(first))
			}
			break
		}
	}
	// A lower row is part of the header if it has text over the votes and names no batch.
	for _, row := range rows {
		if slices.ContainsFunc(v.columnsOf(v.candidates...), func(column int) bool { return !row.IsEmpty(column) }) &&
			!slices.ContainsFunc(row.Cells(), func(cell string) bool { return v.batches.has(core.Fold(cell)) }) {
			last = max(last, row.Number)
		}
	}
	v.ExtendHeader(last)
	if doubtful != nil {
		v.Warnf(0, "the header has several rows, and the first column under each name was read (%s); if that is wrong, give the columns by letter under the key candidates", spell.Join(doubtful, spell.MostListed))
	}
}

// warnOfTwins warns where a candidate's heading is over a second column too.
func (v *voteTable) warnOfTwins() {
	var read []string
	for _, candidate := range v.candidates {
		field := voteColumns.Name(candidate)
		if rival := v.Rival(field); rival >= 0 && !v.isUnderName[rival] {
			read = append(read, tabular.Letter(v.Column(field)))
		}
	}
	if read != nil {
		v.Warnf(0, "a name is over several columns, and the first of each was read (%s); if that is wrong, give the columns by letter under the key candidates", spell.Join(read, spell.MostListed))
	}
}

// columnsUnder returns the columns that the heading at first spans in the top row. It
// ends at the next different heading or, for the last one, when it is as wide as the one before.
func columnsUnder(rows []tabular.Row, first int) []int {
	before := first - 1
	for before >= 0 && rows[0].IsEmpty(before) {
		before--
	}
	columns := []int{first}
	for column := first + 1; rows[0].IsEmpty(column) || rows[0].Text(column) == rows[0].Text(first); column++ {
		isLast := len(rows[0].Cells()) == first+1
		if !slices.ContainsFunc(rows[1:], func(r tabular.Row) bool { return !r.IsEmpty(column) }) || isLast && before >= 0 && column-first >= first-before {
			break
		}
		columns = append(columns, column)
	}
	return columns
}

// findStrangeColumns notes the columns of numbers that were not read.
func (v *voteTable) findStrangeColumns() {
	for _, column := range v.UnusedFigures() {
		heading := v.Heading(column)
		if lexicon.IsTotal(heading) || lexicon.KindOf(heading) < lexicon.TimeColumn && !v.isExact || v.isUnderName[column] {
			continue
		}
		s := stranger{name: heading, label: v.Reference(column)}
		for i := range v.Rows {
			if v.Rows[i].IsNumber(column) {
				votes, _ := v.readVotes(&v.Rows[i], []int{column})
				s.votes = account.AddCapped(s.votes, votes)
			}
		}
		v.strangers = append(v.strangers, s)
	}
}

// missingCandidates returns the error for a table that has none of the candidates.
func (v *voteTable) missingCandidates() error {
	if v.Column(lexicon.BatchField) < 0 {
		if column, matched := v.bestPlaceColumn(v.Unused(), -1); matched > 0 {
			v.Assign(lexicon.BatchField, column)
		}
	}
	v.findStrangeColumns()
	var headings []string
	for _, column := range v.Filled() {
		headings = append(headings, v.Heading(column))
	}
	return v.Unheaded(voteColumns.Name(v.candidates[0]), v.candidates[0], headings, v.orCalling(v.candidates))
}
