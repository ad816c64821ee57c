package room_test

import (
	"fmt"

	"github.com/ballotroom/ballotroom/sessions"
	"github.com/ballotroom/ballotroom/sessions/room"
)

// Two tables share one box of 21 ballots, and find them all marked for Ada.
func Example() {
	session := got(sessions.InMemory(election(21), sessions.Options{Room: true}))
	r := got(room.Open(session, room.Options{}))
	defer r.Close()

	tables := []*room.Table{got(r.Join("north", "")), got(r.Join("south", ""))}
	for _, table := range tables {
		got(r.Admit(table.Code())) // the supervisor reads the code from the table's screen
	}
	for turn := 0; r.Snapshot().Outcome == nil; turn++ {
		table := tables[turn%2]
		vote := sessions.VoteFor(0)
		vote.Shown = table.Snapshot().Next
		got(table.Record(vote))
	}
	for _, table := range r.Overview().Tables {
		fmt.Println(table.Name, "opened", table.Work.Opened)
	}
	// Output:
	// north opened 6
	// south opened 5
}
