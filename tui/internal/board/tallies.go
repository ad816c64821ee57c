package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// tallies draws the candidates in ballot-paper order: as a list with bars where
// there is a row for each, or else as a grid, which is paged if it must be.
type tallies struct {
	status  sessions.Status
	last    []sessions.Pile // of the last event, if it was a vote or a stack
	draft   *draft.Ballot   // the ballot being keyed, or nil
	width   int
	page    int
	rows    int // the line for blank and spoiled included
	heading bool
	spaced  bool
	hidden  bool // only keys and names are drawn
}

const (
	keyWidth     = len("> [1] ")
	alwaysListed = 6 // candidates
)

func (b *Board) tallies(width int) *tallies {
	t := &tallies{status: b.Status, width: width, page: b.Page, hidden: b.HideTallies}
	if b.Draft != nil {
		t.draft, _ = b.Draft.InHand()
	}
	if len(b.Recent) > 0 && b.Status.Election.Rule.OneMark() { // otherwise its marks could be taken for the draft's
		t.last = b.Recent[0].Piles
	}
	return t
}

// KeyList draws the candidates' keys beside the marks of a draft, in at most so many rows.
func KeyList(d *draft.Paper, page, width, rows int) []string {
	t := &tallies{status: sessions.Status{Election: d.Question()}, page: page, width: width, hidden: true}
	t.draft, _ = d.InHand()
	t.fit(rows)
	return t.lines()
}

func (t *tallies) candidates() int    { return len(t.status.Election.Candidates) }
func (t *tallies) ranked() bool       { return !t.hidden && len(t.status.Runoff) > 0 }
func (t *tallies) preferential() bool { return t.status.Election.Rule.Form() == core.Preferential }
func (t *tallies) asPrinted() bool    { return t.draft != nil && t.draft.AsPrinted() }
func (t *tallies) isList() bool       { return t.rows >= t.listRows() }

// listRows counts the heading of a table of rounds, which cannot be read without it.
func (t *tallies) listRows() int {
	if t.ranked() {
		return t.candidates() + 2
	}
	return t.candidates() + 1
}

// leastRows is enough to list a few candidates, or to fit many on one page of a grid.
func (t *tallies) leastRows() int {
	if t.candidates() <= alwaysListed {
		return t.listRows()
	}
	return max(alwaysListed, ceilDiv(t.candidates(), t.mostColumns())) + 1
}

// fit takes as many of the rows on offer as are of use, and returns that number.
func (t *tallies) fit(rows int) int {
	if t.rows = min(max(rows, 2), t.listRows()); !t.isList() {
		rows, _, _ := t.gridShape()
		t.rows = rows + 1
	}
	return t.rows
}

// Column widths follow from the size of the election, not from the tallies, so
// that nothing shifts as the count goes on.

func (t *tallies) votesWidth() int {
	return len(wording.Tally(t.status.Election, t.status.Tally.Total()))
}

func (t *tallies) lines() []string {
	switch {
	case t.isList() && t.hidden:
		return t.keyList()
	case t.isList():
		return t.list()
	}
	return t.grid()
}

func (t *tallies) list() []string {
	const leastName = 20
	prospect := max(len("counts against"), len("needs  more")+t.votesWidth())
	room := t.width - keyWidth - prospect - 2
	name := max(style.Widest(t.status.Election.CandidateNames()...), len("CANDIDATE"))
	name = min(name, max(room-t.leastFigures(), min(room-t.votesWidth()-4, leastName)))
	names := t.names(name)
	heading, figures := t.figures(room - name)

	var lines []string
	if t.heading || t.ranked() {
		lines = append(lines, style.Quiet.Render("  KEY "+style.Pad("CANDIDATE", name)+heading+"  "+strings.ToUpper(wording.Goal(t.status.Election))))
	}
	for i := range t.candidates() {
		v := core.Vote(i)
		lines = append(lines, t.key(v)+names[v]+figures(v)+"  "+t.prospect(v))
		if t.spaced {
			lines = append(lines, "")
		}
	}
	return append(lines, t.lastLine(t.seatsFilled(), t.exhausted()))
}

// leastFigures is the width that the figures should have before names get more. Ranked
// ballots are keyed by their names, so there the rounds and the bars give way.
func (t *tallies) leastFigures() int {
	const leastBar = 18
	if t.preferential() {
		return max(t.votesWidth(), len("VOTES")) + 4
	}
	return max(t.votesWidth(), len("VOTES")) + 4 + leastBar
}

