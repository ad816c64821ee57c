package tabular

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A LayoutError says that it is not clear which columns of a table hold what.
type LayoutError struct {
	error
	Table *File
	// Brief, if it is not nil, says the same with no next step, to go before a [File.Preview].
	Brief error
}

func (e LayoutError) Unwrap() error { return e.error }

// Unsure is [File.Errorf] for a [LayoutError].
func (t *File) Unsure(row int, format string, args ...any) error {
	return LayoutError{error: t.Errorf(row, format, args...), Table: t}
}

// Preview shows the first rows of the table, from its header. Each column gets a line that starts
// with its letter, so that a wide table fits on a screen.
func (t *File) Preview() string {
	const mostColumns, headingWidth, cellWidth = 26, 28, 16
	rows := t.Rows[:min(len(t.Rows), 3)]
	if t.header.cells != nil {
		rows = append([]Row{t.header}, rows[:min(len(rows), 2)]...)
	}
	var text strings.Builder
	line := func(letter string, cell func(Row) string) {
		parts, width := fmt.Sprintf("  %-3s", letter), headingWidth
		for _, row := range rows {
			parts, width = parts+fmt.Sprintf("%-*s", width+2, clip(cell(row), width)), cellWidth
		}
		text.WriteString(strings.TrimRight(parts, " ") + "\n")
	}
	line("", func(r Row) string { return fmt.Sprint("row ", r.Number) })
	columns := t.Filled()
	for _, column := range columns[:min(len(columns), mostColumns)] {
		line(Letter(column), func(r Row) string { return r.Text(column) })
	}
	if more := len(columns) - mostColumns; more > 0 {
		fmt.Fprintf(&text, "  and %d more columns\n", more)
	}
	return text.String()
}

// clip returns text that is safe for a terminal, in at most so many characters.
func clip(text string, width int) string {
	quoted := fmt.Sprintf("%.*q", width+1, text)
	if text = quoted[1 : len(quoted)-1]; utf8.RuneCountInString(text) > width {
		return fmt.Sprintf("%.*s...", width-len("..."), text)
	}
	return text
}
