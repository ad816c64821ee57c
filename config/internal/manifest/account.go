package manifest

import (
	"github.com/ballotroom/ballotroom/config/internal/account"
	"github.com/ballotroom/ballotroom/config/internal/lexicon"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
)

// closeAccount adds the rows that were omitted before the batches were read, warns
// of the ballots in them, and refuses the file unless every row is accounted for.
func (m *reader) closeAccount() error {
	var unassigned []tabular.Omission
	for _, o := range m.Omitted {
		var ballots int64
		if o.Reason != tabular.Header {
			ballots = m.ballotsIn(o.Row)
		}
		m.account.Add(account.OmittedKinds[o.Reason], o.Number, ballots)
		if o.Reason == tabular.EmptyCell && (ballots > 0 || !o.IsEmpty(m.Column(lexicon.CountField)) && !m.isNamedTotal(o.Row)) {
			unassigned = append(unassigned, o)
		}
	}
	if err := m.account.Check(m.File); err != nil {
		return err
	}
	if group := m.account[account.FilteredRow]; group.Ballots > 0 {
		m.Warnf(0, "the key where leaves out %s in %s; they are not part of this count", account.Plural(group.Ballots, "ballot"), account.Plural(int64(len(group.Rows)), "row"))
	}
	// With no key, the table has warned of these already.
	if group := m.account[account.TitleRow]; group.Ballots > 0 && m.hasHeaderKey {
		m.Warnf(0, "the key header leaves out the rows above it, which seem to hold %s; if they do, move them below the header", account.Plural(group.Ballots, "ballot"))
	}
	account.WarnOfUnassigned(m.File, unassigned, "ballot", m.ballotsIn)
	return nil
}

// ballotsIn returns the ballots of a row that is left out, or 0 if it is a total or
// its figure cannot be read.
func (m *reader) ballotsIn(row tabular.Row) int64 {
	column := m.Column(lexicon.CountField)
	switch {
	case m.isNamedTotal(row) || row.IsMerged(column) || row.IsEmpty(m.Column(lexicon.BatchField)) && (column < 0 || row.Number < m.HeaderRow()):
		return 0
	case column < 0 && row.Number > m.HeaderRow() && !row.IsMerged(m.Column(lexicon.BatchField)):
		return m.keys.Each
	}
	ballots, _ := m.Whole(row, column)
	return ballots
}

func (m *reader) isNamedTotal(row tabular.Row) bool {
	_, isSum := m.totalName(row)
	return isSum
}
