// Package columns lays out a table as lines of plain text.
package columns

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A Column is a heading and a cell for each row.
type Column struct {
	Heading string
	Cells   []string
	Figures bool // aligned to the right
}

// Of returns a column with a cell for each of the rows.
func Of[Row any](heading string, figures bool, rows []Row, cell func(Row) string) Column {
	c := Column{Heading: heading, Figures: figures, Cells: make([]string, len(rows))}
	for i, row := range rows {
		c.Cells[i] = cell(row)
	}
	return c
}

// The kinds of column, for [Of].
const (
	Text    = false
	Figures = true
)

// Lines returns the headings and then a line for each row, all of one width, with
// gap spaces between columns. A column whose cells are all empty is left out.
func Lines(gap int, table ...Column) []string {
	cells := make([][]string, 1+len(table[0].Cells))
	for _, c := range table {
		filled := style.Widest(c.Cells...)
		if filled == 0 {
			continue
		}
		pad := style.Pad
		if c.Figures {
			pad = style.PadLeft
		}
		width := max(filled, style.Width(c.Heading))
		for i, cell := range slices.Concat([]string{c.Heading}, c.Cells) {
			cells[i] = append(cells[i], pad(cell, width))
		}
	}
	lines := make([]string, len(cells))
	for i := range lines {
		lines[i] = strings.Join(cells[i], style.Spaces(gap))
	}
	return lines
}

// Join ends each line with a newline, in place of its trailing spaces.
func Join(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}
