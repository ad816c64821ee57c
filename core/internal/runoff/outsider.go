package runoff

import (
	"cmp"
	"slices"
)

// A firstRound is what the backward searches of one inquiry share.
type firstRound struct {
	*tally
	strongest   []int // by first choices, and then in ballot-paper order
	challengers map[int]Set
	crowded     bool
}

func (q *inquiry) first() *firstRound {
	if q.firstRound == nil {
		f := &firstRound{tally: q.tally(q.field), strongest: slices.Collect(q.field.All), challengers: map[int]Set{}}
		slices.SortStableFunc(f.strongest, func(c, d int) int { return cmp.Compare(f.all[d], f.all[c]) })
		q.firstRound = f
		f.crowded = q.crowdOutlasts(f.strongest[0], f.strongest[1:])
	}
	return q.firstRound
}

// outlasts reports whether all of a group could outlast an outsider, who never has
// fewer votes than in the first round.
func (q *inquiry) outlasts(group Set, outsider int) bool {
	return q.levels(group, outsider, q.first().tally)
}

// challengers returns those who could each outlast the candidate.
func (q *inquiry) challengers(of int) Set {
	able, known := q.first().challengers[of]
	if !known {
		for c := range (q.field &^ only(of)).All {
			if q.outlasts(only(c), of) {
				able |= only(c)
			}
		}
		q.first().challengers[of] = able
	}
	return able
}

// levels reports whether the budget can bring all of a group level with the loser in a
// round of just them, if the loser has the votes of the given tally.
func (q *inquiry) levels(group Set, loser int, t *tally) bool {
	var h [MaxCandidates]int64
	return q.canPutOut(h[:], loser, t, group, q.tally(group|only(loser)))
}

// crowds are ways to pick a group from the leader's strongest rivals that each give
// about a thousand groups.
var crowds = [...]struct{ rivals, group int }{{12, 6}, {14, 4}, {20, 3}, {45, 2}}

// crowdOutlasts reports whether even the weakest group of some crowd could outlast the leader.
func (q *inquiry) crowdOutlasts(leader int, rivals []int) bool {
	for _, crowd := range crowds {
		if crowd.rivals > len(rivals) {
			break
		}
		var weakest Set
		for _, c := range rivals[crowd.rivals-crowd.group : crowd.rivals] {
			weakest |= only(c)
		}
		if q.outlasts(weakest, leader) {
			return true
		}
	}
	return false
}

// inCrowd reports whether the candidate could outlast the leader, or is the leader, in a
// field where so many groups could that a search would only reach its limit.
func (q *inquiry) inCrowd(c int) bool {
	first := q.first()
	return first.crowded && (c == first.strongest[0] || q.outlasts(only(c), first.strongest[0]))
}
