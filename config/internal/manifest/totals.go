package manifest

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
)

// totalName returns the words that mark a row as a total, if it has any.
func (m *reader) totalName(row tabular.Row) (string, bool) {
	name := row.Text(m.Column(lexicon.BatchField))
	switch {
	case m.keys.Total == noTotal:
		return "", false
	case lexicon.IsTotal(name) || m.keys.Total != "" && core.Fold(name) == m.keys.Total:
		return name, true
	}
	// "Total" often stands in the first column, with the batch left empty or used
	// for the number of batches.
	if first := row.Text(0); lexicon.IsPlainTotal(first) {
		return first, true
	}
	if name != "" {
		return "", false
	}
	if i := slices.IndexFunc(row.Cells(), lexicon.IsTotal); i >= 0 {
		return row.Text(i), true
	}
	return "", false
}

// isBareTotal reports whether a row has nothing but a figure, which is the sum of the rows above.
func (m *reader) isBareTotal(row tabular.Row, figure int64) bool {
	isBlank := func(field string) bool { return row.Text(m.Column(field)) == "" || row.IsMerged(m.Column(field)) }
	return m.totals.Rows >= 2 && figure == m.totals.Sum && m.keys.Total != noTotal &&
		row.Text(m.Column(lexicon.BatchField)) == "" && isBlank(lexicon.TabulatorField) && isBlank(lexicon.LocationField)
}

// orNoTotal offers the setting that makes every row a batch.
func (m *reader) orNoTotal() tabular.Offer {
	return m.Or(tabular.Setting("total", noTotal)) + " if it is a box"
}

// checkTotals also looks for a total under a name that does not say so. One batch
// as large as two others is common enough, but not one as large as many.
func (m *reader) checkTotals() error {
	if err := m.totals.Check(m.File, m.orNoTotal()); err != nil {
		return err
	}
	n := len(m.batches)
	if m.keys.Total != "" || m.totals.HasGrandTotal() || n < 3 {
		return nil
	}
	for _, pair := range [][2]int{{n - 1, n - 2}, {0, 1}} {
		b, neighbour, row := m.batches[pair[0]], m.batches[pair[1]], m.origins[pair[0]].Row
		figure := b.Count
		if m.keys.Each > 0 {
			figure = b.Weight
		}
		switch {
		case figure != m.totals.Sum-figure || lexicon.WithoutDigits(b.Name) == lexicon.WithoutDigits(neighbour.Name):
		case n == 3:
			m.Warnf(row, "%s was read as a box, though it is the sum of the other two; if it is their total, name it \"Total\"", spell.Quote(b.Name))
		default:
			return m.Errorf(row, "%s is exactly the sum of all the other rows; if it is their total, name it \"Total\"%s", spell.Quote(b.Name), m.orNoTotal())
		}
	}
	return nil
}
