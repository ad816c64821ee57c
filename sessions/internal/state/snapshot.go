package state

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
	Last   *Record // the table's last event, whether it stands or not; nil if there is none
	// Recent holds the latest events that stand, newest first. A vote or a stack that
	// has been corrected reads as it does now. With bundles they are the table's own, and
	// in a second count only those of that count, so that it stays blind.
	Recent []*Record
	// Nearby holds the batches around the one in hand, in file order from NearbyFrom.
	Nearby     []core.Ballots
	NearbyFrom int
	// Restorable is how many ballots this table may bring back: those that it set aside or,
	// for the desk and the supervisor, all.
	Restorable int64
	Failure    error // what has stopped entry in a live count, or nil
}

// A Ledger lists what a clerk may choose from to put the record right. It is a copy,
// so it takes time in proportion to the batches and the entries.
type Ledger struct {
	Batches []core.Ballots // in file order
	Entries []Entry        // those that stand, oldest first; at a table, its own
	Bundles []*Bundle      // every bundle; none at a table
}

// SnapshotAt returns the count as a table sees it, but for Seal and Failure.
func (m *Machine) SnapshotAt(table string) Snapshot {
	s := Snapshot{Status: m.StatusAt(table), Header: m.header, Events: m.position}
	s.Restorable = s.Ballots.Aside
	if m.tables[table] != nil {
		s.Last, s.Restorable = m.tables[table].latest, m.asides[table].len()
	} else if m.position > 0 {
		s.Last = m.records[m.position-1]
	}
	s.Recent = make([]*Record, 0, min(len(m.path), snapshotRows))
	var earliest int // of the events that may be shown
	if s.Next != nil && s.Next.Second {
		earliest = m.bundles[s.Next.Bundle-1].handedAt
	}
	for r := range m.now().mode().recent(m, table) {
		if len(s.Recent) == snapshotRows || r.Number < earliest {
			break
		}
		s.Recent = append(s.Recent, m.asItReads(r))
	}
	batches := len(s.Election.Batches)
	if s.Next != nil {
		s.NearbyFrom = max(min(s.Next.Batch-snapshotRows/2, batches-snapshotRows), 0)
	}
	s.Nearby = m.ballots(s.NearbyFrom, min(s.NearbyFrom+snapshotRows, batches))
	return s
}

// asItReads returns the record, or a copy of it with the votes and the batch that its
// entry has now. The copy of a voided or replaced entry has no piles.
func (m *Machine) asItReads(r *Record) *Record {
	if !r.has(makesEntry) || m.entries[r.Entry-1].changedBy == nil {
		return r
	}
	current, entry := *r, m.entries[r.Entry-1]
	current.Piles, current.Batch, current.AsEntry = entry.Piles, m.count.Election().Batches[entry.Batch].Name, int(entry.replacedBy)
	return &current
}

func (m *Machine) ballots(from, to int) []core.Ballots {
	batches := make([]core.Ballots, to-from)
	for i := range batches {
		batches[i] = m.count.Batch(from + i)
	}
	return batches
}

// LedgerAt returns the part of the ledger that a table may put right.
func (m *Machine) LedgerAt(table string) Ledger {
	ledger := Ledger{Batches: m.ballots(0, len(m.count.Election().Batches))}
	if table == "" {
		ledger.Entries, ledger.Bundles = make([]Entry, 0, m.counted), slices.Clone(m.bundles)
	}
	for _, e := range m.entries {
		if e.Piles != nil && (table == "" || e.Record.Table == table) {
			ledger.Entries = append(ledger.Entries, e)
		}
	}
	return ledger
}
