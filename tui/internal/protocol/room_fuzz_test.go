package protocol

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
)

// FuzzSupervisorLines gives lines to the supervisor of a ranked count with a miscount. A
// line that begins with a space or a tab goes to one of two tables instead.
func FuzzSupervisorLines(f *testing.F) {
	for line := range readable {
		f.Add(" 1>2\n\t2>n\n :stack 1=1\n:second 1\n\t1\n\t2\n\t2\n\tn\n" + line + "\n :undo\n:undo")
	}
	f.Fuzz(func(t *testing.T, input string) {
		e := awkward(t).Status().Election
		e.Rule, e.Bundle, e.Miscount = core.Rule{Kind: core.Ranked}, 2, core.Miscount{Ballots: 1}
		s, err := sessions.InMemory(e, sessions.Options{Room: true, Strategy: "listed"})
		if err != nil {
			t.Fatal(err)
		}
		tables := map[byte]string{' ': "north", '\t': "south"}
		for _, name := range []string{"north", "south"} {
			if _, err := s.Record(sessions.Event{Kind: sessions.Admit, Name: name}); err != nil {
				t.Fatal(err)
			}
		}
		var narrator Narrator
		for line := range strings.Lines(input) {
			table := tables[line[0]]
			if table != "" {
				_, _ = s.HandOutAmong(table, []string{"north", "south"}) // a table that was removed gets none
			}
			before := s.StatusAt(table)
			event, err := Parser{Election: before.Election}.Parse(line)
			var record *sessions.Record
			if event.Table, event.Shown = table, before.Next; err == nil {
				record, err = s.Record(event)
			}
			after := s.StatusAt(table)
			overview := room.Overview{Snapshot: s.Snapshot(), Unsettled: s.Unsettled()}
			said := narrator.Tell(record, after) + Prompt(after) + DisputeText(after, overview.Unsettled)
			if err != nil {
				if said += err.Error(); !reflect.DeepEqual(after, before) {
					t.Fatalf("%q was refused, and changed the count", line)
				}
			}
			if strings.ContainsAny(said, "\x00\x1b\r\u009b\u202e") {
				t.Fatalf("%q is answered with %q", line, said)
			}
			if _, err := json.Marshal(RoomStatusOf(StatusOf(overview.Header, overview.Status), overview, Addresses{})); err != nil {
				t.Fatal(err)
			}
		}
	})
}
