package draft

import (
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
)

// Keys are those that say what is on a paper, besides the candidates' own. All are on a
// numeric keypad.
var Keys = struct{ Blank, Spoiled, SameRank, Erase, Find, Next, Enter keymap.Binding }{
	Blank:    keymap.Keys('0').Hint("0", "blank"),
	Spoiled:  keymap.Keys('.', ',').Hint(".", "spoiled"), // the keypad's decimal key sends either sign
	SameRank: keymap.Keys('+').Hint("+", "same rank"),
	Erase:    keymap.Keys(input.Backspace, 'u', '-').Hint("Backspace", "take back"),
	Find:     keymap.Keys('/').Hint("/", "find"),
	Next:     keymap.Keys('*', input.Tab, ' ').Hint(nextKey, "next contest"),
	Enter:    keymap.Keys(input.Enter).Hint("Enter", "record"),
}

// nextKey is the name of the key that ends a contest of several marks, on a paper that has others.
const nextKey = "*"

// VoteOf returns the vote that a key stands for.
func VoteOf(e *core.Election, key input.Key) (core.Vote, bool) {
	switch {
	case Keys.Blank.Has(key):
		return core.Blank, true
	case Keys.Spoiled.Has(key):
		return core.Spoiled, true
	}
	for v, c := range e.Candidates {
		if key.IsChar() && c.Key == rune(key.Lower()) {
			return core.Vote(v), true
		}
	}
	return 0, false
}

// Keystrokes returns what to press for a marking, up to the Enter that ends it. A
// candidate who has no key takes "/", their number and "Enter". A whole paper of several contests
// that is blank or spoiled takes a second Enter, which is not included.
func Keystrokes(e *core.Election, m core.Marking, asPrinted bool) (keys []string) {
	if m.Vote == core.Paper {
		for i, part := range m.Parts(0) {
			if keys = append(keys, Keystrokes(e.Question(i), part, asPrinted)...); !e.Contests[i].Rule.OneMark() {
				keys = append(keys, nextKey)
			}
		}
		return keys
	}
	switch m.Vote {
	case core.Blank:
		return []string{"0"}
	case core.Spoiled:
		return []string{"."}
	}
	if asPrinted && e.Rule.Form() == core.Preferential {
		return printedKeystrokes(e, m)
	}
	for _, rank := range m.Ranks() {
		if len(rank) == 0 {
			keys = append(keys, "0")
		}
		for i, v := range rank {
			if i > 0 && e.Rule.Form() == core.Preferential {
				keys = append(keys, "+")
			}
			if key := e.Candidates[v].Key; key != 0 {
				keys = append(keys, string(key))
			} else {
				keys = append(keys, "/", strconv.Itoa(int(v)+1), "Enter")
			}
		}
	}
	return keys
}

// Hints returns the keys that are of use now, but for Enter.
func (b *Ballot) Hints() []keymap.Binding {
	switch {
	case b.printed:
		return b.printedHints()
	case b.Empty():
		return []keymap.Binding{Keys.Blank, Keys.Spoiled, Keys.Find}
	case b.ranked():
		return []keymap.Binding{Keys.Erase, Keys.Blank.Doing("gap"), Keys.SameRank, Keys.Spoiled, Keys.Find}
	}
	return []keymap.Binding{Keys.Erase, Keys.Spoiled, Keys.Find}
}

// SignEffect says what a sign such as + would do to the ballot, or returns "".
func (b *Ballot) SignEffect(key input.Key) string {
	switch {
	case !b.Takes(key):
	case Keys.Spoiled.Has(key):
		return "key this ballot as spoiled"
	case Keys.Erase.Has(key):
		return "take back the last mark"
	case Keys.SameRank.Has(key) && b.printed:
		return "go to the next square"
	case Keys.SameRank.Has(key):
		return "put the next mark at the same rank"
	}
	return ""
}
