package sessions_test

import (
	"fmt"
	"log"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// A count opens ballots until the result is certain. Here the dear ones stay closed.
func Example() {
	election := &core.Election{
		Rule:       core.Rule{Kind: core.Absolute},
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
		Batches: []core.Batch{
			{Name: "Provisional", Count: 2, Cost: 60, Weight: 1},
			{Name: "Postal", Count: 5, Cost: 10, Weight: 1},
		},
	}
	marks := map[string][]core.Vote{"Provisional": {1, 1}, "Postal": {0, 1, 0, 0, 0}}

	// Use sessions.Start to keep the count in a file.
	session, err := sessions.InMemory(election, sessions.Options{Strategy: "cheapest"})
	if err != nil {
		log.Fatal(err)
	}
	defer session.Close()

	status := session.Status()
	for ; status.Next != nil; status = session.Status() {
		batch := election.Batches[status.Next.Batch].Name
		vote := marks[batch][status.Next.Number-1]
		if _, err := session.Record(sessions.VoteFor(vote)); err != nil {
			log.Fatal(err)
		}
		fmt.Println(batch, status.Next.Number, election.VoteName(vote))
	}
	fmt.Println(election.VoteName(status.Outcome.Candidates[0]), "wins, at a cost of", status.Spent, "out of", status.FullCost)
	// Output:
	// Postal 1 Ada
	// Postal 2 Ben
	// Postal 3 Ada
	// Postal 4 Ada
	// Postal 5 Ada
	// Ada wins, at a cost of 50 out of 170
}
