package input

import (
	"unicode"
	"unicode/utf16"

	"github.com/erikgeiser/coninput"
)

// Keys is a message of keys that need no decoding, such as a Windows console's.
type Keys []Key

var consoleKeys = map[coninput.VirtualKeyCode]Key{
	coninput.VK_RETURN: Enter, coninput.VK_BACK: Backspace, coninput.VK_ESCAPE: Escape, coninput.VK_TAB: Tab,
	coninput.VK_UP: Up, coninput.VK_DOWN: Down, coninput.VK_LEFT: Left, coninput.VK_RIGHT: Right,
	coninput.VK_HOME: Home, coninput.VK_END: End, coninput.VK_PRIOR: PageUp, coninput.VK_NEXT: PageDown,
	coninput.VK_INSERT: Insert, coninput.VK_CLEAR: KeypadCentre, coninput.VK_DELETE: Delete,
}

// A ConsoleDecoder turns the key events of a Windows console into keys. Bubble Tea's
// own messages will not do: they cannot tell AltGr from Alt, nor keypad 0 and 5
// without NumLock from a press of Ctrl. The zero value is ready to use.
type ConsoleDecoder struct {
	highSurrogate rune // the first half of a character that takes two events
}

// Append adds to keys those that the event stands for.
func (d *ConsoleDecoder) Append(keys Keys, e coninput.KeyEventRecord) Keys {
	if key, ok := d.decode(e); ok {
		for range max(e.RepeatCount, 1) {
			keys = append(keys, key)
		}
	}
	return keys
}

func (d *ConsoleDecoder) decode(e coninput.KeyEventRecord) (Key, bool) {
	const ctrlC = 3
	alt := e.ControlKeyState&(coninput.LEFT_ALT_PRESSED|coninput.RIGHT_ALT_PRESSED) != 0
	ctrl := e.ControlKeyState&(coninput.LEFT_CTRL_PRESSED|coninput.RIGHT_CTRL_PRESSED) != 0
	named, isNamed := consoleKeys[e.VirtualKeyCode]
	switch {
	case !e.KeyDown && e.VirtualKeyCode == coninput.VK_MENU && e.Char != 0: // typed by its number, with Alt held
		return d.character(e.Char)
	case !e.KeyDown:
		return 0, false
	case e.Char == ctrlC:
		return Interrupt, true
	case isNamed && (alt || ctrl), e.VirtualKeyCode >= coninput.VK_F1 && e.VirtualKeyCode <= coninput.VK_F24:
		return Other, true
	case isNamed:
		return named, true
	case e.Char == 0: // a modifier, a lock or a dead key
		return 0, false
	case alt != ctrl: // both together are AltGr
		return Other, true
	}
	return d.character(e.Char)
}

func (d *ConsoleDecoder) character(r rune) (Key, bool) {
	high := d.highSurrogate
	d.highSurrogate = 0
	switch {
	case utf16.IsSurrogate(r) && high == 0:
		d.highSurrogate = r
		return 0, false
	case utf16.IsSurrogate(r):
		r = utf16.DecodeRune(high, r)
	case r == '\r' || r == '\n':
		return Enter, true
	}
	if !unicode.IsGraphic(r) {
		return Other, true
	}
	return charKey(r), true
}
