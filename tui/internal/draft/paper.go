package draft

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/input"
)

// A Paper is what has been keyed of one paper: a [Ballot] for each of its contests, in order.
//
// With several contests, a key's meaning depends on the keys before it, so one that goes astray would
// shift the rest into the wrong contests. A key that does not fit therefore halts the paper, and no
// key counts until the clerk has looked up and pressed Backspace.
type Paper struct {
	election *core.Election
	on       core.ContestSet
	printed  bool      // its ranked contests are keyed as printed
	contests []int     // the index in the election of each part
	parts    []*Ballot // those before at are finished
	at       int

	asksWhole bool // Enter followed a lone 0 or . and a second Enter applies that to the whole paper
	halt      *Halt
}

// A Halt is why a paper takes no keys.
type Halt struct {
	Cause  string
	Papers int  // how many papers have been begun and not recorded, going by Enter
	Clears bool // what was keyed cannot be trusted, so going on clears the paper

	ended bool // the last key was Enter, so the next begins another paper
}

// NewPaper returns a paper that has the given contests, on which nothing is keyed.
func NewPaper(e *core.Election, on core.ContestSet, asPrinted bool) *Paper {
	p := &Paper{election: e, on: on, printed: asPrinted}
	for i := range on.All {
		part := New(e.Question(i))
		part.printed = asPrinted && part.ranked()
		if p.several() {
			part.end = nextKey
		}
		p.contests, p.parts = append(p.contests, i), append(p.parts, part)
	}
	return p
}

func (p *Paper) several() bool { return p.election.Contests != nil }

// halts reports whether a key that does not fit halts the paper.
func (p *Paper) halts() bool { return p.several() || p.parts[0].printed }

// AsPrinted reports whether the paper's ranked contests are keyed as printed.
func (p *Paper) AsPrinted() bool { return p.printed }

// On returns the contests that are on the paper.
func (p *Paper) On() core.ContestSet { return p.on }

// InHand returns the contest that the next key is for, and its index in the election. The ballot is
// nil once every contest is keyed.
func (p *Paper) InHand() (b *Ballot, contest int) {
	if p.at == len(p.parts) {
		return nil, p.contests[p.at-1]
	}
	return p.parts[p.at], p.contests[p.at]
}

// Question returns the contest in hand, or the last one.
func (p *Paper) Question() *core.Election { return p.parts[min(p.at, len(p.parts)-1)].election }

// Halted returns why the paper takes no keys, or nil.
func (p *Paper) Halted() *Halt { return p.halt }

// Empty reports whether nothing is keyed. That is not a blank paper, which takes a key.
func (p *Paper) Empty() bool { return p.parts[0].Empty() && p.halt == nil }

// Clear takes back every key.
func (p *Paper) Clear() { *p = *NewPaper(p.election, p.on, p.printed) }

// IsMark reports whether the key could be meant as a mark on a paper of the election.
func IsMark(e *core.Election, key input.Key) bool {
	if _, isVote := VoteOf(e, key); isVote || e.Contests == nil {
		return isVote || e.Rule.Form() == core.Preferential && key.IsDigit() // as printed, any digit is a rank
	}
	return isMarkKey(key)
}

// isMarkKey reports whether some election could have the key for a mark.
func isMarkKey(key input.Key) bool {
	letter := rune(key.Lower())
	return key.IsDigit() || key.IsChar() && letter <= unicode.MaxASCII && unicode.IsLower(letter) && letter != 'q' && !Keys.Erase.Has(key)
}

// Takes reports whether the key is for the paper. With nothing keyed, Backspace, + and * are left
// to mean undo, set aside and menu.
func (p *Paper) Takes(key input.Key) bool {
	if !p.several() {
		return p.parts[0].Takes(key) || p.halt != nil && Keys.Erase.Has(key)
	}
	return IsMark(p.election, key) || !p.Empty() && (Keys.Erase.Has(key) || Keys.Next.Has(key) || Keys.SameRank.Has(key))
}

// Press takes a key for which [Paper.Takes] is true. It returns why the key did nothing, or "".
func (p *Paper) Press(key input.Key) (refusal string) {
	b, _ := p.InHand()
	v, isVote := VoteOf(p.Question(), key)
	switch {
	case !p.halts():
		return b.Press(key)
	case Keys.Erase.Has(key):
		p.back()
		return ""
	case b == nil || p.halt != nil || p.asksWhole || isVote && !b.printed:
		return p.Add(v)
	case Keys.Next.Has(key) && b.missedSquares() != "":
		return p.restart(b.missedSquares())
	case Keys.Next.Has(key) && !b.Empty():
		if _, refusal = b.Marking(); refusal == "" {
			p.at++
		}
		return refusal
	case Keys.Next.Has(key):
		return p.stop(fmt.Sprintf("%s came with nothing keyed for %s.", nextKey, b.election.Title))
	case !b.Takes(key):
		return p.stop(fmt.Sprintf("%c is no key in %s.", key, b.election.Title))
	}
	if refusal = b.Press(key); refusal != "" && b.printed {
		return p.restart(refusal)
	} else if refusal != "" {
		return p.stop(refusal)
	}
	return ""
}

