package state

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file follows a second count while it is under way. Nothing here changes a vote or
// confirms one: settle.go does that, once the bundle is finished.

// A Finding is what a reading in a second count showed. The values are written to
// session files, and are frozen.
type Finding string

// The findings, which package sessions explains.
const (
	Partial      Finding = "partial"
	LookAgain    Finding = "look-again"
	Slip         Finding = "slip"
	Agrees       Finding = "agrees"
	Amended      Finding = "amended"
	Disputed     Finding = "disputed"
	TotalsDiffer Finding = "differ"
)

const (
	// lostAfter is the number of differences, in the direction that fits best, at which a
	// bundle's order is taken to be lost.
	lostAfter = 3
	// leastInOrder is the smallest bundle in which a single difference is taken as evidence that
	// the right pile was fetched and has kept its order.
	leastInOrder = 10
)

// A SecondCount is a bundle being counted again.
type SecondCount struct {
	Table    string
	Done     int64 // ballots
	ByTotals bool  // otherwise each ballot is also compared as it is keyed

	interrupts bool // it was handed out after the verdict, to a table with an unfinished bundle

	entries []int  // of the first count, in order
	differs []Pile // a reading that is to be made once more
	piles   []Pile // the totals so far
	// fits compares the readings with the first count forwards and backwards, since laying
	// each ballot face up on the last reverses a pile.
	fits [2]fit

	amendments []*Record // in format 2, its readings that replaced the first count's
}

// A fit is how well the readings match the first count in one direction.
type fit struct {
	differences int
	last        difference
}

// A difference is a ballot that a second count read otherwise than the first.
type difference struct {
	entry    int
	place    int64          // in the first count
	readings []core.Marking // in the second count: two if the ballot was looked at again
}

// confirmed reports whether the ballot was looked at twice, and read the same both times.
func (d difference) confirmed() bool { return len(d.readings) == 2 && d.readings[0] == d.readings[1] }

// differences returns the number of differences in the direction that fits best.
func (s *SecondCount) differences() int { return min(s.fits[0].differences, s.fits[1].differences) }

// read takes a reading of one ballot, or a stack. Entries are all those of the count.
func (s *SecondCount) read(piles []Pile, entries []Entry) Finding {
	finding := Partial
	if s.ByTotals = s.ByTotals || Ballots(piles) > 1; !s.ByTotals {
		if finding = s.compare(piles[0].Marking(), entries); finding == LookAgain {
			s.differs = piles
			return finding
		}
	}
	s.Done, s.piles, s.differs = s.Done+Ballots(piles), Merge(s.piles, piles), nil
	return finding
}

// compare sets a reading against the first count. It asks for another look if the reading
// differs in the direction that fits best so far or, where both fit equally, in both.
func (s *SecondCount) compare(reading core.Marking, entries []Entry) Finding {
	places := [2]int64{s.Done, int64(len(s.entries)) - 1 - s.Done}
	var matches [2]bool
	var expected bool
	for i, place := range places {
		matches[i] = entries[s.entries[place]-1].Piles[0].Marking() == reading
		expected = expected || matches[i] && s.fits[i].differences == s.differences()
	}
	if !expected && s.differs == nil {
		return LookAgain
	}
	readings := []core.Marking{reading}
	if s.differs != nil {
		readings = slices.Insert(readings, 0, s.differs[0].Marking())
	}
	for i, place := range places {
		if !matches[i] {
			s.fits[i] = fit{s.fits[i].differences + 1, difference{s.entries[place], place + 1, readings}}
		}
	}
	if s.ByTotals = s.differences() >= lostAfter; expected && s.differs != nil {
		return Slip
	}
	return Partial
}

// differsIn returns the contests in which the reading that is to be made again differs from the
// first count. Where both directions fit equally, it goes by the paper that is more like the reading.
func (s *SecondCount) differsIn(m *Machine, b *Bundle) (fewest core.ContestSet) {
	for i, place := range [2]int64{s.Done, int64(len(s.entries)) - 1 - s.Done} {
		differ := contestsThatDiffer(m.count.Election(), b.Batch, m.entries[s.entries[place]-1].Piles, s.differs)
		if s.fits[i].differences == s.differences() && (fewest == 0 || differ.Len() < fewest.Len()) {
			fewest = differ
		}
	}
	return fewest
}

// matchesEveryEntry reports whether a finished count agreed with the first, place by place.
func (s *SecondCount) matchesEveryEntry() bool { return !s.ByTotals && s.differences() == 0 }

// singleDifference returns the difference of a finished count that has exactly one, in a bundle of
// at least leastInOrder ballots, or else nil. Located reports that the difference's entry is certain:
// either the opposite direction has lostAfter differences or more, or no other entry has that vote.
func (s *SecondCount) singleDifference(entries []Entry) (d *difference, located bool) {
	if s.ByTotals || s.differences() != 1 || len(s.entries) < leastInOrder {
		return nil, false
	}
	best, other := s.fits[0], s.fits[1]
	// Where both directions fit, the one with the weaker evidence may be the true one.
	if other.differences == 1 && (best.differences > 1 || !other.last.confirmed()) {
		best, other = other, best
	}
	alike := func(number int) bool {
		return number != best.last.entry && slices.Equal(entries[number-1].Piles, entries[best.last.entry-1].Piles)
	}
	return &best.last, other.differences >= lostAfter || !slices.ContainsFunc(s.entries, alike)
}
