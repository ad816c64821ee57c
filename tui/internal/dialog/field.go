package dialog

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/look"
)

// A field is one line of typed text.
type field struct{ textinput.Model }

func newField(limit int) *field {
	f := &field{textinput.New()}
	f.CharLimit = limit
	f.Cursor.SetMode(cursor.CursorStatic)
	f.Focus()
	return f
}

// edit reports whether the key is one that edits text.
func (f *field) edit(key input.Key) bool {
	msg, ok := key.Edit()
	if ok {
		f.Model, _ = f.Update(msg) // a static cursor needs no commands
	}
	return ok
}

// line draws the text with a cursor that shows without reverse video.
func (f *field) line(width int) string {
	text := []rune(f.Value())
	before, after := text[:f.Position()], text[f.Position():]
	for len(before) > 0 && look.Width(string(before)) >= width {
		before = before[1:]
	}
	return look.Clip(look.Strong.Render(string(before))+look.Key.Render("▏")+look.Strong.Render(string(after)), width)
}
