package core_test

import (
	"fmt"
	"log"

	"github.com/ballotroom/ballotroom/core"
)

// Two seats are filled from a box of seven ballots, each with up to two marks.
func Example() {
	e := &core.Election{
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}},
		Rule:       core.Rule{Kind: core.Relative, Seats: 2},
		Batches:    []core.Batch{{Name: "Box", Count: 7, Weight: 1}},
	}
	count, err := core.NewCount(e)
	if err != nil {
		log.Fatal(err)
	}
	for _, ballot := range []string{"Ada+Cyd", "Ada", "Ada+Cyd", "Ada", "Cyd", "Ben", "Ben"} {
		m, err := e.ParseMarking(ballot)
		if err != nil {
			log.Fatal(err)
		}
		if err := count.Apply(core.Opening(0, m, 1)); err != nil {
			log.Fatal(err)
		}
		for _, v := range core.Elected(count.Standings(nil)) {
			fmt.Printf("after %d: %s is elected\n", count.Ballots().Opened, e.VoteName(v))
		}
		if outcome, ok := count.Outcome(); ok {
			fmt.Println(outcome.Kind, "with", count.Ballots().Unopened(), "unopened")
			break
		}
	}
	// Output:
	// after 4: Ada is elected
	// after 5: Ada is elected
	// after 5: Cyd is elected
	// winner with 2 unopened
}

// A lead of one vote is no result while one ballot may have been misread.
func ExampleMiscount() {
	count, err := core.NewCount(&core.Election{
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
		Rule:       core.Rule{Kind: core.Relative},
		Batches:    []core.Batch{{Name: "Box", Count: 9, Weight: 1}},
		Miscount:   core.Miscount{Ballots: 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, kind := range []core.StepKind{core.Open, core.Confirm} {
		if err := count.Apply(core.Step{Kind: kind, Vote: 0, N: 5}, core.Step{Kind: kind, Vote: 1, N: 4}); err != nil {
			log.Fatal(err)
		}
		fmt.Println(count.Phase(), "with", count.Once(), "counted once")
	}
	// Output:
	// checking with 9 counted once
	// decided with 0 counted once
}
