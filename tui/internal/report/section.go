package report

import (
	"slices"
	"strings"
	"time"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A section is a table, some sentences, or both.
type section struct {
	Title string
	Lead  string // stands above the table
	Head  []cell
	Rows  [][]cell
	Notes []string
}

type cell struct {
	Text  string
	Kind  string   // also its class in HTML
	Items []string // the parts of Text, if it is a list
}

const (
	figureCell = "figure" // set flush right, and never wrapped
	timeCell   = "time"   // never wrapped
)

// A weight is a number of votes in an election's unit.
type weight struct {
	of *core.Election
	n  int64
}

// add appends a row of cells, strings, lists, int64s, weights and times. Each heading lines
// up with its column.
func (s *section) add(values ...any) {
	row := make([]cell, len(s.Head))
	for i, value := range values {
		switch value := value.(type) {
		case cell:
			row[i] = value
		case string:
			row[i].Text = value
		case []string:
			row[i] = cell{Text: strings.Join(value, "; "), Items: value}
		case int64:
			row[i], s.Head[i].Kind = cell{Text: wording.Number(value), Kind: figureCell}, figureCell
		case weight:
			row[i], s.Head[i].Kind = cell{Text: wording.Tally(value.of, value.n), Kind: figureCell}, figureCell
		case time.Time:
			row[i], s.Head[i].Kind = cell{Text: value.Format(time.DateTime), Kind: timeCell}, timeCell
		}
	}
	s.Rows = append(s.Rows, row)
}

func table(title string, headings ...string) section {
	s := section{Title: title}
	for _, h := range headings {
		s.Head = append(s.Head, cell{Text: h})
	}
	return s
}

// dropEmpty removes the columns that have nothing in them.
func (s *section) dropEmpty() {
	for i := len(s.Head) - 1; i >= 0; i-- {
		if !slices.ContainsFunc(s.Rows, func(row []cell) bool { return row[i].Text != "" }) {
			s.Head = slices.Delete(s.Head, i, i+1)
			for j, row := range s.Rows {
				s.Rows[j] = slices.Delete(row, i, i+1)
			}
		}
	}
}
