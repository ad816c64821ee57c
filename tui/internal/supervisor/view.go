package supervisor

import (
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

const (
	boxBorder   = 2
	twoColumns  = 138 // the least width at which the tables stand beside the rest
	leastRace   = 3   // rows: the two leaders, and a line for the rest
	leastTables = 2   // rows inside their box
	usualTables = 5
	roomyFrom   = 28 // the least rows that have space for empty lines
)

// View implements [screen.Screen].
func (s *Screen) View(width, height int) []string {
	title := s.title(width)
	switch {
	case s.helping:
		return help.Page(title, width, height)
	case s.details != nil:
		page := screen.TextPage{Title: title, Heading: "DETAILS", Notice: s.Notice, Hints: []keymap.Binding{cancelKey}}
		return page.Draw(s.details, s.detailsText, width, height)
	}
	rows := height - 2
	var body []string
	if width >= twoColumns {
		left := min(width/2, style.TextWidth)
		body = style.Beside(s.overview(left, rows), left+2, s.tables.box(s.now.Election, width-left-2, rows-boxBorder))
	} else {
		body = s.column(width, rows)
	}
	return style.Page(height, append([]string{title}, body...), keymap.Footer(width, s.hints()...))
}

func (s *Screen) board() *board.Board { return &board.Board{Snapshot: s.now.Snapshot} }

func (s *Screen) title(width int) string {
	var tags []string
	if s.now.Header.Practice != nil {
		tags = []string{"PRACTICE"}
	}
	return style.TitleBar(width, s.now.Election.Title, "Supervisor", tags...)
}

func (s *Screen) hints() []keymap.Binding {
	switch {
	case s.dialog != nil:
		return s.dialog.Hints()
	case s.code != "":
		return []keymap.Binding{enterKey.Doing("admit"), eraseKey, cancelKey}
	case s.now.Failure != nil:
		return []keymap.Binding{detailsKey, closeKey}
	case s.tables.cursor() >= 0:
		return []keymap.Binding{enterKey, downKey, cancelKey, menuKey, detailsKey, keymap.Help}
	case stopped(s.now) && s.now.Ballots.Unopened() > 0:
		return []keymap.Binding{closeKey, keymap.Keys().Hint("f", "full count"), menuKey, detailsKey, downKey, keymap.Help}
	}
	return []keymap.Binding{codeKeys, menuKey, detailsKey, closeKey, downKey, keymap.Help}
}

// column lays out a narrow window. As rows run short, the lists shrink first, and then
// the way to join, the tables and the summary give way.
func (s *Screen) column(width, rows int) []string {
	if s.dialog != nil {
		const dialogRows = 13
		return s.withDialog(s.head(width, max(rows-dialogRows, 5)), width, rows)
	}
	summary, join := s.summary(width), style.Indent(1, s.joining.brief(width-1)...)
	if stopped(s.now) && rows < roomyFrom {
		join = nil
	}
	head := s.head(width, max(rows-leastRace-len(summary)-len(join)-boxBorder-leastTables, rows/3, s.verdictRows(width, rows)))
	spare := rows - len(head) - len(summary)
	tables := boxBorder + min(max(len(s.tables.rows)+1, leastTables), usualTables)
	race := s.race(width, max(spare-len(join)-tables, leastRace))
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

// overview lays out the left of a wide window.
func (s *Screen) overview(width, rows int) []string {
	head := s.head(width, max(rows/3, s.verdictRows(width, rows)))
	if s.dialog != nil {
		return s.withDialog(head, width, rows)
	}
	var join []string
	if facts := s.joining.facts(); facts != nil {
		join = style.PanelBox.Around("How to join", width, style.Facts(width-style.BoxMargin, style.Quiet.Render, facts...))
	}
	summary := slices.Concat([]string{""}, s.summary(width), []string{""})
	lines := slices.Concat(head, s.race(width, max(rows-len(head)-len(summary)-len(join), leastRace)), summary)
	if len(join) > rows-len(lines) {
		join = style.Indent(1, s.joining.brief(width-1)...)
	}
	if inside := rows - len(lines) - len(join) - boxBorder; inside >= 3 {
		lines = append(lines, s.board().Batches(width, inside)...)
	}
	return append(lines, join...)
}

// withDialog puts the dialog under the head, and the race under that if it fits.
func (s *Screen) withDialog(head []string, width, rows int) []string {
	lines := append(head, s.dialog.View(width, rows-len(head))...)
	if spare := rows - len(lines) - 1; spare >= leastRace {
		lines = slices.Concat(lines, []string{""}, s.race(width, spare))
	}
	return lines
}

func (s *Screen) race(width, rows int) []string {
	return style.Indent(2, s.board().Race(width-2, rows)...)
}

func (s *Screen) summary(width int) []string {
	const labelWidth = len("  Ballots  ")
	o := s.now
	row := func(label, text string) string { return style.Quiet.Render(style.Pad("  "+label, labelWidth)) + text }
	var lines []string
	if o.Outcome == nil && o.Apparent == nil {
		label, meaning := wording.Phase(o.Status)
		lines = append(lines, "  "+style.Strong.Render(label+":")+" "+meaning)
	}
	progress := wording.Progress(o.Ballots)
	meter := style.Meter(float64(o.Ballots.Opened)/float64(max(o.Ballots.Size, 1)), min(width/3, width-labelWidth-style.Width(progress)-2))
	lines = append(lines, style.Spread(row("Ballots", progress), meter, width))
	if pace := s.tables.pace(); !stopped(o) && o.Ballots.Unopened() > 0 {
		line := row("Time", s.forecast.times(o, pace))
		if rate := wording.Number(int64(pace)) + " an hour"; pace >= 1 && style.Width(line)+len(rate)+2 <= width {
			line = style.Spread(line, style.Quiet.Render(rate), width)
		}
		lines = append(lines, line)
	}
	if o.Slips.Checked > 0 {
		lines = append(lines, row("Slips", slips(o.Slips.Work)))
	}
	return lines
}

// prompt is the line under the boxes at the top: the code being typed, or the notice.
// A code stays hidden even as it is typed, since anyone may see this screen.
func (s *Screen) prompt(width int) []string {
	const mostRows = 2
	if s.code != "" {
		typed := style.Key.Render(strings.Repeat("● ", len(s.code))) + style.Quiet.Render(strings.Repeat("○ ", codeLength-len(s.code)))
		return []string{"  " + style.Strong.Render("Code: ") + typed + " then Enter"}
	}
	lines := s.Notice.Lines(width - 2)
	if len(lines) > mostRows && s.Notice.Level != style.Refused && s.dialog == nil && len(s.options.Notices) > 0 && strings.Contains(s.Notice.Text, wording.Safe(s.options.Notices[0])) {
		lines = append(lines[:mostRows-1], "  Press i to read all the notices.")
	}
	return style.Rows(style.Indent(2, lines...), max(len(lines), 1))
}
