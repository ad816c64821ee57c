package tabular

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/config/internal/spell"
	"github.com/ballotroom/ballotroom/core"
)

// width returns the number of columns, up to the last that has anything in it.
func (t *File) width() int {
	width := len(t.header.cells)
	for _, row := range t.Rows {
		width = max(width, len(row.cells))
	}
	return width
}

// Column returns the first column of the named field, or -1.
func (t *File) Column(field string) int {
	if columns := t.columns[field]; len(columns) > 0 {
		return columns[0]
	}
	return -1
}

// Columns returns the columns of a field, of which a setting can list several.
func (t *File) Columns(field string) []int { return t.columns[field] }

// Assign replaces the columns of a field. With none, it leaves the field without.
func (t *File) Assign(field string, columns ...int) { t.columns[field] = columns }

// Field returns the name of the field that a column holds, or "".
func (t *File) Field(column int) string {
	for _, f := range t.fields {
		if slices.Contains(t.columns[f.Name], column) {
			return f.Name
		}
	}
	return ""
}

// HasHeading reports whether some column has the heading.
func (t *File) HasHeading(heading string) bool {
	return slices.Contains(t.foldedHeadings(), core.Fold(heading))
}

// Find returns the one column that a heading or a letter names.
func (t *File) Find(reference string) (int, error) { return t.named(reference, t.foldedHeadings()) }

// HasColumn reports whether a heading or a letter names one column.
func (t *File) HasColumn(reference string) bool {
	_, err := t.Find(reference)
	return err == nil
}

// IsNumeric reports whether most of what a column holds is numbers.
func (t *File) IsNumeric(column int) bool {
	return t.Mostly(column, func(r Row) bool { return isNumeral(withoutUnit(r.value(column))) })
}

// Mostly reports whether most of the rows that have something in a column pass a test.
func (t *File) Mostly(column int, test func(Row) bool) bool {
	const sample = 1000 // filled cells
	var passed, filled int
	for _, row := range t.Rows {
		if row.IsEmpty(column) {
			continue
		}
		if test(row) {
			passed++
		}
		if filled++; filled == sample {
			break
		}
	}
	return 2*passed > filled
}

// CountFilled returns how many rows have something in a column.
func (t *File) CountFilled(column int) (n int) {
	for _, row := range t.Rows {
		if !row.IsEmpty(column) {
			n++
		}
	}
	return n
}

// Header returns the main row of the header, which is empty if there is none.
func (t *File) Header() Row { return t.header }

// Heading returns a column's heading or, if it has none, its letter.
func (t *File) Heading(column int) string {
	if heading := t.header.Text(column); heading != "" {
		return heading
	}
	return "column " + Letter(column)
}

// label is [File.Heading] for a message.
func (t *File) label(column int) string {
	if t.header.Text(column) == "" {
		return t.Heading(column)
	}
	return spell.Quote(t.Heading(column))
}

// Filled returns the columns that have a heading or anything under one.
func (t *File) Filled() []int {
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
func (t *File) Unused() []int {
	return slices.DeleteFunc(t.Filled(), func(column int) bool {
		return t.Field(column) != "" || slices.ContainsFunc(t.settings.Ignore, func(heading string) bool {
			return heading == Letter(column) || core.Fold(heading) == core.Fold(t.header.Text(column))
		})
	})
}

// Letter returns a spreadsheet's name for a column: A for 0, AA for 26.
func Letter(column int) string {
	if column < 26 {
		return fmt.Sprintf("%c", 'A'+column)
	}
	return Letter(column/26-1) + Letter(column%26)
}
