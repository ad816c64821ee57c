package supervisor

import (
	"github.com/ballotroom/ballotroom/tui/internal/dialog"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// Digits are always a table's code, so the actions are on letters and in the menu.
var (
	codeKeys   = keymap.Keys([]input.Key("0123456789")...).Hint("0-9", "admit").Explained("0-9, Enter", "admit the table that shows this code")
	enterKey   = keymap.Keys(input.Enter).Hint("Enter", "this table")
	eraseKey   = keymap.Keys(input.Backspace).Hint("Backspace", "erase")
	cancelKey  = keymap.Keys(input.Escape).Hint("Esc", "back")
	downKey    = keymap.Keys(input.Down, '+').Hint("↑ ↓", "tables").Explained("↑ ↓, Enter", "choose a table; PgUp and PgDn go faster")
	upKey      = keymap.Keys(input.Up, '-')
	pageDown   = keymap.Keys(input.PageDown)
	pageUp     = keymap.Keys(input.PageUp)
	firstKey   = keymap.Keys(input.Home)
	lastKey    = keymap.Keys(input.End)
	menuKey    = keymap.Keys('*', input.Tab).Hint("*", "menu").Explained("* or Tab", "menu: all of these, by number")
	detailsKey = keymap.Keys('i', '/').Hint("i", "details").Explained("i or /", "how to join, mistakes, and all in full")
	closeKey   = keymap.Quit.Doing("close the room").Explained("q", "close the room; it can be resumed")
)

var taskKeys = map[input.Key]dialog.Task{
	'd': dialog.Decide, 't': dialog.TakeBack, 's': dialog.Send, 'b': dialog.BringBack,
	'c': dialog.Correct, 'v': dialog.Void, 'm': dialog.Move, 'r': dialog.Remove,
	'f': dialog.FullCount, 'z': dialog.Resize, 'a': dialog.Add, 'u': dialog.Undo, 'o': dialog.OutOfOrder, 'k': dialog.KeepCopy,
	'e': dialog.BoxEmpty, 'g': dialog.Merge, '=': dialog.DayFigures, 'w': dialog.Withdraw, 'l': dialog.Lot, 'n': dialog.NextRound, 'x': dialog.Draws,
}

var help = screen.Help{
	Keys: []keymap.Binding{
		codeKeys, downKey,
		keymap.Keys().Explained("t  r", "take back a bundle, remove a table"),
		keymap.Keys().Explained("s  d  o", "second count, decide, out of order"),
		keymap.Keys().Explained("c  v  m", "correct an entry; void, move a bundle"),
		keymap.Keys().Explained("a  z", "add a box, resize one"),
		keymap.Keys().Explained("b  f", "bring back set aside, full count"),
		keymap.Keys().Explained("u  k", "undo your last action, keep a copy"),
		keymap.Keys().Explained("e  g  =", "box empty, merge boxes, voters and sizes"),
		keymap.Keys().Explained("w  l  n  x", "withdrawal, lot, next round, draws"),
		keymap.Keys().Explained("p  y", "print the record, verify the file"),
		menuKey, detailsKey, closeKey,
	},
	Notes: []string{
		"Read a code from the table's own screen, so that you know whom you admit.",
		"A lost table keeps its bundle, and goes on when it joins again. Take the bundle back only if it will not.",
	},
}
