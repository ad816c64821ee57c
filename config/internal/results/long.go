package results

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// namesLongColumn reports whether a key names a column that only a long table has.
func namesLongColumn(s tabular.Source) bool {
	return slices.ContainsFunc([]string{lexicon.CandidateField, lexicon.PartyField, lexicon.OfficeField, lexicon.VotesField}, func(field string) bool { return s.Headings[field] != nil })
}

// isLong tells a long table from a wide one.
func (v *voteTable) isLong() bool {
	labels := slices.Concat(slices.Collect(maps.Values(v.source.Candidates))...)
	switch {
	case namesLongColumn(v.source):
		return true
	case len(v.columnsOf(v.candidates...)) > 0 || slices.ContainsFunc(labels, v.HasHeading):
		return false
	}
	if _, found := v.columnOfLabels(v.labelColumns()); found > 0 {
		return true
	}
	if len(labels) > 0 && !slices.ContainsFunc(labels, func(label string) bool { return !v.HasColumn(label) }) {
		return false // they are the letters of columns
	}
	_, found := v.columnOfLabels(v.Unused())
	return found > 0 || len(v.labelColumns()) > 0 && (v.Column(lexicon.VotesField) >= 0 || slices.ContainsFunc(v.Unused(), v.isHeadedAsVotes))
}

func (v *voteTable) isHeadedAsVotes(column int) bool {
	return v.IsNumeric(column) && lexicon.KindOf(v.Heading(column)) == lexicon.FigureColumn && !notVotesWords.HasAny(tabular.Words(v.Heading(column)))
}

// optionOf returns the option that a row of a long table is for, by its candidate or else its party.
func (v *voteTable) optionOf(row *tabular.Row) (int, bool) {
	if option, ok := v.labels.find(row.Text(v.Column(lexicon.CandidateField))); ok {
		return option, true
	}
	return v.labels.find(row.Text(v.Column(lexicon.PartyField)))
}

// isForOthers reports whether a row of a long table is for none of the options.
func (v *voteTable) isForOthers(row *tabular.Row) bool {
	_, ok := v.optionOf(row)
	return !ok
}

// labelColumns returns the columns that say whom a row's votes are for.
func (v *voteTable) labelColumns() []int {
	return slices.Concat(v.Columns(lexicon.CandidateField), v.Columns(lexicon.PartyField))
}

// columnOfLabels returns the first of the columns that names the most candidates, and
// how many it names. It returns -1 if none names any.
func (v *voteTable) columnOfLabels(columns []int) (best, most int) {
	best = -1
	for _, column := range columns[:min(len(columns), lexicon.MaxSearched)] {
		if v.IsNumeric(column) && v.Field(column) == "" {
			continue
		}
		named := make(map[int]bool)
		for _, label := range v.Values(column) {
			if option, ok := v.labels.find(label); ok && option < len(v.candidates) {
				named[option] = true
			}
		}
		if len(named) > most {
			best, most = column, len(named)
		}
	}
	return best, most
}

// columnOfRivals returns an unused column in which most rows name another candidate than their own, or -1.
func (v *voteTable) columnOfRivals() int {
	for _, column := range v.Unused() {
		if v.Mostly(column, func(row tabular.Row) bool {
			own, isOwn := v.optionOf(&row)
			other, isOther := v.labels.find(row.Text(column))
			return isOwn && isOther && own != other
		}) {
			return column
		}
	}
	return -1
}

func (v *voteTable) findLongColumns() error {
	for _, n := range nonCandidates {
		v.Assign(voteColumns.Name(n.name))
	}
	// The names may be in a column whose heading does not say so, or in a second
	// column of parties.
	if _, found := v.columnOfLabels(v.labelColumns()); found == 0 {
		column, _ := v.columnOfLabels(v.Unused())
		for _, field := range []string{lexicon.PartyField, lexicon.CandidateField} {
			if column >= 0 && v.source.Headings[field] == nil {
				v.Assign(field, column)
				break
			}
		}
	}
	switch {
	case v.Column(lexicon.VotesField) < 0:
		// Where the other candidates are missing, the table may have a block of columns for each.
		if _, found := v.columnOfLabels(v.labelColumns()); found < min(len(v.candidates), 2) || v.columnOfRivals() >= 0 {
			return v.Missing(lexicon.VotesField)
		}
		return v.Missing(lexicon.VotesField, v.likelyVotes()...)
	case len(v.labelColumns()) == 0:
		return v.Missing(lexicon.CandidateField)
	}
	if err := v.CheckTie(lexicon.VotesField); err != nil {
		if v.columnOfRivals() >= 0 {
			return v.Unsure(v.HeaderRow(), "each row has the votes of several candidates; give each candidate one column, or each a row")
		}
		return err
	}
	v.isByRow = true
	return v.choosePlaceColumn(v.Column(lexicon.VotesField))
}

