package form

import (
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A pane shows as much of a text as fits, and says when there is more.
type pane struct {
	screen.Scroll
	isLong bool
}

func (p *pane) window(lines []string, width, height int) []string {
	if p.isLong = len(lines) > height; !p.isLong {
		return lines
	}
	shown, more := p.Window(lines, width, max(height-1, 1)), "↓ more"
	if p.AtBottom() {
		more = "↑ more"
	}
	return append(shown, style.Quiet.Render(more))
}

// after returns a hint, followed by that for scrolling if the text is long.
func (p *pane) after(hint keymap.Binding) []keymap.Binding {
	if p.isLong {
		return []keymap.Binding{hint, downKey.Doing("read more")}
	}
	return []keymap.Binding{hint}
}
