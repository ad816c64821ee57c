package runoff

import "sync/atomic"

// A Profile is the weight of each ranking among the opened ballots of a count. Any number of goroutines may question
// or clone it at once, while none changes it. Clones are independent of each other.
//
// Its state is a list of changes, which clones share and nobody alters. Questions are
// answered by an index, which clones share too for as long as they stay close.
type Profile struct {
	candidates int
	last       *change
	index      atomic.Pointer[index]
}

// A pile is the weight of ballots with one ranking, and the part of it counted only once.
type pile struct {
	ranking   Ranking
	all, once int64
}

func (p pile) negated() pile { return pile{p.ranking, -p.all, -p.once} }

type change struct {
	pile
	before *change
	number int // from 1
}

func (c *change) length() int {
	if c == nil {
		return 0
	}
	return c.number
}

// New returns no ballots for a field of 1 to [MaxCandidates] candidates.
func New(candidates int) *Profile {
	b := &Profile{candidates: candidates}
	b.index.Store(newIndex(candidates))
	return b
}

// Clone returns an independent copy in constant time. A clone of an empty profile will share no
// change with it, and so gets an index of its own, which the clone's own clones then share.
func (b *Profile) Clone() *Profile {
	if b.last == nil {
		return New(b.candidates)
	}
	clone := &Profile{candidates: b.candidates, last: b.last}
	clone.index.Store(b.index.Load())
	return clone
}

// Add records ballots that have this weight between them, as counted once. A negative
// weight takes them back. Blank and spoiled ballots must be added too, with the empty
// ranking, since they can be misread like any other.
func (b *Profile) Add(r Ranking, weight int64) { b.record(pile{r, weight, weight}) }

// Confirm notes that added ballots of this weight can no longer have been misread. A
// negative weight takes that back.
func (b *Profile) Confirm(r Ranking, weight int64) { b.record(pile{r, 0, -weight}) }

func (b *Profile) record(p pile) {
	if b.last != nil && b.last.pile == p.negated() {
		b.last = b.last.before
		return
	}
	b.last = &change{pile: p, before: b.last, number: b.last.length() + 1}
}

// lock returns an index of these ballots, which the caller must unlock.
func (b *Profile) lock() *index {
	x := b.index.Load()
	x.Lock()
	if !x.moveTo(b.last) {
		x.Unlock()
		x = newIndex(b.candidates)
		x.Lock()
		x.moveTo(b.last)
		b.index.Store(x)
	}
	return x
}