func (v *voteTable) readLong() error {
	if err := v.findLongColumns(); err != nil {
		return err
	}
	columns, candidate, party := v.Columns(lexicon.VotesField), v.Column(lexicon.CandidateField), v.Column(lexicon.PartyField)
	office, err := v.chooseOffice()
	if err != nil {
		return err
	}
	strangers := make(map[string]int) // indexes, by name
	for i := range v.Rows {
		row := &v.Rows[i]
		if own := row.Text(v.Column(lexicon.OfficeField)); own != "" && office != "" && own != office && core.Fold(own) != core.Fold(office) {
			continue
		}
		votes, err := v.readVotes(row, columns)
		switch option, ok := v.optionOf(row); {
		case ok && err != nil:
			err = v.skip(row, columns, err)
		case ok:
			err = v.add(v.placeOf(row), figure{row, option, votes})
		default:
			if name := cmp.Or(row.Text(candidate), row.Text(party)); votes > 0 || err != nil {
				v.addStranger(strangers, stranger{name, name, row.Number, votes})
			}
			continue
		}
		if err != nil {
			return err
		}
	}
	v.warnOfRows(func(row tabular.Row) (votes int64) {
		if _, ok := v.optionOf(&row); ok {
			votes, _ = v.readVotes(&row, columns)
		}
		return votes
	})
	if len(v.absent()) == len(v.candidates) && v.firstSkip == nil {
		names := v.strangerNames()
		if candidate >= 0 {
			names = append(names, v.Values(party)...)
		}
		return v.Unsure(0, "no row is for a candidate in this election (it has %s); use the same names in both%s", spell.List(names, 8), v.orCalling(v.candidates))
	}
	return nil
}

func (v *voteTable) addStranger(indexes map[string]int, s stranger) {
	if i, ok := indexes[s.name]; ok {
		v.strangers[i].votes = account.AddCapped(v.strangers[i].votes, s.votes)
	} else if !lexicon.IsTotal(s.name) && (s.name != "" || v.isExact) {
		indexes[s.name], v.strangers = len(v.strangers), append(v.strangers, s)
	}
}

// chooseOffice returns the contest that the candidates stood in, or "" if the table
// does not say. A few stray votes in another, such as write-ins, get only a warning.
func (v *voteTable) chooseOffice() (string, error) {
	const strayShare = 20 // the other contests have under one in this many of the votes
	type contest struct {
		name  string
		row   int
		votes int64
	}
	column := v.Column(lexicon.OfficeField)
	if column < 0 {
		return "", nil
	}
	var contests []*contest
	var all int64
	byName := make(map[string]*contest)
	for i := range v.Rows {
		row := &v.Rows[i]
		if option, ok := v.optionOf(row); !ok || option >= len(v.candidates) || row.Text(column) == "" {
			continue
		}
		key := core.Fold(row.Text(column))
		if byName[key] == nil {
			byName[key] = &contest{name: row.Text(column), row: row.Number}
			contests = append(contests, byName[key])
		}
		votes, _ := v.readVotes(row, v.Columns(lexicon.VotesField)) // a fault is met again when the row is read
		byName[key].votes, all = account.AddCapped(byName[key].votes, votes), account.AddCapped(all, votes)
	}
	if len(contests) == 0 {
		return "", nil
	}
	slices.SortStableFunc(contests, func(a, b *contest) int {
		// "Registered Voters" and the like can be given by party, as if they were contests.
		return cmp.Or(account.OneIf(lexicon.KindOf(a.name) == lexicon.FigureColumn)-account.OneIf(lexicon.KindOf(b.name) == lexicon.FigureColumn), cmp.Compare(b.votes, a.votes))
	})
	main := contests[0]
	if len(contests) == 1 {
		return main.name, nil
	}
	other, advice := contests[1], v.Or(v.Keeping(column, main.name))
	if v.isExact || all-main.votes >= all/strayShare {
		return "", v.Errorf(max(main.row, other.row), "the candidates have votes for both %s and %s; keep the rows of one contest%s", spell.Quote(main.name), spell.Quote(other.name), advice)
	}
	v.Warnf(other.row, "only the votes for %s were read, and not the few for %s; remove the other contests%s", spell.Quote(main.name), spell.Quote(other.name), advice)
	return main.name, nil
}
