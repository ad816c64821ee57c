package tui

import "github.com/ballotroom/ballotroom/tui/internal/style"

// A help is a page of keys, with notes that are shown where there is room.
type help struct {
	keys  []style.Hint
	notes []string
}

var countHelp = help{
	keys: []style.Hint{
		{Key: "1-9, a-z", Does: "the key beside a name; no Enter"},
		{Key: "0", Does: "blank: no mark"},
		{Key: ".", Does: "spoiled: two marks, or unclear"},
		{Key: "/", Does: "find a candidate by name or number"},
		{Key: "Backspace u -", Does: "undo, as many steps as you need"},
		{Key: "+", Does: "set aside: missing or disputed"},
		{Key: "* or Tab", Does: "menu: bring back, stack, correct,"},
		{Does: "other batch, resize, clerk, and more"},
		{Key: "PgDn", Does: "more candidates, if not all fit"},
		{Key: "q or Ctrl+C", Does: "quit; the count can be resumed"},
	},
	notes: []string{
		"Open the ballot in the box at the top, then press its key. When the box says NEW BATCH, fetch that batch first.",
		"In a bar, █ is votes counted and · is what is still within reach. ┃ is where that candidate has won for certain, if the next votes are all theirs.",
		"A vote for someone who is out is keyed like any other.",
	},
}

func helpPage(title string, h help, width, height int) []string {
	const chrome = 4 // the title, the border and the footer
	keyWidth := 0
	for _, hint := range h.keys {
		keyWidth = max(keyWidth, style.Width(hint.Key)+2)
	}
	var lines []string
	for _, hint := range h.keys {
		lines = append(lines, style.Key.Render(style.Pad(hint.Key, keyWidth))+hint.Does)
	}
	width = min(width, style.TextWidth)
	for _, note := range h.notes {
		if more := style.Wrap(width-style.BoxMargin, "", note); len(lines)+len(more) <= height-chrome {
			lines = append(lines, more...)
		}
	}
	body := append([]string{title}, style.DialogBox.Around("HELP", width, lines)...)
	return style.Page(height, body, style.Hints(width, style.Hint{Key: "Any key", Does: "closes the help"}))
}
