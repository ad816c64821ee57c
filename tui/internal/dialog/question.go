package dialog

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A question asks for one line of text.
type question struct {
	title  string
	lead   string // says what is being asked about
	label  string
	stock  []string // ready answers, each chosen by its number or with the arrows
	usual  string   // the answer if nothing is typed, or ""
	answer func(text string) Result
	field  *field
}

func ask(title, lead, label string, answer func(string) Result) *question {
	return &question{title: title, lead: lead, label: label, answer: answer, field: newField(core.MaxTextLength)}
}

// askReason completes an event with the reason for it.
func askReason(title, lead string, e sessions.Event, stock ...string) Result {
	q := ask(title, lead, "Reason", func(reason string) Result {
		e.Reason = reason
		return record(e)
	})
	q.stock = stock
	return Result{Next: q}
}

// chosen returns the number of the ready answer that is typed, or 0.
func (q *question) chosen() int {
	if n, err := strconv.Atoi(strings.TrimSpace(q.field.Value())); err == nil && n >= 1 && n <= len(q.stock) {
		return n
	}
	return 0
}

func (q *question) Press(key input.Key) Result {
	switch n := len(q.stock); {
	case n > 0 && key == input.Down:
		q.field.fill(strconv.Itoa(q.chosen()%n + 1))
		return Result{}
	case n > 0 && key == input.Up:
		q.field.fill(strconv.Itoa((max(q.chosen(), 1)+n-2)%n + 1))
		return Result{}
	case !acceptKey.Has(key):
		return q.field.press(key)
	}
	text := cmp.Or(strings.TrimSpace(q.field.Value()), q.usual)
	if n := q.chosen(); n > 0 {
		text = q.stock[n-1]
	}
	if text == "" {
		return Result{Refusal: "Type the " + strings.ToLower(q.label) + " first."}
	}
	return q.answer(text)
}

func (q *question) View(width, height int) []string {
	inner := width - style.BoxMargin
	lines := style.Wrap(inner, q.lead)
	lines = append(lines[:min(len(lines), max(height-border-len(q.stock)-2, 2))], q.label+": "+q.field.line(inner-style.Width(q.label)-2))
	if q.usual != "" {
		lines = append(lines, style.Quiet.Render("Enter alone gives: ")+q.usual)
	}
	if q.stock != nil && len(lines)+len(q.stock) < height-border {
		lines = append(lines, style.Quiet.Render("Type your own words, or choose one of these:"))
	}
	for i, answer := range q.stock {
		lines = append(lines, marked(fmt.Sprintf("%d  %s", i+1, answer), q.chosen() == i+1))
	}
	return style.DialogBox.Around(q.title, width, lines[:min(len(lines), height-border)])
}

func (q *question) Hints() []keymap.Binding {
	if q.stock != nil {
		return []keymap.Binding{acceptKey, keymap.Keys().Hint("↑ ↓", "choose"), closeKey}
	}
	return []keymap.Binding{acceptKey, closeKey}
}

func (q *question) SignEffect(input.Key) string { return "" }
