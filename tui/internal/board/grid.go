package board

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

func (t *tallies) mostColumns() int {
	const leastName, leastAlone, longestKept = 8, 11, 22
	switch {
	case t.asPrinted(): // the page follows the box in hand, so longer names are worth more pages
		return max(t.width/(keyWidth+min(max(style.Widest(t.status.Election.CandidateNames()...), leastAlone), longestKept)+2), 1)
	case t.hidden || t.preferential():
		return max(t.width/(keyWidth+leastAlone+1), 1)
	}
	return max(t.width/(keyWidth+leastName+1+t.votesWidth()+1+t.shortProspectWidth()), 1)
}

func (t *tallies) shortProspectWidth() int {
	if t.ranked() {
		return len("WINS")
	}
	return max(len("WINS"), len("()")+t.votesWidth())
}

func (t *tallies) gridShape() (rows, columns, pages int) {
	rows = t.rows - 1
	columns = min(ceilDiv(t.candidates(), rows), t.mostColumns())
	if pages = ceilDiv(t.candidates(), rows*columns); pages == 1 {
		rows = ceilDiv(t.candidates(), columns)
	}
	return rows, columns, pages
}

var prospectMarks = [...]string{core.Out: " ", core.CanTie: "=", core.CanWin: "●", core.Won: style.DoneMark}

func (t *tallies) grid() []string {
	rows, columns, pages := t.gridShape()
	page := t.page % pages
	if t.asPrinted() && !t.draft.Empty() {
		page = min(int(t.draft.Box())/(rows*columns), pages-1)
	}
	cell, votes, prospect := t.width/columns, t.votesWidth(), t.shortProspectWidth()

	lines, names := make([]string, rows), t.names(cell-keyWidth-votes-prospect-2)
	// On a ranked paper the figures give way to the names, and only a mark for each prospect stays.
	brief := !t.hidden && t.preferential() && style.Widest(t.status.Election.CandidateNames()...) > cell-keyWidth-votes-prospect-2
	if t.hidden {
		names = t.names(cell - keyWidth - 1)
	} else if brief {
		names = t.names(cell - keyWidth - 2)
	}
	for i := range rows * columns {
		switch v := core.Vote(page*rows*columns + i); {
		case int(v) >= t.candidates():
		case t.hidden:
			lines[i%rows] += t.key(v) + names[v] + " "
		case brief:
			lines[i%rows] += t.key(v) + names[v] + t.style(v).Render(prospectMarks[t.status.Standings[v].Prospect]) + " "
		default:
			lines[i%rows] += t.key(v) + names[v] + " " + t.votes(v, votes) + " " + t.style(v).Render(style.Pad(t.shortProspect(v), prospect))
		}
	}
	var legend []string
	if pages > 1 {
		legend = append(legend, fmt.Sprintf("PgDn: page %d of %d", page+1, pages))
	}
	switch {
	case t.hidden:
	case brief:
		legend = append(legend, "●: can win", "✓: elected", t.seatsFilled())
	case t.ranked():
		legend = append(legend, "●: can win", "R: last round", "1st choices")
	case t.status.Outcome != nil:
		legend = append(legend, t.seatsFilled())
	default:
		legend = append(legend, t.seatsFilled(), "(n): needs n more")
	}
	return append(lines, t.lastLine(legend...))
}

func (t *tallies) shortProspect(v core.Vote) string {
	rule, standing := t.status.Election.Rule, t.status.Standings[v]
	switch more := standing.Line - t.status.Tally.Votes[v]; {
	case rule.IsAbstain(v):
		return "abst"
	case rule.IsWithdrawn(v):
		return "w/d"
	case rule.IsMotion && v != rule.Motion:
		return ""
	case standing.Prospect == core.Won && rule.SeatCount() > 1:
		return "IN"
	case standing.Prospect == core.Won:
		return "WINS"
	case rule.IsWriteIn(v):
		return "pool"
	case standing.Prospect == core.CanTie && t.status.Outcome != nil && t.status.Outcome.Kind == core.Tie:
		return "TIED"
	case t.ranked():
		return t.shortRound(v)
	case standing.Prospect == core.Out:
		return "out"
	case standing.Prospect == core.CanTie:
		return "tie"
	case t.status.Outcome != nil && rule.Runoff > 0:
		return "NEXT"
	case t.status.Outcome == nil && more > 0 && more <= t.status.Tally.Unopened:
		return "(" + wording.Weight(t.status.Election, more) + ")"
	}
	return "open"
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }
