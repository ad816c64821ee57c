package draft

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// Line says what is keyed in the contest in hand, or else what to key, in plain text.
func (p *Paper) Line(width int) string {
	b, _ := p.InHand()
	switch {
	case p.halt != nil:
		return style.Shorten("STOPPED. "+p.halt.Cause, width)
	case !p.several():
		return b.Line(width)
	case p.asksWhole:
		return fmt.Sprintf("The WHOLE paper is %s? Enter again.", p.election.VoteName(p.parts[0].steps[0]))
	case b == nil:
		return "Every contest is keyed. Now Enter."
	}
	name := style.Shorten(b.election.Title, width/2) + ": "
	if b.election.Rule.OneMark() {
		return name + "Press one key."
	}
	return name + b.Line(width-style.Width(name))
}

// Keyed returns what has been keyed in the contest with the given index, or "".
func (p *Paper) Keyed(contest int) string {
	if at := slices.Index(p.contests, contest); at >= 0 && !p.parts[at].Empty() {
		return p.parts[at].String()
	}
	return ""
}

// Latest returns the last mark that was keyed, and its contest. The contest is nil if the last key was no mark.
func (p *Paper) Latest() (*core.Election, core.Vote) {
	for _, part := range slices.Backward(p.parts) {
		switch {
		case part.Empty():
			continue
		case part.endsWith(spoil):
			return part.election, core.Spoiled
		case part.printed, part.endsWith(sameRank):
			return nil, 0
		}
		return part.election, part.steps[len(part.steps)-1]
	}
	return nil, 0
}

// String gives all that is keyed, for a message.
func (p *Paper) String() string {
	var keyed []string
	for _, part := range p.parts {
		if !part.Empty() {
			keyed = append(keyed, part.String())
		}
	}
	return strings.Join(keyed, " | ")
}

// Remark says what is unusual about the contest in hand. It is empty if nothing is.
func (p *Paper) Remark() style.Notice {
	if b, _ := p.InHand(); b != nil && p.halt == nil {
		return b.Remark()
	}
	return style.Notice{}
}

// Hints returns the keys that are of use now, but for Enter.
func (p *Paper) Hints() []keymap.Binding {
	switch b, _ := p.InHand(); {
	case !p.several() && p.halt == nil || p.Empty():
		return b.Hints()
	case b == nil || p.halt != nil || p.asksWhole:
		return []keymap.Binding{Keys.Erase}
	case b.Empty():
		return append([]keymap.Binding{Keys.Erase}, b.Hints()...)
	default:
		return append([]keymap.Binding{Keys.Next}, b.Hints()...)
	}
}

// SignEffect says what a sign such as + would do to the paper, or returns "".
func (p *Paper) SignEffect(key input.Key) string {
	switch b, _ := p.InHand(); {
	case p.several() && p.Takes(key) && Keys.Erase.Has(key):
		return "take back the last key"
	case b == nil || p.halt != nil:
		return ""
	default:
		return b.SignEffect(key)
	}
}

// Advice says what became of the keys since the halt, and how to go on.
func (h Halt) Advice() string {
	switch {
	case h.Papers > 1:
		return fmt.Sprintf("The last %d papers that you began are NOT recorded. Press Backspace or -, and key them again, the earliest first.", h.Papers)
	case h.Clears:
		return "This paper is NOT recorded. Press Backspace or -, and key it again from the top."
	}
	return "No key since has counted. Press Backspace or -, and go on from the contest that is marked."
}
