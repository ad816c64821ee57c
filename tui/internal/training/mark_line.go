package training

import (
	"fmt"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/tui/internal/draft"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// markLine says what a simulated ballot shows, and how to key it. The keys never give way.
func markLine(e *core.Election, m core.Marking, asPrinted bool, width int) string {
	const longestName = 28
	keys := draft.Keystrokes(e, m, asPrinted)
	says, how := "It is marked  X "+style.Shorten(e.MarkingName(m), longestName), strings.Join(keys, " ")
	switch {
	case e.Contests != nil && m.Vote != core.Paper:
		how = "press " + how + " Enter Enter"
	case !e.Rule.OneMark():
		says, how = "It says "+e.MarkingName(m), "press "+how+" Enter"
	case len(keys) == 1:
		how = fmt.Sprintf("press [%s]", how)
	}
	if m.Vote == core.Blank || m.Vote == core.Spoiled {
		says = "It is " + e.MarkingName(m)
	}
	how = "  → " + how
	return style.Clip(says, width-style.Width(how)) + how
}
