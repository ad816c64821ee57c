package state

import (
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// This file compares two counts of the same papers. Papers that were keyed one by one are compared
// whole. A tally sheet does not say which marks shared a paper, so then only totals are compared.

func hasSheet(piles []Pile) bool {
	return slices.ContainsFunc(piles, func(p Pile) bool { return p.Marking().Papers() > 1 })
}

// partsOf returns what the piles say in one contest.
func partsOf(piles []Pile, contest int) []Pile {
	parts := slices.Clone(piles)
	for i, p := range piles {
		parts[i] = PileOf(p.Marking().Part(contest), p.N)
	}
	return Merge(parts)
}

// misread returns the fewest papers that one of two counts of a batch's papers must have read wrongly.
func misread(e *core.Election, batch int, a, b []Pile) (most int64) {
	if !hasSheet(a) && !hasSheet(b) {
		return Ballots(without(a, b))
	}
	if e.Contests == nil {
		return widestGap(e, a, b)
	}
	for i := range e.ContestsIn(batch).All {
		most = max(most, widestGap(e.Question(i), partsOf(a, i), partsOf(b, i)))
	}
	return most
}

// widestGap returns the greatest difference between two counts in any total of one contest. Where
// a paper can have several marks, a sheet need not give its blank papers, so those are left out
// unless they lower a threshold.
func widestGap(contest *core.Election, a, b []Pile) (widest int64) {
	gaps := core.Tally{Votes: make([]int64, len(contest.Candidates))}
	for sign, piles := range map[int64][]Pile{+1: a, -1: b} {
		for _, p := range piles {
			contest.AddTo(&gaps, p.Marking(), sign*p.N)
		}
	}
	for _, v := range contest.Options() {
		if v != core.Blank || contest.Rule.OneMark() || contest.Rule.BaseOmitsBlanks() {
			widest = max(widest, gaps.Of(v), -gaps.Of(v))
		}
	}
	return widest
}

// agree reports whether two counts of a batch's papers found the same.
func agree(e *core.Election, batch int, a, b []Pile) bool {
	return Ballots(a) == Ballots(b) && misread(e, batch, a, b) == 0
}

// contestsThatDiffer returns the contests in which two counts of a batch's papers differ. It is empty
// where the election is one contest.
func contestsThatDiffer(e *core.Election, batch int, a, b []Pile) (differ core.ContestSet) {
	for i := range e.Contests {
		if e.ContestsIn(batch).Has(i) && !agree(e.Question(i), batch, partsOf(a, i), partsOf(b, i)) {
			differ |= 1 << i
		}
	}
	return differ
}
