package strategy

import (
	"math"

	"github.com/ballotroom/ballotroom/core"
)

// runShare limits the cost of a run in a round robin, as a share of the least that
// its order could still need in all. It is the price, in the bound, of taking
// ballots by the run; see [roundRobin].
const runShare = 0.05

// roundRobin returns the fixed order that settles whether each of the candidates
// meets the threshold. It is the modified round robin of Allen et al. (the article's
// Algorithm 3) over c/p and c/(1-p) for each of them: the order that will have
// spent least goes next, and a ballot stands where it first comes up.
//
// Taken a ballot at a time, two large batches would alternate for thousands of
// lines. So an order takes a run from its batch: as many ballots as cost runShare
// of what the order has spent, or of the least that its proof can cost if that is
// more. When one of k orders completes a proof at cost C, each of the others has
// then spent at most (1+runShare)C, where the article has C. Single ballots and small
// counts get exactly the article's order.
//
// It takes time in proportion to the batches, once they are ranked.
func roundRobin(cv *countView, candidates ...core.Vote) queue {
	n := len(cv.Election().Batches)
	stocks := make([]stock, n)
	for i := range stocks {
		b := &cv.Election().Batches[i]
		stocks[i] = stock{cost: b.Cost, weight: b.Weight, unopened: cv.Batch(i).Unopened(), unlisted: neverListed}
	}
	var lanes []*lane
	for _, v := range candidates {
		lanes = append(lanes, newLane(stocks, cv.ranked(byVotesFor(v)), cv.toWin(v)), newLane(stocks, cv.ranked(byVotesAgainst(v)), cv.toRuleOut(v)))
	}
	q := queue{batches: make([]int32, 0, n), later: make([]int64, 0, n), place: make([]int32, n)}
	for last, done := cv.hand, 0; done < n; {
		l := lanes[0]
		for _, other := range lanes[1:] {
			if other.precedes(l, last) {
				l = other
			}
		}
		if s := &stocks[l.batch]; l.later < s.unlisted {
			if s.unlisted == neverListed {
				q.place[l.batch] = int32(len(q.batches))
			}
			q.batches, q.later = append(q.batches, int32(l.batch)), append(q.later, l.later)
			if last, s.unlisted = l.batch, l.later; l.later == 0 {
				done++
			}
		}
		if done < n {
			l.advance(stocks)
		}
	}
	return q
}

// A stock is all that a round robin needs of a batch. The lanes visit the batches in
// no useful order, so it pays to have it in one piece of memory.
type stock struct {
	cost             float64
	weight, unopened int64
	unlisted         int64 // ballots in no run yet
}

// neverListed is above any size, so that even an empty batch gets a run, in case it grows.
const neverListed = math.MaxInt64

// A lane is one order in a round robin, and the run that it offers next.
type lane struct {
	rest  []int32          // the batches after the run's
	ahead [readAhead]stock // of the batches around the run's, read together for speed
	taken int              // batches so far
	least float64          // that this order's proof can cost
	batch int
	later int64   // ballots of the batch after the run
	spent float64 // by this order, the run included
}

// newLane returns the lane for an order that needs the given votes for its proof.
func newLane(stocks []stock, order *ranking, votes int64) *lane {
	l := &lane{rest: order.batches}
	for _, batch := range l.rest {
		if votes <= 0 {
			break
		}
		s := &stocks[batch]
		n := min(s.unopened, ceilDiv(votes, s.weight))
		votes -= n * s.weight
		l.least += float64(float64(n) * s.cost)
	}
	l.advance(stocks)
	return l
}

// advance moves on to the next run, which must exist.
func (l *lane) advance(stocks []stock) {
	if l.later == 0 {
		if l.taken%readAhead == 0 {
			for i, batch := range l.rest[:min(readAhead, len(l.rest))] {
				l.ahead[i] = stocks[batch]
			}
		}
		l.batch, l.rest, l.later = int(l.rest[0]), l.rest[1:], l.ahead[l.taken%readAhead].unopened
		l.taken++
	}
	n, cost := l.later, stocks[l.batch].cost
	if budget := runShare * max(l.least, l.spent); float64(n)*cost > budget {
		n = min(max(int64(budget/cost), 1), n)
	}
	l.later -= n
	l.spent += float64(float64(n) * cost)
}

// precedes reports whether l's run goes before the other's, after a run from the
// batch last.
func (l *lane) precedes(other *lane, last int) bool {
	if l.spent != other.spent {
		return l.spent < other.spent
	}
	return other.batch != last && (l.batch == last || l.batch < other.batch)
}
