package draft

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A ranked ballot can be keyed as it is printed: the number beside each name, from the top. Each step
// of the ballot is then one box, with its rank or noMark. A key that goes astray would shift every
// later number to another name, so every box must be keyed, and a paper with too few or too many halts.

// AsPrinted reports whether the ballot is keyed box by box.
func (b *Ballot) AsPrinted() bool { return b.printed }

// Box returns the candidate whose box the next key is for. It is past the last once all are keyed.
func (b *Ballot) Box() core.Vote {
	if b.inNumber {
		return core.Vote(len(b.steps) - 1)
	}
	return core.Vote(len(b.steps))
}

// longNumbers reports whether a rank can have two digits, so that + must end each number.
func longNumbers(e *core.Election) bool { return e.MostRanks() > 9 }

func (b *Ballot) takesPrinted(key input.Key) bool {
	return isMarkKey(key) || Keys.Spoiled.Has(key) || !b.Empty() && (Keys.Erase.Has(key) || Keys.SameRank.Has(key))
}

// pressPrinted returns why the key does not fit, or "".
func (b *Ballot) pressPrinted(key input.Key) (refusal string) {
	last, most := len(b.steps)-1, core.Vote(b.election.MostRanks())
	switch digit := core.Vote(key - '0'); {
	case Keys.Erase.Has(key):
		b.steps, b.inNumber = b.steps[:last], false
	case b.endsWith(spoil):
		return "A key came after the ballot was keyed as spoiled."
	case Keys.Spoiled.Has(key):
		b.steps, b.inNumber = append(b.steps, spoil), false
	case Keys.SameRank.Has(key): // after an empty box or a single digit it does no harm
		b.inNumber = false
	case !key.IsDigit():
		return fmt.Sprintf("%c is no number, and this paper is keyed as printed.", key)
	case b.inNumber && b.steps[last]*10+digit <= most:
		b.steps[last] = b.steps[last]*10 + digit
	case b.inNumber:
		return fmt.Sprintf("%d is no rank: they run from 1 to %d, and + ends each number.", b.steps[last]*10+digit, most)
	case len(b.steps) == len(b.election.Candidates):
		return fmt.Sprintf("A key came after the last of the %d squares.", len(b.steps))
	case digit > most:
		return fmt.Sprintf("%d is no rank: they run from 1 to %d. Key 0 for a square with any other number.", digit, most)
	case digit == 0:
		b.steps = append(b.steps, noMark)
	default:
		b.steps, b.inNumber = append(b.steps, digit), longNumbers(b.election)
	}
	return ""
}

// printedRanks is [Ballot.Ranks] for a ballot that is keyed as printed.
func (b *Ballot) printedRanks() (ranks [][]core.Vote) {
	for v, rank := range b.steps {
		if rank > 0 {
			ranks = append(ranks, make([][]core.Vote, max(int(rank)-len(ranks), 0))...)
			ranks[rank-1] = append(ranks[rank-1], core.Vote(v))
		}
	}
	return ranks
}

// missedSquares says that the ballot has ended before its last square, or is "". A lone 0 is a blank ballot.
func (b *Ballot) missedSquares() string {
	if boxes := len(b.election.Candidates); b.printed && len(b.steps) < boxes && !b.Empty() && !b.endsWith(spoil) && !slices.Equal(b.steps, []core.Vote{noMark}) {
		return fmt.Sprintf("%s came after %d of the %d squares. Key 0 for each empty square.", b.end, len(b.steps), boxes)
	}
	return ""
}

func (b *Ballot) printedLine(width int) string {
	if int(b.Box()) == len(b.election.Candidates) {
		return fmt.Sprintf("AS PRINTED: every square is keyed. Now %s.", b.end)
	}
	lead, how := "AS PRINTED: the number beside ", ", or 0."
	if longNumbers(b.election) {
		how = " and +, or 0."
	}
	return lead + style.Shorten(b.election.VoteName(b.Box()), max(width-len(lead+how), 8)) + how
}

// InBox returns what has been keyed for a candidate's square: their rank, "-" if it is empty, or "".
func (b *Ballot) InBox(v core.Vote) string {
	switch {
	case int(v) >= len(b.steps) || b.endsWith(spoil):
		return ""
	case b.steps[v] == noMark:
		return "-"
	}
	return strconv.Itoa(int(b.steps[v]))
}

func (b *Ballot) printedHints() []keymap.Binding {
	hints := []keymap.Binding{Keys.Erase, Keys.Blank.Doing("empty square"), Keys.Spoiled}
	if b.inNumber {
		return append(hints, Keys.SameRank.Doing("next square"))
	} else if b.Empty() {
		return hints[1:]
	}
	return hints
}

// printedKeystrokes is [Keystrokes] for a marked ballot that is keyed as printed. A box can hold
// only a candidate's highest rank.
func printedKeystrokes(e *core.Election, m core.Marking) (keys []string) {
	ranks := m.Ranks()
	for v := range core.Vote(len(e.Candidates)) {
		rank := 1 + slices.IndexFunc(ranks, func(marks []core.Vote) bool { return slices.Contains(marks, v) })
		if keys = append(keys, strconv.Itoa(rank)); rank > 0 && longNumbers(e) {
			keys = append(keys, "+")
		}
	}
	return keys
}
