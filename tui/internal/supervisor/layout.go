package supervisor

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const (
	boxBorder   = 2
	twoColumns  = 148 // the least width at which the tables stand beside the rest
	leastRace   = 3   // rows: the two leaders, and a line for the rest
	shortRace   = 7   // rows: six candidates, and a line for the rest
	leastFiller = 3
	leastTables = 2 // rows inside their frame: the headings, and one table
	usualTables = 5
	roomyFrom   = 28 // the least rows that have space for empty lines
)

// column lays out a narrow window. As rows run short, the lists shrink first, and then the way to join,
// the tables and the summary give way. Rows that are left go to the boxes and the news.
func (s *Screen) column(width, rows int) []string {
	if s.dialog != nil {
		return s.withDialog(width, rows)
	}
	summary, join := s.summary(width), style.Indent(1, s.joining.brief(width-1)...)
	if stopped(s.now) && rows < roomyFrom {
		join = nil
	}
	least := s.leastRace()
	head := s.head(width, max(rows-least-len(summary)-len(join)-boxBorder-leastTables, rows/3, s.verdictRows(width, rows)))
	spare := rows - len(head) - len(summary)
	tables := boxBorder + min(s.tables.height(), usualTables)
	race := s.race(width, max(spare-len(join)-tables, least))
	if spare-len(race) < boxBorder+leastTables { // no table fits under its headings
		race = s.race(width, max(spare-len(join), least))
	}
	lines := slices.Concat(head, race, summary)
	if rows >= roomyFrom && spare-len(race)-len(join)-tables >= 2 {
		lines = slices.Concat(head, race, []string{""}, summary, []string{""})
	}
	spare = rows - len(lines)
	if len(s.tables.rows) > 0 && spare >= boxBorder+leastTables {
		join = join[:min(len(join), spare-boxBorder-leastTables)]
	}
	if spare -= len(join); spare >= boxBorder+leastTables {
		lines = append(lines, s.lists(width, spare)...)
	}
	return append(lines, join...)
}

// lists fills so many rows with the tables and, if those leave room, with the boxes and the news.
func (s *Screen) lists(width, rows int) []string {
	tables := s.tables.height()
	rest := rows - tables - 2*boxBorder
	if rest < leastFiller {
		return s.tables.box(s.now.Election, width, rows-boxBorder)
	}
	lines := s.tables.box(s.now.Election, width, tables)
	if width >= style.TextWidth {
		left := width * 45 / 100
		return append(lines, style.Beside(s.board().Batches(left, rest), left+1, s.news(width-left-1, rest))...)
	}
	lines = append(lines, s.board().Batches(width, max((rest-boxBorder)/2, leastFiller))...)
	if rest = rows - len(lines) - boxBorder; rest >= 1 {
		lines = append(lines, s.news(width, rest)...)
	}
	return lines
}

// leastRace returns the rows that the race keeps whatever else gives way: a short list in full, or else its leaders.
func (s *Screen) leastRace() int {
	if s.now.Contests != nil {
		return min(len(s.now.Contests), shortRace)
	}
	return min(s.board().RaceRows(), shortRace)
}

// sideBySide lays out a wide window.
func (s *Screen) sideBySide(width, rows int) []string {
	left := min(width*46/100, style.TextWidth)
	right, inside := width-left-2, s.tables.height()
	if below := rows - inside - 2*boxBorder; below >= leastFiller {
		tables := append(s.tables.box(s.now.Election, right, inside), s.news(right, below)...)
		return style.Beside(s.overview(left, rows), left+2, tables)
	}
	return style.Beside(s.overview(left, rows), left+2, s.tables.box(s.now.Election, right, rows-boxBorder))
}

// news draws a frame of what has happened lately, with at most so many rows inside.
func (s *Screen) news(width, rows int) []string {
	var lines []string
	for _, r := range s.now.News[:min(len(s.now.News), rows)] {
		when := r.Time.Format("15:04  ")
		text := style.Wrap(width-style.BoxMargin-len(when), cmp.Or(r.Table, "You")+": "+wording.Event(s.now.Election, r))
		lines = append(lines, style.Beside([]string{style.Quiet.Render(when)}, len(when), text)...)
	}
	return style.PanelBox.Around("Events, newest first", width, lines[:min(len(lines), rows)])
}

// overview lays out the left of a wide window. The boxes get the rows that are left.
func (s *Screen) overview(width, rows int) []string {
	if s.dialog != nil {
		return s.withDialog(width, rows)
	}
	head := s.head(width, max(rows/3, s.verdictRows(width, rows)))
	var join []string
	if facts := s.joining.facts(); len(facts) > 0 {
		join = style.PanelBox.Around("How to join", width, style.Facts(width-style.BoxMargin, style.Quiet.Render, facts...))
	}
	summary := slices.Concat([]string{""}, s.summary(width), []string{""})
	lines := slices.Concat(head, s.race(width, max(rows-len(head)-len(summary)-len(join), s.leastRace())), summary)
	if len(join) > rows-len(lines) {
		join = style.Indent(1, s.joining.brief(width-1)...)
	}
	if inside := rows - len(lines) - len(join) - boxBorder; inside >= leastFiller {
		lines = append(lines, s.board().Batches(width, inside)...)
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
