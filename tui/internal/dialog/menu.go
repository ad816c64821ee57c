package dialog

import (
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/style"
)

// An action is one line of the menu.
type action struct {
	label string
	lacks string // what keeps it from being possible now, or ""
	start func(*sessions.Log, sessions.Status) Result
}

// A menu offers everything but a vote. Its numbers never change, so that they can
// be learnt.
type menu struct {
	log     *sessions.Log
	status  sessions.Status
	actions []action
}

// Menu returns the menu for the present moment of a count.
func Menu(log *sessions.Log, s sessions.Status) Dialog {
	unless := func(possible bool, lack string) string {
		if possible {
			return ""
		}
		return lack
	}
	asked := unless(s.Next != nil, "no ballot is asked for")
	onward := unless(s.Outcome != nil, "no verdict yet")
	if s.FullCount || s.Ballots.Unopened() == 0 {
		onward = "this is one already"
	}
	return &menu{log, s, []action{
		{"Set this ballot aside", asked, event(sessions.Skip)},
		{"Bring back set aside", unless(s.Ballots.Aside > 0, "none is set aside"), event(sessions.Restore)},
		{"Next from other batch", asked, openBatch},
		{"Enter a sorted stack", asked, enterStack},
		{"Correct an entry", unless(s.Entries > 0, "no entries yet"), correct},
		{"Resize a batch", "", resize},
		{"Change the clerk", "", changeClerk},
		{"Go on to a full count", onward, event(sessions.Continue)},
		{"Leave", "", func(*sessions.Log, sessions.Status) Result { return Result{Leave: true} }},
	}}
}

func event(kind sessions.Kind) func(*sessions.Log, sessions.Status) Result {
	return func(*sessions.Log, sessions.Status) Result { return record(sessions.Event{Kind: kind}) }
}

func changeClerk(*sessions.Log, sessions.Status) Result {
	return Result{Next: ask("CHANGE THE CLERK", "The name goes on every entry from here on.", "Name", func(name string) Result {
		return record(sessions.Event{Kind: sessions.Handover, Clerk: name})
	})}
}

func (m *menu) Press(key input.Key) Result {
	i := int(key - '1')
	switch {
	case closes(key):
		return Result{Close: true}
	case key.Lower() == 'q':
		return Result{Leave: true}
	case i < 0 || i >= len(m.actions):
		return Result{Refusal: "The menu is open, so no vote was recorded. Press a number from it, or Esc."}
	case m.actions[i].lacks != "":
		return Result{Refusal: m.actions[i].label + ": " + m.actions[i].lacks + "."}
	}
	return m.actions[i].start(m.log, m.status)
}

func (m *menu) View(width, height int) []string {
	const labelWidth = 25
	columns := height-border < len(m.actions)
	var lines []string
	for i, a := range m.actions {
		key := "[" + string(rune('1'+i)) + "] "
		switch {
		case a.lacks == "":
			lines = append(lines, style.Key.Render(key)+a.label)
		case columns:
			lines = append(lines, style.Quiet.Render(" -  "+a.label))
		default:
			lines = append(lines, style.Quiet.Render(" -  "+style.Pad(a.label, labelWidth)+a.lacks))
		}
	}
	if half := (len(lines) + 1) / 2; columns {
		lines = style.Beside(lines[:half], (width-style.BoxMargin+2)/2, lines[half:])
	}
	return style.DialogBox.Around("MENU: numbers are not votes here", width, lines)
}

func (m *menu) Hints() []style.Hint { return []style.Hint{{Key: "1-9", Does: "choose"}, closeHint} }
