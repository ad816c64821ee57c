package config

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

var (
	// totalWords make a total of any name that has one among its words.
	totalWords = strings.Fields(`total totals subtotal subtotals grandtotal sum totaal totale totales totalt totaux
		summe gesamt gesamtsumme insgesamt zwischensumme suma summa razem celkem yhteensä итого всего 合計 合计 总计 總計 小計 합계`)
	totalNames = []string{"all", "overall", "all batches", "all ballots", "all boxes", "all precincts", "countywide", "statewide"}
	// totalCompany are the words that go with a total's name and add no doubt.
	totalCompany = strings.Fields("grand sub all overall countywide statewide number of ballots ballot cards batches boxes precincts")
)

// isTotal reports whether a name is that of a sum of other rows.
func isTotal(name string) bool {
	name = core.Fold(name)
	for word := range strings.FieldsFuncSeq(name, isNotLetter) {
		if slices.Contains(totalWords, word) {
			return true
		}
	}
	return slices.Contains(totalNames, name)
}

// isPlainTotal is true of "Grand total:", and not of "Total Fitness Centre".
func isPlainTotal(name string) bool {
	if !isTotal(name) {
		return false
	}
	return !slices.ContainsFunc(strings.FieldsFunc(core.Fold(name), isNotLetter), func(word string) bool {
		return !slices.Contains(totalWords, word) && !slices.Contains(totalCompany, word)
	})
}

func isNotLetter(r rune) bool { return !unicode.IsLetter(r) }

// A ledger checks the totals in a column against the rows that they add up.
type ledger struct {
	sum     int64
	rows    int
	section int64 // the sum since the last total
	totals  []total
}

// A total is a row that claims to be a sum, and what came above it.
type total struct {
	row           int
	name          string
	stated        int64
	above, latest int64 // all rows above it, and those since the total before
}

func (l *ledger) add(n int64) {
	l.sum, l.section, l.rows = addCapped(l.sum, n), addCapped(l.section, n), l.rows+1
}

func (l *ledger) addTotal(row int, name string, stated int64) {
	l.totals = append(l.totals, total{row, name, stated, l.sum, l.section})
	l.section = 0
}

func (l *ledger) hasGrandTotal() bool {
	return slices.ContainsFunc(l.totals, func(t total) bool { return t.stated == l.sum })
}

// check accepts a total of the whole column wherever it stands, and one of the rows
// above it if later rows have a total too. advice ends its message.
func (l *ledger) check(t *table.Table, advice string) error {
	for i, total := range l.totals {
		isPart := total.stated == total.latest || total.stated == total.above
		isLast := i == len(l.totals)-1
		switch {
		case total.stated == l.sum:
		case isPart && (!isLast || l.section == 0 || strings.Contains(core.Fold(total.name), "sub")):
		case isPart:
			return t.Errorf(total.row, "%s is the total of the rows above it, but more rows follow; remove those, or move the total to the end and correct it", spell.Quote(total.name))
		default:
			sum := l.sum
			if total.above > 0 && total.above < l.sum && len(l.totals) > 1 {
				sum = total.latest
			}
			return t.Errorf(total.row, "%s gives a total of %d, but the rows add up to %d; find the row that is wrong or missing%s", spell.Quote(total.name), total.stated, sum, advice)
		}
	}
	return nil
}

// addCapped adds numbers that are not negative, without overflow.
func addCapped(a, b int64) int64 { return a + min(b, math.MaxInt64-a) }
