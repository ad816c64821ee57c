package runoff

import "sort"

// A Doubt is what is not known of a count, in weights of votes.
type Doubt struct {
	Unopened int64
	// Misread is the most that the misread ballots can weigh between them. They are
	// among those counted once, and each may truly say anything.
	Misread int64
	// Unit divides Misread and the weight of every ballot counted once; 0 is 1. Giving
	// it keeps the test from supposing that a part of a ballot was misread.
	Unit int64
}

// Decided reports whether the result is certain: only one candidate can win, or nothing
// is in doubt. It is never early. While the orders last found for two candidates remain
// possible, it takes time in proportion to the square of the field.
func (b *Ballots) Decided(d Doubt) bool {
	x := b.lock()
	defer x.Unlock()
	q := x.inquire(d)
	return q.budget == 0 || !q.contested()
}

// Contenders returns those who can still win, if only by the breaking of a tie. Once
// the count is decided, they are the winner or those who are tied.
func (b *Ballots) Contenders(d Doubt) Set {
	x := b.lock()
	defer x.Unlock()
	q := x.inquire(d)
	if q.budget == 0 {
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

// Survives returns how many misread ballots the result is proven to survive, up to
// most. The function doubt gives the doubt that a number of them would cause.
func (b *Ballots) Survives(most int64, doubt func(misread int64) Doubt) int64 {
	return int64(sort.Search(int(most), func(n int) bool { return !b.Decided(doubt(int64(n) + 1)) }))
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
	if x.asked == nil || x.asked.Doubt != d {
		x.asked = &inquiry{index: x, Doubt: d, budget: d.Unopened + d.Misread}
	}
	return x.asked
}

// contested reports whether two candidates can win. It tries the likely ones first.
func (q *inquiry) contested() bool {
	if !q.tested {
		q.tested = true
		for _, group := range [...]Set{q.likely, q.field &^ q.likely} {
			for ; group != 0 && q.possible.Len() < 2; group &= group - 1 {
				c := group.first()
				q.likely &^= only(c)
				if q.canWin(c, true) {
					q.possible, q.likely = q.possible|only(c), q.likely|only(c)
				}
			}
		}
	}
	return q.possible.Len() > 1
}

// canWin reports whether the candidate cannot be ruled out. A search that is not
// thorough is the start of one that is, so it rules out nobody else.
func (q *inquiry) canWin(c int, thorough bool) (possible bool) {
	switch {
	case q.Unopened >= q.total.all, q.orders[c] != nil && q.allows(q.orders[c]):
		return true
	case q.candidates <= forwardField && !q.choosesMisread():
		q.orders[c], possible = q.searchForward(c)
	case q.budget > 0 && q.inCrowd(c):
		q.orders[c], possible = nil, true
	case q.candidates <= forwardField || thorough:
		q.orders[c], possible = q.searchBackward(c, deepNodes)
	default:
		q.orders[c], possible = q.searchBackward(c, shallowNodes)
	}
	return possible
}
