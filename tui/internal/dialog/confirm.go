package dialog

import (
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

type confirmation struct {
	title, lead, does string
	yes               Result
}

// Confirm asks before something is done, and gives yes if it is wanted. Enter is no
// answer, since the Enter that led here may come twice.
func Confirm(title, lead, does string, yes Result) Dialog {
	return &confirmation{title, lead, does, yes}
}

func (c *confirmation) Press(key input.Key) Result {
	switch {
	case yesKey.Has(key):
		return c.yes
	case noKey.Has(key):
		return Result{Close: true}
	}
	return Result{Refusal: "Answer the question first: y or n."}
}

func (c *confirmation) View(width, height int) []string {
	lines := style.Wrap(width-style.BoxMargin, c.lead)
	answers := []string{style.Key.Render("[y] ") + "Yes, " + c.does, style.Key.Render("[n] ") + "No"}
	lines = style.Rows(lines, min(len(lines)+1, height-border-len(answers)))
	return style.WaitBox.Around(c.title, width, append(lines, answers...))
}

func (c *confirmation) Hints() []keymap.Binding { return []keymap.Binding{yesKey, noKey} }

func (c *confirmation) SignEffect(key input.Key) string {
	if yesKey.Has(key) {
		return c.does
	}
	return ""
}
