package board

import "github.com/ballotroom/ballotroom/tui/internal/style"

// A Panel is a box below the tallies or, in a wide window, beside them.
type Panel struct {
	Title string
	// Essential is for a panel that must show, even at the cost of the summary.
	Essential bool
	// Announced is for a panel that leaves a line in its place when it has no room.
	Announced bool
	// Rows returns the fewest and the most lines that are of use at a width.
	Rows func(width int) (least, most int)
	Draw func(width, height int) []string
}

// TextPanel returns a panel of paragraphs, at least so many lines high.
func TextPanel(title string, least int, paragraphs ...string) Panel {
	return Panel{
		Title: title,
		Rows: func(width int) (int, int) {
			rows := max(least, len(style.Wrap(width, paragraphs...)))
			return rows, rows
		},
		Draw: func(width, _ int) []string { return style.Wrap(width, paragraphs...) },
	}
}

// fit gives each panel its least height, or 0 if there is no room for it. The line that
// says so of an announced panel is always given its row.
func fit(width int, panels []Panel, spare *budget) []int {
	rows := make([]int, len(panels))
	for i, p := range panels {
		if least, _ := p.Rows(width - style.BoxMargin); p.Essential || least+boxBorder <= int(*spare) {
			rows[i] = least
			*spare -= budget(least + boxBorder)
		} else if p.Announced {
			*spare--
		}
	}
	return rows
}

func growPanels(width int, panels []Panel, rows []int, spare *budget) {
	for i, p := range panels {
		_, most := p.Rows(width - style.BoxMargin)
		for rows[i] > 0 && rows[i] < most && spare.take(1) {
			rows[i]++
		}
	}
}

// stack draws the panels one under another, each with the rows that it was given.
func stack(width int, panels []Panel, rows []int) []string {
	var lines []string
	for i, p := range panels {
		if rows[i] > 0 {
			box, content := style.PanelBox, style.Rows(p.Draw(width-style.BoxMargin, rows[i]), rows[i])
			if p.Essential {
				box = style.DialogBox
			}
			lines = append(lines, box.Around(p.Title, width, content)...)
		} else if p.Announced {
			lines = append(lines, style.Quiet.Render(`  No room for "`+p.Title+`": enlarge the window.`))
		}
	}
	return lines
}
