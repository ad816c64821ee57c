package runoff

import (
	"math/bits"
	"slices"
)

// mostBitmapWords bounds the memory of a bitmap, at 32 MB.
const mostBitmapWords = 4 << 20

// A bitmap index tallies 64 piles in one step. It serves a search that needs thousands of new
// tallies of unchanged ballots, as the first search of a resumed count does.
//
// Each pile's weights are split into powers of two, and a word holds a bit for each of up to 64
// piles that share one such power. With ranks[c] the piles that rank c, and behind[c][a] those that
// rank a above c, the votes of c among the candidates S are
//
//	sum over words w of weight[w] * popcount(ranks[c][w] &^ OR over a in S of behind[c][a][w])
type bitmap struct {
	runs    []run
	behind  [][][]uint64 // by c, a and word; behind[c][c] holds ranks[c]
	scratch []uint64
}

// A run is consecutive words whose piles have one weight.
type run struct {
	words     int
	all, once int64
}

// newBitmap returns nil if the bitmap would take too much memory.
func newBitmap(candidates int, piles []pile) *bitmap {
	var once, confirmed [64][]Ranking // by power of two
	for _, p := range piles {
		for rest := uint64(p.once); rest != 0; rest &= rest - 1 {
			once[bits.TrailingZeros64(rest)] = append(once[bits.TrailingZeros64(rest)], p.ranking)
		}
		for rest := uint64(p.all - p.once); rest != 0; rest &= rest - 1 {
			confirmed[bits.TrailingZeros64(rest)] = append(confirmed[bits.TrailingZeros64(rest)], p.ranking)
		}
	}
	b := &bitmap{behind: make([][][]uint64, candidates)}
	var words [][]Ranking
	add := func(rankings []Ranking, all, once int64) {
		if len(rankings) > 0 {
			words, b.runs = slices.AppendSeq(words, slices.Chunk(rankings, 64)), append(b.runs, run{(len(rankings) + 63) / 64, all, once})
		}
	}
	for power := range 64 {
		add(once[power], 1<<power, 1<<power)
		add(confirmed[power], 1<<power, 0)
	}
	if len(words) == 0 || len(words)*candidates*candidates > mostBitmapWords {
		return nil
	}
	b.scratch = make([]uint64, len(words))
	for c := range b.behind {
		b.behind[c] = slices.Collect(slices.Chunk(make([]uint64, candidates*len(words)), len(words)))
	}
	for w, word := range words {
		for bit, ranking := range word {
			for i := range len(ranking) {
				for j := range i + 1 {
					b.behind[ranking[i]][ranking[j]][w] |= 1 << bit
				}
			}
		}
	}
	return b
}

// steps returns the number of words that a tally of the candidates reads.
func (b *bitmap) steps(continuing Set) int {
	return continuing.Len() * continuing.Len() * len(b.scratch)
}

// tally overwrites t with the votes when only the given candidates continue.
func (b *bitmap) tally(continuing Set, t *tally) {
	for c := range continuing.All {
		t.all[c], t.once[c] = b.votes(c, continuing&^only(c))
	}
}

func (b *bitmap) votes(c int, rivals Set) (all, once int64) {
	held := b.scratch
	copy(held, b.behind[c][c])
	for ; rivals != 0; rivals &= rivals - 1 {
		for w, passed := range b.behind[c][rivals.first()][:len(held)] {
			held[w] &^= passed
		}
	}
	for _, r := range b.runs {
		var n int64
		for _, word := range held[:r.words] {
			n += int64(bits.OnesCount64(word))
		}
		all, once, held = all+n*r.all, once+n*r.once, held[r.words:]
	}
	return all, once
}
