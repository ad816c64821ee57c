package lexicon

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
	"golang.org/x/text/unicode/norm"
)

var (
	// totalWords make a total of any name that has one among its words.
	totalWords = strings.Fields(`total totals subtotal subtotals grandtotal sum totaal totale totales totalt totaux
		summe gesamt gesamtsumme insgesamt zwischensumme suma summa razem celkem yhteensä итого всего 合計 合计 总计 總計 小計 합계`)
	totalNames = []string{"all", "overall", "all batches", "all ballots", "all boxes", "all precincts", "countywide", "statewide"}
	// totalQualifiers can stand beside one of totalWords in a name that is surely a total.
	totalQualifiers = strings.Fields("grand sub all overall countywide statewide number of ballots ballot cards batches boxes precincts")
)

// IsTotal reports whether a name is that of a sum of other rows.
func IsTotal(name string) bool {
	name = core.Fold(name)
	for word := range strings.FieldsFuncSeq(name, IsNotLetter) {
		if slices.Contains(totalWords, word) {
			return true
		}
	}
	return slices.Contains(totalNames, name)
}

// IsPlainTotal is true of "Grand total:", and not of "Total Fitness Centre".
func IsPlainTotal(name string) bool {
	if !IsTotal(name) {
		return false
	}
	return !slices.ContainsFunc(strings.FieldsFunc(core.Fold(name), IsNotLetter), func(word string) bool {
		return !slices.Contains(totalWords, word) && !slices.Contains(totalQualifiers, word)
	})
}

func IsNotLetter(r rune) bool { return !unicode.IsLetter(r) }

// WithoutDigits returns the name with its digits removed.
func WithoutDigits(name string) string {
	return strings.Join(strings.FieldsFunc(name, unicode.IsDigit), "")
}

// Letters returns a name's letters alone, without case or accents.
func Letters(name string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsLetter(r) {
			return -1
		}
		return r
	}, norm.NFD.String(core.Fold(name)))
}

// AreAlike reports whether one name has all the words of the other, or is a misspelling of it.
func AreAlike(a, b string) bool {
	wordsA, wordsB := tabular.Words(a), tabular.Words(b)
	if len(wordsA) == 0 || len(wordsB) == 0 {
		return false
	}
	_, isNear := spell.Nearest(a, []string{b})
	return isNear && len(a) > 3 || Vocabulary(wordsA).HasAll(wordsB) || Vocabulary(wordsB).HasAll(wordsA)
}
