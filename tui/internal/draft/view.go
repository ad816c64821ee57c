package draft

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Line says what is keyed, or else what to key, in plain text. Where it is too wide the
// oldest marks give way.
func (b *Ballot) Line(width int) string {
	switch {
	case b.printed && !b.endsWith(spoil):
		return b.printedLine(width)
	case b.Empty() && b.ranked():
		return fmt.Sprintf("Key the choices in order, then %s.", b.end)
	case b.Empty():
		return fmt.Sprintf("Key each mark, then %s.", b.end)
	case b.endsWith(spoil):
		return fmt.Sprintf("SPOILED. Now %s.", b.end)
	case !b.ranked() && b.endsWith(noMark):
		return fmt.Sprintf("BLANK. Now %s.", b.end)
	}
	label, separator, parts := "Ranked: ", "  ", b.rankNames()
	if !b.ranked() {
		label, separator, parts = fmt.Sprintf("Marked %d: ", len(b.steps)), " + ", wording.VoteNames(b.election, b.steps)
	}
	for lead := label; ; lead, parts = label+"… ", parts[1:] {
		if line := lead + strings.Join(parts, separator); style.Width(line) <= width || len(parts) == 1 {
			return style.Shorten(line, width)
		}
	}
}

func (b *Ballot) rankNames() (names []string) {
	for i, rank := range b.Ranks() {
		says := "(no mark)"
		if len(rank) > 0 {
			says = strings.Join(wording.VoteNames(b.election, rank), " + ")
		}
		names = append(names, fmt.Sprintf("%d. %s", i+1, says))
	}
	if b.endsWith(sameRank) {
		names[len(names)-1] += " + ?"
	}
	return names
}

// String gives all that is keyed, for a message.
func (b *Ballot) String() string {
	if b.endsWith(spoil) {
		return b.election.VoteName(core.Spoiled)
	}
	return b.election.MarkingName(b.election.Rule.MarkingOf(b.Ranks()...))
}

// Label returns what stands in a candidate's square: X, their first rank, or "".
func (b *Ballot) Label(v core.Vote) string {
	if v < 0 || b.endsWith(spoil) || !slices.Contains(b.steps, v) {
		return ""
	}
	if !b.ranked() {
		return "X"
	}
	return strconv.Itoa(1 + slices.IndexFunc(b.Ranks(), func(rank []core.Vote) bool { return slices.Contains(rank, v) }))
}

// Remark says what is unusual about the ballot so far. It is empty if nothing is.
func (b *Ballot) Remark() style.Notice {
	m, refusal := b.Marking()
	switch {
	case b.Empty(), b.printed && int(b.Box()) < len(b.election.Candidates), b.endsWith(spoil), b.endsWith(sameRank), !b.ranked() && refusal == "":
		return style.Notice{}
	case refusal != "":
		return style.Notice{Level: style.Warning, Text: refusal}
	case m.Vote == core.Blank:
		return style.Notice{Level: style.Info, Text: fmt.Sprintf("%s makes it blank. If a lower rank is marked, key on.", b.end)}
	}
	fault := b.fault()
	if fault == "" {
		return style.Notice{}
	}
	counts := core.MarkingOf(core.Spoiled)
	if order := b.election.Rule.Preferences(m); order != nil {
		counts = core.OrderOf(order...)
	}
	const longest = 36 // keeps the remark to one line
	return style.Notice{Level: style.Info, Text: fmt.Sprintf("With %s, it counts as %s.", fault, style.Shorten(b.election.MarkingName(counts), longest))}
}

// fault names the first thing on a ranked paper that the election's rules must treat.
func (b *Ballot) fault() string {
	var seen []core.Vote
	for i, rank := range b.Ranks() {
		switch {
		case len(rank) == 0:
			return fmt.Sprint("a gap at rank ", i+1)
		case len(rank) > 1:
			return fmt.Sprint("an overvote at rank ", i+1)
		case slices.Contains(seen, rank[0]) && !b.election.Rule.IsWriteIn(rank[0]):
			return fmt.Sprint("a repeat at rank ", i+1)
		}
		seen = append(seen, rank[0])
	}
	return ""
}
