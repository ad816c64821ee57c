package timeline

import (
	"strings"

	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// Legend explains the marks on a timeline.
const Legend = "On the timeline, ● is now, x a candidate out, + a seat filled, | a new phase, ! a correction and ◆ the verdict."

// Timeline draws the whole session on one line, with its turning points.
func (s *Story) Timeline(position, width int) string {
	cell := func(position int) int { return position * (width - 1) / max(s.length, 1) }
	now := cell(position)
	marks := make([]*Turn, width)
	for i := range s.Turns {
		if t, at := &s.Turns[i], cell(s.Turns[i].Position); marks[at] == nil || t.Kind > marks[at].Kind {
			marks[at] = t
		}
	}
	var line strings.Builder
	for at, t := range marks {
		switch {
		case at == now:
			line.WriteString(style.Key.Render("●"))
		case t != nil:
			line.WriteString(style.Caution.Render([...]string{CandidateOut: "x", NewPhase: "|", Seat: "+", Correction: "!", Verdict: "◆"}[t.Kind]))
		case at < now:
			line.WriteString("━")
		default:
			line.WriteString("┄")
		}
	}
	return line.String()
}
