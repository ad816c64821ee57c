// Package draft builds one [Paper], key by key, where a paper can have several marks, a ranking
// or several contests. The count screen and the dialogs share it. It records nothing.
//
// Every such ballot ends with Enter, a blank or spoiled one too, so that the clerk has
// one habit.
package draft

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// A Ballot is what has been keyed in one contest of a paper.
type Ballot struct {
	election *core.Election
	end      string      // the key that ends the contest
	steps    []core.Vote // one for each key: a candidate, or one of the constants below

	printed  bool // see printed.go
	inNumber bool // the last box may get another digit
}

const (
	noMark   = core.Blank   // at one rank, or on the whole of a paper that is not ranked
	spoil    = core.Spoiled // always the last step
	sameRank = core.Marked  // the next mark shares the rank of the last
)

// New returns a ballot on which nothing is keyed.
func New(e *core.Election) *Ballot { return &Ballot{election: e, end: "Enter"} }

// Empty reports whether nothing is keyed. That is not a blank ballot, which takes a key.
func (b *Ballot) Empty() bool { return len(b.steps) == 0 }

// Clear takes back every key.
func (b *Ballot) Clear() { b.steps, b.inNumber = b.steps[:0], false }

func (b *Ballot) ranked() bool { return b.election.Rule.Form() == core.Preferential }

func (b *Ballot) endsWith(step core.Vote) bool { return !b.Empty() && b.steps[len(b.steps)-1] == step }

// Takes reports whether the key is for the ballot. With nothing keyed, Backspace and +
// are left to mean undo and set aside.
func (b *Ballot) Takes(key input.Key) bool {
	if b.printed {
		return b.takesPrinted(key)
	}
	_, isVote := VoteOf(b.election, key)
	return isVote || !b.Empty() && (Keys.Erase.Has(key) || b.ranked() && Keys.SameRank.Has(key))
}

// Press takes a key for which [Ballot.Takes] is true. It returns why the key did nothing, or "".
func (b *Ballot) Press(key input.Key) (refusal string) {
	if b.printed {
		return b.pressPrinted(key)
	}
	if v, ok := VoteOf(b.election, key); ok {
		return b.Add(v)
	}
	switch {
	case Keys.Erase.Has(key):
		b.steps = b.steps[:len(b.steps)-1]
	case b.steps[len(b.steps)-1] < 0:
		return "Not keyed: + goes between two marks that share a rank."
	default:
		b.steps = append(b.steps, sameRank)
	}
	return ""
}

// Add marks a candidate, leaves a rank or the paper blank, or spoils it. It returns why
// that cannot be, or "".
func (b *Ballot) Add(v core.Vote) (refusal string) {
	e, ranks := b.election, b.Ranks()
	sharing := b.endsWith(sameRank) || !b.ranked() && !b.Empty()
	switch {
	case b.endsWith(spoil):
		return fmt.Sprintf("This ballot is keyed as spoiled. Press %s, or Backspace.", b.end)
	case v == spoil:
	case !b.ranked() && b.endsWith(noMark):
		return fmt.Sprintf("This ballot is keyed as blank. Press %s, or Backspace.", b.end)
	case sharing && v == noMark && b.ranked():
		return "Not keyed: after + comes another mark at the same rank."
	case sharing && v == noMark:
		return "Not keyed: this ballot has a mark, so it is not blank."
	case sharing && slices.Contains(ranks[len(ranks)-1], v) && !e.Rule.IsWriteIn(v):
		return fmt.Sprintf("%s is marked already. %s", e.VoteName(v), b.howToEnd())
	case !sharing && len(ranks) == e.MostRanks():
		return fmt.Sprintf("Not keyed: the paper has no rank %d. %s", len(ranks)+1, b.howToEnd())
	}
	b.steps = append(b.steps, v)
	return ""
}

func (b *Ballot) howToEnd() string {
	if b.end == nextKey {
		return nextKey + " ends this contest."
	}
	return "Enter ends each ballot."
}

// Unrepeat leaves one step of those at the end that are alike, as a held key makes them.
func (b *Ballot) Unrepeat() {
	for n := len(b.steps); n > 1 && b.steps[n-1] == b.steps[n-2]; n-- {
		b.steps = b.steps[:n-1]
	}
}

// Ranks returns the marks at each rank so far. A ballot that is not ranked has one rank at most.
func (b *Ballot) Ranks() (ranks [][]core.Vote) {
	if b.printed {
		return b.printedRanks()
	}
	for i, step := range b.steps {
		switch {
		case step == spoil, step == sameRank:
		case step == noMark:
			ranks = append(ranks, nil)
		case i > 0 && (!b.ranked() || b.steps[i-1] == sameRank):
			ranks[len(ranks)-1] = append(ranks[len(ranks)-1], step)
		default:
			ranks = append(ranks, []core.Vote{step})
		}
	}
	return ranks
}

// Marking returns what the ballot says, or why it is not ready. Too many marks are never
// taken for a spoiled ballot unasked: they may be two ballots with no Enter between them.
func (b *Ballot) Marking() (m core.Marking, refusal string) {
	switch {
	case b.Empty():
		return m, fmt.Sprintf("Nothing is keyed yet. A blank ballot is 0, then %s.", b.end)
	case b.endsWith(spoil):
		return core.MarkingOf(core.Spoiled), ""
	case b.endsWith(sameRank):
		return m, "Key the mark that shares the rank, or press Backspace."
	}
	m = b.election.Rule.MarkingOf(b.Ranks()...)
	switch err := b.election.CheckMarking(m); {
	case errors.Is(err, core.ErrTooManyMarks):
		return m, b.tooMany()
	case err != nil:
		return m, err.Error() + "."
	}
	return m, ""
}

func (b *Ballot) tooMany() string {
	e, cause := b.election, fmt.Sprint("the most is ", b.election.MostMarks())
	if e.Rule.HasAbstain && slices.Contains(b.steps, e.Rule.Abstain) {
		cause = e.VoteName(e.Rule.Abstain) + " goes alone"
	}
	return fmt.Sprintf("TOO MANY MARKS: %s. For spoiled, press . and %s.", cause, b.end)
}
