package sessions

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A snapshot holds this many events and batches, which fills the tallest window.
const snapshotRows = 128

// A Snapshot is all that a screen draws from. It stays as it is when the count moves
// on, and any goroutine may read it. Taking one costs the same however long the count.
type Snapshot struct {
	Status
	Header Header // as the count began; Status.Election has any batch added since
	Seal   string
	Events int     // how many have happened
	Last   *Record // the last event, whether it stands or not; nil if there is none
	// Recent holds the latest events that stand, newest first. A vote or a stack that
	// has been corrected reads as it does now.
	Recent []*Record
	// Nearby holds the batches around the one in hand, in file order from NearbyFrom.
	Nearby     []core.Ballots
	NearbyFrom int
}

// A Ledger lists what a clerk may choose from to put the record right. It is a copy,
// so it takes time in proportion to the batches and the entries.
type Ledger struct {
	Batches []core.Ballots // in file order
	Entries []Entry        // those that stand, oldest first
}

// Snapshot returns the count as the desk sees it.
func (l *Log) Snapshot() Snapshot {
	s := Snapshot{Status: l.Status(), Header: l.header, Seal: l.seal, Events: l.position}
	if l.position > 0 {
		s.Last = l.records[l.position-1]
	}
	for _, r := range slices.Backward(l.standing[max(len(l.standing)-snapshotRows, 0):]) {
		s.Recent = append(s.Recent, l.asItReads(r))
	}
	batches := len(s.Election.Batches)
	if s.Next != nil {
		s.NearbyFrom = max(min(s.Next.Batch-snapshotRows/2, batches-snapshotRows), 0)
	}
	s.Nearby = l.ballots(s.NearbyFrom, min(s.NearbyFrom+snapshotRows, batches))
	return s
}

// asItReads returns the record, or a copy of it with the votes that its entry has now.
func (l *Log) asItReads(r *Record) *Record {
	if r.Kind != Vote && r.Kind != Stack || slices.Equal(r.Piles, l.entries[r.Entry-1].Piles) {
		return r
	}
	current := *r
	current.Piles = l.entries[r.Entry-1].Piles
	return &current
}

func (l *Log) ballots(from, to int) []core.Ballots {
	batches := make([]core.Ballots, to-from)
	for i := range batches {
		batches[i] = l.count.Batch(from + i)
	}
	return batches
}

// Ledger returns the batches and the entries as they stand.
func (l *Log) Ledger() Ledger {
	return Ledger{Batches: l.ballots(0, len(l.count.Election().Batches)), Entries: slices.Clone(l.entries)}
}
