package strategy

import "github.com/ballotroom/ballotroom/core"

// A queue goes through the ballots in a fixed order, as a list of runs. A ballot
// that leaves its batch, in turn or not, comes off the batch's earliest run, and
// one that returns goes back there; so no step changes the order of the others.
//
// Only the cursor ever changes, so a copy of the struct is an independent queue.
type queue struct {
	batches []int32 // of each run
	later   []int64 // for each run, the ballots of its batch in later runs; nil if a batch has one run
	place   []int32 // of each batch's first run
	at      int     // no run before this one has a ballot available
}

// queue returns a queue that takes each batch whole.
func (r *ranking) queue() queue { return queue{batches: r.batches, place: r.place} }

// behind returns how many ballots of the run's batch belong to later runs.
func (q *queue) behind(run int) int64 {
	if q.later == nil {
		return 0
	}
	return q.later[run]
}

// front returns the batch of the first available ballot, which must exist.
func (q *queue) front(cv *countView) int {
	for cv.Batch(int(q.batches[q.at])).Available() <= q.behind(q.at) {
		if q.at++; q.at%readAhead == 0 {
			cv.prefetch(q.batches[q.at:min(q.at+readAhead, len(q.batches))])
		}
	}
	return int(q.batches[q.at])
}

func (q *queue) observe(_ *countView, steps []core.Step) {
	for _, s := range steps {
		if freed(s) > 0 {
			q.at = min(q.at, int(q.place[s.Batch]))
		}
	}
}

// pulls returns every available ballot, in order. A batch may have adjacent pulls.
func (q *queue) pulls(cv *countView) []Pull {
	var pulls []Pull
	taken := make([]int64, len(q.place))
	for run := q.at; run < len(q.batches); run++ {
		batch := int(q.batches[run])
		if n := cv.Batch(batch).Available() - q.behind(run) - taken[batch]; n > 0 {
			pulls = append(pulls, Pull{batch, n})
			taken[batch] += n
		}
	}
	return pulls
}

// A sweep goes through the batches of a ranking, and stays with the batch in hand
// while none is priced lower. A copy of the struct is an independent sweep.
type sweep struct {
	queue
	ranking *ranking
}

func newSweep(cv *countView, c criterion) sweep {
	r := cv.ranked(c)
	return sweep{r.queue(), r}
}

func (s *sweep) next(cv *countView) int {
	front := s.front(cv)
	if cv.has(cv.hand) && s.ranking.tier(cv.hand) == s.ranking.tier(front) {
		return cv.hand
	}
	return front
}
