package account

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// A TotalCheck checks the totals in a column against the rows that they add up.
type TotalCheck struct {
	Unit    core.Unit
	Sum     int64 // of the rows that are not totals
	Rows    int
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

func (c *TotalCheck) Add(n int64) {
	c.Sum, c.section, c.Rows = AddCapped(c.Sum, n), AddCapped(c.section, n), c.Rows+1
}

func (c *TotalCheck) AddTotal(row int, name string, stated int64) {
	c.totals = append(c.totals, total{row, name, stated, c.Sum, c.section})
	c.section = 0
}

func (c *TotalCheck) HasGrandTotal() bool {
	return slices.ContainsFunc(c.totals, func(t total) bool { return t.stated == c.Sum })
}

// Check accepts a total of the whole column wherever it stands, and one of the rows
// above it if later rows have a total too. advice ends the message about a row that
// could be a batch.
func (c *TotalCheck) Check(t *tabular.File, advice tabular.Offer) error {
	for i, total := range c.totals {
		isPart := total.stated == total.sinceLast || total.stated == total.above
		isLast := i == len(c.totals)-1
		switch {
		case total.stated == c.Sum:
		case isPart && (!isLast || c.section == 0 || strings.Contains(core.Fold(total.name), "sub")):
		case isPart:
			return t.Errorf(total.row, "%s is the total of the rows above it, but more rows follow; remove those, or move the total to the end and correct it", spell.Quote(total.name))
		case c.isRoundedWhole(total.stated):
			t.Warnf(total.row, "%s is %s, and the rows add up to %s; that was taken for rounding, so check that no row is missing", spell.Quote(total.name), c.Unit.Format(total.stated), c.Unit.Format(c.Sum))
		default:
			sum := c.Sum
			if total.above > 0 && total.above < c.Sum && len(c.totals) > 1 {
				sum = total.sinceLast
			}
			if lexicon.IsPlainTotal(total.name) {
				advice = "" // counting it as a batch would double the ballots
			}
			return t.Errorf(total.row, "%s gives a total of %s, but the rows add up to %s; find the row that is wrong or missing%s", spell.Quote(total.name), c.Unit.Format(total.stated), c.Unit.Format(sum), advice)
		}
	}
	return nil
}

// isRoundedWhole reports whether a total is a whole, such as 100% or 1,000, of which the rows are
// rounded shares. Each can be out by half of its last digit.
func (c *TotalCheck) isRoundedWhole(stated int64) bool {
	isRounded := c.Unit.Notation == core.Decimal || c.Unit.Notation == core.Percent
	return isRounded && strings.TrimRight(strconv.FormatInt(stated, 10), "0") == "1" && max(stated-c.Sum, c.Sum-stated) <= int64(c.Rows)/2
}

// AddCapped adds numbers that are not negative, without overflow.
func AddCapped(a, b int64) int64 { return a + min(b, math.MaxInt64-a) }

// OneIf returns 1 if the condition holds, and otherwise 0.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
