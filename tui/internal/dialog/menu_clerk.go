package dialog

import (
	"cmp"
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// Menu returns the clerk's menu for the present moment of a count, at a desk or a table.
// The ledger of a long count is large, so it is asked for only once an action is chosen.
func Menu(s sessions.Snapshot, ledger func() sessions.Ledger) Dialog {
	asked := unless(s.Next != nil, "no ballot is asked for")
	atDesk := unless(s.Table == "", "ask the supervisor")
	return &menu{
		title: "MENU: numbers are not votes here", snapshot: s, ledger: ledger, more: moreForClerk(s), quit: Result{Leave: true},
		stray: "The menu is open, so no vote was recorded. Press a number from it, or Esc.",
		actions: []action{
			{key: '1', label: "Set this ballot aside", obstacle: cmp.Or(asked, blind(s)), start: event(sessions.Skip)},
			{key: '2', label: "Bring back set aside", obstacle: cannotBringBack(s), start: event(sessions.Restore)},
			{key: '3', label: "Next from other box", obstacle: cmp.Or(unless(s.Next != nil || s.Bundled && s.Outcome == nil, asked), whileDrawing(s)), start: openBatch},
			{key: '4', label: "Enter a sorted stack", obstacle: cmp.Or(asked, lookingAgain(s)), start: enterStack},
			{key: '5', label: "Correct an entry", obstacle: cmp.Or(blind(s), noEntries(s)), start: correct},
			{key: '6', label: "Resize a box", obstacle: atDesk, start: resize},
			{key: '7', label: "Change the clerk", start: changeClerk},
			{key: '8', label: "Go on to a full count", obstacle: cmp.Or(atDesk, noFullCount(s)), start: fullCount},
			{key: '9', label: "Leave", start: func(sessions.Snapshot, sessions.Ledger) Result { return Result{Leave: true} }},
		},
	}
}

// moreForClerk returns the further pages. An action has the same number wherever it is offered.
func moreForClerk(s sessions.Snapshot) [][]action {
	var more []action
	if s.Table == "" {
		more = []action{voidAction(s, '1'), moveAction(s, '2'), addAction('3')}
		if s.Bundled {
			more = append(more, sendAction(s, '4'), decideAction(s, '5', unless(s.Next == nil || !s.Next.Second || s.Next.Recheck && s.Next.Place == 1, blind(s))))
		}
	}
	if s.Bundled {
		more = append(more,
			action{key: '6', label: "Give back the rest of this bundle", short: "Give back the rest", obstacle: unless(s.Next != nil, "none is in hand"), start: giveBack},
			outOfOrderAction(s, '7'))
	}
	if s.Table == "" {
		more = append(more, copyAction('8'))
	}
	if !s.Election.Rule.OneMark() && !s.Election.Rule.HasRounds() {
		more = append(more, sheetAction(s, '9'))
	}
	last := meetingActions(s)
	if s.Table != "" {
		last = []action{{key: '1', label: "This box is empty", start: Empty}}
	}
	if slices.ContainsFunc(s.Each(), func(c sessions.Status) bool { return c.Election.Rule.Form() == core.Preferential }) {
		last = append(last, keyingAction(s, '8'))
	}
	return [][]action{more, last}
}

func keyingAction(s sessions.Snapshot, key input.Key) action {
	label := "Key ranks as printed"
	if s.AsPrinted {
		label = "Key choices in order"
	}
	return action{key: key, label: label, start: func(sessions.Snapshot, sessions.Ledger) Result {
		return record(sessions.Event{Kind: sessions.Keying, AsPrinted: !s.AsPrinted})
	}}
}

func copyAction(key input.Key) action {
	return action{key: key, label: "Keep a second copy", start: func(s sessions.Snapshot, _ sessions.Ledger) Result {
		lead := "Give a file or a folder on a stick or a share. The count can be resumed from that copy alone."
		if s.Copy != nil {
			lead = wording.Copy(*s.Copy) + " Give another file or folder to use instead."
		}
		return Result{Next: ask("KEEP A SECOND COPY", lead, "File", func(path string) Result { return Result{Copy: path} })}
	}}
}

// blind is the obstacle to whatever would show a first reading during a second count.
func blind(s sessions.Snapshot) string {
	return unless(s.Next == nil || !s.Next.Second, "not in a second count")
}

func lookingAgain(s sessions.Snapshot) string {
	return unless(s.Next == nil || !s.Next.Again, "key this ballot first")
}

func noEntries(s sessions.Snapshot) string { return unless(s.Entries > 0, "no entries yet") }

func cannotBringBack(s sessions.Snapshot) string {
	return cmp.Or(unless(s.Ballots.Aside > 0, "none is set aside"), whileDrawing(s))
}

func noFullCount(s sessions.Snapshot) string {
	miscount := s.Election.Miscount
	owesDoubleEntry := miscount.Num > 0 && miscount.Num == miscount.Den && s.Once > 0
	if s.FullCount || s.Ballots.Unopened() == 0 && !owesDoubleEntry {
		return "this is one already"
	}
	return unless(s.Outcome != nil, "no verdict yet")
}

func event(kind sessions.Kind) starter {
	return func(sessions.Snapshot, sessions.Ledger) Result { return record(sessions.Event{Kind: kind}) }
}

func changeClerk(sessions.Snapshot, sessions.Ledger) Result {
	return Result{Next: ask("CHANGE THE CLERK", "The name goes on every entry from here on.", "Name", func(name string) Result {
		return record(sessions.Event{Kind: sessions.Handover, Clerk: name})
	})}
}

// fullCount asks for no reason in a count without bundles, whose file may have no place for one.
func fullCount(s sessions.Snapshot, _ sessions.Ledger) Result {
	e := sessions.Event{Kind: sessions.Continue}
	if !s.Bundled {
		return record(e)
	}
	return askReason("GO ON TO A FULL COUNT", "The verdict stands, and every ballot that is left will be counted.", e,
		"the rules require full totals", "a candidate's agent asked for it", "the returning officer asked for it")
}
