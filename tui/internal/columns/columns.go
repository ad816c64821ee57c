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
	Wraps   bool // [Fit] may narrow it, and break its cells into lines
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
	empty := func(c Column) bool { return style.Widest(c.Cells...) == 0 }
	filled := slices.DeleteFunc(slices.Clone(table), empty)
	return layOut(gap, len(table[0].Cells), filled, naturalWidths(filled))
}

// Fit lays out every column. It narrows the widest of those that wrap until the table
// is at most so wide, or none can be narrowed further.
func Fit(width, gap int, table ...Column) []string {
	const narrowest = 12
	widths, total := naturalWidths(table), gap*(len(table)-1)
	for _, w := range widths {
		total += w
	}
	for ; total > width; total-- {
		widest, most := -1, narrowest
		for i, w := range widths {
			if table[i].Wraps && w > most {
				widest, most = i, w
			}
		}
		if widest < 0 {
			break
		}
		widths[widest]--
	}
	return layOut(gap, len(table[0].Cells), table, widths)
}

func naturalWidths(table []Column) []int {
	widths := make([]int, len(table))
	for i, c := range table {
		widths[i] = max(style.Width(c.Heading), style.Widest(c.Cells...))
	}
	return widths
}

// layOut draws the headings and the rows. A row takes as many lines as its tallest cell.
func layOut(gap, rows int, table []Column, widths []int) []string {
	var lines []string
	cells, parts := make([][]string, len(table)), make([]string, len(table))
	for row := range 1 + rows {
		height := 1
		for i, c := range table {
			cells[i] = c.linesOf(row, widths[i])
			height = max(height, len(cells[i]))
		}
		for line := range height {
			for i, c := range table {
				parts[i] = c.align(style.Rows(cells[i], height)[line], widths[i])
			}
			lines = append(lines, strings.Join(parts, style.Spaces(gap)))
		}
	}
	return lines
}

// linesOf returns the lines of one cell. Row 0 is the heading.
func (c Column) linesOf(row, width int) []string {
	text := c.Heading
	if row > 0 {
		text = c.Cells[row-1]
	}
	if c.Wraps {
		return style.Wrap(width, text)
	}
	return []string{text}
}

func (c Column) align(text string, width int) string {
	if c.Figures {
		return style.PadLeft(text, width)
	}
	return text + style.Spaces(width-style.Width(text))
}

// Join ends each line with a newline, in place of its trailing spaces.
func Join(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
}
