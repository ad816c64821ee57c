package runoff

import "slices"

// A Round is one stage of the count of the opened ballots.
type Round struct {
	Continuing Set
	Votes      []int64 // one figure a candidate; 0 for those who are out
	Last       Set     // those with the fewest votes
	Out        int     // the one of Last who is lowest on the ballot paper
}

// Rounds returns the rounds as they stand. Each puts out one candidate, and the last
// is between two.
func (b *Profile) Rounds() []Round {
	x := b.lock()
	defer x.Unlock()
	return x.rounds()
}

// Votes returns each candidate's votes in a round of just the given ones.
func (b *Profile) Votes(continuing ...int) []int64 {
	x := b.lock()
	defer x.Unlock()
	var s Set
	for _, c := range continuing {
		s |= only(c)
	}
	return slices.Clone(x.tally(s).all)
}

func (x *index) rounds() []Round {
	rounds := make([]Round, 0, x.candidates-1)
	for s := x.field; s.Len() > 1; {
		votes := x.tally(s).all
		last := lowest(s, votes)
		rounds = append(rounds, Round{Continuing: s, Votes: slices.Clone(votes), Last: last, Out: last.last()})
		s &^= only(last.last())
	}
	return rounds
}

// lowest returns those of the set who have the fewest votes.
func lowest(s Set, votes []int64) Set {
	last := only(s.first())
	for c := range s.All {
		switch fewest := votes[last.first()]; {
		case votes[c] < fewest:
			last = only(c)
		case votes[c] == fewest:
			last |= only(c)
		}
	}
	return last
}
