package runoff

import (
	"cmp"
	"slices"
)

// An Ending is how the rounds end on the opened ballots, once some ties are broken by lot.
type Ending struct {
	Rounds  []Round
	Lots    []int // those whom lots put out, in order
	Tie     int   // the index of the round whose tie is still to be broken, or -1
	Winners Set   // those who can win from there; past the limit, all who continue
}

// End follows the rounds to the first tie that matters and has no lot. Lot, unless it is nil,
// returns whom a lot put out of a round's tie.
func (b *Profile) End(lot func(Round) (out int, ok bool)) Ending {
	x := b.lock()
	defer x.Unlock()
	walk, outOf := &tieWalk{index: x, known: map[Set]Set{}}, map[Set]int{}
	var end Ending
	s := walk.decisive(x.field)
	for s.Len() > 1 && lot != nil {
		out, ok := lot(Round{Continuing: s, Last: lowest(s, x.tally(s).all)})
		if !ok {
			break
		}
		outOf[s], end.Lots = out, append(end.Lots, out)
		s = walk.decisive(s &^ only(out))
	}
	end.Rounds = x.rounds(outOf)
	end.Tie = slices.IndexFunc(end.Rounds, func(r Round) bool { return r.Continuing == s })
	var complete bool
	if end.Winners, complete = (&tieWalk{index: x, known: map[Set]Set{}}).winners(s); !complete {
		end.Winners = s
	}
	return end
}

// decisive returns those who continue at the first tie that matters after the given round, or else
// the winner. A tie does not matter if every way of breaking it leads to the same such point. Past
// the limit, every tie matters.
func (w *tieWalk) decisive(s Set) Set {
	if next, ok := w.known[s]; ok || s.Len() == 1 {
		return cmp.Or(next, s)
	}
	votes, next := w.tally(s).all, s
	if out := hopeless(s, votes); out != 0 {
		next = w.decisive(s &^ out)
	} else if last := lowest(s, votes); votes[last.first()] > 0 && w.nodes < tieNodes {
		w.nodes++
		next = w.decisive(s &^ only(last.first()))
		for loser := range last.All {
			if next != s && w.decisive(s&^only(loser)) != next {
				next = s
			}
		}
	}
	w.known[s] = next
	return next
}

// A tieWalk follows every way of breaking ties for last on the opened ballots. It serves either
// winners or decisive, and knows that function's answers.
type tieWalk struct {
	*index
	known map[Set]Set
	nodes int
}

// ties returns a walk that has just been made from the whole field.
func (q *inquiry) ties() *tieWalk {
	if q.walk == nil {
		q.walk = &tieWalk{index: q.index, known: map[Set]Set{}}
		q.walk.winners(q.field)
	}
	return q.walk
}

// winners returns those who can win from a round of the given candidates, and false if
// the limit was reached first.
func (w *tieWalk) winners(s Set) (Set, bool) {
	if winners, ok := w.known[s]; ok {
		return winners, true
	}
	if w.nodes++; w.nodes > tieNodes {
		return 0, false
	}
	votes := w.tally(s).all
	last, winners := lowest(s, votes), Set(0)
	var next []Set
	if out := hopeless(s, votes); out != 0 {
		next = append(next, s&^out)
	} else if s.Len() == 1 || votes[last.first()] == 0 {
		winners = s
	} else {
		for loser := range last.All {
			next = append(next, s&^only(loser))
		}
	}
	for _, rest := range next {
		if rest&^winners == 0 {
			continue
		}
		more, complete := w.winners(rest)
		if !complete {
			return 0, false
		}
		winners |= more
	}
	w.known[s] = winners
	return winners, true
}

// hopeless returns the largest group that has fewer votes together than any other
// candidate has alone. All of them go out first, whatever their order.
func hopeless(s Set, votes []int64) (out Set) {
	var group Set
	var together int64
	for group != s {
		last := lowest(s&^group, votes)
		if together < votes[last.first()] {
			out = group
		}
		group, together = group|last, together+int64(last.Len())*votes[last.first()]
	}
	return out
}
