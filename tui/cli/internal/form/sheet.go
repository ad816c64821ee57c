package form

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A row is one answer on a sheet. The answer is typed, or is one of some options, or can be either.
type row struct {
	label, note string
	line                                 // what is typed
	usual       string                   // the answer if nothing is typed and there are no options
	options     func() []option          // nil if there are none
	chosen      string                   // the value of an option; any other text means the first
	closed      bool                     // nothing can be typed
	when        func() bool              // nil is always
	echo        func(text string) string // how the typed text is understood, if that needs saying
	take        func(a *answers, value string) error
}

// textRow takes a typed answer.
func textRow(label, note, given string, take func(*answers, string) error) *row {
	return &row{label: label, note: note, line: newLine(given), take: take}
}

// optionRow takes one of the options, and starts on the one with the given value.
func optionRow(label, note, given string, take func(*answers, string) error, options ...option) *row {
	r := textRow(label, note, "", take)
	r.options, r.chosen, r.closed = func() []option { return options }, given, true
	return r
}

// orTyped lets the answer be typed too. A given value that is no option counts as typed.
func (r *row) orTyped() *row {
	if r.closed = false; r.option().value != r.chosen {
		r.line = newLine(r.chosen)
	}
	return r
}

// keep returns the function that takes an answer as it is typed.
func keep(answer func(*answers) *string) func(*answers, string) error {
	return func(a *answers, text string) error {
		*answer(a) = text
		return a.check()
	}
}

// offered returns the options and the index of the chosen one, from a single call of options, since a list of disks can change.
func (r *row) offered() (options []option, chosen int) {
	options = r.options()
	return options, max(slices.IndexFunc(options, func(o option) bool { return o.value == r.chosen }), 0)
}

func (r *row) option() option {
	options, chosen := r.offered()
	return options[chosen]
}

func (r *row) isChoosing() bool { return r.options != nil && r.Value() == "" }

func (r *row) value() string {
	if r.options != nil {
		return cmp.Or(r.text(), r.option().value)
	}
	return cmp.Or(r.text(), r.usual)
}

func (r *row) press(key input.Key) (refusal string) {
	switch {
	case r.isChoosing() && (key == input.Right || key == ' ' || key == input.Left):
		options, chosen := r.offered()
		step := 1
		if key == input.Left {
			step = len(options) - 1
		}
		r.chosen = options[(chosen+step)%len(options)].value
	case r.closed:
		return "Choose with ← and →, then press Enter."
	default:
		r.Edit(key)
	}
	return ""
}

// answer draws the row's value. The row in hand may take several lines.
func (r *row) answer(width int, inHand bool) []string {
	switch {
	case r.isChoosing():
		label := style.Shorten(wording.Safe(r.option().label), width-4)
		if inHand {
			label = style.Key.Render("← ") + style.OnAccent.Render(label) + style.Key.Render(" →")
		}
		return []string{label}
	case r.Value() == "" && inHand:
		return []string{input.Caret + style.Quiet.Render(style.Clip(wording.Safe(r.usual), width-1))}
	case inHand:
		return r.rows(width, 3)
	}
	return []string{style.Clip(wording.Safe(r.value()), width)}
}

// help explains the row in hand, and lists its options.
func (r *row) help(width int) (lines []string) {
	if r.note != "" {
		lines = style.Each(style.Quiet.Render, style.Wrap(width, r.note))
	}
	if r.echo != nil && r.text() != "" {
		lines = append(lines, style.Wrap(width, wording.Safe(r.echo(r.text())))...)
	}
	if !r.isChoosing() {
		return lines
	}
	var facts []style.Fact
	options, chosen := r.offered()
	for i, o := range options {
		mark := "○ "
		if i == chosen {
			mark = "● "
		}
		facts = append(facts, style.Fact{Label: mark + style.Shorten(wording.Safe(o.label), width/2), Text: []string{o.about}})
	}
	return append(lines, style.Facts(width, style.Plain.Render, facts...)...)
}

// A sheet takes several answers on one screen. Enter moves down, and ends the sheet on its last row.
type sheet struct {
	all    []*row
	cursor int // among the rows that are shown
}

func newSheet(rows ...*row) *sheet { return &sheet{all: rows} }

func (s *sheet) shown() []*row {
	return slices.DeleteFunc(slices.Clone(s.all), func(r *row) bool { return r.when != nil && !r.when() })
}

func (s *sheet) press(key input.Key) (string, bool) {
	rows := s.shown()
	switch {
	case nextKey.Has(key) && s.cursor == len(rows)-1:
		return "", true
	case nextKey.Has(key), downKey.Has(key):
		s.cursor = min(s.cursor+1, len(rows)-1)
	case upKey.Has(key):
		s.cursor = max(s.cursor-1, 0)
	default:
		return rows[s.cursor].press(key), false
	}
	return "", false
}

// apply moves the cursor to the first row that is wrong.
func (s *sheet) apply(a *answers) error {
	for i, r := range s.shown() {
		if err := r.take(a, r.value()); err != nil {
			s.cursor = i
			return err
		}
	}
	return nil
}

// recall goes by the labels, since another kind of vote has other rows.
func (s *sheet) recall(earlier widget) {
	for _, old := range earlier.(*sheet).all {
		if i := slices.IndexFunc(s.all, func(r *row) bool { return r.label == old.label }); i >= 0 {
			s.all[i].line, s.all[i].chosen = old.line, old.chosen
		}
	}
}

func (s *sheet) view(width, height int) []string {
	var margin int
	for _, r := range s.all {
		margin = max(margin, style.Width(r.label)+4)
	}
	var lines []string
	var at int
	rows := s.shown()
	for i, r := range rows {
		label := "  " + r.label
		if i == s.cursor {
			label, at = style.Key.Render("► "+r.label), len(lines)
		}
		lines = append(lines, style.Beside([]string{label}, margin, r.answer(width-margin, i == s.cursor))...)
	}
	lines = windowed(lines, at, height)
	if help, room := rows[s.cursor].help(width), height-len(lines)-1; room > 0 && help != nil {
		lines = append(append(lines, ""), help[:min(len(help), room)]...)
	}
	return lines
}

func (s *sheet) hints() []keymap.Binding {
	if s.shown()[s.cursor].isChoosing() {
		return []keymap.Binding{nextKey, keymap.Keys().Hint("← →", "choose"), downKey}
	}
	return []keymap.Binding{nextKey, downKey}
}
