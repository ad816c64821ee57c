// Package sample calls a clear result from a random sample of the ballots, with a stated risk.
// [Draws] says which bundles to take, and a [Test] says when their votes are enough. The package
// does no I/O, and gives the same answers on every processor.
//
// # Why a call is wrong with a chance of at most the risk
//
// A result follows from claims of the form "this total score over all ballots is above 0". The
// scores are the assorters of SHANGRLA [1]. Each claim has a mixture of fixed bets on its score, as
// in RiLACS [2]. Every undrawn ballot is equally likely at each place of a drawn bundle. So if a
// claim is false, the bets' mean wealth is a non-negative supermartingale that starts at 1, and by
// Ville's inequality [3] it ever reaches K/risk with a chance of at most risk/K. A wrong call needs
// one of at most K false claims to be proved, and the union bound then gives the risk.
//
// The factor K, which does without a reported winner, and the drawing of bundles are this
// project's own. They have had no outside review.
//
// # Sources
//
//  1. P. B. Stark, "Sets of Half-Average Nulls Generate Risk-Limiting Audits: SHANGRLA", 2020.
//  2. I. Waudby-Smith, P. B. Stark and A. Ramdas, "RiLACS: Risk Limiting Audits via Confidence
//     Sequences", 2021.
//  3. J. Ville, "Étude critique de la notion de collectif", 1939.
package sample
