// Package input stands between the terminal and every screen. It turns Bubble
// Tea's messages into single key presses, and lets through only what a person
// pressed: a burst is split, and paste and escape sequences are named for what
// they are.
package input

import (
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
)

// A Key is a printable character, or one of the constants below.
type Key rune

// Keys that are not characters, and input that is not a key.
const (
	Enter Key = -1 - iota
	Backspace
	Escape
	Tab
	Up
	Down
	Left
	Right
	Home
	End
	PageUp
	PageDown
	Insert
	KeypadCentre // 5, with NumLock off
	Delete
	ClearLine // Ctrl+U
	Interrupt // Ctrl+C
	Other     // a function key, or any other key with Alt or Ctrl
	Paste
	Stray // an escape sequence, or a piece of one
)

var named = map[tea.KeyType]Key{
	tea.KeyEnter: Enter, tea.KeyCtrlJ: Enter, // a keypad's Enter can be either
	tea.KeyBackspace: Backspace, tea.KeyCtrlH: Backspace,
	tea.KeyTab: Tab, tea.KeyCtrlU: ClearLine, tea.KeyCtrlC: Interrupt,
	tea.KeyUp: Up, tea.KeyDown: Down, tea.KeyLeft: Left, tea.KeyRight: Right,
	tea.KeyHome: Home, tea.KeyEnd: End, tea.KeyPgUp: PageUp, tea.KeyPgDown: PageDown,
	tea.KeyInsert: Insert, tea.KeyDelete: Delete,
}

func keyOf(t tea.KeyType) Key {
	if key, ok := named[t]; ok {
		return key
	}
	return Other
}

// charKey returns the key of a character. An input method for Chinese, Japanese or
// Korean types full-width digits, which are digits.
func charKey(r rune) Key {
	if r >= '０' && r <= '９' {
		return Key(r - '０' + '0')
	}
	return Key(r)
}

// IsChar reports whether the key is a printable character.
func (k Key) IsChar() bool { return k > 0 }

// IsDigit reports whether the key is one of 0-9.
func (k Key) IsDigit() bool { return k >= '0' && k <= '9' }

// IsNavigation reports whether a keypad sends this key when NumLock is off.
func (k Key) IsNavigation() bool { return k <= Up && k >= Delete }

// Lower returns the key as it would be without Caps Lock.
func (k Key) Lower() Key {
	if k.IsChar() && k <= unicode.MaxASCII {
		return Key(unicode.ToLower(rune(k)))
	}
	return k
}

// Edit returns the message that has the key's effect on a Bubbles text field, and
// false if it has none.
func (k Key) Edit() (tea.KeyMsg, bool) {
	if k.IsChar() {
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{rune(k)}}, true
	}
	t, ok := map[Key]tea.KeyType{
		Backspace: tea.KeyBackspace, Delete: tea.KeyDelete,
		Left: tea.KeyLeft, Right: tea.KeyRight, Home: tea.KeyHome, End: tea.KeyEnd,
	}[k]
	return tea.KeyMsg{Type: t}, ok
}
