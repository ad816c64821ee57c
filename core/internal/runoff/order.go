package runoff

// An order lists candidates as they go out. The last one wins.
type order []uint8

// held is the weight of ballots in doubt that each candidate must hold by now, if an
// order is to come about. Keeping it as low as possible is exact, because such a ballot
// stays with its candidate until they go out, and can then go anywhere.
type held []int64

// putOut gives the rest of a round enough to be level with the loser, who has the given
// votes, and reports whether the budget covers that. The loser's ballots are then free.
func (h held) putOut(loser int, loserVotes int64, rest Set, votes []int64, budget int64) bool {
	level := loserVotes + h[loser]
	budget -= h[loser]
	for ; rest != 0; rest &= rest - 1 {
		c := rest.first()
		h[c] = max(h[c], level-votes[c])
		if budget -= h[c]; budget < 0 {
			return false
		}
	}
	h[loser] = 0
	return true
}

// Misread ballots are treated as taken out of the count and added to the budget. Since
// one may be put back as it was, exactly the weight Misread is taken out. Which ballots
// those are is left open: each round may suppose the ones that suit it best. That can
// only make more orders possible, and misread.go closes the gap in a small field.

// least returns the fewest votes that can be left to a candidate who has these.
func (q *inquiry) least(all, once int64) int64 { return all - min(once, q.Misread) }

// most returns the most votes that can be left to a candidate who has these.
func (q *inquiry) most(all, once int64) int64 {
	return all - max(0, q.Misread-(q.total.once-once))
}

// mostOf returns most for each candidate of a tally, in room if they differ from it.
func (q *inquiry) mostOf(t *tally, room []int64) []int64 {
	if q.Misread == 0 {
		return t.all
	}
	for c, all := range t.all {
		room[c] = q.most(all, t.once[c])
	}
	return room
}

// affords reports whether the order can come about among its own candidates, with the
// misread ballots left open.
func (q *inquiry) affords(o order) bool {
	var continuing Set
	for _, c := range o {
		continuing |= only(int(c))
	}
	var h [MaxCandidates]int64
	for _, c := range o[:len(o)-1] {
		loser, t := int(c), q.tally(continuing)
		continuing &^= only(loser)
		if !q.canPutOut(h[:], loser, t, continuing, t) {
			return false
		}
	}
	return true
}

// canPutOut reports whether the budget can bring all the rest level with the loser, and adds
// what that takes to h. The loser has the votes of loserTally, and the rest those of restTally.
func (q *inquiry) canPutOut(h held, loser int, loserTally *tally, rest Set, restTally *tally) bool {
	var room [MaxCandidates]int64
	level, votes := q.least(loserTally.all[loser], loserTally.once[loser]), q.mostOf(restTally, room[:])
	switch {
	case only(loser) == q.Pool:
		return true
	case rest&q.Pool == 0:
		return h.putOut(loser, level, rest, votes, q.budget)
	}
	var moreRoom [MaxCandidates]int64
	return poolCanLevel(q.Pool, level, rest, votes, q.mostOf(q.tally(rest&^q.Pool|only(loser)), moreRoom[:]), q.budget)
}

// allows is the whole test of an order of all the candidates. No search rules out a
// candidate who has an order that it allows.
func (q *inquiry) allows(o order) bool {
	return q.affords(o) && (!q.choosesMisread() || q.misreadingAllows(o))
}
