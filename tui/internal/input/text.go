package input

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
)

// Caret is a cursor that shows without reverse video.
const Caret = "▏"

// A Text is one line of text that is being typed.
type Text struct{ textinput.Model }

// NewText returns a line that holds the text, and takes at most limit characters. 0 is no limit.
func NewText(text string, limit int) Text {
	t := Text{textinput.New()}
	t.CharLimit = limit
	t.Cursor.SetMode(cursor.CursorStatic)
	t.SetValue(text)
	t.Focus()
	return t
}

// Edit applies the key, if it is one that edits text.
func (t *Text) Edit(key Key) {
	if msg, edits := key.Edit(); edits {
		t.Model, _ = t.Update(msg) // a static cursor needs no commands
	}
}
