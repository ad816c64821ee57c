// Package account makes sure that no row of a table is lost: it records what became of each row, and
// checks the rows against the table's own totals.
package account

import (
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/config/internal/tabular"
	"github.com/ballotroom/ballotroom/core"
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

var OmittedKinds = map[tabular.Reason]RowKind{tabular.Header: HeaderRow, tabular.AboveHeader: TitleRow, tabular.OtherValue: FilteredRow, tabular.EmptyCell: UnassignedRow}

// A RowGroup is the rows of a table that are of one kind.
type RowGroup struct {
	Kind RowKind
	Rows []int // their numbers, ascending, as an editor or a spreadsheet shows them
	// Ballots is the number in those rows, as far as it can be read. Totals add nothing.
	Ballots int64
}

// An Account records what became of each filled row of a manifest, or of a table of online votes.
type Account map[RowKind]RowGroup

func (a Account) Add(kind RowKind, row int, ballots int64) {
	group := a[kind]
	a[kind] = RowGroup{kind, append(group.Rows, row), AddCapped(group.Ballots, ballots)}
}

func (a Account) Groups() (groups []RowGroup) {
	for _, kind := range rowKinds {
		if group, ok := a[kind]; ok {
			slices.Sort(group.Rows)
			groups = append(groups, group)
		}
	}
	return groups
}

// Check refuses the table unless every row is accounted for.
func (a Account) Check(t *tabular.File) error {
	rows := 0
	for _, group := range a {
		rows += len(group.Rows)
	}
	if rows != t.RowCount {
		return t.Errorf(0, "%d of its %d rows are accounted for, which is a fault in ballotroom; please report it", rows, t.RowCount)
	}
	return nil
}

// WarnOfUnassigned warns of rows that the key where left out only because a cell is
// empty, as happens where a value is written once for the rows below it.
func WarnOfUnassigned(t *tabular.File, rows []tabular.Omission, unit string, size func(tabular.Row) int64) {
	if len(rows) == 0 {
		return
	}
	var sum int64
	items := make([]string, len(rows))
	for i, o := range rows {
		n := size(o.Row)
		sum, items[i] = AddCapped(sum, n), strconv.Itoa(o.Number)
		if n > 0 {
			items[i] += " (" + Plural(n, unit) + ")"
		}
	}
	t.Warnf(0, "the key where leaves out %s that may belong, as %s is empty in row %s; fill in those cells",
		Plural(sum, unit), spell.Quote(t.Heading(rows[0].Column)), spell.Join(items, spell.MostListed))
}

// ListRows lists the numbers of some rows for a message.
func ListRows(rows []int) string {
	numbers := make([]string, len(rows))
	for i, row := range rows {
		numbers[i] = strconv.Itoa(row)
	}
	return spell.Join(numbers, spell.MostListed)
}

// Plural writes a number and its noun, with no separators in the number.
func Plural(n int64, noun string) string {
	return strconv.FormatInt(n, 10) + " " + core.Plural(n, noun)
}
