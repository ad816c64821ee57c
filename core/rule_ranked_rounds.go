package core

import "github.com/ballotroom/ballotroom/core/internal/runoff"

// A Round is one stage of an instant runoff, on the opened ballots.
type Round struct {
	Continuing []Vote  // in ballot-paper order
	Votes      []int64 // one figure a candidate; 0 for those who do not continue
	Exhausted  int64   // the valid votes that rank nobody who continues
	// Last holds those with the fewest votes. Out is the one of them who a lot chose or else is
	// lowest on the ballot paper, or Blank if the count ends in this tie.
	Last []Vote
	Out  Vote
}

// Rounds returns the rounds as they stand, or nil unless the rule is [Ranked]. Each
// round puts out one candidate, and the last is between two. If every ballot
// is opened and a tie decides the winner, the rounds end with the [Outcome]'s Round.
func (c *Count) Rounds() []Round { return c.method.rounds(&c.at) }

func (r rankedRule) rounds(p *position) []Round {
	var rounds []Round
	var outcome Outcome
	if p.Unopened == 0 {
		outcome = r.outcome(p)
	}
	var all []runoff.Round
	if outcome.Lots != nil {
		all = r.end(p).Rounds
	} else {
		all = r.ballots.Rounds()
	}
	valid := r.valid(&p.Tally)
	for _, counted := range all {
		round := Round{
			Continuing: r.candidates(counted.Continuing), Votes: make([]int64, len(p.Votes)), Exhausted: valid,
			Last: r.candidates(counted.Last), Out: r.candidate(counted.Out),
		}
		for runner, n := range counted.Votes {
			round.Votes[r.candidate(runner)] = n
			round.Exhausted -= n
		}
		rounds = append(rounds, round)
	}
	if tie := outcome.Round; tie > 0 {
		rounds = rounds[:tie]
		rounds[tie-1].Out = Blank
	}
	return rounds
}
