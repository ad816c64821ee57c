package supervisor

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/board"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// head draws the top of the page in about so many rows: the verdict, what needs the
// supervisor, and the prompt. Each box keeps at least one line.
func (s *Screen) head(width, rows int) []string {
	inner, prompt := width-style.BoxMargin, s.prompt(width)
	if failure := s.now.Failure; failure != nil {
		return append(style.FaultBox.Around("ENTRY HAS STOPPED AT EVERY TABLE", width, style.Wrap(inner, screen.Sentence(wording.Cause(failure)),
			"All that was shown as recorded is saved. Press q, put that right, and serve the count again.")), prompt...)
	}
	rows -= len(prompt) + boxBorder
	if s.now.Outcome == nil {
		return append(s.attention(width, max(rows, 1)), prompt...)
	}
	verdict := s.verdict(inner)
	var attention []string
	if s.dialog == nil && len(concerns(s.now, s.tables.rows)) > 0 {
		attention = s.attention(width, max(rows-len(verdict)-boxBorder, 1))
	}
	if fit := max(rows-len(attention), 2+len(board.Caveats(s.now.Status, inner))); fit < len(verdict) {
		kept := fit - 1
		for kept > 1 && !strings.HasSuffix(ansi.Strip(verdict[kept-1]), ".") { // half a sentence could mislead
			kept--
		}
		verdict = append(verdict[:kept], verdict[len(verdict)-1]) // the seal stays
	}
	title := "RESULT: CERTAIN"
	if s.now.FullCount && s.now.Ballots.Unopened() > 0 {
		title += " (full count under way)"
	}
	return slices.Concat(style.ResultBox.Around(title, width, verdict), attention, prompt)
}

// verdictRows returns the rows that the head may take once the count has stopped: all
// that it needs, short of the race itself.
func (s *Screen) verdictRows(width, rows int) int {
	if !stopped(s.now) {
		return 0
	}
	return min(len(s.head(width, rows)), rows-s.leastRace())
}

func (s *Screen) verdict(width int) []string { return s.board().Verdict(width) }

// attention draws the box of concerns, with at most so many rows inside.
func (s *Screen) attention(width, rows int) []string {
	inner, all := width-style.BoxMargin, concerns(s.now, s.tables.rows)
	var lines, notes []string
	if s.options.Coach != nil && len(s.now.Visitors) > 0 {
		if coach := s.options.Coach(); coach != "" && rows > 1 {
			notes = []string{style.Accent.Render(wording.Safe(coach))}
		}
	}
	for i, c := range all {
		if more := all[i:]; len(more) > 1 && i > 0 && i >= rows-len(notes)-1 {
			lines = append(lines, style.Spread(alsoLine(more), actionHint("i details"), inner))
			break
		}
		lines = append(lines, style.Spread(style.Strong.Render(c.label+": ")+c.text(), actionHint(c.action), inner))
	}
	box, title := style.WaitBox, "NEEDS YOU"
	why := whyWaiting(s.now)
	switch {
	case all != nil:
	case s.now.Called():
		box, title, lines = style.CallBox, wording.CallHeading, style.Wrap(inner, wording.AtRisk(s.now.Election.Risk)+". The tables count on to a certain result; press q to end on the call.")
	case why != "":
		box, title = style.NextBox, "THE VERDICT WAITS"
	case len(s.tables.rows) == 0:
		box, title, lines = style.NextBox, "THE ROOM IS OPEN", []string{"Waiting for the first table to join."}
		if s.now.Ballots.UpTo() || s.now.Election.Voters != (core.Voters{}) {
			lines = append(lines, style.Spread("The boxes hold "+wording.Size(s.now.Ballots)+".", actionHint("= box sizes and voters"), inner))
		}
		if s.now.Copy == nil && s.now.Header.Practice == nil {
			lines[0] = style.Spread(lines[0], actionHint("k keep a second copy"), inner)
		}
	default:
		box, title, lines = style.NextBox, "ALL IS WELL", []string{"Nothing needs you now."}
	}
	if lines = append(lines, notes...); why != "" {
		lines = append(lines, style.Wrap(inner, why)...)
	}
	return box.Around(title, width, lines[:min(len(lines), max(rows, 2))])
}

// alsoLine names the concerns that have no line of their own.
func alsoLine(more []concern) string {
	labels := make([]string, len(more))
	for i, c := range more {
		labels[i] = c.label
	}
	return style.Strong.Render(strings.Join(labels, " · "))
}

// actionHint sets off the key in a hint such as "d decide".
func actionHint(action string) string {
	if key, does, _ := strings.Cut(action, " "); len(key) == 1 {
		return style.Key.Render("["+key+"]") + " " + does
	}
	return style.Key.Render(action)
}
