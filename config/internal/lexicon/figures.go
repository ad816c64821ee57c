package lexicon

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
)

// This file judges what a column of numbers is, where no key and no usual heading says.

// MaxSearched is the most columns whose contents are searched for names.
const MaxSearched = 64

var (
	shareWords = NewVocabulary(`weight weighting weighted votes share shareholding holding stake ownership owned interest entitlement
		right power proxy proxies percent percentage pct fraction quota tantième tantieme millième quotepart voix pouvoir
		procuration anteil anteile stimmen stimmrecht stimmrechte aktien vollmachten cuota coeficiente acciones votos millesimi aandelen stemmen`)
	identifierWords = NewVocabulary("id identifier no nr num number numéro numero número nummer code ref reference")
	contactWords    = NewVocabulary("phone telephone tel mobile fax zip zipcode postcode plz")
)

// SuggestsShare reports whether a column's heading or its signs speak of a share of the vote.
func SuggestsShare(t *tabular.File, column int) bool {
	_, isMisspelt := spell.Nearest(t.Heading(column), []string{WeightField})
	return isMisspelt || shareWords.HasAny(tabular.Words(t.Heading(column))) ||
		t.HoldsWeights(column) && t.Mostly(column, func(r tabular.Row) bool { return strings.ContainsAny(r.Text(column), "%/‰") })
}

// IsIdentifier reports whether a column's numbers name its rows, and measure nothing. The heading
// must say so, unless the numbers run on from 100 or more.
func IsIdentifier(t *tabular.File, column int) bool {
	words := tabular.Words(t.Heading(column))
	switch {
	case SuggestsShare(t, column) || BallotWords.HasAny(words) && !identifierWords.Has(words[len(words)-1]):
		return false
	case contactWords.HasAny(words) || SerialStart(t, column) >= 100:
		return true
	}
	// "Member no" names a member, but "No of flats" and a bare "Number" may count something.
	isNamed := identifierWords.HasAny(words) && !slices.Contains(words, "of") && (!QuantityWords.Has(words[0]) || SerialStart(t, column) >= 0)
	return isNamed && t.HoldsWholes(column) && len(t.Values(column)) == t.CountFilled(column)
}

// SerialStart returns the first number of a column that goes up by 1 in each of three rows or more, or -1.
func SerialStart(t *tabular.File, column int) int {
	if len(t.Rows) < 3 {
		return -1
	}
	first, _ := strconv.Atoi(t.Rows[0].Text(column))
	for i, row := range t.Rows {
		if n, err := strconv.Atoi(row.Text(column)); err != nil || n != first+i {
			return -1
		}
	}
	return first
}

func HoldsAddresses(t *tabular.File, column int) bool {
	return t.Mostly(column, func(r tabular.Row) bool { return strings.Contains(r.Text(column), "@") })
}

// holdsMeasures reports whether a column has numbers that are followed by one unit, as in "85 m²".
func holdsMeasures(t *tabular.File, column int) bool {
	var first string
	return t.Mostly(column, func(r tabular.Row) bool {
		unit := strings.TrimLeft(r.Text(column), "0123456789.,' ")
		if first == "" {
			first = unit
		}
		return unit != "" && unit == first && unit != r.Text(column) && !strings.ContainsAny(unit, "0123456789@")
	})
}

// UnusedFigures returns the unused columns of numbers that are not identifiers.
func UnusedFigures(t *tabular.File) []int {
	return slices.DeleteFunc(t.Unused(), func(column int) bool { return !t.HoldsWeights(column) || IsIdentifier(t, column) })
}

// UnreadWeights returns the unused columns that may hold the weights of ballots, the likeliest
// first. Where the rows are single voters, any figures that differ between rows may.
func UnreadWeights(t *tabular.File, areVoters bool) []int {
	var likely, possible []int
	for _, column := range t.Unused() {
		hasDigit := func(r tabular.Row) bool { return strings.ContainsAny(r.Text(column), "0123456789") }
		switch {
		case SuggestsShare(t, column) && (t.Mostly(column, hasDigit) || t.HoldsWeights(column)):
			likely = append(likely, column)
		case areVoters && (t.HoldsWeights(column) || holdsMeasures(t, column)) && !IsIdentifier(t, column) &&
			slices.ContainsFunc(t.Rows, func(r tabular.Row) bool { return r.Text(column) != t.Rows[0].Text(column) }):
			possible = append(possible, column)
		}
	}
	return append(likely, possible...)
}

// WarnOfWeights warns of each column that may hold weights and was not read.
func WarnOfWeights(t *tabular.File, columns []int) {
	const mostNamed = 5
	for _, column := range columns[:min(len(columns), mostNamed)] {
		advice := t.Or(tabular.Setting(WeightField, t.Reference(column)))
		if slices.ContainsFunc(t.Rows, func(r tabular.Row) bool { return r.IsEmpty(column) || r.Text(column) == "0" }) {
			advice += " (each figure must be all of that ballot's votes, the voter's own included)"
		}
		name := "the column " + spell.Quote(t.Heading(column))
		if t.Header().IsEmpty(column) {
			name = t.Heading(column)
		}
		if weight := t.Column(WeightField); weight >= 0 {
			t.Warnf(0, `%s was not read, so the weights are those under %s alone; if it is the weight of each ballot, head it "weight"%s; if not, add the key %s`,
				name, spell.Quote(t.Heading(weight)), advice, t.Ignoring(column))
		} else {
			t.Warnf(0, `%s was not read, so every ballot has the same weight; if it is the weight of each ballot, head it "weight"%s; if not, add the key %s`,
				name, advice, t.Ignoring(column))
		}
	}
}

// MostVaried returns the first of the columns with the most different values, if there is one.
func MostVaried(t *tabular.File, columns []int) (best []int) {
	most := 0
	for _, column := range columns[:min(len(columns), MaxSearched)] {
		if n := len(t.Values(column)); n > most {
			best, most = []int{column}, n
		}
	}
	return best
}
