package strategy_test

import (
	"fmt"
	"log"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// The cheap ballots agree, so the dear ones are never opened.
func Example() {
	election := &core.Election{
		Title:      "Chair (fictional)",
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
		Rule:       core.Rule{Kind: core.Absolute},
		Batches: []core.Batch{
			{Name: "Overseas", Count: 2, Cost: 8, Weight: 1},
			{Name: "Postal", Count: 3, Cost: 1, Weight: 1, Prior: []float64{80, 20}},
		},
	}
	count, err := core.NewCount(election)
	if err != nil {
		log.Fatal(err)
	}
	picker, err := strategy.New("two-phase", count)
	if err != nil {
		log.Fatal(err)
	}
	const ada core.Vote = 0
	for !picker.Count().Decided() {
		batch, _ := picker.Next()
		fmt.Println("Open a ballot from", election.Batches[batch].Name)
		if err := picker.Apply(core.Step{Kind: core.Open, Batch: batch, Vote: ada, N: 1}); err != nil {
			log.Fatal(err)
		}
	}
	outcome, _ := picker.Count().Outcome()
	fmt.Println(election.VoteName(outcome.Candidates[0]), "wins, at a cost of", picker.Count().Spent())
	// Output:
	// Open a ballot from Postal
	// Open a ballot from Postal
	// Open a ballot from Postal
	// Ada wins, at a cost of 3
}
