// Package stv counts by the single transferable vote, as in rules 45 to 52 of Schedule 1 to the
// Scottish Local Government Elections Order 2007 (SSI 2007/42). Each rule's number stands beside
// its code. Candidates are numbered from 0, and all arithmetic is in fixed point.
package stv

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
)

const (
	// One is the value of a whole vote. Values have five decimal places, by rule 48(3).
	One = 100_000
	// MaxPapers keeps every total inside 64 bits.
	MaxPapers = 10_000_000_000_000
)

// A Pile is the valid papers that have the same preferences.
type Pile struct {
	Preferences []byte // not empty, and with nobody twice
	Papers      int64
}

// A Parcel is papers that move at one value each.
type Parcel struct{ Papers, Value int64 }

// A Stage is one step of the count, and the totals after it.
type Stage struct {
	From    int      // whose papers move, or -1 at the first stage
	Surplus bool     // From is elected; otherwise From is excluded
	Tied    []int    // those who were level with From, From included; nil if nobody was
	ByLot   bool     // no earlier stage broke that tie
	Parcels []Parcel // all the papers that move, non-transferable ones too, at their new values from the highest

	Votes           []int64 // by candidate
	NonTransferable int64   // so far, without the fractions that rule 48(3) drops
	Elected         []int   // at this stage
}

// A Tie is a choice that only a lot can make.
type Tie struct {
	Tied       []int
	Continuing []int
	Surplus    bool // the lot chooses whose surplus moves first; otherwise, who is excluded
}

// A Result is a count, as far as it can go.
type Result struct {
	Valid, Quota int64 // whole papers
	Stages       []Stage
	Tie          *Tie // that the next stage waits for; nil if the count is finished
}

// A heldPile is a pile in the hands of a candidate.
type heldPile struct {
	Pile        // its first preference is the candidate who holds it
	value int64 // of each paper
}

type count struct {
	Result
	vacancies  int
	continuing []bool
	held       [][]heldPile // by candidate
}

// Count fills the seats. Lot is asked about each tie that earlier stages do not break, and the count
// stops at the first for which it returns false.
func Count(piles []Pile, candidates, seats int, lot func(Tie) (chosen int, ok bool)) Result {
	c := &count{vacancies: seats, continuing: slices.Repeat([]bool{true}, candidates), held: make([][]heldPile, candidates)}

	// Rule 45: sort the valid papers by first preference.
	first := Stage{From: -1, Votes: make([]int64, candidates)}
	for _, p := range piles {
		to := p.Preferences[0]
		c.held[to], first.Votes[to], c.Valid = append(c.held[to], heldPile{p, One}), first.Votes[to]+p.Papers*One, c.Valid+p.Papers
	}
	// Rule 46: the quota is floor(valid papers / (seats + 1)) + 1.
	c.Quota = c.Valid/int64(seats+1) + 1
	c.endStage(first)

	for c.vacancies > 0 && slices.Contains(c.continuing, true) {
		next, tie := c.choose()
		if next.ByLot = tie != nil; next.ByLot {
			var ok bool
			if next.From, ok = lot(*tie); !ok {
				c.Tie = tie
				break
			}
		}
		c.transfer(&next)
		c.endStage(next)
	}
	return c.Result
}

func (c *count) votes() []int64 { return c.Stages[len(c.Stages)-1].Votes }

func (c *count) those(are func(candidate int) bool) (found []int) {
	for candidate := range c.continuing {
		if are(candidate) {
			found = append(found, candidate)
		}
	}
	return found
}

func (c *count) isContinuing(candidate int) bool { return c.continuing[candidate] }

func (c *count) endStage(s Stage) {
	// Rule 47: whoever has reached the quota is elected, and receives no more papers.
	s.Elected = c.those(func(candidate int) bool { return c.continuing[candidate] && s.Votes[candidate] >= c.Quota*One })
	// Rule 52: when those who continue equal the vacancies, they are elected, and nothing more moves.
	if continuing := c.those(c.isContinuing); len(continuing) <= c.vacancies {
		s.Elected = continuing
	}
	for _, candidate := range s.Elected {
		c.continuing[candidate] = false
	}
	c.vacancies, c.Stages = c.vacancies-len(s.Elected), append(c.Stages, s)
}

// choose says whose papers move next, or returns the tie for a lot to break.
func (c *count) choose() (next Stage, tie *Tie) {
	// Rules 48(1) and 49(1): while there is a surplus, the largest moves.
	field, sign := c.those(func(candidate int) bool { return c.votes()[candidate] > c.Quota*One }), int64(-1)
	if next.Surplus = field != nil; !next.Surplus {
		// Rule 50(1): otherwise the candidate with the fewest votes is excluded.
		field, sign = c.those(c.isContinuing), 1
	}
	// Rules 49(2) and 51(1): a tie goes by the most recent stage at which those tied differed.
	for i, stage := range slices.Backward(c.Stages) {
		order := func(a, b int) int { return cmp.Compare(sign*stage.Votes[a], sign*stage.Votes[b]) }
		next.From = slices.MinFunc(field, order)
		field = slices.DeleteFunc(field, func(candidate int) bool { return order(candidate, next.From) != 0 })
		if len(field) == 1 {
			return next, nil
		}
		if i == len(c.Stages)-1 {
			next.Tied = slices.Clone(field)
		}
	}
	// Rules 49(3) and 51(2): if they were level at every stage, a lot decides.
	return next, &Tie{Tied: field, Continuing: c.those(c.isContinuing), Surplus: next.Surplus}
}

// transfer moves all the papers of s.From, each to its next preference who continues.
func (c *count) transfer(s *Stage) {
	s.Votes, s.NonTransferable = slices.Clone(c.votes()), c.Stages[len(c.Stages)-1].NonTransferable
	total, kept := s.Votes[s.From], int64(0)
	if s.Surplus {
		kept = c.Quota * One
	}
	c.continuing[s.From], s.Votes[s.From] = false, kept
	papersAt := map[int64]int64{}
	for _, p := range c.held[s.From] {
		// Rule 48(3): a paper of a surplus moves at surplus * its value / the total, with the rest dropped.
		// Rule 50(4): a paper of an excluded candidate moves at the value that it came with.
		if s.Surplus {
			high, low := bits.Mul64(uint64(total-kept), uint64(p.value))
			value, _ := bits.Div64(high, low, uint64(total))
			p.value = int64(value)
		}
		papersAt[p.value] += p.Papers
		// Rules 48(2) and 50(3): a paper with no such preference is non-transferable.
		next := slices.IndexFunc(p.Preferences, func(candidate byte) bool { return c.continuing[candidate] })
		if next < 0 {
			s.NonTransferable += p.Papers * p.value
			continue
		}
		to := p.Preferences[next]
		p.Preferences = p.Preferences[next:]
		c.held[to], s.Votes[to] = append(c.held[to], p), s.Votes[to]+p.Papers*p.value
	}
	c.held[s.From] = nil
	for _, value := range slices.Backward(slices.Sorted(maps.Keys(papersAt))) {
		s.Parcels = append(s.Parcels, Parcel{papersAt[value], value})
	}
}
