package supervisor

import (
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/paperwork"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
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
		body = s.sideBySide(width, rows)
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
	return s.board().TitleWith(width, "Supervisor", tags...)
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
	case s.now.Outcome == nil || s.now.FullCount && s.now.Ballots.Unopened() > 0:
		return []keymap.Binding{codeKeys, menuKey, detailsKey, closeKey, downKey, keymap.Help}
	}
	var hints []keymap.Binding
	if s.options.Path != "" {
		hints = append(hints, paperwork.PrintKey, paperwork.VerifyKey)
	}
	if wording.HasStages(s.now.Status) {
		return append(hints, detailsKey.Doing("the stages"), closeKey, menuKey, downKey, keymap.Help)
	} else if s.now.Ballots.Unopened() > 0 {
		hints = append(hints, keymap.Keys().Hint("f", "full count"))
	}
	return append(hints, closeKey, menuKey, detailsKey, downKey, keymap.Help)
}

func (s *Screen) race(width, rows int) []string {
	return style.Indent(2, s.board().Race(width-2, rows)...)
}

func (s *Screen) summary(width int) []string {
	const labelWidth = len("  Mistakes  ")
	o := s.now
	row := func(label, text string) string { return style.Quiet.Render(style.Pad("  "+label, labelWidth)) + text }
	lines := board.SampleLine(o.Status, width)
	if o.Outcome == nil && o.Apparent == nil {
		label, meaning := wording.Phase(o.Status)
		lines = append(lines, style.Clip("  "+style.Strong.Render(label+":")+" "+meaning, width))
	}
	progress := wording.Progress(o.Status)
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
		lines = append(lines, row("Mistakes", slips(o.Slips.Work)))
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
	if len(lines) > mostRows && s.opening {
		lines = append(lines[:mostRows-1], "  Press i to read all the notices.")
	}
	return style.Rows(style.Indent(2, lines...), max(len(lines), 1))
}
