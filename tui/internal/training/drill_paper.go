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
		return "mark one box"
	case e.Rule.Marks == core.AnyMarks:
		return "mark any boxes"
	}
	return fmt.Sprintf("mark up to %d boxes", e.MostMarks())
}
