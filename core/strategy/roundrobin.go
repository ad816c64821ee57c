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
// meets the threshold. It is the modified round robin of Allen et al. (the paper's
// Algorithm 3) over c/p and c/(1-p) for each of them: the order that will have
// spent least goes next, and a ballot stands where it first comes up.
//
// Taken a ballot at a time, two large batches would alternate for thousands of
// lines. So an order takes a run from its batch: as many ballots as cost runShare
// of what the order has spent, or of the least that its proof can cost if that is
// more. When one of k orders completes a proof at cost C, each of the others has
// then spent at most (1+runShare)C, where the paper has C. Single ballots and small
// counts get exactly the paper's order.
//
// It takes time in proportion to the batches, once they are ranked.
func roundRobin(t *table, candidates ...core.Vote) queue {
	var lanes []*lane
	for _, v := range candidates {
		lanes = append(lanes, newLane(t, byVotesFor(v), t.toWin(v)), newLane(t, byVotesAgainst(v), t.toRuleOut(v)))
	}
	n := len(t.Election().Batches)
	q := queue{batches: make([]int32, 0, n), later: make([]int64, 0, n), place: make([]int32, n)}
	unlisted := make([]int64, n)
	for i := range unlisted {
		unlisted[i] = math.MaxInt64 // so that even an empty batch gets a run, in case it grows
	}
	for last, done := t.hand, 0; done < n; {
		l := lanes[0]
		for _, other := range lanes[1:] {
			if other.precedes(l, last) {
				l = other
			}
		}
		if l.later < unlisted[l.batch] {
			if unlisted[l.batch] == math.MaxInt64 {
				q.place[l.batch] = int32(len(q.batches))
			}
			q.batches, q.later = append(q.batches, int32(l.batch)), append(q.later, l.later)
			if last, unlisted[l.batch] = l.batch, l.later; l.later == 0 {
				done++
			}
		}
		if done < n {
			l.advance(t)
		}
	}
	return q
}

// A lane is one order in a round robin, and the run that it offers next.
type lane struct {
	rest  []int32 // the batches after the run's
	least float64 // that this order's proof can cost
	batch int
	later int64   // ballots of the batch after the run
	spent float64 // by this order, the run included
}

// newLane returns the lane for an order that needs the given votes for its proof.
func newLane(t *table, c criterion, votes int64) *lane {
	l := &lane{rest: t.ranked(c).batches}
	for _, batch := range l.rest {
		if votes <= 0 {
			break
		}
		b := &t.Election().Batches[batch]
		n := min(t.Batch(int(batch)).Unopened(), ceilDiv(votes, b.Weight))
		votes -= n * b.Weight
		l.least += float64(float64(n) * b.Cost)
	}
	l.advance(t)
	return l
}

// advance moves on to the next run, which must exist.
func (l *lane) advance(t *table) {
	if l.later == 0 {
		l.batch, l.rest = int(l.rest[0]), l.rest[1:]
		l.later = t.Batch(l.batch).Unopened()
	}
	n, cost := l.later, t.Election().Batches[l.batch].Cost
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
