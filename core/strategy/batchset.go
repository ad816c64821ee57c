package strategy

import (
	"math/bits"
	"slices"
)

// A batchSet is a set of batches that finds its first in file order at once. It is
// a tree of words with 64 branches a node: word 0 is the root, and a bit is set
// where the branch holds a batch.
type batchSet struct {
	words  []uint64
	leaves int // the index of the first word whose bits are batches
}

func newBatchSet(batches int) batchSet {
	leaves := 0
	for room := 64; room < batches; room *= 64 {
		leaves = 64*leaves + 1
	}
	return batchSet{make([]uint64, leaves+(batches+63)/64), leaves}
}

// node numbers the batch as if it were a word below the leaves. The parent of node
// n is word (n-1)/64, which knows it as bit (n-1)%64.
func (s batchSet) node(batch int) uint { return uint(64*s.leaves + 1 + batch) }

func (s batchSet) holds(batch int) bool {
	n := s.node(batch) - 1
	return s.words[n/64]&(1<<(n%64)) != 0
}

// put adds the batch, or removes it if in is false.
func (s batchSet) put(batch int, in bool) {
	for n := s.node(batch); n > 0; n = (n - 1) / 64 {
		word, bit := &s.words[(n-1)/64], uint64(1)<<((n-1)%64)
		if in == (*word&bit != 0) {
			return
		}
		*word ^= bit
		in = *word != 0
	}
}

func (s batchSet) empty() bool { return s.words[0] == 0 }

// first returns the lowest batch in the set, which must not be empty.
func (s batchSet) first() int {
	n := 0
	for n < len(s.words) {
		n = 64*n + 1 + bits.TrailingZeros64(s.words[n])
	}
	return n - int(s.node(0))
}

func (s batchSet) clone() batchSet { return batchSet{slices.Clone(s.words), s.leaves} }
