package practice

import (
	"fmt"

	"github.com/ballotroom/ballotroom/core"
)

// RoomElection returns a fictional election that keeps so many tables busy for some
// minutes. A large room has fewer ballots for each table, so that it is quick to simulate.
func RoomElection(tables int) *core.Election {
	const leastBatches = 4
	ballots := min(200*tables, 2000+50*tables)
	e := &core.Election{
		Title: "Mayor of Alderwick (fictional)", Rule: core.Rule{Kind: core.Relative}, CostUnit: "s",
		Candidates: []core.Candidate{{Name: "Ada Lindqvist"}, {Name: "Ben Okafor"}, {Name: "Cyd Marlowe"}},
		Miscount:   core.Miscount{Num: 1, Den: 100},
	}
	core.AssignKeys(e.Candidates)
	wards := []core.Batch{
		{Name: "Harbour", Cost: 7, Prior: []float64{68, 24, 8}},
		{Name: "Hillside", Cost: 7, Prior: []float64{36, 54, 10}},
		{Name: "Old Town", Cost: 8, Prior: []float64{55, 33, 12}},
		{Name: "Postal", Cost: 13, Prior: []float64{50, 40, 10}},
	}
	batches := max(tables/4, leastBatches)
	for i := range batches {
		b := wards[i%len(wards)]
		b.Name, b.Location = fmt.Sprint(b.Name, " ", i/len(wards)+1), fmt.Sprint("Shelf ", i+1)
		b.Count, b.Weight = int64(ballots/batches), 1
		e.Batches = append(e.Batches, b)
	}
	return e
}
