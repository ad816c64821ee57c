package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/look"
	"github.com/ballotroom/ballotroom/tui/internal/words"
)

// tallies draws the candidates in ballot-paper order: as a list with bars where
// there is a row for each, or else as a grid, which is paged if it must be.
type tallies struct {
	status  sessions.Status
	last    []sessions.Pile // of the last event, if it was a vote or a stack
	width   int
	page    int
	rows    int // the line for blank and spoiled included
	heading bool
	spaced  bool
}

const keyWidth = len("> [1] ")

func (b *Board) tallies(width int) *tallies {
	t := &tallies{status: b.Status, width: width, page: b.Page}
	if standing := b.Log.Standing(); len(standing) > 0 {
		t.last = standing[len(standing)-1].Piles
	}
	return t
}

func (t *tallies) candidates() int { return len(t.status.Standings) }
func (t *tallies) listRows() int   { return t.candidates() + 1 }
func (t *tallies) isList() bool    { return t.rows >= t.listRows() }

// leastRows keeps a short field as a list, and a long one on one page.
func (t *tallies) leastRows() int {
	const alwaysListed = 6
	return max(min(t.candidates(), alwaysListed), ceilDiv(t.candidates(), t.mostColumns())) + 1
}

func (t *tallies) mostColumns() int {
	const leastName = 8
	return max(t.width/(keyWidth+leastName+1+t.votesWidth()+1+t.shortProspectWidth()), 1)
}

// Column widths follow from the size of the election, not from the tallies, so
// that nothing shifts as the count goes on.

func (t *tallies) votesWidth() int { return len(words.Number(t.status.Tally.Total())) }

func (t *tallies) shortProspectWidth() int {
	return max(len("WINS"), len("+"+words.Number(t.status.Tally.Total())))
}

func (t *tallies) lines() []string {
	if t.isList() {
		return t.list()
	}
	return t.grid()
}

func (t *tallies) list() []string {
	const leastBar = 10
	votes := max(t.votesWidth(), len("VOTES"))
	prospect := max(len("can only tie"), len("needs  more")+t.votesWidth())
	room := t.width - keyWidth - votes - prospect - 6
	name := len("CANDIDATE")
	for _, c := range t.status.Election.Candidates {
		name = max(name, look.Width(c.Name))
	}
	name = min(name, max(room-leastBar, min(room, 2*leastBar)))
	bar := room - name

	var lines []string
	if t.heading {
		legend := look.PadLeft(look.Clip("┃ winning line", bar), bar)
		if t.status.Election.Rule.Kind == core.Absolute {
			legend = look.PadLeft(look.Clip("winning line: "+words.Number(t.status.Standings[0].Line), bar), bar)
		}
		lines = append(lines, look.Quiet.Render(fmt.Sprintf("  KEY %s  %*s  %s  %s", look.Pad("CANDIDATE", name), votes, "VOTES", legend, "TO WIN")))
	}
	scale := t.scale()
	for i := range t.candidates() {
		v := core.Vote(i)
		lines = append(lines, t.key(v)+t.name(v, name)+"  "+t.votes(v, votes)+"  "+t.bar(v, scale, bar)+"  "+t.style(v).Render(words.Prospect(t.status, v)))
		if t.spaced {
			lines = append(lines, "")
		}
	}
	return append(lines, t.forNobody())
}

func (t *tallies) grid() []string {
	rows := max(t.rows-1, 1)
	columns := min(ceilDiv(t.candidates(), rows), t.mostColumns())
	pages := ceilDiv(t.candidates(), rows*columns)
	if pages == 1 {
		rows = ceilDiv(t.candidates(), columns)
	}
	page := (t.page%pages + pages) % pages
	cell, votes, prospect := t.width/columns, t.votesWidth(), t.shortProspectWidth()

	lines := make([]string, rows)
	for i := range rows * columns {
		if v := core.Vote(page*rows*columns + i); int(v) < t.candidates() {
			name := t.name(v, cell-keyWidth-votes-prospect-2)
			lines[i%rows] += t.key(v) + name + " " + t.votes(v, votes) + " " + t.style(v).Render(look.Pad(t.shortProspect(v), prospect))
		}
	}
	legend := "+n: n more votes win"
	if pages > 1 {
		legend = fmt.Sprintf("+n: n more win · page %d of %d: PgDn", page+1, pages)
	}
	return append(lines, look.Spread(t.forNobody(), look.Quiet.Render(legend), t.width))
}

