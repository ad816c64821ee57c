package form

import (
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// An option is one answer to a choice.
type option struct{ value, label, about string }

// A choice takes one of a few options.
type choice struct {
	options []option
	cursor  int
	take    func(a *answers, value string) error
}

// newChoice starts on the option with the given value, or else on the first.
func newChoice(given string, take func(*answers, string) error, options ...option) *choice {
	c := &choice{options: options, take: take}
	c.moveTo(given)
	return c
}

func (c *choice) moveTo(value string) {
	if i := slices.IndexFunc(c.options, func(o option) bool { return o.value == value }); i >= 0 {
		c.cursor = i
	}
}

func (c *choice) value() string { return c.options[c.cursor].value }

func (c *choice) press(key input.Key) (string, bool) {
	switch n := len(c.options); {
	case nextKey.Has(key):
		return "", true
	case downKey.Has(key):
		c.cursor = (c.cursor + 1) % n
	case upKey.Has(key):
		c.cursor = (c.cursor + n - 1) % n
	case key.IsDigit() && key != '0' && int(key-'0') <= n:
		c.cursor = int(key - '1')
	default:
		return "Move with ↑ and ↓, then press Enter.", false
	}
	return "", false
}

func (c *choice) apply(a *answers) error { return c.take(a, c.value()) }

func (c *choice) recall(earlier widget) { c.moveTo(earlier.(*choice).value()) }

func (c *choice) view(width, height int) []string {
	const margin = len("> 1  ")
	var labelWidth int
	for _, o := range c.options {
		labelWidth = min(max(labelWidth, style.Width(wording.Safe(o.label))), width-margin)
	}
	var lines []string
	var at int
	for i, o := range c.options {
		mark, number, label := " ", " ", style.Wrap(labelWidth, wording.Safe(o.label))
		label = style.Each(func(line ...string) string { return style.Pad(line[0], labelWidth) }, label)
		if i < 9 {
			number = fmt.Sprint(i + 1)
		}
		if i == c.cursor {
			mark, label, at = "►", style.Each(style.OnAccent.Render, label), len(lines)
		}
		left := style.Beside([]string{style.Key.Render(mark + " " + number)}, margin, label)
		if room := width - margin - labelWidth - 2; o.about != "" && room >= 16 {
			left = style.Beside(left, width-room, style.Each(style.Quiet.Render, style.Wrap(room, o.about)))
		}
		lines = append(lines, left...)
	}
	return windowed(lines, at, height)
}

// windowed returns the lines around the cursor's, and says if there are more.
func windowed(lines []string, cursor, height int) []string {
	if len(lines) <= height {
		return lines
	}
	from, to := style.Window(cursor, len(lines), max(height-1, 1))
	more := "  ↓ more"
	if to == len(lines) {
		more = "  ↑ more"
	}
	return append(lines[from:to], style.Quiet.Render(more))
}

func (c *choice) hints() []keymap.Binding { return []keymap.Binding{nextKey.Doing("choose"), downKey} }
