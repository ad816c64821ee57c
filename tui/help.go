package tui

import (
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

var countHelp = screen.Help{
	Keys: []style.Hint{
		{Key: "1-9, a-z", Does: "the key beside a name; no Enter"},
		{Key: "0", Does: "blank: no mark"},
		{Key: ".", Does: "spoiled: two marks, or unclear"},
		{Key: "/", Does: "find a candidate by name or number"},
		{Key: "Backspace u -", Does: "undo, as many steps as you need"},
		{Key: "+", Does: "set aside: missing or disputed"},
		{Key: "* or Tab", Does: "menu: bring back, stack, correct,"},
		{Does: "other batch, resize, clerk, and more"},
		{Key: "PgDn", Does: "more candidates, if not all fit"},
		{Key: "q or Ctrl+C", Does: "quit; the count can be resumed"},
	},
	Notes: []string{
		"Open the ballot in the box at the top, then press its key. When the box says NEW BATCH, fetch that batch first.",
		"In a bar, █ is votes counted and · is what is still within reach. ┃ is where that candidate has won for certain, if the next votes are all theirs.",
		"A vote for someone who is out is keyed like any other.",
	},
}
