package training

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
)

// drawPaper draws a ballot paper, with each candidate's key where a paper has a number.
func drawPaper(e *core.Election, p practice.Paper, width, height int) []string {
	const paperWidth, border = 48, 2
	if p.Missing {
		return style.PanelBox.Around("", paperWidth, []string{"", "The sleeve is empty.", "There is no ballot paper in it.", ""})
	}
	if e.Contests != nil {
		return drawContests(e, p, width)
	}
	rows, n := height-border, len(e.Candidates)
	columns := (n + rows - 1) / rows
	width = min(width, paperWidth*columns)
	cell := (width - style.BoxMargin) / columns
	roomy, inside := 3*n <= rows, len("X")
	switch {
	case roomy:
		inside = len("  X  ")
	case e.Rule.Form() == core.Preferential:
		inside = len("1,3")
	}
	boxWidth := inside + len("[]")
	if !roomy {
		boxWidth++ // for a space before the next column
	}

	var lines []string
	for i, name := range style.ShortenAll(e.CandidateNames(), cell-boxWidth-len("1  ")) {
		v := core.Vote(i)
		pen := style.Centre(style.Key.Render(written(e, p, v)), inside)
		name = style.Pad(string(board.KeyFor(e, v))+" "+name, cell-boxWidth)
		if roomy {
			lines = append(lines, style.PadLeft("┌─────┐", cell), name+"│"+pen+"│", style.PadLeft("└─────┘", cell))
		} else {
			lines = append(lines, name+"["+pen+"]")
		}
	}
	return style.PanelBox.Around("BALLOT PAPER: "+instruction(e), width, style.Columns(lines, columns, cell))
}

// drawContests draws a paper that has several contests, to be read down each column in turn.
func drawContests(e *core.Election, p practice.Paper, width int) []string {
	const inside = len("1,3")
	width = min(width, style.TextWidth)
	cell := (width - style.BoxMargin) / practice.PaperColumns
	var lines, column []string
	drawn := 0
	for i, part := range p.Parts {
		contest := e.Question(i)
		if len(column)+1+len(contest.Candidates) > practice.PaperRows {
			lines, column, drawn = style.Beside(lines, drawn*cell, column), nil, drawn+1
		}
		how := fmt.Sprintf(" (mark %d)", contest.MostMarks())
		if contest.Rule.Form() == core.Preferential {
			how = " (rank)"
		}
		column = append(column, style.Strong.Render(style.Shorten(contest.Title, cell-len(how)-2))+how)
		for v, name := range style.ShortenAll(contest.CandidateNames(), cell-inside-len("1 []  ")) {
			pen := style.Centre(style.Key.Render(written(contest, part, core.Vote(v))), inside)
			column = append(column, style.Pad(string(board.KeyFor(contest, core.Vote(v)))+" "+name, cell-inside-len("[]  "))+"["+pen+"]")
		}
	}
	return style.PanelBox.Around("BALLOT PAPER", width, style.Beside(lines, drawn*cell, column))
}

// written returns what the voter put in a candidate's box.
func written(e *core.Election, p practice.Paper, v core.Vote) string {
	var ranks []string
	for i, rank := range p.Ranks {
		if slices.Contains(rank, v) {
			ranks = append(ranks, strconv.Itoa(i+1))
		}
	}
	if ranks != nil && e.Rule.Form() != core.Preferential {
		return string(p.Pen)
	}
	return strings.Join(ranks, ",")
}

func instruction(e *core.Election) string {
	switch {
	case e.Rule.Form() == core.Preferential:
		return "number your choices"
	case e.Rule.OneMark():
		return "mark one square"
	case e.Rule.Marks == core.AnyMarks:
		return "mark any squares"
	}
	return fmt.Sprintf("mark up to %d squares", e.MostMarks())
}
