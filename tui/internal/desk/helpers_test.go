package desk

import (
	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// fete returns a small election that is counted in file order.
func fete() *core.Election {
	e := &core.Election{
		Rule: core.Rule{Kind: core.Absolute}, Strategy: "listed",
		Candidates: []core.Candidate{{Name: "Ada"}, {Name: "Ben"}, {Name: "Cyd"}},
		Batches:    []core.Batch{{Name: "Hall", Count: 4, Cost: 10, Weight: 1}, {Name: "Postal", Count: 5, Cost: 30, Weight: 1}},
	}
	core.AssignKeys(e.Candidates)
	return e
}

func deskFor(e *core.Election, options sessions.Options) *Desk {
	s, err := sessions.InMemory(e, options)
	if err != nil {
		panic(err)
	}
	return New(s, Options{})
}
