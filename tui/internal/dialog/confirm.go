package dialog

import (
	"errors"
	"fmt"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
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

// ConfirmVerdict asks about a change that was refused because it would itself bring a verdict.
// It returns nil for any other refusal, or none.
func ConfirmVerdict(e *core.Election, change sessions.Event, refusal error) Dialog {
	verdict, ok := errors.AsType[*sessions.VerdictError](refusal)
	if !ok {
		return nil
	}
	advice := "If another change is still to come, make that one first."
	switch change.Kind {
	case sessions.Resize, sessions.Empty:
		advice = "If its ballots went into another box, merge the two instead."
	case sessions.Lot:
		advice = ""
	}
	change.Cautious = false
	lead := fmt.Sprintf("With this change, the result is announced: %s. %s", wording.Outcome(e, verdict.Outcome), advice)
	return Confirm("THIS CHANGE WOULD DECIDE THE RESULT", lead, "record it, and announce the result", Result{Event: &change})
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
