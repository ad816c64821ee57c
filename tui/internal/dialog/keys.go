package dialog

import (
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
)

// The keys of the dialogs. Where two keys share a hint, the first carries it.
var (
	closeKey    = keymap.Keys(input.Escape, '*').Hint("Esc or *", "back")
	acceptKey   = keymap.Keys(input.Enter).Hint("Enter", "accept")
	downKey     = keymap.Keys(input.Down, input.Tab, '+').Hint("↑ ↓ +", "move")
	upKey       = keymap.Keys(input.Up)
	pageDownKey = keymap.Keys(input.PageDown)
	pageUpKey   = keymap.Keys(input.PageUp)
	lastKey     = keymap.Keys(input.End, input.PageDown).Hint("End", "done")
	eraseKey    = keymap.Keys(input.Backspace, '-').Hint("Backspace or -", "erase")
	figureKeys  = keymap.Keys([]input.Key("0123456789")...).Hint("0-9", "ballots")
	moreKey     = keymap.Keys('0').Hint("0", "more")
	yesKey      = keymap.Keys('y', '+').Hint("y or +", "yes")
	noKey       = keymap.Keys('n', input.Escape, '*').Hint("n, Esc or *", "no")
	choiceKeys  = keymap.Keys([]input.Key("123456789")...).Hint("1-9", "choose")
)
