// Package core holds the arithmetic of a count: what is being counted, how far it has
// got, and whether the result is certain.
//
// Describe the vote as an [Election], whose [Rule] says who wins, and start a [Count]
// with [NewCount]. Then, for each ballot:
//
//  1. Turn what it says into a [Marking], with [Election.ParseMarking], [MarkingOf] or
//     [RankingOf], and that into a [Step] of kind [Open].
//  2. Call [Count.Check], store the step, and only then call [Count.Apply]. The package
//     does no I/O and reads no clock, so not losing a vote is the caller's duty. Package
//     sessions does exactly this.
//  3. Ask [Count.Outcome] whether to stop. Until then, [Count.Standings] says who is
//     elected, who is out, and what the others need.
//
// A verdict uses whole numbers only. It is given when every way of filling in the
// unopened ballots, blanks included, has the same outcome: never sooner, and later only
// where docs/rules.md says so. Priors and costs play no part in it; they serve package
// strategy, which chooses the order with the help of [Count.Proofs].
//
// With a [Miscount], the verdict also waits until it would stand if some of the ballots
// that were counted only once had been misread. [Count.Apparent] gives the verdict as
// read, a step of kind [Confirm] records a second count, and [Count.Survives] says how
// many misread ballots the verdict can bear.
//
// A paper can hold several contests. The election then lists them as [Contest] values, one
// [Marking] says what the whole paper does, and [Count.Contests] gives each contest's own count.
//
// A Count is for one goroutine at a time; give another a [Count.Clone].
package core
