package core

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Marking is all that one ballot says. Ballots that say the same have equal
// markings, so a single mark, or a ranking of one, is always a plain vote.
type Marking struct {
	Vote  Vote
	Marks Marks // where Vote is [Marked], [Paper] or [Sheet]
}

// Marks are the marks or the ranks on one ballot, in a compact form of this package's own.
type Marks string

// Marks hold a byte for each mark, the candidate's index. The marks of one rank are in
// rising order, and only the pool of write-ins can be there more than once. nextRank
// stands between ranks, and the last rank is not empty.
const (
	nextRank = 0x7f
	nobody   = 0x7e // stands for a vote that is no candidate, which CheckMarking refuses
)

// distinct returns the marks of a ballot that is not ranked, with the pool of write-ins at
// most once. The pool gets one vote from a ballot, since no single name can get more.
func (m Marks) distinct() Marks {
	for i := 1; i < len(m); i++ {
		if m[i] == m[i-1] {
			return Marks(slices.Compact([]byte(m)))
		}
	}
	return m
}

// ErrTooManyMarks is wrapped by the error for a ballot that marks more than it may. Such
// a ballot is spoiled.
var ErrTooManyMarks = errors.New("too many marks")

// MarkingOf returns the ballot that marks the given candidates, in any order. With none
// it is blank; with one vote of any kind it is that vote.
func MarkingOf(candidates ...Vote) Marking { return RankingOf(candidates) }

// OrderOf returns the ballot that gives each candidate in turn the next rank.
func OrderOf(candidates ...Vote) Marking {
	return RankingOf(slices.Collect(slices.Chunk(candidates, 1))...)
}

// RankingOf returns the ballot with the given marks at each rank, from the first, as
// they are on the paper: a rank with no mark is a gap, and one with several an overvote.
// A candidate who is given twice at one rank is marked once.
func RankingOf(ranks ...[]Vote) Marking { return Rule{}.MarkingOf(ranks...) }

// MarkingOf is [RankingOf] for a ballot that may mark the pool of write-ins several times
// at one rank, once for each name that is written in. A ballot that is not ranked has one rank.
func (r Rule) MarkingOf(ranks ...[]Vote) Marking {
	for len(ranks) > 0 && len(ranks[len(ranks)-1]) == 0 {
		ranks = ranks[:len(ranks)-1]
	}
	switch {
	case len(ranks) == 0:
		return Marking{Vote: Blank}
	case len(ranks) > 1:
	case len(ranks[0]) == 1, slices.Min(ranks[0]) == slices.Max(ranks[0]) && !r.IsWriteIn(ranks[0][0]):
		return Marking{Vote: ranks[0][0]}
	}
	marks := make([]byte, 0, 64)
	for i, rank := range ranks {
		if i > 0 {
			marks = append(marks, nextRank)
		}
		from := len(marks)
		for _, v := range rank {
			if v < 0 || v >= MaxCandidates {
				v = nobody
			}
			marks = append(marks, byte(v))
		}
		slices.Sort(marks[from:])
		marks = marks[:from+len(slices.CompactFunc(marks[from:], func(a, b byte) bool { return a == b && !r.IsWriteIn(Vote(a)) }))]
	}
	return Marking{Vote: Marked, Marks: Marks(marks)}
}

// Ranks returns the marks at each rank, as [RankingOf] takes them. A ballot that is not
// ranked has one rank, and one that is blank or spoiled has none.
func (m Marking) Ranks() [][]Vote {
	switch {
	case m.Vote >= 0:
		return [][]Vote{{m.Vote}}
	case m.Vote != Marked:
		return nil
	}
	ranks := make([][]Vote, 0, 1+strings.Count(string(m.Marks), string(rune(nextRank))))
	votes, from := make([]Vote, 0, len(m.Marks)), 0
	for i := 0; i <= len(m.Marks); i++ {
		if i < len(m.Marks) && m.Marks[i] != nextRank {
			votes = append(votes, Vote(m.Marks[i]))
			continue
		}
		ranks, from = append(ranks, slices.Clip(votes[from:])), len(votes)
	}
	return ranks
}

