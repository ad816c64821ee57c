package dialog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
	"github.com/ballotroom/ballotroom/tui/internal/input"
	"github.com/ballotroom/ballotroom/tui/internal/wording"
)

// A Task is one of the supervisor's actions.
type Task int

// The tasks, in the order of the supervisor's menu.
const (
	Decide Task = iota
	TakeBack
	Send
	BringBack
	Correct
	Void
	Move
	Remove
	FullCount
	Resize
	Add
	Undo
	OutOfOrder
	KeepCopy
	BoxEmpty // this and the rest are those of meetingActions
	Merge
	DayFigures
	Withdraw
	Lot
	NextRound
	Draws // only where the election has a risk
)

const (
	firstPage       = 9 // tasks
	strayInRoomMenu = "The menu is open. Press a number from it, or Esc."
)

func (t Task) action(o room.Overview) action {
	s, key := o.Snapshot, '1'+input.Key(t%firstPage)
	if t == Draws && s.Sample == nil {
		return action{label: "Draws", obstacle: "this election has no early call"}
	} else if t >= BoxEmpty {
		return meetingActions(s)[t-BoxEmpty]
	}
	holding := slices.ContainsFunc(o.Tables, func(t room.TableStatus) bool { return t.Bundle != nil })
	differing := slices.ContainsFunc(o.Unsettled, func(b *sessions.Bundle) bool { return b.InDoubt > 0 })
	return [BoxEmpty]action{
		Decide:     decideAction(s, key, unless(differing, "nothing to decide")),
		TakeBack:   {key: key, label: "Take back a bundle", obstacle: unless(holding, "no table holds one"), start: takeBack},
		Send:       sendAction(s, key),
		BringBack:  {key: key, label: "Bring back set aside", obstacle: cannotBringBack(s), start: bringBack},
		Correct:    {key: key, label: "Correct an entry", obstacle: noEntries(s), start: correct},
		Void:       voidAction(s, key),
		Move:       moveAction(s, key),
		Remove:     {key: key, label: "Remove a table", obstacle: unless(len(o.Tables) > 0, "none has joined"), start: removeTable(o.Tables)},
		FullCount:  {key: key, label: "Go on to a full count", obstacle: noFullCount(s), start: fullCount},
		Resize:     {key: key, label: "Resize a box", start: resize},
		Add:        addAction(key),
		Undo:       {key: key, label: "Undo your last action", obstacle: unless(canUndo(s), "it cannot be undone"), start: undo},
		OutOfOrder: outOfOrderAction(s, key),
		KeepCopy:   copyAction(key),
	}[t]
}

// Start opens the task's first dialog, or says why it cannot be done now.
func (t Task) Start(o room.Overview, ledger func() sessions.Ledger) Result {
	a := t.action(o)
	if a.obstacle != "" {
		return a.refusal()
	}
	return a.start(o.Snapshot, ledger())
}

// SupervisorMenu offers every task by number.
func SupervisorMenu(o room.Overview, ledger func() sessions.Ledger) Dialog {
	var all []action
	for t := range BoxEmpty {
		all = append(all, t.action(o))
	}
	return &menu{
		title: "MENU", stray: strayInRoomMenu, quit: Result{Close: true},
		snapshot: o.Snapshot, ledger: ledger, actions: all[:firstPage], more: [][]action{all[firstPage:], meetingActions(o.Snapshot)},
	}
}

// TableMenu offers what the supervisor can do about one table.
func TableMenu(s sessions.Snapshot, t room.TableStatus) Dialog {
	return &menu{
		title: "TABLE " + t.Name, stray: strayInRoomMenu, quit: Result{Close: true},
		snapshot: s, ledger: func() sessions.Ledger { return sessions.Ledger{} },
		actions: []action{
			{key: '1', label: "Take back its bundle", obstacle: unless(t.Bundle != nil, "it holds none"),
				start: func(sessions.Snapshot, sessions.Ledger) Result { return askTakeBack(s, t.Bundle) }},
			{key: '2', label: "Remove it from the room",
				start: func(sessions.Snapshot, sessions.Ledger) Result { return askRemoval(t) }},
		},
	}
}

func removeTable(tables []room.TableStatus) starter {
	return func(sessions.Snapshot, sessions.Ledger) Result {
		return Result{Next: newList("REMOVE: which table?", "Name", len(tables),
			func(i int) row {
				return row{text: tables[i].Name, detail: unless(tables[i].Connected, "not connected")}
			},
			func(i int) Result { return askRemoval(tables[i]) })}
	}
}

func askRemoval(t room.TableStatus) Result {
	lead := "Its entries stand, and it needs a new code to join again."
	if t.Bundle != nil {
		lead += " Its bundle is taken back."
	}
	return askReason("REMOVE "+t.Name, lead, sessions.Event{Kind: sessions.Remove, Name: t.Name},
		"the table has finished work", "its machine has failed", "it was admitted by mistake")
}

func bringBack(s sessions.Snapshot, _ sessions.Ledger) Result {
	lead := fmt.Sprintf("This brings back the %s set aside. Put each at the top of its box first.", wording.Count(wording.SetAside(s.Status), "ballot"))
	if len(s.Reports) > 0 {
		if wording.SetAside(s.Status) == 0 {
			lead = ""
		}
		lead = strings.TrimSpace(wording.EmptyReport(s.Election, s.Reports[0]) + ". This says that it is NOT, and sends tables to it again. " + lead)
	}
	return askReason("BRING BACK", lead, sessions.Event{Kind: sessions.Restore},
		"the returning officer has ruled on them", "the result depends on them", "they were set aside by mistake")
}

// canUndo reports whether the supervisor's last action changed only the record. One that
// moved paper or people is final.
func canUndo(s sessions.Snapshot) bool {
	kinds := []sessions.Kind{sessions.Correct, sessions.Decide, sessions.Void, sessions.Move, sessions.Resize, sessions.Send, sessions.Restore, sessions.Continue, sessions.Shuffled,
		sessions.Empty, sessions.Combine, sessions.Entitled, sessions.SignedIn, sessions.Explain, sessions.Withdraw, sessions.Lot}
	return len(s.Recent) > 0 && slices.Contains(kinds, s.Recent[0].Kind)
}

func undo(s sessions.Snapshot, _ sessions.Ledger) Result {
	lead := "Your last action: " + wording.Event(s.Election, s.Recent[0]) + "."
	return Result{Next: Confirm("UNDO", lead, "undo it", record(sessions.Event{Kind: sessions.Undo}))}
}
