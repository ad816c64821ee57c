package form

import (
	"slices"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A start shows what the answers amount to, with any warnings first, and asks what is to follow.
type start struct {
	*choice
	path    string
	summary *setup.Summary
	err     error
	pane    pane
}

func newStart(a answers) widget {
	s := &start{path: a.path}
	s.summary, _, s.err = a.Load(a.path)
	s.choice = newChoice("count", func(a *answers, value string) error {
		if a.topic, a.then = "", value; value == menuTopic {
			a.topic, a.then = value, ""
			return nil
		}
		return s.err
	},
		option{"count", "Start the count", "One clerk, on this computer."},
		option{"serve", "Open a room", "Several tables, with you as supervisor."},
		option{"", "Count later", "Only save it, as " + a.path + "."},
		option{menuTopic, "More options", "Date and place, quorum, write-ins, mistakes."},
	)
	return s
}

func (s *start) press(key input.Key) (string, bool) {
	if key == input.PageDown || key == input.PageUp {
		s.pane.Press(key)
		return "", false
	}
	return s.choice.press(key)
}

func (s *start) recall(earlier widget) { s.choice.recall(earlier.(*start).choice) }

func (s *start) view(width, height int) []string {
	var lines []string
	if s.err != nil {
		lines = style.Notice{Level: style.Refused, Text: explain(s.err, s.path)}.Lines(width)
	} else {
		for _, warning := range s.summary.Warnings {
			lines = append(lines, style.Notice{Level: style.Warning, Text: wording.Safe(setup.Cause(warning, s.path))}.Lines(width)...)
		}
		lines = append(lines, style.Facts(width, style.Quiet.Render, s.summary.Overview()...)...)
	}
	const leastSummary = 3 // rows, with the gap
	options := s.choice.view(width, max(height-leastSummary, 2))
	lines = slices.Concat(s.pane.window(lines, width, max(height-len(options)-1, 2)), []string{""}, options)
	return lines[max(len(lines)-max(height, 1), 0):]
}

func (s *start) hints() []keymap.Binding {
	if s.pane.isLong {
		return append(s.choice.hints(), keymap.Keys().Hint("PgDn", "read more"))
	}
	return s.choice.hints()
}
