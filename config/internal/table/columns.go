package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// width returns the number of columns, up to the last that has anything in it.
func (t *Table) width() int {
	width := len(t.header.cells)
	for _, row := range t.Rows {
		width = max(width, len(row.cells))
	}
	return width
}

// Column returns the column of the named field, or -1.
func (t *Table) Column(field string) int {
	if column, ok := t.columns[field]; ok {
		return column
	}
	return -1
}

// Assign gives a field a column after all or, with -1, takes its column away.
func (t *Table) Assign(field string, column int) { t.columns[field] = column }

// Field returns the name of the field that a column holds, or "".
func (t *Table) Field(column int) string {
	for _, f := range t.fields {
		if t.Column(f.Name) == column {
			return f.Name
		}
	}
	return ""
}

// Missing returns the error for a field that has no column.
func (t *Table) Missing(field string) error {
	f := t.fields[slices.IndexFunc(t.fields, func(f Field) bool { return f.Name == field })]
	usual := f.Exact
	if usual == "" {
		usual, _, _ = strings.Cut(f.Wordings[0], "|")
	}
	return t.Errorf(t.header.Number, "no column is headed as the %s (the headings are %s); head it %q%s",
		f.Name, spell.List(t.header.cells, 12), usual, t.Or(f.Key, "its heading"))
}

// Heading returns a column's heading or, if it has none, its letter.
func (t *Table) Heading(column int) string {
	if heading := t.header.Text(column); heading != "" {
		return heading
	}
	return "column " + letter(column)
}

// label is [Table.Heading] for a message.
func (t *Table) label(column int) string {
	if t.header.Text(column) == "" {
		return t.Heading(column)
	}
	return spell.Quote(t.Heading(column))
}

// Filled returns the columns that have a heading or anything under one.
func (t *Table) Filled() []int {
	filled := make([]bool, t.width())
	mark := func(row Row) {
		for i, cell := range row.cells {
			filled[i] = filled[i] || cell != ""
		}
	}
	mark(t.header)
	for _, row := range t.Rows {
		mark(row)
	}
	var columns []int
	for i := range filled {
		if filled[i] {
			columns = append(columns, i)
		}
	}
	return columns
}

// Unused returns the filled columns that no field has, and that no setting ignores.
func (t *Table) Unused() []int {
	return slices.DeleteFunc(t.Filled(), func(column int) bool {
		return t.Field(column) != "" || slices.ContainsFunc(t.settings.Ignore, func(heading string) bool {
			return heading == letter(column) || core.Fold(heading) == core.Fold(t.header.Text(column))
		})
	})
}

// Keep drops the rows that do not have the value in the named column.
func (t *Table) Keep(heading, value string) error {
	column, err := t.named(heading, t.foldedHeadings())
	if err != nil {
		return err
	}
	values, want := t.Values(column), core.Fold(value)
	if t.Rows = slices.DeleteFunc(t.Rows, func(r Row) bool { return core.Fold(r.Text(column)) != want }); len(t.Rows) == 0 {
		return t.Errorf(0, "no row has %s under %s; %s", spell.Quote(value), t.label(column), spell.Hint(value, values))
	}
	return nil
}

// Values returns the different things that a column holds, in the order met.
func (t *Table) Values(column int) []string {
	var values []string
	seen := map[string]bool{"": true}
	for _, row := range t.Rows {
		if folded := core.Fold(row.Text(column)); !seen[folded] {
			values, seen[folded] = append(values, row.Text(column)), true
		}
	}
	return values
}

// letter returns a spreadsheet's name for a column: A for 0, AA for 26.
func letter(column int) string {
	if column < 26 {
		return fmt.Sprintf("%c", 'A'+column)
	}
	return letter(column/26-1) + letter(column%26)
}
