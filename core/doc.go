// Package core holds the arithmetic of a count: what is being counted (an
// [Election]), how far it has got (a [Count]) and whether the result is certain
// (the election's [Rule], applied to a [Tally]).
//
// A verdict uses whole numbers only. It is given at the first moment when every
// way of filling in the unopened ballots, blanks included, has the same outcome.
// Priors and costs play no part in it; they serve package strategy, which
// chooses the order.
//
// The package does no I/O and reads no clock. A caller that must not lose a vote
// calls [Count.Check], stores the step, then calls [Count.Apply], and only then
// shows the result. Package sessions does exactly that.
package core
