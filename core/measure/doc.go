// Package measure says what a strategy costs.
//
// Every function starts from the present state of a picker or count, which it
// leaves as it was, and measures only what is still to come. Ballots that are set
// aside are taken to come back once nothing else is left to open.
//
// Results depend on the arguments alone: not on the number of cores, and not on
// the clock. Limits are therefore stated in work rather than in time.
package measure
