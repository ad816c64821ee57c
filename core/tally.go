package core

import "slices"

// A Tally is the totals of a count. Every figure is a weight of votes, not a number
// of ballots.
type Tally struct {
	Votes    []int64 // one figure a candidate; first preferences where ballots are ranked
	Blank    int64
	Spoiled  int64
	Unopened int64 // ballots set aside included
	// ExtraMarks is the part of Votes that comes from each ballot's marks after its first.
	ExtraMarks int64
}

// Total returns the weight of the whole election, opened or not.
func (t Tally) Total() int64 {
	total := t.Blank + t.Spoiled + t.Unopened - t.ExtraMarks
	for _, n := range t.Votes {
		total += n
	}
	return total
}

// Of returns the weight counted so far for one vote.
func (t Tally) Of(v Vote) int64 { return *t.cell(v) }

// Clone returns a tally that shares no memory with t.
func (t Tally) Clone() Tally {
	t.Votes = slices.Clone(t.Votes)
	return t
}

// Leaders returns the candidates in first and second place. Among equals, the
// one higher on the ballot paper comes first. A lone candidate is both.
func (t Tally) Leaders() (first, second Vote) {
	first, second = 0, Vote(min(len(t.Votes)-1, 1))
	if t.Votes[second] > t.Votes[0] {
		first, second = 1, 0
	}
	for v := Vote(2); int(v) < len(t.Votes); v++ {
		switch n := t.Votes[v]; {
		case n > t.Votes[first]:
			first, second = v, first
		case n > t.Votes[second]:
			second = v
		}
	}
	return first, second
}

func (t *Tally) cell(v Vote) *int64 {
	switch v {
	case Blank:
		return &t.Blank
	case Spoiled:
		return &t.Spoiled
	}
	return &t.Votes[v]
}
