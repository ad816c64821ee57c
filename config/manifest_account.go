package config

import (
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/table"
)

// A RowKind says what became of a row of a manifest, or of a table of online votes.
type RowKind string

// The kinds of row. A ballot, a blank and an overvote are online votes. The kinds after a total are left out.
const (
	BallotRow     RowKind = "ballot"
	BlankRow      RowKind = "blank"
	OvervoteRow   RowKind = "spoiled by too many marks"
	BatchRow      RowKind = "batch"
	HeaderRow     RowKind = "header"
	TotalRow      RowKind = "total"
	TitleRow      RowKind = "above the header"
	NoteRow       RowKind = "no batch or ballots"
	ZeroRow       RowKind = "0 ballots"
	MergedRow     RowKind = "merged with the row above"
	FilteredRow   RowKind = "another value under where"
	UnassignedRow RowKind = "an empty cell under where"
)

var rowKinds = []RowKind{BallotRow, BlankRow, OvervoteRow, BatchRow, HeaderRow, TotalRow, TitleRow, NoteRow, ZeroRow, MergedRow, FilteredRow, UnassignedRow}

var omittedKinds = map[table.Reason]RowKind{table.Header: HeaderRow, table.AboveHeader: TitleRow, table.OtherValue: FilteredRow, table.EmptyCell: UnassignedRow}

// A RowGroup is the rows of a table that are of one kind.
type RowGroup struct {
	Kind RowKind
	Rows []int // their numbers, ascending, as an editor or a spreadsheet shows them
	// Ballots is the number in those rows, as far as it can be read. Totals add nothing.
	Ballots int64
}

// An account records what became of each filled row of a manifest, or of a table of online votes.
type account map[RowKind]RowGroup

func (a account) add(kind RowKind, row int, ballots int64) {
	group := a[kind]
	a[kind] = RowGroup{kind, append(group.Rows, row), addCapped(group.Ballots, ballots)}
}

func (a account) groups() (groups []RowGroup) {
	for _, kind := range rowKinds {
		if group, ok := a[kind]; ok {
			slices.Sort(group.Rows)
			groups = append(groups, group)
		}
	}
	return groups
}

// check refuses the table unless every row is accounted for.
func (a account) check(t *table.Table) error {
	rows := 0
	for _, group := range a {
		rows += len(group.Rows)
	}
	if rows != t.RowCount {
		return t.Errorf(0, "%d of its %d rows are accounted for, which is a fault in ballotroom; please report it", rows, t.RowCount)
	}
	return nil
}

// closeAccount adds the rows that were omitted before the batches were read, warns
// of the ballots in them, and refuses the file unless every row is accounted for.
func (m *manifest) closeAccount() error {
	var unassigned []table.Omission
	for _, o := range m.Omitted {
		var ballots int64
		if o.Reason != table.Header {
			ballots = m.ballotsIn(o.Row)
		}
		m.account.add(omittedKinds[o.Reason], o.Number, ballots)
		if o.Reason == table.EmptyCell && (ballots > 0 || !o.IsEmpty(m.Column(countField)) && !m.isNamedTotal(o.Row)) {
			unassigned = append(unassigned, o)
		}
	}
	if err := m.account.check(m.Table); err != nil {
		return err
	}
	if group := m.account[FilteredRow]; group.Ballots > 0 {
		m.Warnf(0, "the key where leaves out %s in %s; they are not part of this count", plural(group.Ballots, "ballot"), plural(int64(len(group.Rows)), "row"))
	}
	// With no key, the table has warned of these already.
	if group := m.account[TitleRow]; group.Ballots > 0 && m.hasHeaderKey {
		m.Warnf(0, "the key header leaves out the rows above it, which seem to hold %s; if they do, move them below the header", plural(group.Ballots, "ballot"))
	}
	warnOfUnassigned(m.Table, unassigned, "ballot", m.ballotsIn)
	return nil
}

// ballotsIn returns the ballots of a row that is left out, or 0 if it is a total or
// its figure cannot be read.
func (m *manifest) ballotsIn(row table.Row) int64 {
	column := m.Column(countField)
	switch {
	case m.isNamedTotal(row) || row.IsMerged(column) || row.IsEmpty(m.Column(batchField)) && (column < 0 || row.Number < m.HeaderRow()):
		return 0
	case column < 0 && row.Number > m.HeaderRow() && !row.IsMerged(m.Column(batchField)):
		return m.each
	}
	ballots, _ := m.Whole(row, column)
	return ballots
}

func (m *manifest) isNamedTotal(row table.Row) bool {
	_, isTotal := m.totalName(row)
	return isTotal
}

// warnOfUnassigned warns of rows that the key where left out only because a cell is
// empty, as happens where a value is written once for the rows below it.
func warnOfUnassigned(t *table.Table, rows []table.Omission, unit string, size func(table.Row) int64) {
	if len(rows) == 0 {
		return
	}
	var sum int64
	items := make([]string, len(rows))
	for i, o := range rows {
		n := size(o.Row)
		sum, items[i] = addCapped(sum, n), strconv.Itoa(o.Number)
		if n > 0 {
			items[i] += " (" + plural(n, unit) + ")"
		}
	}
	t.Warnf(0, "the key where leaves out %s that may belong, as %s is empty in row %s; fill in those cells",
		plural(sum, unit), spell.Quote(t.Heading(rows[0].Column)), spell.Join(items, mostListed))
}

func listRows(rows []int) string {
	numbers := make([]string, len(rows))
	for i, row := range rows {
		numbers[i] = strconv.Itoa(row)
	}
	return spell.Join(numbers, mostListed)
}

func plural(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}
