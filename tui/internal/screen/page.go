package screen

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/viewport"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

var (
	scrollDown = keymap.Keys(input.Down, '+').Hint("↑ ↓", "read more")
	scrollUp   = keymap.Keys(input.Up, '-')
	pageDown   = keymap.Keys(input.PageDown)
	pageUp     = keymap.Keys(input.PageUp)
)

// A Scroll shows as much of a long text as fits. The zero value is ready to use.
type Scroll struct{ viewport.Model }

// Press reports whether the key is one that scrolls.
func (s *Scroll) Press(key input.Key) bool {
	switch {
	case scrollDown.Has(key):
		s.ScrollDown(1)
	case scrollUp.Has(key):
		s.ScrollUp(1)
	case pageDown.Has(key):
		s.PageDown()
	case pageUp.Has(key):
		s.PageUp()
	default:
		return false
	}
	return true
}

// Window returns as many of the lines as fit, from where the text has been scrolled to.
func (s *Scroll) Window(lines []string, width, height int) []string {
	s.Width, s.Height = width, min(height, len(lines))
	s.SetContent(strings.Join(lines, "\n"))
	s.SetYOffset(s.YOffset)
	return lines[s.YOffset:][:s.Height]
}

// A TextPage is a screen that holds one box of text.
type TextPage struct {
	Title, Heading string
	Notice         style.Notice
	Hints          []keymap.Binding
}

// Draw lays the page out around the part of the text that the scroll shows.
func (p TextPage) Draw(s *Scroll, text func(width int) []string, width, height int) []string {
	const frameRows = 6 // the title, a gap, the border, the notice and the hints
	boxWidth := min(width, style.TextWidth)
	notice := style.Indent(2, p.Notice.Lines(boxWidth-2)...)
	rows := height - frameRows - max(len(notice)-1, 0)
	lines := text(boxWidth - style.BoxMargin)
	if len(lines)+2 <= rows {
		lines = slices.Concat([]string{""}, lines, []string{""})
	}
	if len(lines) > rows {
		p.Hints = slices.Insert(p.Hints, 1, scrollDown)
	}
	box := style.NextBox.Around(p.Heading, boxWidth, s.Window(lines, boxWidth, rows))
	body := style.Indent((width-boxWidth)/2, slices.Concat(box, notice)...)
	above := make([]string, 1+max(rows+2-len(box), 0)/3)
	return style.Page(height, slices.Concat([]string{p.Title}, above, body), keymap.Footer(width, p.Hints...))
}
