package tui

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A command is a key at the desk that is not a vote. Any letter but q and u can be
// a candidate's, so the commands are signs, and those of a numeric keypad. None that
// records anything is on a key that the keypad sends with NumLock off.
type command int

const (
	noCommand command = iota
	undoCommand
	setAsideCommand
	findCommand
	menuCommand
	helpCommand
	leaveCommand
	enterCommand
	pageCommand
)

var commands = map[input.Key]command{
	input.Backspace: undoCommand, 'u': undoCommand, '-': undoCommand,
	'+': setAsideCommand,
	'/': findCommand,
	'*': menuCommand, input.Tab: menuCommand,
	'?': helpCommand,
	'q': leaveCommand,

	input.Enter:    enterCommand,
	input.PageDown: pageCommand,
}

func commandOf(key input.Key) command { return commands[key.Lower()] }

var (
	undoHint  = style.Hint{Key: "Backspace", Does: "undo"}
	menuHint  = style.Hint{Key: "*", Does: "menu"}
	leaveHint = style.Hint{Key: "q", Does: "quit"}
	helpHint  = style.Hint{Key: "?", Does: "help"}
)

// voteOf returns the vote that a key stands for.
func voteOf(e *core.Election, key input.Key) (core.Vote, bool) {
	switch key = key.Lower(); key {
	case '0':
		return core.Blank, true
	case '.', ',': // the keypad's decimal key is either
		return core.Spoiled, true
	}
	for v, c := range e.Candidates {
		if key.IsChar() && c.Key == rune(key) {
			return core.Vote(v), true
		}
	}
	return 0, false
}

func whyNotAVote(key input.Key) string {
	switch {
	case key.IsNavigation():
		return "Not recorded. If you are using the keypad, turn NumLock on."
	case key == ' ':
		return "Not recorded: Space is not a vote. A blank ballot is 0."
	case key.IsChar():
		return fmt.Sprintf("Not recorded: no candidate has the key %c.", key)
	}
	return "Not recorded: that key is not a vote. Press ? for help."
}
