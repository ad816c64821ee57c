package config

import (
	"math"
	"slices"
	"strconv"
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
	// totalQualifiers can stand beside one of totalWords in a name that is surely a total.
	totalQualifiers = strings.Fields("grand sub all overall countywide statewide number of ballots ballot cards batches boxes precincts")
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
		return !slices.Contains(totalWords, word) && !slices.Contains(totalQualifiers, word)
	})
}

func isNotLetter(r rune) bool { return !unicode.IsLetter(r) }

// A totalCheck checks the totals in a column against the rows that they add up.
type totalCheck struct {
	unit    core.Unit
	sum     int64
	rows    int
	section int64 // the sum since the last total
	totals  []total
}

// A total is a row that claims to be a sum, and what came above it.
type total struct {
	row              int
	name             string
	stated           int64
	above, sinceLast int64 // all rows above it, and those since the total before
}

func (c *totalCheck) add(n int64) {
	c.sum, c.section, c.rows = addCapped(c.sum, n), addCapped(c.section, n), c.rows+1
}

func (c *totalCheck) addTotal(row int, name string, stated int64) {
	c.totals = append(c.totals, total{row, name, stated, c.sum, c.section})
	c.section = 0
}

func (c *totalCheck) hasGrandTotal() bool {
	return slices.ContainsFunc(c.totals, func(t total) bool { return t.stated == c.sum })
}

// check accepts a total of the whole column wherever it stands, and one of the rows
// above it if later rows have a total too. advice ends the message about a row that
// could be a batch.
func (c *totalCheck) check(t *table.Table, advice string) error {
	for i, total := range c.totals {
		isPart := total.stated == total.sinceLast || total.stated == total.above
		isLast := i == len(c.totals)-1
		switch {
		case total.stated == c.sum:
		case isPart && (!isLast || c.section == 0 || strings.Contains(core.Fold(total.name), "sub")):
		case isPart:
			return t.Errorf(total.row, "%s is the total of the rows above it, but more rows follow; remove those, or move the total to the end and correct it", spell.Quote(total.name))
		case c.isRoundedWhole(total.stated):
			t.Warnf(total.row, "%s is %s, and the rows add up to %s; that was taken for rounding, so check that no row is missing", spell.Quote(total.name), c.unit.Format(total.stated), c.unit.Format(c.sum))
		default:
			sum := c.sum
			if total.above > 0 && total.above < c.sum && len(c.totals) > 1 {
				sum = total.sinceLast
			}
			if isPlainTotal(total.name) {
				advice = "" // counting it as a batch would double the ballots
			}
			return t.Errorf(total.row, "%s gives a total of %s, but the rows add up to %s; find the row that is wrong or missing%s", spell.Quote(total.name), c.unit.Format(total.stated), c.unit.Format(sum), advice)
		}
	}
	return nil
}

// isRoundedWhole reports whether a total is a whole, such as 100% or 1,000, of which the rows are
// rounded shares. Each can be out by half of its last digit.
func (c *totalCheck) isRoundedWhole(stated int64) bool {
	isRounded := c.unit.Notation == core.Decimal || c.unit.Notation == core.Percent
	return isRounded && strings.TrimRight(strconv.FormatInt(stated, 10), "0") == "1" && max(stated-c.sum, c.sum-stated) <= int64(c.rows)/2
}

// addCapped adds numbers that are not negative, without overflow.
func addCapped(a, b int64) int64 { return a + min(b, math.MaxInt64-a) }
