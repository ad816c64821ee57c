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
	"github.com/ballotroom/ballotroom/core"
)

// A key is offered only where the table itself bears it out: by a like name, by a heading that
// says "votes", or by having no other column left. Otherwise the table is shown, with the keys
// to be filled in.

// showLayout adds the table's first rows and the form of the keys to an error about its layout.
func showLayout(s tabular.Source, err error, candidates []string, batches batchNames) error {
	layout, ok := errors.AsType[tabular.LayoutError](err)
	if !ok {
		return err
	}
	t := layout.Table
	if advice := adviseTransposing(t, batches); advice != "" {
		return fmt.Errorf("%v\n%s", t.Errorf(t.HeaderRow(), "%s", advice), strings.TrimSuffix(t.Preview(), "\n"))
	}
	each := func(value string) string {
		var pairs []string
		for _, name := range candidates[:min(len(candidates), 3)] {
			pairs = append(pairs, tabular.Key(name)+" = "+value)
		}
		return "candidates = { " + strings.Join(pairs, ", ") + strings.Repeat(", ...", account.OneIf(len(candidates) > len(pairs))) + " }"
	}
	wide, long := []string{"batch = COLUMN", each("COLUMN")}, []string{"batch = COLUMN", "candidate = COLUMN", "votes = COLUMN", each("NAME")}
	if t.HeaderRow() == 0 {
		wide, long = slices.Insert(wide, 0, "header = 0"), slices.Insert(long, 0, "header = 0")
	}
	return t.Offering(fmt.Errorf("%w\n%sIf each row is a place, %s\nIf each row is one candidate in one place, %s\n"+
		`A COLUMN is a letter in double quotes, such as "B". A NAME is the candidate's in that column, or "*part*" for any that holds the part`,
		cmp.Or(layout.Brief, err), t.Preview(), s.Settings.Advise(wide), s.Settings.Advise(long)))
}

// adviseTransposing returns "" unless the headings of a table's figures are the names of batches.
func adviseTransposing(t *tabular.File, batches batchNames) string {
	var places []string
	for column, heading := range t.Header().Cells() {
		if batches.has(core.Fold(heading)) && t.IsNumeric(column) {
			places = append(places, heading)
		}
	}
	if len(places) < 2 {
		return ""
	}
	return fmt.Sprintf("the places (%s) run across the table, and must run down it; transpose it in a spreadsheet (copy it, and paste it transposed), so that each place has a row", spell.List(places, 3))
}

// guessColumns offers columns for a long table that has no header, if each is the only one that fits.
func (v *voteTable) guessColumns(t *tabular.File) (settings []string, condition string) {
	v.File = t
	label, named := v.columnOfLabels(t.Unused())
	columns := slices.DeleteFunc(t.Unused(), func(column int) bool { return column == label })
	batch, matched := v.bestPlaceColumn(columns, -1)
	columns = slices.DeleteFunc(columns, func(column int) bool { return column == batch || !t.HoldsWholes(column) })
	if named < len(v.candidates) || matched == 0 || len(columns) != 1 {
		return nil, ""
	}
	return []string{tabular.Setting(lexicon.BatchField, tabular.Letter(batch)), tabular.Setting(lexicon.CandidateField, tabular.Letter(label)), tabular.Setting(lexicon.VotesField, tabular.Letter(columns[0]))}, "those are the right columns"
}

var (
	notVotesWords = lexicon.NewVocabulary("voters total totalvotes percent percentage pct share registered electorate electors turnout reporting majority margin rejected")
	methodWords   = lexicon.NewVocabulary("absentee provisional early mail day postal advance")
)

// likelyVotes returns the unused columns that must be the votes of a long table, or nil: the only
// one that is headed as votes, those for each way of voting, or the only one with whole numbers.
func (v *voteTable) likelyVotes() []int {
	var headed, others []int
	for _, column := range lexicon.UnusedFigures(v.File) {
		switch kind := lexicon.KindOf(v.Heading(column)); {
		case !v.HoldsWholes(column) || notVotesWords.HasAny(tabular.Words(v.Heading(column))) || v.isOfPlaces(column):
		case kind == lexicon.FigureColumn:
			headed = append(headed, column)
		case kind == lexicon.UnknownColumn && lexicon.SerialStart(v.File, column) < 0:
			others = append(others, column)
		}
	}
	isWhole := func(column int) bool { return !methodWords.HasAny(tabular.Words(v.Heading(column))) }
	switch {
	case len(headed) == 1 && isWhole(headed[0]), len(headed) > 0 && !slices.ContainsFunc(headed, isWhole) && others == nil:
		return headed
	case headed == nil && len(others) == 1:
		return others
	}
	return nil
}

// isOfPlaces reports whether a column's figure often repeats that of the row above, as one about a
// whole place does in the rows of its candidates.
func (v *voteTable) isOfPlaces(column int) bool {
	repeats := 0
	for i := 1; i < len(v.Rows); i++ {
		cell := v.Rows[i].Text(column)
		repeats += account.OneIf(cell == v.Rows[i-1].Text(column) && strings.Trim(cell, "0") != "")
	}
	return repeats > 0 && 3*repeats >= len(v.Rows)
}

// likeLabels pairs candidates with the strangers of a like name. It leaves out a candidate who is
// like several strangers, and a stranger who is like several candidates.
func (v *voteTable) likeLabels(candidates []string) map[string][]string {
	labels, strangers := make(map[string][]string), v.strangers[:min(len(v.strangers), 10*core.MaxCandidates)]
	for _, candidate := range candidates {
		like := slices.DeleteFunc(slices.Clone(strangers), func(s stranger) bool { return !lexicon.AreAlike(candidate, s.name) })
		if len(like) == 1 && !slices.ContainsFunc(v.candidates, func(other string) bool { return other != candidate && lexicon.AreAlike(other, like[0].name) }) {
			labels[candidate] = []string{like[0].label}
		}
	}
	return labels
}

// orCalling offers the key candidates, if the table has a like name for each of the given candidates.
func (v *voteTable) orCalling(candidates []string) tabular.Offer {
	labels := v.likeLabels(candidates)
	if len(labels) < len(candidates) || v.isExact {
		return ""
	}
	return v.Or(v.source.Calling(labels)) + " if that is right"
}
