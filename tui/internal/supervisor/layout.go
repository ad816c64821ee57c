package supervisor

import (
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const (
	boxBorder   = 2
	twoColumns  = 148 // the least width at which the tables stand beside the rest
	leastRace   = 3   // rows: the two leaders, and a line for the rest
	usualRace   = 5
	leastFiller = 3
	leastTables = 2 // rows inside their box
	usualTables = 5
	roomyFrom   = 28 // the least rows that have space for empty lines
)

// column lays out a narrow window. As rows run short, the lists shrink first, and then
// the way to join, the tables and the summary give way.
func (s *Screen) column(width, rows int) []string {
	if s.dialog != nil {
		return s.withDialog(width, rows)
	}
	summary, join := s.summary(width), style.Indent(1, s.joining.brief(width-1)...)
	if stopped(s.now) && rows < roomyFrom {
		join = nil
	}
	head := s.head(width, max(rows-leastRace-len(summary)-len(join)-boxBorder-leastTables, rows/3, s.verdictRows(width, rows)))
	spare := rows - len(head) - len(summary)
	tables := boxBorder + min(max(len(s.tables.rows)+1, leastTables), usualTables)
	race := s.race(width, max(spare-len(join)-tables, min(spare-len(join)-boxBorder-leastTables, usualRace), leastRace))
	if spare-len(race) <= boxBorder { // no table fits
		race = s.race(width, max(spare, leastRace))
	}
	lines := slices.Concat(head, race, summary)
	if rows >= roomyFrom && spare-len(race)-len(join)-tables >= 2 {
		lines = slices.Concat(head, race, []string{""}, summary, []string{""})
	}
	spare = rows - len(lines)
	if len(s.tables.rows) > 0 {
		join = join[:min(len(join), max(spare-boxBorder-leastTables, 0))]
	}
	if inside := spare - len(join) - boxBorder; inside >= 1 {
		lines = append(lines, s.tables.box(s.now.Election, width, inside)...)
	}
	return append(lines, join...)
}

// sideBySide lays out a wide window. The batches go under the tables if those leave room.
func (s *Screen) sideBySide(width, rows int) []string {
	left := min(width*46/100, style.TextWidth)
	right, inside := width-left-2, max(len(s.tables.rows)+1, usualTables)
	if below := rows - inside - 2*boxBorder; below >= leastFiller {
		tables := append(s.tables.box(s.now.Election, right, inside), s.board().Batches(right, below)...)
		return style.Beside(s.overview(left, rows, s.actions), left+2, tables)
	}
	return style.Beside(s.overview(left, rows, s.board().Batches), left+2, s.tables.box(s.now.Election, right, rows-boxBorder))
}

// actions draws a box of what the supervisor has done, with so many rows inside.
func (s *Screen) actions(width, rows int) []string {
	var lines []string
	for _, r := range s.now.Recent[:min(len(s.now.Recent), rows)] {
		lines = append(lines, style.Quiet.Render(r.Time.Format("15:04  "))+wording.Event(s.now.Election, r))
	}
	return style.PanelBox.Around("Your actions, newest first", width, style.Rows(lines, rows))
}

// overview lays out the left of a wide window. The filler box gets the rows that are left.
func (s *Screen) overview(width, rows int, filler func(width, rows int) []string) []string {
	if s.dialog != nil {
		return s.withDialog(width, rows)
	}
	head := s.head(width, max(rows/3, s.verdictRows(width, rows)))
	var join []string
	if facts := s.joining.facts(); len(facts) > 0 {
		join = style.PanelBox.Around("How to join", width, style.Facts(width-style.BoxMargin, style.Quiet.Render, facts...))
	}
	summary := slices.Concat([]string{""}, s.summary(width), []string{""})
	lines := slices.Concat(head, s.race(width, max(rows-len(head)-len(summary)-len(join), leastRace)), summary)
	if len(join) > rows-len(lines) {
		join = style.Indent(1, s.joining.brief(width-1)...)
	}
	if inside := rows - len(lines) - len(join) - boxBorder; inside >= leastFiller {
		lines = append(lines, filler(width, inside)...)
	}
	return append(lines, join...)
}

// withDialog puts the dialog under the head, and the race under that if it fits.
func (s *Screen) withDialog(width, rows int) []string {
	const dialogRows, leastHead = 13, 5
	head := s.head(width, max(rows-dialogRows, leastHead))
	lines := append(head, s.dialog.View(width, rows-len(head))...)
	if spare := rows - len(lines) - 1; spare >= leastRace {
		lines = slices.Concat(lines, []string{""}, s.race(width, spare))
	}
	return lines
}
