package state

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ballotroom/ballotroom/core"
)

// A Pile is a number of ballots with the same vote, or the papers of a tally sheet.
type Pile struct {
	Vote  core.Vote
	N     int64
	Marks core.Marks // see [core.Marking]
}

// PileOf returns a pile of n ballots that all say m.
func PileOf(m core.Marking, n int64) Pile { return Pile{Vote: m.Vote, Marks: m.Marks, N: n} }

// Marking returns what each ballot of the pile says.
func (p Pile) Marking() core.Marking { return core.Marking{Vote: p.Vote, Marks: p.Marks} }

// Ballots returns the number of ballots in the piles.
func Ballots(piles []Pile) int64 {
	var n int64
	for _, p := range piles {
		n += p.N
	}
	return n
}

func byMarking(a, b Pile) int { return a.Marking().Compare(b.Marking()) }

func isEmpty(p Pile) bool { return p.N == 0 }

// checkPiles checks the piles of a vote or a stack, and returns those that are not
// empty, in the order of [core.Marking.Compare].
func checkPiles(e *core.Election, piles []Pile, single bool) ([]Pile, error) {
	piles = slices.Clone(piles)
	slices.SortFunc(piles, byMarking)
	for i, p := range piles {
		if err := e.CheckMarking(p.Marking()); err != nil {
			return nil, err
		}
		switch {
		case p.N < 0 || p.N > core.MaxBallots:
			return nil, fmt.Errorf("%s cannot have %d ballots", e.MarkingName(p.Marking()), p.N)
		case p.N%p.Marking().Papers() != 0:
			return nil, fmt.Errorf("the tally sheet is of %d papers, and cannot stand for %d", p.Marking().Papers(), p.N)
		case i > 0 && p.Marking() == piles[i-1].Marking():
			return nil, fmt.Errorf("%s is given twice; give one figure for each", e.MarkingName(p.Marking()))
		}
	}
	piles = slices.DeleteFunc(piles, isEmpty)
	switch n := Ballots(piles); {
	case n == 0:
		return nil, errors.New("no ballots were given; give a figure for at least one vote")
	case single && n != 1:
		return nil, errors.New("that entry is a single ballot, so it has a single vote")
	}
	return piles, nil
}

// Merge adds up the piles that say the same, and returns those that are not empty, in order.
func Merge(piles ...[]Pile) []Pile {
	all := slices.Concat(piles...)
	slices.SortFunc(all, byMarking)
	var merged []Pile
	for _, p := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].Marking() == p.Marking() {
			merged[last].N += p.N
		} else {
			merged = append(merged, p)
		}
	}
	return slices.DeleteFunc(merged, isEmpty)
}

// without returns the multiset difference: max(piles - others, 0) for each marking.
func without(piles, others []Pile) []Pile {
	negated := slices.Clone(others)
	for i := range negated {
		negated[i].N *= -1
	}
	return slices.DeleteFunc(Merge(piles, negated), func(p Pile) bool { return p.N < 0 })
}

func appendSteps(steps []core.Step, kind core.StepKind, batch int, piles []Pile, sign int64) []core.Step {
	for _, p := range piles {
		steps = append(steps, core.Step{Kind: kind, Batch: batch, Vote: p.Vote, Marks: p.Marks, N: sign * p.N})
	}
	return steps
}
