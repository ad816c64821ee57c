package strategy

import (
	"cmp"
	"slices"
	"sync"

	"github.com/ballotroom/ballotroom/core"
)

// leastChance stands in for a chance of 0 in a ranking, so that batches which
// "cannot" hold a vote are still told apart by their cost.
const leastChance = 1e-12

// A criterion is a way to rank batches: by cost over what a ballot is expected to
// yield. The zero value is cost alone.
type criterion struct {
	seeks     sought
	candidate core.Vote
	perVote   bool // a ballot yields in proportion to its weight
}

// sought says which votes count as a yield.
type sought uint8

const (
	anyVote sought = iota
	votesFor
	votesAgainst
)

var (
	byCost        = criterion{}
	byCostPerVote = criterion{perVote: true}
)

// byVotesFor is the article's c/p, and byVotesAgainst its c/(1-p).
func byVotesFor(v core.Vote) criterion     { return criterion{votesFor, v, true} }
func byVotesAgainst(v core.Vote) criterion { return criterion{votesAgainst, v, true} }

// price returns the batch's cost for each unit of yield.
func (c criterion) price(e *core.Election, batch int) float64 {
	b, yield := &e.Batches[batch], 1.0
	switch c.seeks {
	case votesFor:
		yield = b.Share(int(c.candidate), len(e.Candidates))
	case votesAgainst:
		yield = 1 - b.Share(int(c.candidate), len(e.Candidates))
	}
	if yield = max(yield, leastChance); c.perVote {
		yield *= float64(b.Weight)
	}
	return b.Cost / yield
}

// A ranking holds every batch in order of rising price, equals in file order. It
// never changes.
type ranking struct {
	batches []int32
	place   []int32 // of each batch in batches
	tiers   []int32 // for each place, the first with the same price
}

// tier returns the place of the first batch that has the same price as this one.
func (r *ranking) tier(batch int) int32 { return r.tiers[r.place[batch]] }

func newRanking(e *core.Election, c criterion) *ranking {
	type priced struct {
		price float64
		batch int32
	}
	n := len(e.Batches)
	sorted := make([]priced, n)
	for i := range sorted {
		sorted[i] = priced{c.price(e, i), int32(i)}
	}
	slices.SortFunc(sorted, func(a, b priced) int {
		switch {
		case a.price < b.price:
			return -1
		case a.price > b.price:
			return 1
		}
		return cmp.Compare(a.batch, b.batch)
	})
	r := &ranking{batches: make([]int32, n), place: make([]int32, n), tiers: make([]int32, n)}
	tier := 0
	for i, p := range sorted {
		if p.price != sorted[tier].price {
			tier = i
		}
		r.batches[i], r.place[p.batch], r.tiers[i] = p.batch, int32(i), int32(tier)
	}
	return r
}

// rankings holds the rankings made so far. A picker shares it with all its clones,
// so that a simulation sorts once and not once a trial.
type rankings struct {
	mu   sync.Mutex
	made map[criterion]*ranking
}

// ranked returns the election's batches ranked by the criterion.
func (cv *countView) ranked(c criterion) *ranking {
	cv.rankings.mu.Lock()
	defer cv.rankings.mu.Unlock()
	r := cv.rankings.made[c]
	if r == nil {
		r = newRanking(cv.Election(), c)
		cv.rankings.made[c] = r
	}
	return r
}
