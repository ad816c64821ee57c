package state

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
	"github.com/ballotroom/ballotroom/core/strategy"
)

// A Bundle is some ballots of one batch that are counted together, and then kept
// together under a slip with its number. Do not modify it.
type Bundle struct {
	Number  int    // from 1
	Batch   int    // index in the election
	Table   string // where it was first counted; "" is the desk
	Size    int64  // 0 if it was voided, or given back untouched
	Opened  int64  // equal to Size once the first count is over
	Twice   int64  // ballots that two counts agreed on, or the supervisor ruled on
	InDoubt int64  // ballots whose counts differ; they count as unopened for the verdict
	Voided  bool

	Draw     int   // its number among the random draws, from 1; 0 if it was not drawn
	Skip     int64 // of a draw: the papers that were to be moved to the bottom of the batch first
	Replaces int   // the bundle that was the same draw, and was given back unopened; or 0

	Wanted    bool            // it is to be counted again, whatever the verdict needs
	Shuffled  bool            // its order was lost, so only totals can be compared
	SameClerk bool            // the two counts that confirm it were made by one person
	Second    *SecondCount    // nil unless a table is counting it again
	Disputes  []Dispute       // for the supervisor to decide, or another count to settle
	Totals    [][]Pile        // of the later counts, while the whole bundle is in doubt
	Differs   core.ContestSet // with Totals, the contests in which they differ from the first count

	entries     *entryList
	redraw      bool // it was drawn and given back unopened, so its draw is handed out again
	changedBy   *Record
	handedAt    int          // the number of the event that last handed it out
	recountedAt []string     // the table of each later count that was finished, in order
	unsettled   []laterCount // the later counts whose totals differ from the first count's, until they are settled
	amendment   *amendment   // nil unless a single count changed its votes

	// The rest is left by second counts that were made in session format 2.
	format2 bool      // such a count was handed out, and the file has not been upgraded since
	partial []*Record // the readings of unfinished second counts, which took effect at once
	guessed bool      // totals settled the bundle by changing arbitrary entries
}

// An entryList holds entry numbers, newest first. Versions of a bundle share its tail.
type entryList struct {
	number  int
	earlier *entryList
}

// Entries returns the numbers of the bundle's entries, in the order of its ballots.
func (b *Bundle) Entries() []int {
	var numbers []int
	for e := b.entries; e != nil; e = e.earlier {
		numbers = append(numbers, e.number)
	}
	slices.Reverse(numbers)
	return numbers
}

// Left returns how many ballots the first count has still to open.
func (b *Bundle) Left() int64 { return b.Size - b.Opened }

// Held reports whether the bundle is in the hands of its Holder.
func (b *Bundle) Held() bool { return b.Left() > 0 || b.Second != nil }

// Holder returns the table that is counting the bundle, or else counted it first.
func (b *Bundle) Holder() string {
	if b.Second != nil {
		return b.Second.Table
	}
	return b.Table
}

// place returns the place of the ballot that is to be keyed next.
func (b *Bundle) place() int64 {
	if b.Second != nil {
		return b.Second.Done + 1
	}
	return b.Opened + 1
}

// inOrder reports whether each entry can still be matched with its ballots.
func (b *Bundle) inOrder() bool {
	return !b.Shuffled && !b.guessed && b.Totals == nil && (b.Second == nil || b.untouched())
}

// untouched reports whether nothing has happened to the bundle since it was handed out.
func (b *Bundle) untouched() bool { return b.changedBy.Kind == Take }

func (m *Machine) Bundles() []*Bundle   { return m.bundles }
func (m *Machine) Unsettled() []*Bundle { return m.bundlesIn(m.pending) }
func (m *Machine) Held() []*Bundle      { return m.bundlesIn(m.held) }

func (m *Machine) bundlesIn(set numberSet) (bundles []*Bundle) {
	for _, number := range set {
		bundles = append(bundles, m.bundles[number-1])
	}
	return bundles
}

// inHand returns the bundle that a table is working on, or nil. After an undo or the
// verdict a table may hold several bundles. It then works on the one that it was handed first,
// unless a second count has priority.
func (m *Machine) inHand(table string) (first *Bundle) {
	for _, number := range m.held {
		if b := m.bundles[number-1]; b.Holder() == table && (first == nil || m.goesBefore(b, first)) {
			first = b
		}
	}
	return first
}

func (m *Machine) goesBefore(a, b *Bundle) bool {
	pressing := func(b *Bundle) bool { return b.Second != nil && (b.Second.interrupts || b.urgent() && m.stopped()) }
	if pressing(a) != pressing(b) {
		return pressing(a)
	}
	return a.handedAt < b.handedAt
}

// urgent reports whether the bundle is in a second count that goes on even after the verdict.
// Such a count was asked for, or has found a difference.
func (b *Bundle) urgent() bool {
	return b.Second != nil && (b.Wanted || b.Second.differs != nil || b.Second.differences() > 0)
}

// lastCountAt returns which of the bundle's counts, from 1, was the last at the table, or 0 if
// the table has finished none.
func (b *Bundle) lastCountAt(table string) int {
	for i, name := range slices.Backward(b.recountedAt) {
		if name == table {
			return i + 2
		}
	}
	if b.Table == table {
		return 1
	}
	return 0
}

// asksFor reports whether a held bundle's next ballot is wanted.
func (m *Machine) asksFor(held *Bundle) bool { return held.urgent() || !m.stopped() }

// busy reports whether a table has a ballot to key. A table whose bundle was cut off by the
// verdict has none, and is free for a second count.
func (m *Machine) busy(table string) bool {
	held := m.inHand(table)
	return held != nil && m.asksFor(held)
}

// free returns how many ballots of the batch are in its box: available, and in no bundle.
func (m *Machine) free(batch int) int64 {
	n := m.count.Batch(batch).Available()
	for _, number := range m.held {
		if b := m.bundles[number-1]; b.Batch == batch {
			n -= b.Left()
		}
	}
	return n
}

func (m *Machine) bundleSize() int64 { return strategy.BundleOf(m.header.Election) }

// totals returns the sum of the entries' piles.
func (m *Machine) totals(entries []int) []Pile {
	var piles []Pile
	for _, number := range entries {
		piles = append(piles, m.entries[number-1].Piles...)
	}
	return Merge(piles)
}