func (t *tallies) key(v core.Vote) string {
	marker := "  "
	if slices.ContainsFunc(t.last, func(p sessions.Pile) bool { return p.Vote == v }) {
		marker = look.Strong.Render("▸ ")
	}
	if key := KeyFor(t.status.Election, v); key != '/' {
		return marker + look.Key.Render("["+string(key)+"]") + " "
	}
	return marker + look.Quiet.Render(" / ") + " "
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

// name is never dimmed: a vote for someone who is out must be as easy to key.
func (t *tallies) name(v core.Vote, width int) string {
	return look.Pad(look.Shorten(t.status.Election.VoteName(v), width), width)
}

func (t *tallies) votes(v core.Vote, width int) string {
	return look.Strong.Render(look.PadLeft(words.Number(t.status.Tally.Of(v)), width))
}

func (t *tallies) forNobody() string {
	cell := func(v core.Vote) string { return t.key(v) + t.status.Election.VoteName(v) + " " + t.votes(v, 0) }
	return cell(core.Blank) + "  " + cell(core.Spoiled)
}

func (t *tallies) style(v core.Vote) lipgloss.Style {
	return [...]lipgloss.Style{core.Out: look.Quiet, core.CanTie: look.Caution, core.CanWin: look.Plain, core.Won: look.Good}[t.status.Standings[v].Prospect]
}

func (t *tallies) shortProspect(v core.Vote) string {
	standing := t.status.Standings[v]
	switch standing.Prospect {
	case core.CanWin:
		return "+" + words.Number(standing.Line-t.status.Tally.Votes[v])
	case core.CanTie:
		if t.status.Outcome != nil {
			return "TIED"
		}
		return "tie"
	case core.Won:
		return "WINS"
	}
	return "out"
}

// scale returns the votes that the full width of a bar stands for.
func (t *tallies) scale() float64 {
	var most int64 = 1
	for v, s := range t.status.Standings {
		most = max(most, s.Line, t.status.Tally.Votes[v])
	}
	return float64(most)
}

// bar draws the votes so far as blocks, those still within reach as dots, and the
// winning line. The blocks touch the line only when the candidate has reached it.
func (t *tallies) bar(v core.Vote, scale float64, width int) string {
	if width < 3 {
		return look.Spaces(width)
	}
	const eighths = " ▏▎▍▌▋▊▉"
	standing, votes := t.status.Standings[v], t.status.Tally.Votes[v]
	at := func(votes int64) int { return int(min(float64(votes)/scale, 1) * float64(width-1) * 8) }
	line, filled, reach := at(standing.Line)/8, at(votes), at(votes+t.status.Tally.Unopened)/8
	if votes < standing.Line {
		filled = min(filled, 8*line-4)
	}
	if votes > 0 {
		filled = max(filled, 1)
	}
	cells := []rune(look.Repeat("█", filled/8))
	if filled%8 > 0 {
		cells = append(cells, []rune(eighths)[filled%8])
	}
	blocks := len(cells)
	cells = append(cells, []rune(look.Repeat("·", reach-blocks)+look.Spaces(width-max(reach, blocks)))...)

	colour := look.Candidate(v)
	rule := t.status.Election.Rule
	if rule.IsMotion && v != rule.Motion {
		return colour.Render(string(cells[:blocks])) + look.Spaces(width-blocks)
	}
	colour = colour.Faint(!standing.Viable())
	draw := func(from, to int) string {
		split := min(max(blocks, from), to)
		return colour.Render(string(cells[from:split])) + look.Quiet.Render(string(cells[split:to]))
	}
	if rule.Kind == core.Relative && !standing.Viable() {
		return draw(0, width)
	}
	return strings.Join([]string{draw(0, line), draw(line+1, width)}, look.Strong.Render("┃"))
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
