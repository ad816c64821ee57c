package tui

import (
	"github.com/ballotroom/ballotroom/tui/internal/desk"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/player"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/timeline"
)

// replayKeys is the key map of a replay, beside the player's. Of a pair of keys, the
// first carries the words for both.
var replayKeys = struct {
	Forward, Back, NextTurn, PreviousTurn, Jump, Start, End, Why, Page, Quit, Go, Erase, Cancel keymap.Binding
}{
	Forward:      keymap.Keys(input.Right, input.Enter).Hint("← →", "step").Explained("→ ←", "one step on, one step back"),
	Back:         keymap.Keys(input.Left, input.Backspace),
	NextTurn:     keymap.Keys('n', input.Down).Hint("n p", "turns").Explained("n p", "next or previous turning point"),
	PreviousTurn: keymap.Keys('p', input.Up),
	Jump:         keymap.Keys([]input.Key("0123456789")...).Explained("12 Enter", "jump to entry #12"),
	Start:        keymap.Keys(input.Home).Explained("Home End", "the start, the end"),
	End:          keymap.Keys(input.End).Hint("End", "back to live"),
	Why:          keymap.Keys('w').Hint("w", "why").Explained("w", "why this ballot? with estimates"),
	Page:         desk.Keys.Page,
	Quit:         keymap.Quit.Explained("q", "quit"),

	// These act while the number of an entry is being typed. Any other key cancels too.
	Go:     keymap.Keys(input.Enter).Hint("Enter", "go"),
	Erase:  keymap.Keys(input.Backspace),
	Cancel: keymap.Keys(input.Escape).Hint("Esc", "back"),
}

var replayHelp = screen.Help{
	Keys: []keymap.Binding{
		player.Keys.Play, player.Keys.Faster, replayKeys.Forward, replayKeys.NextTurn, replayKeys.Jump,
		replayKeys.Start, replayKeys.Why, replayKeys.Page, replayKeys.Quit,
	},
	Notes: []string{timeline.Legend, "A replay only reads the file. It cannot disturb a count under way."},
}
