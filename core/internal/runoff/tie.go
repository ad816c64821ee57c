package runoff

import "slices"

// TieRound returns the index in [Profile.Rounds] of the first round in which the choice
// among those tied for last changes who can win on the opened ballots, or -1 if none
// does. Past the limit, it is the first tie among candidates with votes.
func (b *Profile) TieRound() int {
	x := b.lock()
	defer x.Unlock()
	walk := x.inquire(Doubt{}).ties()
	all, complete := walk.winners(x.field)
	if complete && all.Len() == 1 {
		return -1
	}
	return slices.IndexFunc(x.rounds(), func(r Round) bool {
		if r.Last.Len() == 1 || r.Votes[r.Out] == 0 && r.Last != r.Continuing {
			return false
		}
		if !complete {
			return true
		}
		for loser := range r.Last.All {
			if winners, known := walk.winners(r.Continuing &^ only(loser)); !known || winners != all {
				return true
			}
		}
		return false
	})
}

// A tieWalk follows every way of breaking ties for last on the opened ballots.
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
