// Package screen shows a [Screen] on a terminal. [Run] turns the terminal's input
// into single key presses and draws what the screen returns; many can run in one
// process. The package also holds the parts that most screens share: a notice bar,
// a page of text and a page of help.
package screen

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// A Screen is what the terminal shows. It gets single presses of real keys, and
// never sees a [tea.KeyMsg].
type Screen interface {
	Press(p input.Press) Reply
	View(width, height int) []string
	// Warn adds to the screen's notice.
	Warn(text string)
}

// A Worker is a screen that also does things by itself: it plays, follows or estimates.
type Worker interface {
	// Work takes the result of an earlier command, or nil when the screen is first
	// shown and after keys, and returns what should run next.
	Work(msg tea.Msg) tea.Cmd
}

// A DropWatcher is a screen that is told of the keys dropped after one that it
// refused. It must not act on them, but their timing may put earlier keys in doubt.
type DropWatcher interface{ Dropped(p input.Press) }

// A Reply is a screen's answer to a key.
type Reply struct {
	Refused bool   // the key did nothing, so the keys that came with it are dropped
	Leave   bool   // Run should return
	Next    Screen // if not nil, it is shown from now on
}
