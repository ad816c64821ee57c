package input

import (
	"strconv"
	"strings"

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
	if key == ClearLine {
		t.Reset()
	} else if msg, edits := key.Edit(); edits {
		t.Model, _ = t.Update(msg) // a static cursor needs no commands
	}
}

// Choices reads numbers from 1 to most, with commas, spaces or + between them, and returns them as
// indexes from 0. It returns false if the text holds anything else.
func Choices(text string, most int) (indexes []int, ok bool) {
	for _, number := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(", +", r) }) {
		n, err := strconv.Atoi(number)
		if err != nil || n < 1 || n > most {
			return nil, false
		}
		indexes = append(indexes, n-1)
	}
	return indexes, true
}
