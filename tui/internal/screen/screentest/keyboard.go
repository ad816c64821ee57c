// Package screentest drives a screen in tests, with no terminal and no waiting.
package screentest

import (
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// A Keyboard presses keys on the root model, by a clock of its own.
type Keyboard struct {
	*screen.Root
	now time.Time
}

// NewKeyboard shows the screen at 80 by 24.
func NewKeyboard(s screen.Screen) *Keyboard {
	k := &Keyboard{now: time.Unix(1, 0)}
	k.Root = screen.NewRoot(s, func() time.Time { return k.now })
	k.Update(tea.WindowSizeMsg{})
	return k
}

// Hit presses the keys one at a time, each after a pause. A carriage return is Enter.
func (k *Keyboard) Hit(keys string, pause time.Duration) {
	for _, key := range keys {
		k.now = k.now.Add(pause)
		msg := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{key}}
		if key == '\r' {
			msg = tea.KeyMsg{Type: tea.KeyEnter}
		}
		k.Update(msg)
		k.View()
	}
}

// Hold presses a key as a keyboard repeats it: once, and then quickly after a delay.
func (k *Keyboard) Hold(key string) { k.hold(key, 33*time.Millisecond) }

// HoldSlowly is Hold on a keyboard whose repeats are too slow to be taken for a bounce.
func (k *Keyboard) HoldSlowly(key string) { k.hold(key, 66*time.Millisecond) }

func (k *Keyboard) hold(key string, every time.Duration) {
	k.Hit(key, time.Second)
	k.Hit(key, 400*time.Millisecond)
	k.Hit(strings.Repeat(key, 40), every)
}
