package tui

import (
	"cmp"
	"context"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/home"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/paperwork"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Home offers the training and the files in the working folder. It gives each
// choice to do, as the arguments of a ballotroom command, and comes back until do
// says that it is done or the user leaves. An error from do is shown on the screen. Home
// itself prints the record of a session file, and verifies one.
func Home(ctx context.Context, do func(args []string) (done bool, err error)) error {
	h := &homeScreen{}
	for {
		h.choices, h.chosen = home.Choices("."), false
		h.cursor = min(h.cursor, len(h.choices)-1)
		if err := screen.Run(ctx, screen.Local(), h); err != nil || !h.chosen {
			return err
		}
		done, err := do(h.choices[h.cursor].Args)
		if done || ctx.Err() != nil {
			return err
		}
		if h.ClearNotice(); err != nil {
			h.Refuse(err.Error())
		}
	}
}

// homeKeys is the key map of the home screen. Down carries the words for Up too.
var homeKeys = struct{ Down, Up, First, Last, Choose, Quit keymap.Binding }{
	Down:   keymap.Keys(input.Down, input.Tab, '+', 'j').Hint("↑ ↓", "move"),
	Up:     keymap.Keys(input.Up, '-', 'k'),
	First:  keymap.Keys(input.Home),
	Last:   keymap.Keys(input.End),
	Choose: keymap.Keys(input.Enter).Hint("Enter", "choose"),
	Quit:   keymap.Keys('q', input.Escape).Hint("q", "quit"),
}

type homeScreen struct {
	screen.NoticeBar
	choices []home.Choice
	cursor  int
	chosen  bool
}

func (h *homeScreen) Press(p input.Press) screen.Reply {
	h.ClearNotice()
	n := len(h.choices)
	switch {
	case homeKeys.Down.Has(p.Key):
		h.cursor = (h.cursor + 1) % n
	case homeKeys.Up.Has(p.Key):
		h.cursor = (h.cursor + n - 1) % n
	case homeKeys.First.Has(p.Key):
		h.cursor = 0
	case homeKeys.Last.Has(p.Key):
		h.cursor = n - 1
	case homeKeys.Choose.Has(p.Key):
		h.chosen = true
		return screen.Reply{Leave: true}
	case homeKeys.Quit.Has(p.Key):
		return screen.Reply{Leave: true}
	case paperwork.Has(p.Key) && h.session() != "":
		h.Say(paperwork.Do(p.Key, h.session(), ""))
	case paperwork.Has(p.Key) && slices.ContainsFunc(h.choices, isSession):
		return h.Refuse("First move to the count with ↑ and ↓.")
	default:
		return h.Refuse("Move with ↑ and ↓, then press Enter.")
	}
	return screen.Reply{}
}

func isSession(c home.Choice) bool { return c.Session() != "" }

// session returns the session file under the cursor, or else the only one in the folder, or "".
func (h *homeScreen) session() (path string) {
	if at := h.choices[h.cursor]; isSession(at) {
		return at.Session()
	}
	for _, c := range h.choices {
		if isSession(c) && path != "" && c.Session() != path {
			return ""
		}
		path = cmp.Or(path, c.Session())
	}
	return path
}

func (h *homeScreen) View(width, height int) []string {
	labelWidths := make(map[string]int) // by section
	for _, c := range h.choices {
		labelWidths[c.Section] = min(max(labelWidths[c.Section], home.LabelWidth, style.Width(wording.Safe(c.Label))), width*2/3)
	}
	spaced := height >= len(h.choices)+12
	var lines []string
	var at int
	for i, c := range h.choices {
		if i == 0 || c.Section != h.choices[i-1].Section {
			if spaced && i > 0 {
				lines = append(lines, "")
			}
			lines = append(lines, style.Key.Render(c.Section))
		}
		label := style.Shorten(wording.Safe(c.Label), labelWidths[c.Section])
		if c.About != "" {
			label = style.Pad(label, labelWidths[c.Section])
		}
		if i == h.cursor {
			at, lines = len(lines), append(lines, style.Key.Render("► ")+style.OnAccent.Render(label)+" "+c.About)
		} else {
			lines = append(lines, "  "+label+" "+style.Quiet.Render(c.About))
		}
	}
	top := []string{style.Strong.Render("ballotroom") + "  " + style.Quiet.Render("stops a count the moment the result is certain"), ""}
	foot := h.Notice.Lines(width)
	foot = foot[:min(len(foot), height/2)]
	if foot == nil {
		foot = []string{style.Quiet.Render("Same as: " + wording.Command(h.choices[h.cursor].Args...))}
	}
	hints := []keymap.Binding{homeKeys.Down, homeKeys.Choose}
	if slices.ContainsFunc(h.choices, isSession) {
		hints = append(hints, paperwork.PrintKey, paperwork.VerifyKey)
	}
	foot = append(foot, keymap.Footer(width, append(hints, homeKeys.Quit)...))
	from, to := style.Window(at, len(lines), height-len(top)-len(foot)-1)
	if to < len(lines) {
		return style.Page(height, slices.Concat(top, lines[from:to], []string{style.Quiet.Render("  ↓ more")}), foot...)
	}
	return style.Page(height, append(top, lines[from:to]...), foot...)
}
