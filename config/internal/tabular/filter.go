package tabular

import (
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// A Condition asks for the rows that have a value under a heading.
type Condition struct{ Heading, Value string }

// judge returns why a row fails the conditions, if it does. Each condition has its column, and its
// value folded.
func judge(r Row, columns []int, wanted []string) (o Omission, fails bool) {
	for i, column := range columns {
		switch core.Fold(r.Text(column)) {
		case wanted[i]:
		case "":
			o, fails = Omission{Reason: EmptyCell, Column: column}, true
		default:
			return Omission{Reason: OtherValue}, true
		}
	}
	return o, fails
}

// An Omission is a filled row that is not among [File.Rows].
type Omission struct {
	Row
	Reason Reason
	Column int // the empty one, if the reason is EmptyCell
}

// A Reason says why a row was omitted.
type Reason int

// The reasons for an [Omission].
const (
	Header      Reason = iota // it is the header, a repeat of it, or a lower row of it
	AboveHeader               // it is taken for a title
	OtherValue                // it fails a condition
	EmptyCell                 // it might meet the conditions, but a cell that they test is empty
)

// omit moves the rows that the function picks from Rows to Omitted. It is the only way in
// which a row leaves Rows.
func (t *File) omit(pick func(Row) (Omission, bool)) {
	t.Rows = slices.DeleteFunc(t.Rows, func(r Row) bool {
		o, ok := pick(r)
		if ok {
			o.Row = r
			t.Omitted = append(t.Omitted, o)
		}
		return ok
	})
}

// keep omits the rows that do not meet all the conditions.
func (t *File) keep(conditions []Condition) error {
	columns, wanted := make([]int, len(conditions)), make([]string, len(conditions))
	kept := t.Rows
	for i, c := range conditions {
		column, err := t.Find(c.Heading)
		if err != nil {
			return err
		}
		columns[i], wanted[i] = column, core.Fold(c.Value)
		var meeting []Row
		for _, row := range kept {
			if err := t.checkCell(row, column); err != nil {
				return err
			}
			if core.Fold(row.Text(column)) == wanted[i] {
				meeting = append(meeting, row)
			}
		}
		if meeting == nil {
			advice := "the column is empty, so remove it from the key where"
			if values := valuesOf(kept, column); values != nil {
				advice = spell.Hint(c.Value, values)
			}
			return t.Errorf(0, "no row has %s under %s; %s", spell.Quote(c.Value), t.label(column), advice)
		}
		kept = meeting
	}
	t.omit(func(r Row) (Omission, bool) { return judge(r, columns, wanted) })
	return nil
}

// Values returns the different things that a column holds, in the order met.
func (t *File) Values(column int) []string { return valuesOf(t.Rows, column) }

func valuesOf(rows []Row, column int) []string {
	var values []string
	seen := map[string]bool{"": true}
	var last string
	for _, row := range rows {
		if text := row.Text(column); text != last {
			if folded := core.Fold(text); !seen[folded] {
				values, seen[folded] = append(values, text), true
			}
			last = text
		}
	}
	return values
}
