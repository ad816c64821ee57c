package config

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
	"github.com/ballotroom/ballotroom/core"
)

// totalLabel returns the words that mark a row as a total.
func (m *manifest) totalLabel(row table.Row, figure int64) (string, bool) {
	name := row.Text(m.Column(batchField))
	switch {
	case m.total == noTotal:
		return "", false
	case isTotal(name) || m.total != "" && core.Fold(name) == m.total:
		return name, true
	}
	// "Total" often stands in the first column, with the batch left empty or used
	// for the number of batches.
	if first := row.Text(0); isPlainTotal(first) {
		return first, true
	}
	if name != "" {
		return "", false
	}
	if i := slices.IndexFunc(row.Cells(), isTotal); i >= 0 {
		return row.Text(i), true
	}
	isBare := row.Text(m.Column(tabulatorField)) == "" && row.Text(m.Column(locationField)) == ""
	return "row " + strconv.Itoa(row.Number), isBare && m.ledger.rows >= 2 && figure == m.ledger.sum
}

// checkTotals also looks for a total under a name that does not say so. One batch
// as large as two others is common enough, but not one as large as many.
func (m *manifest) checkTotals() error {
	if err := m.ledger.check(m.Table, m.Or("total = %q", noTotal)); err != nil {
		return err
	}
	n := len(m.batches)
	if m.total != "" || m.ledger.hasGrandTotal() || n < 3 {
		return nil
	}
	for _, pair := range [][2]int{{n - 1, n - 2}, {0, 1}} {
		b, neighbour, row := m.batches[pair[0]], m.batches[pair[1]], m.origins[pair[0]].row
		figure := b.Count
		if m.each > 0 {
			figure = b.Weight
		}
		switch {
		case figure != m.ledger.sum-figure || withoutDigits(b.Name) == withoutDigits(neighbour.Name):
		case n == 3:
			m.Warnf(row, "%s was read as a batch, though it is the sum of the other two; if it is their total, name it \"Total\"", spell.Quote(b.Name))
		default:
			return m.Errorf(row, "%s is exactly the sum of all the other rows; if it is their total, name it \"Total\"%s if it is a batch", spell.Quote(b.Name), m.Or("total = %q", noTotal))
		}
	}
	return nil
}

func withoutDigits(name string) string {
	return strings.Join(strings.FieldsFunc(name, unicode.IsDigit), "")
}
