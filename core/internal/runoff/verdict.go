package runoff

// A Doubt is what is not known of a count, in weights of votes.
type Doubt struct {
	Unopened int64
	// Misread is the most that the misread ballots can weigh between them. They are
	// among those counted once, and each may truly say anything.
	Misread int64
	// Unit divides Misread and the weight of every ballot counted once; 0 is 1. Giving
	// it keeps the test from supposing that a part of a ballot was misread.
	Unit int64
	// Pool is the candidate who stands for any number of names, or the empty set. The
	// answers then hold however the pool's ballots divide among those names; see pool.go.
	Pool Set
}

// Decided reports whether the result is certain: only one candidate can win, or nothing
// is in doubt. It is never early. While the orders last found for two candidates remain
// possible, it takes time in proportion to the square of the field.
func (b *Profile) Decided(d Doubt) bool {
	x := b.lock()
	defer x.Unlock()
	q := x.inquire(d)
	return q.budget == 0 || !q.contested()
}

// Contenders returns those who can still win, if only by the breaking of a tie. Once
// the count is decided, they are the winner or those who are tied.
func (b *Profile) Contenders(d Doubt) Set {
	x := b.lock()
	defer x.Unlock()
	q := x.inquire(d)
	if q.budget == 0 && q.Pool == 0 {
		if winners, complete := q.ties().winners(x.field); complete {
			return winners
		}
	}
	if q.contested() && !q.listed {
		q.listed = true
		for c := range (x.field &^ q.possible).All {
			if q.canWin(c, q.budget == 0) {
				q.possible |= only(c)
			}
		}
	}
	return q.possible
}

// An inquiry is the question of who can win, for one state of the ballots and one doubt.
type inquiry struct {
	*index
	Doubt
	budget int64 // the weight that can be given any ranking

	possible       Set  // those found so far who can win
	tested, listed bool // whether two of them, and all of them, have been looked for
	forward        *forward
	firstRound     *firstRound
	walk           *tieWalk
}

func (x *index) inquire(d Doubt) *inquiry {
	d.Misread, d.Unit = min(d.Misread, x.total.once), max(d.Unit, 1)
	asked := &x.asked[min(d.Misread, 1)+2*int64(d.Pool.Len())]
	if *asked == nil || (*asked).Doubt != d {
		*asked = &inquiry{index: x, Doubt: d, budget: d.Unopened + d.Misread}
	}
	return *asked
}

// contested reports whether two candidates can win. It tries the likely ones first.
func (q *inquiry) contested() bool {
	if q.tested {
		return q.possible.Len() > 1
	}
	q.tested = true
	// Only a test with no limit is sure to give the same answer again.
	exact := q.Misread == 0 && q.Pool == 0 && q.candidates <= forwardField
	if exact && q.Unopened <= q.settledFor {
		q.possible = q.winner
		return false
	}
	for _, group := range [...]Set{q.likely, q.field &^ q.likely} {
		for ; group != 0 && q.possible.Len() < 2; group &= group - 1 {
			if c := group.first(); q.canWin(c, true) {
				q.possible |= only(c)
			}
		}
	}
	if q.possible.Len() > 1 {
		q.likely = q.possible
		return true
	}
	if exact {
		q.winner, q.settledFor = q.possible, q.Unopened
	}
	return false
}

// canWin reports whether the candidate cannot be ruled out. A search that is not
// thorough is the start of one that is, so it rules out nobody else.
func (q *inquiry) canWin(c int, thorough bool) (possible bool) {
	var found order
	switch {
	case q.Unopened >= q.total.all, q.orders[c] != nil && q.allows(q.orders[c]):
		return true
	case q.candidates <= forwardField && !q.choosesMisread():
		found, possible = q.searchForward(c)
	case q.budget > 0 && q.inCrowd(c):
		return true
	case q.candidates <= forwardField || thorough:
		found, possible = q.searchBackward(c, deepNodes)
	default:
		found, possible = q.searchBackward(c, shallowNodes)
	}
	if found != nil {
		q.orders[c] = found
	}
	return possible
}
