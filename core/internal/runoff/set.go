package runoff

import "math/bits"

// MaxCandidates is the size of the largest field.
const MaxCandidates = 64

// A Set is some candidates, with a bit for each.
type Set uint64

func only(c int) Set { return 1 << (c & 63) }

// Has reports whether the candidate is in the set.
func (s Set) Has(c int) bool { return s&only(c) != 0 }

// Len returns the number of candidates in the set.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// All yields the candidates in rising order.
func (s Set) All(yield func(int) bool) {
	for ; s != 0 && yield(s.first()); s &= s - 1 {
	}
}

func (s Set) first() int { return bits.TrailingZeros64(uint64(s)) }

func (s Set) last() int { return bits.Len64(uint64(s)) - 1 }

// A Ranking is an order of preference, with a byte for each candidate, best first.
// It names nobody twice. The empty ranking is a ballot that counts for nobody.
type Ranking string

// top returns the ranking's best choice in the set, or -1 if it has none.
func (r Ranking) top(s Set) int {
	for i := range len(r) {
		if s.Has(int(r[i])) {
			return int(r[i])
		}
	}
	return -1
}
