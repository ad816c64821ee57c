package form

import (
	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A review shows what check would say of the answers, with its warnings first.
type review struct {
	path    string
	summary *setup.Summary
	err     error
	pane
}

func newReview(a answers) widget {
	r := &review{path: a.path}
	r.summary, _, r.err = a.Load(a.path)
	return r
}

func (r *review) press(key input.Key) (string, bool) {
	if nextKey.Has(key) || r.Press(key) {
		return "", nextKey.Has(key)
	}
	return "Press Enter if this is right, or Esc to change an answer.", false
}

func (r *review) apply(*answers) error { return r.err }

func (r *review) recall(widget) {}

func (r *review) view(width, height int) []string {
	if r.err != nil {
		return windowed(style.Notice{Level: style.Refused, Text: explain(r.err, r.path)}.Lines(width), 0, height)
	}
	var lines []string
	for _, warning := range r.summary.Warnings {
		lines = append(lines, style.Notice{Level: style.Warning, Text: wording.Safe(setup.Cause(warning, r.path))}.Lines(width)...)
	}
	lines = append(lines, style.Facts(width, style.Key.Render, r.summary.Facts()...)...)
	return r.window(lines, width, height)
}

func (r *review) hints() []keymap.Binding { return r.after(nextKey.Doing("this is right")) }
