package input

import (
	"reflect"
	"strings"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
)

// sequenceTimeout is how long the rest of an escape sequence is awaited. After that, a
// key that comes alone is taken as a person's.
const sequenceTimeout = time.Second

// A state is the part of an escape sequence that is expected next.
type state int

const (
	idle        state = iota
	afterEscape       // an introducer, or else an ordinary key
	inControl         // parameters, up to a final byte (CSI and SS3)
	inString          // text, up to BEL or ESC \ (OSC, DCS and their kin)
	inTail            // the bytes that trail a Linux console key or an old mouse report
)

// A Filter turns messages into keys. Bubble Tea takes the end of each read for the
// end of a sequence, so a sequence that arrives in pieces looks like typing:
// F5 can be Alt+[ and then 1, 5, ~. The filter remembers how far one has got.
// The zero value is ready to use.
type Filter struct {
	state    state
	mayTrail bool      // the sequence is ESC [ and no more, so its final byte may have others after it
	last     time.Time // when the sequence began, or a piece of it came that no person could have typed
}

// Keys returns the keys in a message, in order, or nil if it is not input.
func (f *Filter) Keys(msg tea.Msg, now time.Time) []Key {
	var key tea.KeyMsg
	switch msg := msg.(type) {
	case Keys:
		return msg
	case tea.KeyMsg:
		key = msg
	case tea.MouseMsg: // left switched on by an earlier program
		f.state = idle
		return []Key{Stray}
	default:
		return f.unknownSequence(msg, now)
	}
	if f.expired(key, now) {
		f.state = idle
	}
	if f.state == idle || key.Alt || len(key.Runes) > 1 { // a clerk who keys on must not keep it alive
		f.last = now
	}

	switch {
	case key.Paste:
		f.state = idle
		return []Key{Paste}
	case key.Type == tea.KeyCtrlC:
		return []Key{Interrupt}
	case key.Type == tea.KeyEscape:
		was := f.state
		if f.state = afterEscape; was == inString || key.Alt {
			return []Key{Stray}
		}
		return []Key{Escape}
	case key.Type == tea.KeyRunes || key.Type == tea.KeySpace:
		return f.runes(key)
	case f.state == inString:
		if key.Type == tea.KeyCtrlG {
			f.state = idle
		}
		return []Key{Stray}
	}
	f.state = idle
	if key.Alt {
		return []Key{Other}
	}
	return []Key{keyOf(key.Type)}
}

// expired reports whether the key is a person's, pressed after a sequence that was
// never finished. What could still be the end of that sequence is not.
func (f *Filter) expired(key tea.KeyMsg, now time.Time) bool {
	if now.Sub(f.last) < sequenceTimeout || len(key.Runes) > 1 && f.state != afterEscape {
		return false
	}
	if key.Type != tea.KeyRunes || len(key.Runes) == 0 {
		return true
	}
	switch r := key.Runes[0]; f.state {
	case afterEscape:
		return r != '[' && r != ']'
	case inControl:
		return !isFinal(r)
	}
	return true
}

func isFinal(r rune) bool { return r >= '@' && r <= '~' }

func (f *Filter) runes(msg tea.KeyMsg) []Key {
	if msg.Alt {
		f.state = afterEscape
	}
	var keys []Key
	for _, r := range msg.Runes {
		var next Key
		switch {
		case f.consume(r):
			next = Stray
		case msg.Alt || !unicode.IsGraphic(r):
			next = Other
		default:
			next = charKey(r)
		}
		if next.IsChar() || len(keys) == 0 || keys[len(keys)-1] != next {
			keys = append(keys, next)
		}
	}
	if f.state == inTail && len(msg.Runes) > 0 && !strings.ContainsRune("[M", msg.Runes[len(msg.Runes)-1]) {
		f.state = idle
	}
	return keys
}

// consume reports whether r belongs to an escape sequence.
func (f *Filter) consume(r rune) bool {
	switch f.state {
	case idle:
		return false
	case afterEscape:
		f.state = idle
		switch r {
		case '[', 'O':
			f.state = inControl
			f.mayTrail = r == '['
		case ']', 'P', 'X', '^', '_':
			f.state = inString
		}
		return f.state != idle || r == '\\'
	case inControl:
		f.control(r)
	}
	return true
}

func (f *Filter) control(r rune) {
	switch {
	case f.mayTrail && (r == '[' || r == 'M'):
		f.state = inTail
	case isFinal(r):
		f.state = idle
	}
	f.mayTrail = false
}

// unknownSequence handles a control sequence that Bubble Tea read whole but has no
// name for. Its type is unexported, and its bytes lie in a buffer that the reader
// is already filling again, so only its length can be used.
func (f *Filter) unknownSequence(msg tea.Msg, now time.Time) []Key {
	value := reflect.ValueOf(msg)
	if value.Kind() == reflect.Uint8 && value.Type().Name() == "unknownInputByteMsg" {
		return []Key{Other} // a letter from a terminal that does not send UTF-8
	}
	if value.Kind() != reflect.Slice || value.Type().Elem().Kind() != reflect.Uint8 {
		return nil
	}
	if f.state, f.last = idle, now; value.Len() == len("\x1b[[") {
		f.state = inTail
	}
	return []Key{Stray}
}
