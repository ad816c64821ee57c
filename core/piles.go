package core

import (
	"maps"
	"slices"
	"sync"
)

// piles holds a weight for each marking. A ranked count can meet tens of thousands of
// markings and is cloned often, so its clones share one numbering of them, and each has
// only a slice of its own.
type piles struct {
	numbering *numbering
	weights   []int64 // by number; 0 past its end
}

// A numbering only grows. Clones may use it from different goroutines.
type numbering struct {
	mu sync.Mutex
	of map[Marking]int
}

func newPiles() *piles { return &piles{numbering: &numbering{of: map[Marking]int{}}} }

func (p *piles) clone() *piles {
	if p == nil {
		return nil
	}
	return &piles{p.numbering, slices.Clone(p.weights)}
}

func (p *piles) weight(m Marking) int64 {
	p.numbering.mu.Lock()
	defer p.numbering.mu.Unlock()
	if n, known := p.numbering.of[m]; known && n < len(p.weights) {
		return p.weights[n]
	}
	return 0
}

func (p *piles) add(m Marking, weight int64) {
	n := p.numbering.number(m)
	p.weights = append(p.weights, make([]int64, max(n+1-len(p.weights), 0))...)
	p.weights[n] += weight
}

func (x *numbering) number(m Marking) int {
	x.mu.Lock()
	defer x.mu.Unlock()
	n, known := x.of[m]
	if !known {
		n = len(x.of)
		x.of[m] = n
	}
	return n
}

// all yields each marking that has a weight, in no order.
func (p *piles) all(yield func(Marking, int64) bool) {
	p.numbering.mu.Lock()
	numbers := maps.Clone(p.numbering.of)
	p.numbering.mu.Unlock()
	for m, n := range numbers {
		if n < len(p.weights) && p.weights[n] != 0 && !yield(m, p.weights[n]) {
			return
		}
	}
}
