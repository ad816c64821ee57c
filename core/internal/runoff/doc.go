// Package runoff counts ranked ballots by instant runoff, and says who can still win
// while some ballots are unopened and some of the opened ones may have been misread.
//
// A candidate can win if some order of elimination that ends in them is possible, with
// ties for last broken in any way. One order is tested greedily, in order.go. The
// orders are searched forwards in a field of up to 12 (forward.go), and backwards from
// the winner in a larger one (backward.go). The problem is NP-hard, so the backward
// search has a limit in nodes, at which it answers that the candidate can still win. See
// Blom, Stuckey, Teague and Tidhar (ECAI 2016) on the related problem of margins.
//
// Every answer depends on the ballots and the [Doubt] alone. The package remembers
// tallies, and the last order found for each candidate, but a remembered order is
// tested again before use, and one that passes is one that no search can rule out.
package runoff

// The limits decide when a count stops. They count steps and never time, so that a replay stops
// where the count did. A session file does not depend on them: see core's Count.VerdictBounds.
const (
	forwardField = 12     // the largest field that is searched forwards
	deepNodes    = 2_000  // for each candidate: tails tried for the verdict
	shallowNodes = 100    // the same, for who can still win in a large field
	misreadField = 6      // the largest field in which misread ballots are chosen one by one
	misreadNodes = 2_000  // for each order: ranges of such choices tried
	tieNodes     = 20_000 // sets of continuing candidates, when nothing is in doubt
)
