package training

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/training/practice"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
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
	roomy, boxWidth := 3*n <= rows, len("[X] ")
	if roomy {
		boxWidth = style.Width("┌─────┐")
	}

	var lines []string
	for i, name := range style.ShortenAll(wording.Candidates(e), cell-boxWidth-len("1  ")) {
		v, pen := core.Vote(i), " "
		if slices.Contains(p.Marks, v) {
			pen = style.Key.Render(string(p.Pen))
		}
		name = style.Pad(string(board.KeyFor(e, v))+" "+name, cell-boxWidth)
		if roomy {
			lines = append(lines, style.PadLeft("┌─────┐", cell), name+"│  "+pen+"  │", style.PadLeft("└─────┘", cell))
		} else {
			lines = append(lines, name+"["+pen+"]")
		}
	}
	return style.PanelBox.Around("BALLOT PAPER: mark one box", width, style.Columns(lines, columns, cell))
}
