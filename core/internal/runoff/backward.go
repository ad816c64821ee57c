package runoff

import "slices"

// A backward search grows an order from its winner towards the first round. The end of
// an order, its tail, costs no more than the whole, so a tail that is too dear is dropped.
type backward struct {
	*inquiry
	order order        // filled from the end
	left  int          // nodes
	dead  map[Set]bool // those who cannot be the last to continue, in whatever order
}

// searchBackward returns an order that elects the candidate, if it finds one, and
// whether there may be one.
func (q *inquiry) searchBackward(winner, nodes int) (order, bool) {
	b := backward{inquiry: q, order: make(order, q.candidates), left: nodes, dead: map[Set]bool{}}
	b.order[q.candidates-1] = uint8(winner)
	found := b.grow(only(winner))
	if !found || b.left < 0 {
		return nil, found
	}
	return b.order, true
}

// grow reports whether the tail, which is affordable, can be made a whole order, or the
// limit was reached.
func (b *backward) grow(tail Set) bool {
	if tail == b.field {
		return b.allows(b.order)
	}
	first := b.first()
	outsider := first.strongest[slices.IndexFunc(first.strongest, func(c int) bool { return !tail.Has(c) })]
	at, dead := b.candidates-tail.Len()-1, true
	if b.outlasts(tail, outsider) {
		for _, c := range first.strongest {
			longer := tail | only(c)
			if longer == tail || b.dead[longer] || c != outsider && !b.challengers(outsider).Has(c) {
				continue
			}
			if b.left--; b.left < 0 {
				return true
			}
			if !b.levels(tail, c, b.tally(longer)) {
				continue
			}
			b.order[at] = uint8(c)
			if b.affords(b.order[at:]) && b.grow(longer) {
				return true
			}
			dead = dead && b.dead[longer]
		}
	}
	b.dead[tail] = dead
	return false
}
