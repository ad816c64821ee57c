package strategy

import (
	"math"
	"slices"
)

// A shortlist finds the next batch that a [dual] pays off without looking at them all.
//
// It keeps nested circles of batches. The outermost holds every available batch, and
// each of the others holds those that would be paid off if the credit rose to its
// horizon. While the credit stays below that horizon in every kind, nobody outside
// the circle can be paid off, so only the innermost is searched. Circles are drawn
// around a sampled pivot, as in an incremental quicksort, and redrawn when the
// credit outgrows them. They affect the time taken, never the answer.
type shortlist struct {
	circles []circle
	samples uint64    // drawn so far
	gains   []float64 // of each kind of vote, set by the caller of advance
	reach   []float64 // scratch: the credit that advance is considering
}

type circle struct {
	horizon []float64 // never above that of the circle outside
	batches []int32   // some may have run out since it was drawn
}

const (
	smallCircle  = 12 // a circle of this size is searched, not split
	pivotSamples = 4  // the pivot is the soonest of these, for a circle of about 1/5 the size
	// horizonSlack keeps the credit so far below a horizon that neither rounding nor
	// paidSlack can pay off a batch outside the circle.
	horizonSlack = 100 * paidSlack
)

func (s *shortlist) reset() { s.circles = s.circles[:0] }

// advance raises the credit along s.gains until the first batch is paid off, and
// returns some available batches, among them all that are paid off. Some batch must
// be available, and none of those paid off yet.
func (s *shortlist) advance(cv *countView, a accounts, credit []float64) []int32 {
	if len(s.circles) == 0 {
		all := s.push()
		for range credit {
			all.horizon = append(all.horizon, math.Inf(1))
		}
		for batch := range cv.Election().Batches {
			all.batches = append(all.batches, int32(batch))
		}
	}
	for {
		c := s.innermost()
		c.batches = slices.DeleteFunc(c.batches, func(batch int32) bool { return !cv.has(int(batch)) })
		for len(s.innermost().batches) > smallCircle && s.split(a, credit) {
		}
		c = s.innermost()
		wait := math.Inf(1)
		for _, batch := range c.batches {
			wait = min(wait, a.wait(credit, s.gains, int(batch)))
		}
		if s.projectCredit(credit, wait); len(c.batches) > 0 && c.covers(s.reach) {
			copy(credit, s.reach)
			return c.batches
		}
		s.widen(credit, wait)
	}
}

func (s *shortlist) innermost() *circle { return &s.circles[len(s.circles)-1] }

// push adds an empty circle, reusing the memory of an earlier one.
func (s *shortlist) push() *circle {
	s.circles = slices.Grow(s.circles, 1)[:len(s.circles)+1]
	c := s.innermost()
	c.horizon, c.batches = c.horizon[:0], c.batches[:0]
	return c
}

// widen drops the innermost circle, and the others that the credit would outgrow by
// the end of a finite wait.
func (s *shortlist) widen(credit []float64, wait float64) {
	s.circles = s.circles[:len(s.circles)-1]
	for !math.IsInf(wait, 1) && !s.innermost().covers(s.reach) {
		s.circles = s.circles[:len(s.circles)-1]
	}
}

// projectCredit sets s.reach to what the credit will be after the wait.
func (s *shortlist) projectCredit(credit []float64, wait float64) {
	for kind, gain := range s.gains {
		s.reach[kind] = credit[kind] + float64(wait*gain)
	}
}

func (c *circle) covers(credit []float64) bool {
	for kind, limit := range c.horizon {
		if credit[kind]*(1+horizonSlack) > limit {
			return false
		}
	}
	return true
}

// split draws a circle inside the innermost, and reports whether it is smaller.
func (s *shortlist) split(a accounts, credit []float64) bool {
	inner := s.push()
	outer := &s.circles[len(s.circles)-2]
	wait := math.Inf(1)
	for range pivotSamples {
		s.samples++
		const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio: its multiples spread evenly
		at := (s.samples * golden >> 32) * uint64(len(outer.batches)) >> 32
		wait = min(wait, a.wait(credit, s.gains, int(outer.batches[at])))
	}
	s.projectCredit(credit, wait)
	for kind, limit := range outer.horizon {
		inner.horizon = append(inner.horizon, min(s.reach[kind]*(1+2*horizonSlack), limit))
	}
	for _, batch := range outer.batches {
		if a.expected(int(batch), inner.horizon) >= a.cost(int(batch)) {
			inner.batches = append(inner.batches, batch)
		}
	}
	if n := len(inner.batches); n == 0 || n == len(outer.batches) {
		s.circles = s.circles[:len(s.circles)-1]
		return false
	}
	return true
}
