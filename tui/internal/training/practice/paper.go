package practice

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/sessions"
)

// Read returns the mark on the ballot that a desk is asked for, and what the simulated
// clerk keys for it. They differ only where a demo shows a slip. A second count meets
// the very papers of the first.
func (d *Deck) Read(l *sessions.Log, next sessions.Ballot) (mark, keyed core.Marking) {
	if next.Second {
		batch, place := paperOf(l, next)
		mark = d.MarkAt(l.Count().Election(), batch, place)
		return mark, mark
	}
	mark = d.Mark(l.Count(), next.Batch)
	// The slip gives the second candidate the first's earliest ballot of the first batch.
	if d.slips && next.Batch == 0 && l.Count().Batch(0).Opened == int64(slices.Index(d.fixed[d.election.Batches[0].Name], core.MarkingOf(0))) {
		return mark, core.MarkingOf(1)
	}
	return mark, mark
}

// paperOf returns where a ballot of a second count lay when it was first opened.
func paperOf(l *sessions.Log, next sessions.Ballot) (batch int, place int64) {
	var first *sessions.Record
	place = next.Place - 1
	for _, number := range l.Bundles()[next.Bundle-1].Entries() {
		entry := l.Entries()[number-1]
		if first = entry.Record; place < sessions.Ballots(entry.Piles) {
			break
		}
		place -= sessions.Ballots(entry.Piles)
	}
	batch, _ = l.FindBatch(first.Batch) // a record names a batch of its election
	return batch, first.Ballot - 1 - asideBefore(l, first) + place
}

// asideBefore returns how many ballots of an entry's batch lay aside when it was made.
// Its ballot's number includes them, and its place in the deck does not.
func asideBefore(l *sessions.Log, entry *sessions.Record) int64 {
	changes := func(r *sessions.Record) bool {
		return r.Kind == sessions.Restore || r.Kind == sessions.Skip && r.Batch == entry.Batch
	}
	aside := []int64{0} // after each change that stands
	for _, r := range l.Records()[:entry.Number] {
		switch {
		case r.Kind == sessions.Undo && changes(r.Undid):
			aside = aside[:len(aside)-1]
		case r.Kind == sessions.Restore:
			aside = append(aside, 0)
		case changes(r):
			aside = append(aside, aside[len(aside)-1]+1)
		}
	}
	return aside[len(aside)-1]
}
