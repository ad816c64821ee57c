package runoff

import (
	"slices"
	"sync"
)

// These bound memory and time, and never alter an answer.
const (
	mostUndone  = 64      // changes that an index takes back to serve another clone
	mostTallies = 1 << 16 // that an index keeps
	bitmapAfter = 64      // passes over all the piles since the last change, which is about what a bitmap costs to build
	leastLog    = 1 << 12 // changes that an index keeps for its tallies to catch up on
)

// An index holds the ballots as they stand after one change, and what has been worked
// out from them. Each tally catches up with the changes only when it is wanted.
type index struct {
	sync.Mutex
	candidates int
	field      Set
	at         *change

	piles   []pile
	pileOf  map[Ranking]int
	total   pile
	log     []pile // the latest changes
	dropped int    // changes before those in the log

	tallies    map[Set]*tally
	bitmap     *bitmap // nil unless the ballots as they stand have needed many tallies
	tallied    int     // piles that have been added to tallies since the last change
	everyRound *everyRound
	orders     []order     // for each candidate, the last one found that elects them
	likely     Set         // the two who were last found able to win
	asked      [4]*inquiry // the latest with and without misread ballots, and with and without a pool
	// The ballots were shown to have one winner, with every reading trusted and with
	// settledFor unopened. Opening those cannot undo it. Negative if nothing was shown.
	settledFor int64
	winner     Set
}

func newIndex(candidates int) *index {
	return &index{
		candidates: candidates, settledFor: -1, field: ^Set(0) >> (MaxCandidates - candidates),
		pileOf: map[Ranking]int{}, tallies: map[Set]*tally{}, orders: make([]order, candidates),
	}
}

// moveTo brings the index to the given change, unless it would have to take back too many.
func (x *index) moveTo(to *change) bool {
	if x.at == to {
		return true
	}
	undo, redo := make([]*change, 0, 4), make([]*change, 0, 4)
	for from, to := x.at, to; from != to; {
		switch {
		case from.length() < to.length():
			redo, to = append(redo, to), to.before
		case len(undo) == mostUndone:
			return false
		default:
			undo, from = append(undo, from), from.before
		}
	}
	for _, c := range undo {
		x.add(c.negated())
	}
	for _, c := range slices.Backward(redo) {
		x.add(c.pile)
	}
	x.at, x.bitmap, x.tallied = to, nil, 0
	clear(x.asked[:])
	return true
}

func (x *index) add(p pile) {
	i, ok := x.pileOf[p.ranking]
	if !ok {
		i = len(x.piles)
		x.pileOf[p.ranking], x.piles = i, append(x.piles, pile{ranking: p.ranking})
	}
	x.piles[i].all += p.all
	x.piles[i].once += p.once
	if x.settledFor -= p.all; p.all < 0 || x.settledFor < 0 {
		x.settledFor = -1
	}
	x.total.all += p.all
	x.total.once += p.once
	if len(x.log) > 2*len(x.piles)+leastLog {
		x.dropped, x.log = x.dropped+len(x.log), x.log[:0]
	}
	x.log = append(x.log, p)
}

// sums are weights added up from the ballots, as they were after some changes.
type sums struct {
	all, once []int64
	changes   int
}

func newSums(n int) sums {
	both := make([]int64, 2*n)
	return sums{all: both[:n], once: both[n:]}
}

// missing returns the piles that the caller must add to bring the sums up to date. It
// clears the sums first where starting again is the shorter way.
func (x *index) missing(s *sums) []pile {
	from := s.changes - x.dropped
	s.changes = x.dropped + len(x.log)
	if from >= 0 && len(x.log)-from <= len(x.piles) {
		return x.log[from:]
	}
	clear(s.all)
	clear(s.once)
	return x.piles
}

// A tally is each candidate's votes in a round.
type tally = sums

// tally returns the votes when only the given candidates continue. The caller must
// not change the result.
func (x *index) tally(continuing Set) *tally {
	t := x.tallies[continuing]
	if t == nil {
		if len(x.tallies) == mostTallies {
			clear(x.tallies)
		}
		fresh := newSums(x.candidates)
		t, x.tallies[continuing] = &fresh, &fresh
	}
	missing := x.missing(t)
	if len(missing) == 0 {
		return t
	}
	const stepsPerPile = 8 // a pile takes about as long as so many words of a bitmap
	if x.bitmap != nil && x.bitmap.steps(continuing) < stepsPerPile*len(missing) {
		x.bitmap.tally(continuing, t)
		return t
	}
	limit := bitmapAfter * max(len(x.piles), leastLog)
	if x.tallied += len(missing); x.tallied > limit && x.tallied-len(missing) <= limit {
		x.bitmap = newBitmap(x.candidates, x.piles)
	}
	for _, p := range missing {
		if c := p.ranking.top(continuing); c >= 0 {
			t.all[c] += p.all
			t.once[c] += p.once
		}
	}
	return t
}
