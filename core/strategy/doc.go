// Package strategy chooses which ballot to open next.
//
// A strategy only orders the ballots; the verdict belongs to package core. Every
// strategy therefore works from any state of a count: after a vote whose prior
// was 0, a ballot opened out of turn, a correction or a resize.
//
// Choices are deterministic. They depend on the steps given to [Picker.Apply] and
// on nothing else, not even on which questions were asked along the way. Between
// equal choices, the batch in hand comes first, then file order.
package strategy
