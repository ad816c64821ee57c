package board

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Stages draws every stage of each contest that was counted by the single transferable vote.
func Stages(s sessions.Status, width int) (lines []string) {
	for _, contest := range s.Each() {
		e, t := contest.Election, contest.Transfers
		if t == nil {
			continue
		}
		if s.Contests != nil {
			lines = append(lines, style.Key.Render(style.Shorten(e.Title, width)))
		}
		lines = append(lines, style.Wrap(width, wording.Quota(e, t), "")...)
		for i := range t.Stages {
			label := fmt.Sprintf("Stage %d.", i+1)
			text := style.Wrap(width, label+" "+wording.Stage(e, t, i))
			text[0] = style.Strong.Render(label) + strings.TrimPrefix(text[0], label)
			lines = append(append(append(lines, text...), stageTable(wording.StageRows(e, t, i), width)...), "")
		}
	}
	return lines
}

// stageTable gives a name a line of its own, rather than cut it short.
func stageTable(rows []wording.StageRow, width int) (lines []string) {
	var name, figure int
	for _, row := range rows {
		name, figure = max(name, style.Width(row.Name)), max(figure, len(row.Change)+2, len(row.Total)+3)
	}
	name = min(name, width-2*figure-len("    excluded"))
	for _, row := range rows {
		if style.Width(row.Name) > name {
			lines, row.Name = append(lines, style.Indent(2, style.Wrap(width-2, row.Name)...)...), ""
		}
		lines = append(lines, strings.TrimRight("  "+style.Pad(row.Name, name)+style.PadLeft(row.Change, figure)+style.PadLeft(row.Total, figure)+"  "+row.State, " "))
	}
	return lines
}

// stagesPanel tells the stages in a sentence each, where a window has the room.
func stagesPanel(s sessions.Status) Panel {
	var paragraphs []string
	for i := range s.Transfers.Stages {
		paragraphs = append(paragraphs, fmt.Sprintf("%d. %s", i+1, wording.Stage(s.Election, s.Transfers, i)))
	}
	return TextPanel("Stages", 1, paragraphs...)
}
