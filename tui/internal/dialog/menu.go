package dialog

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// A starter opens the first dialog of an action, or gives its event at once.
type starter func(sessions.Snapshot, sessions.Ledger) Result

// An action is one line of a menu.
type action struct {
	key      input.Key
	label    string
	short    string // takes the label's place where the menu is in two columns, or is ""
	obstacle string // what keeps it from being possible now, or ""
	start    starter
}

// unless returns the obstacle if the action is not possible.
func unless(possible bool, obstacle string) string {
	if possible {
		return ""
	}
	return obstacle
}

func (a action) refusal() Result { return Result{Refusal: a.label + ": " + a.obstacle + "."} }

// A menu offers actions by number. The numbers never change, so that they can be learnt.
type menu struct {
	title    string
	stray    string // the answer to a key that is not in the menu
	snapshot sessions.Snapshot
	ledger   func() sessions.Ledger
	actions  []action
	more     [][]action // further pages, each behind 0
	quit     Result     // what q leads to
}

func (m *menu) Press(key input.Key) Result {
	at := slices.IndexFunc(m.actions, func(a action) bool { return a.key == key })
	switch {
	case closeKey.Has(key):
		return Result{Close: true}
	case keymap.Quit.Has(key):
		return m.quit
	case moreKey.Has(key) && len(m.more) > 0:
		next := *m
		next.actions, next.more = m.more[0], m.more[1:]
		return Result{Next: &next}
	case at < 0:
		return Result{Refusal: m.stray}
	case m.actions[at].obstacle != "":
		return m.actions[at].refusal()
	}
	return m.actions[at].start(m.snapshot, m.ledger())
}

func (m *menu) View(width, height int) []string {
	actions := m.actions
	if len(m.more) > 0 {
		actions = append(slices.Clip(actions), action{key: '0', label: "More"})
	}
	labelWidth := 0
	for _, a := range actions {
		if a.obstacle != "" {
			labelWidth = max(labelWidth, style.Width(a.label), len("Set this ballot aside  "))
		}
	}
	columns := height-border < len(actions)
	var lines []string
	for _, a := range actions {
		if columns {
			a.label = cmp.Or(a.short, a.label)
		}
		switch {
		case a.obstacle == "":
			lines = append(lines, style.Key.Render("["+string(rune(a.key))+"] ")+a.label)
		case columns:
			lines = append(lines, style.Quiet.Render(" -  "+a.label))
		default:
			lines = append(lines, style.Quiet.Render(" -  "+style.Pad(a.label, labelWidth+2)+a.obstacle))
		}
	}
	if half := (len(lines) + 1) / 2; columns {
		lines = style.Beside(lines[:half], (width-style.BoxMargin+2)/2, lines[half:])
	}
	return style.DialogBox.Around(m.title, width, lines)
}

func (m *menu) Hints() []keymap.Binding {
	if len(m.more) > 0 {
		return []keymap.Binding{choiceKeys, moreKey, closeKey}
	}
	return []keymap.Binding{choiceKeys, closeKey}
}

func (m *menu) SignEffect(input.Key) string { return "" }
