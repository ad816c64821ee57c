package board

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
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
	hidden  bool // only keys and names are drawn
}

const (
	keyWidth     = len("> [1] ")
	alwaysListed = 6 // candidates
)

func (b *Board) tallies(width int) *tallies {
	t := &tallies{status: b.Status, width: width, page: b.Page, hidden: b.HideTallies}
	if len(b.Recent) > 0 {
		t.last = b.Recent[0].Piles
	}
	return t
}

func (t *tallies) candidates() int { return len(t.status.Standings) }
func (t *tallies) listRows() int   { return t.candidates() + 1 }
func (t *tallies) isList() bool    { return t.rows >= t.listRows() }

// leastRows is enough to list a few candidates, or to fit many on one page of a grid.
func (t *tallies) leastRows() int {
	return max(min(t.candidates(), alwaysListed), ceilDiv(t.candidates(), t.mostColumns())) + 1
}

// fit takes as many of the rows on offer as are of use, and returns that number.
func (t *tallies) fit(rows int) int {
	if t.rows = min(max(rows, 2), t.listRows()); !t.isList() {
		rows, _, _ := t.gridShape()
		t.rows = rows + 1
	}
	return t.rows
}

func (t *tallies) mostColumns() int {
	const leastName = 8
	return max(t.width/(keyWidth+leastName+1+t.votesWidth()+1+t.shortProspectWidth()), 1)
}

// Column widths follow from the size of the election, not from the tallies, so
// that nothing shifts as the count goes on.

func (t *tallies) votesWidth() int { return len(wording.Number(t.status.Tally.Total())) }

func (t *tallies) shortProspectWidth() int {
	return max(len("WINS"), len("()")+t.votesWidth())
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
	const leastBar, leastName = 18, 20
	votes := max(t.votesWidth(), len("VOTES"))
	prospect := max(len("counts against"), len("needs  more")+t.votesWidth())
	room := t.width - keyWidth - votes - prospect - 6
	name := max(style.Widest(wording.Candidates(t.status.Election)...), len("CANDIDATE"))
	name = min(name, max(room-leastBar, min(room, leastName)))
	names, bar := t.names(name), room-name

	var lines []string
	if t.heading {
		legend := "winning line"
		if full := legend + ": " + wording.Number(t.status.Standings[0].Line); t.status.Election.Rule.HasThreshold() && len(full) <= bar {
			legend = full
		}
		legend = style.PadLeft(style.Clip(legend, bar), bar)
		lines = append(lines, style.Quiet.Render(fmt.Sprintf("  KEY %s  %*s  %s  %s", style.Pad("CANDIDATE", name), votes, "VOTES", legend, strings.ToUpper(wording.Goal(t.status.Election)))))
	}
	scale := t.scale()
	for i := range t.candidates() {
		v := core.Vote(i)
		lines = append(lines, t.key(v)+names[v]+"  "+t.votes(v, votes)+"  "+t.bar(v, scale, bar)+"  "+t.style(v).Render(wording.Prospect(t.status, v)))
		if t.spaced {
			lines = append(lines, "")
		}
	}
	return append(lines, t.blankAndSpoiled())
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

func (t *tallies) gridShape() (rows, columns, pages int) {
	rows = t.rows - 1
	columns = min(ceilDiv(t.candidates(), rows), t.mostColumns())
	if pages = ceilDiv(t.candidates(), rows*columns); pages == 1 {
		rows = ceilDiv(t.candidates(), columns)
	}
	return rows, columns, pages
}

func (t *tallies) grid() []string {
	rows, columns, pages := t.gridShape()
	page := t.page % pages
	cell, votes, prospect := t.width/columns, t.votesWidth(), t.shortProspectWidth()

	lines, names := make([]string, rows), t.names(cell-keyWidth-votes-prospect-2)
	if t.hidden {
		names = t.names(cell - keyWidth)
	}
	for i := range rows * columns {
		switch v := core.Vote(page*rows*columns + i); {
		case int(v) >= t.candidates():
		case t.hidden:
			lines[i%rows] += t.key(v) + names[v]
		default:
			lines[i%rows] += t.key(v) + names[v] + " " + t.votes(v, votes) + " " + t.style(v).Render(style.Pad(t.shortProspect(v), prospect))
		}
	}
	legend := "(n): needs n more"
	if t.hidden {
		legend = ""
	}
	if pages > 1 {
		paging := fmt.Sprintf("PgDn: page %d of %d", page+1, pages)
		if legend += " · " + paging; t.hidden || style.Width(t.blankAndSpoiled()+"  "+legend) > t.width {
			legend = paging
		}
	}
	return append(lines, style.Spread(t.blankAndSpoiled(), style.Quiet.Render(legend), t.width))
}

func (t *tallies) key(v core.Vote) string {
	marker := "  "
	if slices.ContainsFunc(t.last, func(p sessions.Pile) bool { return p.Vote == v }) {
		marker = style.Strong.Render("▸ ")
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
	names := style.ShortenAll(wording.Candidates(t.status.Election), width)
	for i, name := range names {
		names[i] = style.Pad(name, width)
	}
	return names
}

func (t *tallies) votes(v core.Vote, width int) string {
	return style.Strong.Render(style.PadLeft(wording.Number(t.status.Tally.Of(v)), width))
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

func (t *tallies) style(v core.Vote) lipgloss.Style {
	return [...]lipgloss.Style{core.Out: style.Quiet, core.CanTie: style.Caution, core.CanWin: style.Plain, core.Won: style.Good}[t.status.Standings[v].Prospect]
}

func (t *tallies) shortProspect(v core.Vote) string {
	standing := t.status.Standings[v]
	if rule := t.status.Election.Rule; rule.IsMotion && v != rule.Motion {
		return ""
	}
	switch standing.Prospect {
	case core.CanWin:
		return "(" + wording.Number(standing.Line-t.status.Tally.Votes[v]) + ")"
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

func ceilDiv(a, b int) int { return (a + b - 1) / b }
