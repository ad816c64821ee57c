package setup

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/config"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A TableSummary says how a manifest, a history or a table of online votes was read.
type TableSummary struct {
	Key     string     `json:"key"`
	Contest string     `json:"contest,omitempty"`
	File    string     `json:"file"`
	Sheet   string     `json:"sheet,omitempty"`
	Used    []Column   `json:"used"`
	Ignored []string   `json:"ignored"`
	Rows    []RowGroup `json:"rows,omitempty"`
}

// A Column is one that was read.
type Column struct {
	Heading string `json:"heading"`
	Use     string `json:"use"`
}

// A RowGroup is the rows of a table that are of one kind.
type RowGroup struct {
	Kind    config.RowKind `json:"kind"`
	Count   int            `json:"count"`
	Ballots int64          `json:"ballots"`
	Ranges  [][2]int       `json:"ranges"` // the first and last row of each run
}

func newTable(t config.Table) TableSummary {
	table := TableSummary{Key: t.Key, Contest: t.Contest, File: t.Path, Sheet: t.Sheet, Ignored: []string{}}
	for _, column := range t.Columns {
		if column.Use == "" {
			table.Ignored = append(table.Ignored, column.Heading)
		} else {
			table.Used = append(table.Used, Column(column))
		}
	}
	for _, group := range t.Rows {
		table.Rows = append(table.Rows, RowGroup{group.Kind, len(group.Rows), group.Ballots, rangesOf(group.Rows)})
	}
	return table
}

func rangesOf(rows []int) (ranges [][2]int) {
	for _, row := range rows {
		if last := len(ranges) - 1; last >= 0 && ranges[last][1] == row-1 {
			ranges[last][1] = row
		} else {
			ranges = append(ranges, [2]int{row, row})
		}
	}
	return ranges
}

func (t TableSummary) columnLines() []string {
	lines := []string{t.File}
	if t.Contest != "" {
		lines[0] += ", for " + t.Contest
	}
	if t.Sheet != "" {
		lines[0] += fmt.Sprintf(", sheet %q", t.Sheet)
	}
	for _, c := range t.Used {
		lines = append(lines, fmt.Sprintf("%s: %.60q", c.Use, c.Heading))
	}
	if len(t.Ignored) > 0 {
		lines = append(lines, "ignored: "+quoteFirst(t.Ignored, 20))
	}
	return lines
}

// rowLines returns the account of the table's rows, or nil for a history.
func (t TableSummary) rowLines() (lines []string) {
	filled := 0
	for _, group := range t.Rows {
		lines, filled = append(lines, group.line()), filled+group.Count
	}
	if lines == nil {
		return nil
	}
	return append([]string{wording.Count(filled, "filled row")}, lines...)
}

func (g RowGroup) line() string {
	ballots := wording.Count(g.Ballots, "ballot")
	switch {
	case g.Kind == config.BatchRow:
		return wording.Count(g.Count, "box") + " with " + ballots
	case g.Kind == config.BallotRow:
		return ballots + " with a vote"
	case g.Kind == config.BlankRow || g.Kind == config.OvervoteRow:
		return fmt.Sprintf("%s %s", wording.Number(g.Ballots), g.Kind)
	case g.Kind == config.HeaderRow || g.Kind == config.TotalRow:
		return fmt.Sprintf("%s: %s", g.Kind, g.rows())
	case g.Ballots == 0:
		return fmt.Sprintf("left out, %s: %s", g.Kind, g.rows())
	}
	return fmt.Sprintf("left out, %s: %s, with %s", g.Kind, g.rows(), ballots)
}

// rows names the first few runs of rows, and says how many more rows there are.
func (g RowGroup) rows() string {
	const mostRanges = 8
	var items []string
	left := g.Count
	for _, r := range g.Ranges[:min(len(g.Ranges), mostRanges)] {
		item := fmt.Sprint(r[0])
		if r[1] > r[0] {
			item += fmt.Sprint("-", r[1])
		}
		items, left = append(items, item), left-(r[1]-r[0]+1)
	}
	list := strings.Join(items, ", ")
	if left > 0 {
		list += " and " + wording.Number(int64(left)) + " more"
	}
	if g.Count == 1 {
		return "row " + list
	}
	return "rows " + list
}