// Add marks a candidate in the contest in hand, leaves it blank, or spoils it. It returns why that
// cannot be, or "".
func (p *Paper) Add(v core.Vote) (refusal string) {
	switch b, _ := p.InHand(); {
	case !p.halts():
		return b.Add(v)
	case p.halt != nil:
		return p.halt.ignoreKey()
	case p.asksWhole:
		p.stopShort()
		return p.halt.ignoreKey()
	case b == nil:
		return p.stop("A key came after the last contest, where Enter was due. If it began another paper, key that one again too.")
	case b.printed:
		return "Not keyed: this paper is keyed as printed, with a number for each square."
	default:
		if refusal = b.Add(v); refusal != "" {
			return p.stop(b.election.Title + ": " + refusal)
		}
		if b.election.Rule.OneMark() {
			p.at++
		}
		return ""
	}
}

const stillHalted = "Not keyed: press Backspace or - first."

func (h *Halt) ignoreKey() (refusal string) {
	if h.ended {
		h.Papers, h.ended = h.Papers+1, false
	}
	return stillHalted
}

func (p *Paper) stop(cause string) (refusal string) {
	p.halt, p.asksWhole = &Halt{Cause: cause, Papers: 1}, false
	return stillHalted
}

// restart halts a paper whose keys may have shifted, so that it is keyed again from the top.
func (p *Paper) restart(cause string) (refusal string) {
	refusal = p.stop(cause)
	p.halt.Clears = true
	return refusal
}

// stopShort halts a paper whose Enter came too soon. Which contest or box was missed is not known.
func (p *Paper) stopShort() (refusal string) {
	cause := fmt.Sprintf("Enter came after %d of the %d contests, so a key was missed.", p.at, len(p.parts))
	if b, _ := p.InHand(); p.at == len(p.parts)-1 && b.missedSquares() != "" {
		cause = strings.Replace(b.missedSquares(), b.end, "Enter", 1)
	}
	refusal = p.restart(cause)
	p.halt.ended = true
	return refusal
}

// back ends a halt or a question, or else takes back one key.
func (p *Paper) back() {
	switch b, _ := p.InHand(); {
	case p.halt != nil && p.halt.Clears:
		p.Clear()
	case p.halt != nil || p.asksWhole:
		p.halt, p.asksWhole = nil, false
	case b != nil && !b.Empty():
		b.Press(input.Backspace)
	default:
		if p.at--; p.parts[p.at].election.Rule.OneMark() {
			p.parts[p.at].Clear()
		}
	}
}

// Repeated is told of a key that bounced or was held down, which is not to be keyed. It returns
// what to tell the clerk.
func (p *Paper) Repeated(held bool) (refusal string) {
	switch {
	case p.halt != nil:
		return p.halt.ignoreKey()
	case p.several() && held:
		return p.restart("A key was held down, and may have filled several contests.")
	case p.halts() && held:
		return p.restart("A key was held down, and may have filled several squares.")
	case p.several():
		return p.stop("A key came twice at once, and is keyed only once.")
	case held:
		p.parts[0].Unrepeat()
		return "That key was held down, so it is keyed only once."
	}
	return "That key came twice at once, so it is keyed only once. Press it again if you meant it."
}

// End takes the Enter that ends the paper. It returns what the paper says, or why it is not ready.
func (p *Paper) End() (m core.Marking, refusal string) {
	first := p.parts[0]
	switch b, _ := p.InHand(); {
	case p.halt != nil:
		p.halt.ended, p.halt.Clears = true, true
		return m, stillHalted
	case b != nil && b.missedSquares() != "":
		return m, p.stopShort()
	case !p.several():
		return b.Marking()
	case p.Empty():
		return m, "Nothing is keyed yet. A paper that is wholly blank is 0, Enter, Enter."
	case p.asksWhole:
		return core.MarkingOf(first.steps[0]), ""
	case b == nil, p.at == len(p.parts)-1 && !b.Empty():
	case len(first.steps) == 1 && first.steps[0] < 0 && (p.at == 0 || p.at == 1 && b.Empty()):
		p.asksWhole = true
		return m, fmt.Sprintf("Is the WHOLE paper %s? Press Enter again, or else Backspace.", p.election.VoteName(first.steps[0]))
	default:
		return m, p.stopShort()
	}
	parts := slices.Repeat([]core.Marking{{Vote: core.Absent}}, len(p.election.Contests))
	for i, part := range p.parts {
		if parts[p.contests[i]], refusal = part.Marking(); refusal != "" {
			return m, refusal
		}
	}
	return core.PaperOf(parts...), ""
}

// AsksWhole reports whether the paper waits for a second Enter, which makes all of it blank or spoiled.
func (p *Paper) AsksWhole() bool { return p.asksWhole }
