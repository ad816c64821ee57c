package measure_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/measure"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// Two votes of three win. The dear ballot is needed only if the cheap ones disagree.
func Example() {
	count, err := core.NewCount(&core.Election{
		Title:      "Chair (fictional)",
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}},
		Rule:       core.Rule{Kind: core.Absolute},
		Batches: []core.Batch{
			{Name: "Overseas", Count: 1, Cost: 8, Weight: 1},
			{Name: "Postal", Count: 2, Cost: 1, Weight: 1},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, name := range []string{"listed", "two-phase"} {
		picker, err := strategy.New(name, count)
		if err != nil {
			log.Fatal(err)
		}
		effort, err := measure.Exact(context.Background(), picker)
		if err != nil {
			log.Fatal(err) // for ErrTooLarge, use a Simulation
		}
		fmt.Printf("%s costs %.1f for %.1f ballots\n", name, effort.Cost, effort.Opened)
	}
	// Output:
	// listed costs 9.5 for 2.5 ballots
	// two-phase costs 6.0 for 2.5 ballots
}
