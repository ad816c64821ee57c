package tui

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/practice"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

// drawPaper draws a ballot paper, with each candidate's key where a paper has a number.
func drawPaper(e *core.Election, p practice.Paper, width, height int) []string {
	const paperWidth, border = 48, 2
	if p.Missing {
		return look.PanelBox.Around("", paperWidth, []string{"", "The sleeve is empty.", "There is no ballot paper in it.", ""})
	}
	rows, n := height-border, len(e.Candidates)
	columns := (n + rows - 1) / rows
	width = min(width, paperWidth*columns)
	cell := (width - look.BoxMargin) / columns
	roomy, boxWidth := 3*n <= rows, len("[X] ")
	if roomy {
		boxWidth = look.Width("┌─────┐")
	}

	var lines []string
	for i, name := range look.ShortenAll(words.Candidates(e), cell-boxWidth-len("1  ")) {
		v, pen := core.Vote(i), " "
		if slices.Contains(p.Marks, v) {
			pen = look.Key.Render(string(p.Pen))
		}
		name = look.Pad(string(board.KeyFor(e, v))+" "+name, cell-boxWidth)
		if roomy {
			lines = append(lines, look.PadLeft("┌─────┐", cell), name+"│  "+pen+"  │", look.PadLeft("└─────┘", cell))
		} else {
			lines = append(lines, name+"["+pen+"]")
		}
	}
	return look.PanelBox.Around("BALLOT PAPER: mark one box", width, look.Columns(lines, columns, cell))
}
