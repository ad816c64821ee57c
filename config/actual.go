package config

import (
	"fmt"

	"github.com/ballotroom/ballotroom/config/internal/results"
	"github.com/ballotroom/ballotroom/core"
)

// Results are the votes that were really cast in an election.
type Results struct {
	// Batches holds numbers of ballots, whatever their weight: one element for each
	// batch of the election, in its order.
	Batches  []core.Counted
	Warnings []string
}

// LoadResults reads a wide or a long table of results, with blank and spoiled ballots
// if it has them. It refuses a table that does not account for exactly the ballots
// of each batch of e.
func LoadResults(path string, e *core.Election) (*Results, error) {
	if e.Contests != nil {
		return nil, fmt.Errorf("%s: totals are not enough for several contests; list the papers under batch, count and marks, with | between the contests", path)
	}
	batches, warnings, err := results.Actual(path, e)
	if err != nil {
		return nil, err
	}
	return &Results{batches, warnings}, nil
}

// ListsBallots reports whether the file is a table with a column of marks or of rankings.
func ListsBallots(path string) bool { return results.ListsBallots(path) }

// Ballots are the ballots that were really cast in an election.
type Ballots struct {
	// Steps open them all, a pile of like ballots at a time.
	Steps    []core.Step
	Warnings []string
}

// LoadBallots reads a table with the columns batch, count, and marks or ranking. The last
// is written as in line mode, and an empty cell is a blank ballot. It refuses a table that
// does not account for exactly the ballots of each batch of e.
func LoadBallots(path string, e *core.Election) (*Ballots, error) {
	steps, warnings, err := results.ActualBallots(path, e)
	if err != nil {
		return nil, err
	}
	return &Ballots{steps, warnings}, nil
}
