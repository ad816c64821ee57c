package desk

import (
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A Visitor is a table that may have to wait at the door. [RunTable] shows it its code,
// and nothing of the count, until Admitted is closed.
type Visitor interface {
	Name() string
	Code() string
	Admitted() <-chan struct{}
}

func admitted(v Visitor) bool {
	select {
	case <-v.Admitted():
		return true
	default:
		return false
	}
}

// A door is the screen of a table that waits to be admitted.
type door struct {
	screen.NoticeBar
	visitor Visitor
	text    screen.Scroll
}

func (d *door) Press(p input.Press) screen.Reply {
	if Keys.Quit.Has(p.Key) {
		return screen.Reply{Leave: true}
	}
	return d.Refuse("Nothing is recorded until this table is admitted.")
}

func (d *door) View(width, height int) []string {
	page := screen.TextPage{
		Title: style.TitleBar(width, "", "ballotroom", d.visitor.Name()), Heading: "WAITING TO BE ADMITTED",
		Notice: d.Notice, Hints: []keymap.Binding{Keys.Quit},
	}
	return page.Draw(&d.text, func(width int) []string {
		code := d.visitor.Code()
		lines := append(style.Each(style.Key.Render, style.Banner(code[:len(code)/2]+" "+code[len(code)/2:], true)), "", "Give the supervisor this code: "+style.Strong.Render(code))
		for i, line := range lines {
			lines[i] = style.Centre(line, width)
		}
		return lines
	}, width, height)
}
