package runoff

import "slices"

// A forward search tries the orders of a small field from the first round on.
type forward struct {
	candidates  int
	budget      int64
	pool        Set
	least, most []int64
	// hopeful has, for each set that may continue, those who could win from there if
	// each round had the whole budget to itself.
	hopeful []Set

	winner int
	order  order
	failed map[Set][]smallHeld
	open   map[Set]bool // the rounds that lead to the winner when nothing is held
}

type smallHeld [forwardField]int64

// searchForward returns an order that elects the candidate, and whether there is one.
func (q *inquiry) searchForward(winner int) (order, bool) {
	if q.forward == nil {
		q.forward = newForward(q)
	}
	f := q.forward
	if !f.hopeful[q.field].Has(winner) {
		return nil, false
	}
	f.winner, f.failed, f.open = winner, map[Set][]smallHeld{}, map[Set]bool{}
	if !f.from(q.field, &smallHeld{}) {
		return nil, false
	}
	slices.Reverse(f.order)
	return f.order, true
}

func newForward(q *inquiry) *forward {
	f := &forward{candidates: q.candidates, budget: q.budget, pool: q.Pool, hopeful: make([]Set, q.field+1)}
	f.least, f.most = q.bounds()
	for s := Set(1); s <= q.field; s++ {
		if s.Len() == 1 {
			f.hopeful[s] = s
			continue
		}
		for loser := range s.All {
			if more := f.hopeful[s&^only(loser)] &^ f.hopeful[s]; more != 0 && f.putOut(s, loser, &smallHeld{}) {
				f.hopeful[s] |= more
			}
		}
	}
	return f
}

func (f *forward) putOut(s Set, loser int, h *smallHeld) bool {
	at := int(s) * f.candidates
	if s&f.pool != 0 {
		withoutPool := f.most[int(s&^f.pool)*f.candidates:]
		return only(loser) == f.pool || poolCanLevel(f.pool, f.least[at+loser], s&^only(loser), f.most[at:], withoutPool, f.budget)
	}
	return held(h[:]).putOut(loser, f.least[at+loser], s&^only(loser), f.most[at:], f.budget)
}

// from reports whether the winner can be reached from this round. It puts out the
// weakest first, which finds an order that stays possible for long.
func (f *forward) from(s Set, h *smallHeld) bool {
	if s == only(f.winner) {
		f.order = order{uint8(f.winner)}
		return true
	}
	for i := range f.failed[s] {
		if h.covers(&f.failed[s][i]) {
			return false
		}
	}
	// A round that fails with nothing held fails however it is reached.
	if *h != (smallHeld{}) && !f.open[s] {
		if !f.from(s, &smallHeld{}) {
			return false
		}
		f.open[s] = true
	}
	votes := f.least[int(s)*f.candidates:]
	for untried := s &^ only(f.winner); untried != 0; {
		loser := untried.first()
		for c := range untried.All {
			if votes[c]+h[c] < votes[loser]+h[loser] {
				loser = c
			}
		}
		untried &^= only(loser)
		next, rest := *h, s&^only(loser)
		if f.hopeful[rest].Has(f.winner) && f.putOut(s, loser, &next) && f.from(rest, &next) {
			f.order = append(f.order, uint8(loser))
			return true
		}
	}
	f.failed[s] = append(f.failed[s], *h)
	return false
}

// covers reports whether every candidate holds at least as much as in the other.
func (h *smallHeld) covers(other *smallHeld) bool {
	for c := range h {
		if h[c] < other[c] {
			return false
		}
	}
	return true
}
