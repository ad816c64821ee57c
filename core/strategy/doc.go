// Package strategy chooses which ballot to open next.
//
// [New] starts a strategy, one of [All], on a copy of a count. The caller then repeats
// three things until the count is decided:
//
//  1. Ask [Picker.Next] for a batch.
//  2. Open a ballot of that batch, or of any other.
//  3. Tell [Picker.Apply] what it said.
//
// Corrections, ballots set aside and changes of size go through Apply too. To undo,
// keep a [Picker.Clone]. [Picker.Why] explains a choice, and [Picker.Sheet] lists the
// order of a strategy that fixes one in advance.
//
// A strategy only orders the ballots; the verdict belongs to package core. Every
// strategy therefore works from any state of a count: after a vote whose prior
// was 0, a ballot opened out of turn, a correction or a resize.
//
// Choices are deterministic. They depend on the steps given to [Picker.Apply] and
// on nothing else, not even on which questions were asked along the way. Between
// equal choices, the batch in hand comes first, then file order.
//
// The strategies that have a [Bound] are from Lisa Hellerstein, Naifeng Liu and Kevin
// Schewior, "Quickly Determining Who Won an Election", which comments call "the article".
// docs/strategies.md lists the departures from it. The strategy least-waste is this
// project's own; see docs/least-waste.md.
package strategy
