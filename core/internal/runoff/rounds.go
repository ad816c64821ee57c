package runoff

import "slices"

// A Round is one stage of the count of the opened ballots.
type Round struct {
	Continuing Set
	Votes      []int64 // one figure a candidate; 0 for those who are out
	Last       Set     // those with the fewest votes
	Out        int     // the one of Last whom a lot chose, or else who is lowest on the ballot paper
}

// Rounds returns the rounds as they stand. Each puts out one candidate, and the last
// is between two.
func (b *Profile) Rounds() []Round {
	x := b.lock()
	defer x.Unlock()
	return x.rounds(nil)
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

// rounds is given whom lots put out, by those who continue.
func (x *index) rounds(outOf map[Set]int) []Round {
	rounds := make([]Round, 0, x.candidates-1)
	for s := x.field; s.Len() > 1; {
		votes := x.tally(s).all
		last := lowest(s, votes)
		out, drawn := outOf[s]
		if !drawn {
			out = last.last()
		}
		rounds = append(rounds, Round{Continuing: s, Votes: slices.Clone(votes), Last: last, Out: out})
		s &^= only(out)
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
