package screen

import (
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A Help is a page of keys, with notes that are shown where there is room.
type Help struct {
	Keys  []keymap.Binding
	Notes []string
}

// Page draws the help below a title line.
func (h Help) Page(title string, width, height int) []string {
	const frameRows = 4 // the title, the border and the footer
	lines := keymap.List(h.Keys...)
	width = min(width, style.TextWidth)
	for _, note := range h.Notes {
		if more := style.Wrap(width-style.BoxMargin, "", note); len(lines)+len(more) <= height-frameRows {
			lines = append(lines, more...)
		}
	}
	body := append([]string{title}, style.DialogBox.Around("HELP", width, lines)...)
	return style.Page(height, body, keymap.Footer(width, keymap.Keys().Hint("Any key", "closes the help")))
}
