package form

import (
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A line is typed text that wraps.
type line struct{ input.Text }

func newLine(text string) line { return line{input.NewText(text, 0)} }

func (l *line) text() string { return strings.TrimSpace(l.Value()) }

// rows breaks the text at the width, and returns as many rows around the cursor as fit.
func (l *line) rows(width, height int) []string {
	text := []rune(l.Value())
	rows, at, used := []string{""}, 0, 0
	for i := 0; i <= len(text); i++ {
		var cell string
		if i == l.Position() {
			cell = input.Caret
		}
		if i < len(text) {
			cell += wording.Safe(string(text[i]))
		}
		if used += style.Width(cell); used > width {
			rows, used = append(rows, ""), style.Width(cell)
		}
		if rows[len(rows)-1] += cell; i == l.Position() {
			at = len(rows) - 1
		}
	}
	from, to := style.Window(at, len(rows), height)
	return style.Each(style.Strong.Render, rows[from:to])
}

// A field takes a typed answer, under a text that can be scrolled.
type field struct {
	line
	above string
	pane  pane // for that text
	take  func(a *answers, text string) error
}

func newField(given string, take func(*answers, string) error) *field {
	return &field{line: newLine(given), take: take}
}

func (f *field) press(key input.Key) (string, bool) {
	if key == input.Up || key == input.Down {
		f.pane.Press(key)
	}
	f.Edit(key)
	return "", nextKey.Has(key)
}

func (f *field) apply(a *answers) error { return f.take(a, f.text()) }

func (f *field) recall(earlier widget) { f.line = earlier.(*field).line }

func (f *field) view(width, height int) []string {
	const typedRows = 3 // a gap, and two for the answer
	lines := append(f.pane.window(style.Wrap(width, f.above), width, max(height-typedRows, 2)), "")
	typed := f.rows(width-2, max((height-len(lines)+1)/2, min(height-len(lines), 2), 1))
	lines = append(lines, style.Beside([]string{style.Key.Render("►")}, 2, typed)...)
	return lines[:min(len(lines), max(height, 1))]
}

func (f *field) hints() []keymap.Binding { return f.pane.after(nextKey) }