// figures returns what stands between the names and the prospects, so wide: the votes and
// their bars, or the rounds.
func (t *tallies) figures(width int) (heading string, row func(core.Vote) string) {
	if t.ranked() {
		table := t.roundTable(width)
		return table.heading(), table.row
	}
	votes, scale := max(t.votesWidth(), len("VOTES")), t.scale()
	bar, legend := width-votes-4, "winning line"
	if t.preferential() {
		legend = "first preferences"
	}
	if rule := t.status.Election.Rule; rule.HasThreshold() {
		line := t.status.Standings[rule.Leader(t.status.Tally)].Line
		if full := legend + ": " + wording.Weight(t.status.Election, line); len(full) <= bar {
			legend = full
		}
	}
	return fmt.Sprintf("  %*s  %s", votes, "VOTES", style.PadLeft(style.Clip(legend, bar), bar)),
		func(v core.Vote) string { return "  " + t.votes(v, votes) + "  " + t.bar(v, scale, bar) }
}

func (t *tallies) prospect(v core.Vote) string {
	return t.style(v).Render(wording.Prospect(t.status, v))
}

// seatsFilled is "" where there is one seat.
func (t *tallies) seatsFilled() string {
	seats := t.status.Election.Rule.SeatCount()
	if seats == 1 {
		return ""
	}
	return fmt.Sprintf("%d of %d seats filled", len(core.Elected(t.status.Standings)), seats)
}

// lastLine has the keys for blank and spoiled, and as many of the notes as fit, but at
// least the first.
func (t *tallies) lastLine(notes ...string) string {
	notes = slices.DeleteFunc(notes, func(note string) bool { return note == "" })
	keys := t.blankAndSpoiled()
	for len(notes) > 1 && style.Width(keys+"  "+strings.Join(notes, " · ")) > t.width {
		notes = notes[:len(notes)-1]
	}
	if len(notes) == 0 {
		return keys
	}
	return style.Spread(keys, style.Quiet.Render(strings.Join(notes, " · ")), t.width)
}

// keyList is the list with nothing of the race.
func (t *tallies) keyList() (lines []string) {
	if t.heading {
		lines = append(lines, style.Quiet.Render("  KEY CANDIDATE"))
	}
	for v, name := range t.names(t.width - keyWidth) {
		if lines = append(lines, t.key(core.Vote(v))+name); t.spaced {
			lines = append(lines, "")
		}
	}
	return append(lines, t.blankAndSpoiled())
}

func (t *tallies) key(v core.Vote) string {
	marker := "  "
	if t.asPrinted() && v >= 0 { // a candidate then has a box, and no key
		box := "[" + style.PadLeft(t.draft.InBox(v), 2) + "]"
		if v == t.draft.Box() {
			return style.Key.Render("►") + style.OnAccent.Render(box) + " "
		}
		return " " + style.Key.Render(box) + " "
	}
	if slices.ContainsFunc(t.last, func(p sessions.Pile) bool { return p.Vote == v }) {
		marker = style.Strong.Render("▸ ")
	}
	if t.draft != nil && t.draft.Label(v) != "" {
		marker = style.OnAccent.Render(style.PadLeft(t.draft.Label(v), len(marker)))
	}
	if key := KeyFor(t.status.Election, v); key != '/' {
		return marker + style.Key.Render("["+string(key)+"]") + " "
	}
	return marker + style.Accent.Render(style.Pad(fmt.Sprint("/", v+1), keyWidth-2))
}

// KeyFor returns the key that records a vote or, for a candidate who has none, the
// key that finds one.
func KeyFor(e *core.Election, v core.Vote) rune {
	switch {
	case v == core.Blank:
		return '0'
	case v == core.Spoiled:
		return '.'
	case e.Candidates[v].Key == 0:
		return '/'
	}
	return e.Candidates[v].Key
}

// names are never dimmed: a vote for someone who is out must be as easy to key.
func (t *tallies) names(width int) []string {
	names := style.ShortenAll(t.status.Election.CandidateNames(), width)
	for i, name := range names {
		names[i] = style.Pad(name, width)
	}
	return names
}

func (t *tallies) votes(v core.Vote, width int) string {
	return style.Strong.Render(style.PadLeft(wording.Tally(t.status.Election, t.status.Tally.Of(v)), width))
}

func (t *tallies) blankAndSpoiled() string {
	cell := func(v core.Vote) string {
		if t.hidden {
			return t.key(v) + t.status.Election.VoteName(v)
		}
		return t.key(v) + t.status.Election.VoteName(v) + " " + t.votes(v, 0)
	}
	return cell(core.Blank) + "  " + cell(core.Spoiled)
}

func (t *tallies) style(v core.Vote) style.Style {
	return [...]style.Style{core.Out: style.Quiet, core.CanTie: style.Caution, core.CanWin: style.Plain, core.Won: style.Good}[t.status.Standings[v].Prospect]
}
