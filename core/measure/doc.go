// Package measure says what a strategy costs.
//
// Make a [strategy.Picker] for a count, and then ask one of these:
//
//   - [Exact] gives the expected effort of a small count, over every way that its votes
//     can fall. It returns [ErrTooLarge] for any other.
//   - [Simulation.Run] estimates that effort for a count of any size. It gives several
//     pickers the same ballots, drawn from the priors or shuffled from real results, at one
//     desk or in a room of many tables.
//   - [Floor] gives what someone who knew the real results would spend, as a yardstick.
//   - [Forecast] gives each candidate's chance and the cost to come, during a count.
//   - [Glance] takes one quick look at how a count would go.
//
// Every function starts from the present state of a picker or count, which it
// leaves as it was, and measures only what is still to come. Ballots that are set
// aside are taken to come back once nothing else is left to open. Each turn to a batch
// that is not in hand costs its [core.Batch.FetchCost].
//
// [Draw] says what is assumed of ballots with several marks or a ranking. Where the
// election has a miscount, a simulation and a forecast go on until the verdict survives it,
// and take it that no second count finds a slip.
//
// Results depend on the arguments alone: not on the number of cores, and not on
// the clock. Limits are therefore stated in work rather than in time.
package measure
