package sessions

import (
	"fmt"
	"testing"

	"github.com/ballotroom/ballotroom/core"
)

func TestUndoIsRefusedOncePaperHasMoved(t *testing.T) {
	const moved = "could be counted twice"
	for name, c := range map[string]struct {
		setUp  []Event // at north
		action Event
	}{
		"void":    {nil, Event{Kind: Void, Bundle: 1}},
		"restore": {[]Event{{Kind: Skip}}, Event{Kind: Restore}},
		"send":    {[]Event{VoteFor(ada)}, Event{Kind: Send, Bundle: 2}},
	} {
		s := roomOf(t, oneBox(30, core.Miscount{}))
		key(t, s, "north", ada, ada, ada)
		for _, e := range c.setUp {
			record(t, s, at(s, "north", e))
		}
		record(t, s, c.action, undo, c.action)
		got(s.commit(Event{Kind: Take, Table: "south", Batch: "Box", Size: 3}))
		t.Run(name, func(t *testing.T) { wantError(t, errorOf(s.Record(undo)), moved) })
	}

	desk := got(InMemory(mayor(), Options{}))
	record(t, desk, VoteFor(ada), Event{Kind: Void, Entry: 1}, VoteFor(ben), undo)
	wantError(t, errorOf(desk.Record(undo)), moved)
}

func TestUndoStopsAtASecondCountThatWasBegun(t *testing.T) {
	s := countedOnce(t, "aab", 0)
	record(t, s, undo, VoteFor(ben), VoteFor(ben), undo)
	wantError(t, errorOf(s.Record(undo)), "counted again since")
}

func TestTableIsToldWhatWasTakenFromIt(t *testing.T) {
	for want, e := range map[string]Event{
		"[{1 0 2 false false false 6}]": {Kind: Return, Bundle: 1},
		"[{1 0 2 true false false 6}]":  {Kind: Void, Bundle: 1},
	} {
		s := roomOf(t, oneBox(30, core.Miscount{}))
		key(t, s, "north", ada)
		record(t, s, e, Event{Kind: Remove, Name: "north"}, Event{Kind: Admit, Name: "north"})
		got(s.HandOut("north", 2))
		wantSame(t, "with its next bundle", fmt.Sprint(s.StatusAt("north").TakenBack), want)
		key(t, s, "north", ada)
		wantSame(t, "after its next ballot", len(s.StatusAt("north").TakenBack), 0)
	}
}
