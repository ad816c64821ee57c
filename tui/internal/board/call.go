package board

import (
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// SampleLine says in one line how near an early call is, or what has been called. It is nil for a
// count that has no sample, or a verdict.
func SampleLine(s sessions.Status, width int) []string {
	const label = "  Sample: "
	text := wording.Sampling(s)
	switch {
	case s.Called() && s.Contests != nil:
		return []string{"  " + style.OnCall.Render(style.Clip(wording.AtRisk(s.Election.Risk)+".", width-2))}
	case s.Called():
		return style.Indent(2, style.Each(style.OnCall.Render, style.Wrap(width-2, wording.Calls(s)...))...)
	case text == "":
		return nil
	case !s.Sample.Drawing:
		return []string{style.Clip(style.Strong.Render(label)+text, width)}
	}
	meter := style.Meter(s.Sample.Nearness, max(min(width/3, width-len(label)-style.Width(text)-2), 0))
	return []string{style.Spread(style.Strong.Render(label)+text, meter, width)}
}

// CallText draws the text of the box that announces a call.
func CallText(s sessions.Status, width int) []string {
	lines := style.Each(style.Strong.Render, style.Wrap(width, wording.Calls(s)...))
	return append(lines, style.Wrap(width, wording.RiskMeans(s.Election.Risk))...)
}