// Candidates returns whom the ballot marks, rank by rank and repeats included.
func (m Marking) Candidates() []Vote { return slices.Concat(m.Ranks()...) }

// Has reports whether the ballot marks the candidate, at any rank.
func (m Marking) Has(v Vote) bool {
	if m.Vote != Marked {
		return m.Vote == v
	}
	return v >= 0 && v < MaxCandidates && strings.IndexByte(string(m.Marks), byte(v)) >= 0
}

// Compare orders markings as they are listed: single votes in ballot-paper order,
// then ballots with several marks, then blank and spoiled.
func (m Marking) Compare(other Marking) int {
	place := func(v Vote) int {
		switch {
		case v == Marked:
			return MaxCandidates
		case v < 0:
			return MaxCandidates - int(v)
		}
		return int(v)
	}
	return cmp.Or(cmp.Compare(place(m.Vote), place(other.Vote)), cmp.Compare(m.Marks, other.Marks))
}

// runners returns how many candidates are listed, not counting the option to abstain.
func (e *Election) runners() int {
	if e.Rule.HasAbstain {
		return len(e.Candidates) - 1
	}
	return len(e.Candidates)
}

// MostMarks returns how many candidates a valid ballot may mark. A ranked ballot may
// mark them all at any one rank, since the rule says what an overvote does.
func (e *Election) MostMarks() int {
	if e.Rule.Form() == Preferential {
		return e.runners()
	}
	return min(e.Rule.markLimit(), e.runners())
}

// MostRanks returns how many ranks the ballot paper has: 1 unless it is ranked.
func (e *Election) MostRanks() int {
	if e.Rule.Form() == Preferential {
		return cmp.Or(e.Rule.Ranking.Ranks, e.runners())
	}
	return 1
}

// CheckMarking refuses a marking that no ballot of the election can have.
func (e *Election) CheckMarking(m Marking) error {
	switch {
	case e.Contests != nil:
		return e.checkPaper(m)
	case m.Vote == Sheet && e.Rule.OneMark():
		return errors.New("where a ballot has one mark, a tally sheet is a stack; give a pile for each vote")
	}
	return e.checkPart(m)
}

// checkPart checks what a paper says in one contest.
func (e *Election) checkPart(m Marking) error {
	if m.Vote == Sheet {
		sheet, err := e.SheetOf(m.Papers(), m.totals())
		if err == nil && sheet != m {
			return errMalformed
		}
		return err
	}
	if m.Vote != Marked {
		if m.Vote < Spoiled || int(m.Vote) >= len(e.Candidates) {
			return fmt.Errorf("there is no candidate number %d", m.Vote+1)
		}
		if m.Marks != "" {
			return errMalformed
		}
		return nil
	}
	if len(m.Marks) < 2 || m.Marks[len(m.Marks)-1] == nextRank {
		return errMalformed
	}
	ranks, last := 1, -1
	for i := range len(m.Marks) {
		switch v := int(m.Marks[i]); {
		case v == nextRank:
			ranks, last = ranks+1, -1
		case v >= len(e.Candidates):
			return errors.New("there is no candidate for one of the ballot's marks")
		case v < last, v == last && !e.Rule.IsWriteIn(Vote(v)):
			return errMalformed
		default:
			last = v
		}
	}
	switch r := &e.Rule; {
	case ranks > 1 && r.Form() != Preferential:
		return errors.New("this election's ballots are not ranked; give the marks only")
	case ranks > e.MostRanks():
		return fmt.Errorf("this gives %d ranks, and the ballot paper has only %d; check the ballot", ranks, e.MostRanks())
	case r.HasAbstain && m.Has(r.Abstain):
		return fmt.Errorf("%w: %s goes with no other mark or rank; record such a ballot as spoiled", ErrTooManyMarks, e.VoteName(r.Abstain))
	case r.Form() != Preferential && len(m.Marks) > r.markLimit():
		return fmt.Errorf("%w: %d, where a ballot may have %d; record such a ballot as spoiled", ErrTooManyMarks, len(m.Marks), e.MostMarks())
	}
	return nil
}

var errMalformed = errors.New("there is no candidate or ballot with these marks; make a marking with MarkingOf or RankingOf")
