package state

import (
	"cmp"
	"slices"
)

// An edit is what an event changes besides the count. It holds the old value with the
// new, so that it can be made in either direction. Bundles, tables and lists of ballots
// set aside are never modified, only replaced, so a pointer also names a version.
type edit struct {
	entries []swap[int, Entry]
	bundles []swap[int, *Bundle]
	tables  []swap[string, *tableState]
	asides  []swap[string, *aside]
	work    []credit

	now   []Pile  // see [Record.Now]
	stack *Record // the Record of the entry [Record.AsEntry], which has no event of its own
}

// A swap replaces the value that has the number or name at.
type swap[K, V any] struct {
	at       K
	was, now V
}

// A credit adds to the work of one table.
type credit struct {
	table string
	Work
}

// An aside is a list of the ballots that one table has set aside, newest first.
type aside struct {
	batch   int
	n       int64
	missing bool // the table found the box empty, so these ballots may not exist; see [draft.reportEmpty]
	earlier *aside
}

func (a *aside) len() (n int64) {
	for ; a != nil; a = a.earlier {
		n += a.n
	}
	return n
}

func (e *edit) inverse() *edit {
	inverse := &edit{entries: reversed(e.entries), bundles: reversed(e.bundles), tables: reversed(e.tables), asides: reversed(e.asides)}
	for _, c := range e.work {
		inverse.work = append(inverse.work, credit{c.table, Work{}.plus(c.Work, -1)})
	}
	return inverse
}

func reversed[K, V any](swaps []swap[K, V]) (opposite []swap[K, V]) {
	for _, s := range slices.Backward(swaps) {
		opposite = append(opposite, swap[K, V]{s.at, s.now, s.was})
	}
	return opposite
}

func (m *Machine) apply(e *edit) {
	for _, s := range e.entries {
		if r := cmp.Or(s.now.Record, s.was.Record); r.Bundle > 0 {
			m.noteDrawn(nil, m.bundles[r.Bundle-1])
		}
		m.setEntry(s.at, s.now)
	}
	for _, s := range e.bundles {
		m.setBundle(s.at, s.now)
	}
	for _, s := range e.tables {
		setOrDelete(m.tables, s.at, s.now)
	}
	for _, s := range e.asides {
		setOrDelete(m.asides, s.at, s.now)
	}
	for _, c := range e.work {
		setOrDelete(m.work, c.table, m.work[c.table].plus(c.Work, +1))
	}
}

func setOrDelete[V comparable](m map[string]V, name string, value V) {
	var zero V
	if m[name] = value; value == zero {
		delete(m, name)
	}
}

// setEntry can also add an entry at the end or, given the zero Entry, drop the last.
func (m *Machine) setEntry(number int, e Entry) {
	if number > len(m.entries) {
		m.entries = appendDoubling(m.entries, Entry{})
	}
	m.counted += min(len(e.Piles), 1) - min(len(m.entries[number-1].Piles), 1)
	if m.entries[number-1] = e; e.Record == nil {
		m.entries = m.entries[:number-1]
	}
}

// appendDoubling is append for the lists that grow with every vote. Append alone grows
// a large slice by 25% at a time, which copies each item about five times.
func appendDoubling[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// setBundle can also add a bundle at the end or, given nil, drop the last.
func (m *Machine) setBundle(number int, b *Bundle) {
	if number > len(m.bundles) {
		m.bundles = append(m.bundles, nil)
	}
	m.noteDrawn(m.bundles[number-1], b)
	if m.bundles[number-1] = b; b == nil {
		m.bundles = m.bundles[:number-1]
	}
	m.held.set(number, b != nil && b.Held())
	m.pending.set(number, b != nil && (b.Wanted || len(b.Disputes) > 0))
	m.sameClerk.set(number, b != nil && b.SameClerk && b.Twice > 0)
	m.provisional.set(number, b != nil && b.provisional())
}

// A numberSet is a sorted set of bundle numbers.
type numberSet []int

func (s *numberSet) set(number int, member bool) {
	switch at, found := slices.BinarySearch(*s, number); {
	case member && !found:
		*s = slices.Insert(*s, at, number)
	case found && !member:
		*s = slices.Delete(*s, at, at+1)
	}
}
