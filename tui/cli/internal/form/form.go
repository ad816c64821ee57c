// Package form sets an election up on the screen, asks how a room should be opened, and
// finds a second copy to go on from.
package form

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ballotroom/ballotroom/tui/cli/internal/setup"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/screen"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Result is what a finished form has done, and what is to follow.
type Result struct {
	Path    string         // of the election or session file
	Summary *setup.Summary // of the file, if the form has written it
	Then    []string       // the arguments of the ballotroom command to run next, or nil
}

// A Form is a screen that asks its steps in order. Going back loses no answer.
type Form struct {
	screen.NoticeBar
	title   string
	steps   []step
	widgets map[visit]widget // of the steps that have been shown
	trail   []place          // the steps answered, and last the one on the screen
	finish  func(answers) (Result, error)
	result  *Result
	isShown bool
}

// A place is a step, with what the steps before it have settled.
type place struct {
	visit
	answers answers
}

// A visit is a step, how often it was answered before, and the topic that it is asked under. Only a
// step in a loop is asked again.
type visit struct {
	step, round int
	topic       string
}

// A step is one question.
type step struct {
	heading, question, note string
	when                    func(a answers) bool // nil is always
	// ask returns the widget that takes the answer. It is called again on each arrival,
	// since the options can depend on earlier answers.
	ask func(a answers) widget
	// loops, if set, reports whether to go back once this step is answered. The form then goes back
	// by so many steps, or asks this one again if back is 0.
	loops func(a answers) bool
	back  int
}

// A widget takes the answer to one step.
type widget interface {
	// press returns why it refuses a key, and whether the answer is now complete.
	press(key input.Key) (refusal string, done bool)
	// apply adds the answer to a, or says what is wrong with it.
	apply(a *answers) error
	// recall takes over what was entered at an earlier visit to the step.
	recall(earlier widget)
	view(width, height int) []string
	hints() []keymap.Binding
}

var (
	nextKey = keymap.Keys(input.Enter).Hint("Enter", "next")
	backKey = keymap.Keys(input.Escape).Hint("Esc", "back")
	downKey = keymap.Keys(input.Down, input.Tab).Hint("↑ ↓", "move")
	upKey   = keymap.Keys(input.Up)
)

func newForm(title string, steps []step, start answers, finish func(answers) (Result, error)) *Form {
	f := &Form{title: title, steps: steps, widgets: map[visit]widget{}, finish: finish}
	f.advance(0, start)
	return f
}

// Result returns false if the form was left before its end, and so has written nothing.
func (f *Form) Result() (Result, bool) {
	if f.result == nil {
		return Result{}, false
	}
	return *f.result, true
}

// advance shows the first step from the given one that applies, or returns false.
func (f *Form) advance(from int, a answers) bool {
	for i := from; i < len(f.steps); i++ {
		if s := f.steps[i]; s.when == nil || s.when(a) {
			w, at := s.ask(a), visit{step: i, topic: a.topic}
			for _, earlier := range f.trail {
				if earlier.step == i {
					at.round++
				}
			}
			if f.widgets[at] != nil {
				w.recall(f.widgets[at])
			}
			f.widgets[at], f.trail = w, append(f.trail, place{at, a})
			return true
		}
	}
	return false
}

// Work implements [screen.Worker]. It has the terminal send pasted text as keys, since
// names and paths are often pasted, and no key here records a vote.
func (f *Form) Work(tea.Msg) tea.Cmd {
	if f.isShown {
		return nil
	}
	f.isShown = true
	return tea.DisableBracketedPaste
}

// Press implements [screen.Screen].
func (f *Form) Press(p input.Press) screen.Reply {
	f.ClearNotice()
	last := len(f.trail) - 1
	if backKey.Has(p.Key) {
		f.trail = f.trail[:max(last, 1)]
		return screen.Reply{Leave: last == 0}
	}
	at := f.trail[last]
	switch refusal, done := f.widgets[at.visit].press(p.Key); {
	case refusal != "":
		return f.Refuse(refusal)
	case !done:
		return screen.Reply{}
	}
	if err := f.widgets[at.visit].apply(&at.answers); err != nil {
		return f.Refuse(explain(err, at.answers.path))
	}
	next := at.step + 1
	if s := f.steps[at.step]; s.loops != nil && s.loops(at.answers) {
		next = at.step - s.back
	}
	if f.advance(next, at.answers) {
		return screen.Reply{}
	}
	result, err := f.finish(at.answers)
	if err != nil {
		return f.Refuse(explain(err, at.answers.path))
	}
	f.result = &result
	return screen.Reply{Leave: true}
}

// explain returns the first line of an error, as a sentence.
func explain(err error, path string) string {
	first, _, _ := strings.Cut(explainInFull(err, path), "\n")
	return strings.TrimSuffix(first, ".") + "."
}

// explainInFull leaves the first letter alone, since it may be that of a key or a file.
func explainInFull(err error, path string) string {
	return wording.Safe(setup.Cause(err.Error(), path)) + "."
}

// View implements [screen.Screen].
func (f *Form) View(width, height int) []string {
	const frameRows = 5 // the title, a gap, the border and the hints
	at := f.trail[len(f.trail)-1]
	s, w := f.steps[at.step], f.widgets[at.visit]
	boxWidth := min(width, style.TextWidth)
	inner := boxWidth - style.BoxMargin

	notice := f.Notice.Lines(boxWidth - 2)
	notice = style.Indent(2, notice[:min(len(notice), height/3)]...)
	rows := height - frameRows - len(notice)
	lines := style.Each(style.Strong.Render, style.Wrap(inner, s.question))
	if note := style.Wrap(inner, s.note); s.note != "" && rows-len(lines)-len(note) > 4 {
		lines = append(lines, style.Each(style.Quiet.Render, note)...)
	}
	lines = append(lines, "")
	lines = append(lines, w.view(inner, rows-len(lines))...)

	heading := s.heading
	if a, contest := at.answers.inContest(); contest >= 0 && s.when != nil {
		heading += ": " + wording.Safe(a.Name)
	} else if a.several && a.Title != "" {
		heading += fmt.Sprint(": CONTEST ", len(a.Contests)+1)
	}
	back := backKey
	if len(f.trail) == 1 {
		back = back.Doing("leave")
	}
	top := []string{style.TitleBar(width, f.title, wording.Safe(at.answers.Title)), ""}
	body := style.Indent((width-boxWidth)/2, append(style.DialogBox.Around(heading, boxWidth, lines), notice...)...)
	return style.Page(height, slices.Concat(top, body), keymap.Footer(width, append(w.hints(), back)...))
}
