package dialog

import (
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A field is one line of typed text.
type field struct{ input.Text }

func newField(limit int) *field { return &field{input.NewText("", limit)} }

// press edits the text. The * key closes only an empty field, because the rest of what
// the clerk was typing would be read as votes. After letters it is text. After figures
// it clears the field, since a keypad has no Backspace.
func (f *field) press(key input.Key) Result {
	switch {
	case key == input.Escape, closeKey.Has(key) && f.Value() == "":
		return Result{Close: true}
	case closeKey.Has(key) && !strings.ContainsFunc(f.Value(), unicode.IsLetter):
		f.Reset()
	default:
		f.Edit(key)
	}
	return Result{}
}

// fill replaces the text.
func (f *field) fill(text string) {
	f.SetValue(text)
	f.CursorEnd()
}

// line draws the text with a cursor that shows without reverse video.
func (f *field) line(width int) string {
	text := []rune(f.Value())
	before, after := text[:f.Position()], text[f.Position():]
	for len(before) > 0 && style.Width(string(before)) >= width {
		before = before[1:]
	}
	return style.Clip(style.Strong.Render(string(before))+style.Key.Render(input.Caret)+style.Strong.Render(string(after)), width)
}
