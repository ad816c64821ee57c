package desk

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
)

// Keys is the key map of the count screen. Any letter but q and u can be a
// candidate's, so the commands are signs, and those of a numeric keypad. None that
// records anything is on a key that the keypad sends with NumLock off.
var Keys = struct {
	Candidate, Blank, Spoiled, Find, Undo, SetAside, Empty, Menu, Page, Enter, Quit, Help keymap.Binding
}{
	Candidate: keymap.Keys().Explained("1-9, a-z", "the key beside a name; no Enter"),
	Blank:     draft.Keys.Blank.Explained("0", "blank: no mark"),
	Spoiled:   draft.Keys.Spoiled.Explained(".", "spoiled: two marks, or unclear"),
	Find:      draft.Keys.Find.Explained("/", "find a candidate by name or number"),
	Undo:      draft.Keys.Erase.Doing("undo").Explained("Backspace u -", "undo, as many steps as you need"),
	SetAside:  keymap.Keys('+').Hint("+", "set aside").Explained("+", "set aside: missing or disputed"),
	Empty:     keymap.Keys('=').Hint("=", "box empty").Explained("=", "the box has no more ballots"),
	Menu: keymap.Keys('*', input.Tab).Hint("*", "menu").
		Explained("* or Tab", "menu: bring back, stack, correct,", "other box, resize, clerk, and more"),
	Page:  keymap.Keys(input.PageDown).Explained("PgDn", "more candidates, if not all fit"),
	Enter: keymap.Keys(input.Enter).Hint("Enter", "bring back"),
	Quit:  keymap.Quit.Explained("q or Ctrl+C", "quit; the count can be resumed"),
	Help:  keymap.Help,
}

var help = screen.Help{
	Keys: []keymap.Binding{Keys.Candidate, Keys.Blank, Keys.Spoiled, Keys.Find, Keys.Undo, Keys.SetAside, Keys.Empty, Keys.Menu, Keys.Page, Keys.Quit},
	Notes: []string{
		"Open the ballot named at the top, then press its key. When the screen says NEW BOX, fetch that box first.",
		"In a bar, █ is votes counted and · is what is still within reach. ┃ is where that candidate has won for certain, if the next votes are all theirs.",
		"A vote for someone who is out is keyed like any other.",
	},
}

// helpFor returns the help, with what applies to this count.
func helpFor(s sessions.Status) screen.Help {
	h := help
	if e := s.Election; !e.Rule.OneMark() {
		h.Keys = append(marksHelp(e, s.AsPrinted), Keys.Empty, Keys.Menu, Keys.Page, Keys.Quit)
		h.Notes = slices.Clone(h.Notes)
		h.Notes[0] = "Open the ballot named at the top, key it, and press Enter. When the screen says NEW BOX, fetch that box first."
		if e.Rule.Kind == core.Ranked {
			h.Notes[1] = "The rounds are of the ballots opened so far. Someone who goes out in them may still win."
		}
	}
	if s.Bundled {
		h.Notes = append([]string{
			"At a NEW BUNDLE, take that many ballots and write its number on a label. Lay each face down on the last.",
			"In a SECOND COUNT, key a finished bundle afresh. At LOOK AGAIN, key the same ballot once more.",
		}, h.Notes[1:]...)
	}
	if s.Table != "" {
		h.Keys = append(slices.Clone(h.Keys[:len(h.Keys)-3]),
			Keys.Menu.Explained("* or Tab", "menu: bring back, stack, correct,", "give back the bundle, and more"),
			Keys.Page, Keys.Quit.Explained("q or Ctrl+C", "quit; the table keeps its bundle"))
		h.Notes = append([]string{"If the clock in the top line stops, the link is lost. Stop keying."}, h.Notes...)
	}
	return h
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
