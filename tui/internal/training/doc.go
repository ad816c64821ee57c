// Package training holds the screens on which a clerk learns: the [Tour], the [Demo]
// and the [Drill]. Each wraps the real count screen, so what is learnt here is what is
// done on the night. Their simulated ballots come from package practice.
package training
