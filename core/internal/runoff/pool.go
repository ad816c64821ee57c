package runoff

// A pool of write-ins stands for any number of names. In an order, the pool goes out when the
// last of those names does. That can be in any round, since each name may have a single ballot.
// Until then, the names that are out have passed on some of the pool's ballots, and the test
// supposes in each round whichever ballots suit the order best. The test is therefore a
// relaxation: it allows every order that some split brings about, and may allow others.
//
// A round with the pool in it records nothing as held. An unopened ballot thus has at least
// the freedom of an opened one that ranks the pool, so opening it cannot undo a verdict.

// poolCanLevel reports whether all the rest of a round, the pool among them, can have at least
// level votes. Votes is the round's tally, and withoutPool is the tally once the pool has passed
// on all its ballots. With short(t) = sum over named candidates c of max(level - t[c], 0), it asks:
//
//	short(withoutPool) <= budget                   each can get only the ballots that rank them
//	short(votes) + level <= budget + votes[pool]   and one name must keep level votes
func poolCanLevel(pool Set, level int64, rest Set, votes, withoutPool []int64, budget int64) bool {
	own, shared := budget, budget+votes[pool.first()]-level
	for c := range (rest &^ pool).All {
		own -= max(level-withoutPool[c], 0)
		if shared -= max(level-votes[c], 0); own < 0 || shared < 0 {
			return false
		}
	}
	return shared >= 0
}
