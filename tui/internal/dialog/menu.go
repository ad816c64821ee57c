package dialog

import (
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/keymap"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// An action is one line of the menu.
type action struct {
	label    string
	obstacle string // what keeps it from being possible now, or ""
	start    func(sessions.Snapshot, sessions.Ledger) Result
}

// A menu offers everything but a vote. Its numbers never change, so that they can
// be learnt.
type menu struct {
	snapshot sessions.Snapshot
	ledger   func() sessions.Ledger
	actions  []action
}

// Menu returns the menu for the present moment of a count. The ledger of a long count
// is large, so it is asked for only once an action is chosen.
func Menu(s sessions.Snapshot, ledger func() sessions.Ledger) Dialog {
	unless := func(possible bool, obstacle string) string {
		if possible {
			return ""
		}
		return obstacle
	}
	asked := unless(s.Next != nil, "no ballot is asked for")
	fullCount := unless(s.Outcome != nil, "no verdict yet")
	if s.FullCount || s.Ballots.Unopened() == 0 {
		fullCount = "this is one already"
	}
	return &menu{s, ledger, []action{
		{"Set this ballot aside", asked, event(sessions.Skip)},
		{"Bring back set aside", unless(s.Ballots.Aside > 0, "none is set aside"), event(sessions.Restore)},
		{"Next from other batch", asked, openBatch},
		{"Enter a sorted stack", asked, enterStack},
		{"Correct an entry", unless(s.Entries > 0, "no entries yet"), correct},
		{"Resize a batch", "", resize},
		{"Change the clerk", "", changeClerk},
		{"Go on to a full count", fullCount, event(sessions.Continue)},
		{"Leave", "", func(sessions.Snapshot, sessions.Ledger) Result { return Result{Leave: true} }},
	}}
}

func event(kind sessions.Kind) func(sessions.Snapshot, sessions.Ledger) Result {
	return func(sessions.Snapshot, sessions.Ledger) Result { return record(sessions.Event{Kind: kind}) }
}

func changeClerk(sessions.Snapshot, sessions.Ledger) Result {
	return Result{Next: ask("CHANGE THE CLERK", "The name goes on every entry from here on.", "Name", func(name string) Result {
		return record(sessions.Event{Kind: sessions.Handover, Clerk: name})
	})}
}

func (m *menu) Press(key input.Key) Result {
	i := int(key - '1')
	switch {
	case closeKey.Has(key):
		return Result{Close: true}
	case keymap.Quit.Has(key):
		return Result{Leave: true}
	case !choiceKeys.Has(key) || i >= len(m.actions):
		return Result{Refusal: "The menu is open, so no vote was recorded. Press a number from it, or Esc."}
	case m.actions[i].obstacle != "":
		return Result{Refusal: m.actions[i].label + ": " + m.actions[i].obstacle + "."}
	}
	return m.actions[i].start(m.snapshot, m.ledger())
}

func (m *menu) View(width, height int) []string {
	const labelWidth = 25
	columns := height-border < len(m.actions)
	var lines []string
	for i, a := range m.actions {
		key := "[" + string(rune('1'+i)) + "] "
		switch {
		case a.obstacle == "":
			lines = append(lines, style.Key.Render(key)+a.label)
		case columns:
			lines = append(lines, style.Quiet.Render(" -  "+a.label))
		default:
			lines = append(lines, style.Quiet.Render(" -  "+style.Pad(a.label, labelWidth)+a.obstacle))
		}
	}
	if half := (len(lines) + 1) / 2; columns {
		lines = style.Beside(lines[:half], (width-style.BoxMargin+2)/2, lines[half:])
	}
	return style.DialogBox.Around("MENU: numbers are not votes here", width, lines)
}

func (m *menu) Hints() []keymap.Binding { return []keymap.Binding{choiceKeys, closeKey} }

func (m *menu) SignEffect(input.Key) string { return "" }
