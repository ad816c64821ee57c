package strategy

import (
	"slices"
	"sync"

	"github.com/ballotroom/ballotroom/core/internal/waste"
)

// A lazyPlan is a snapshot whose plan is worked out when it is first wanted. Snapshots
// are taken at moments that follow from the steps alone, so a picker that catches up
// without being asked pays for one plan, and it is the plan that the live count had.
// Clones share it.
type lazyPlan struct {
	snapshot waste.Snapshot
	once     sync.Once
	plan     *waste.Plan
}

// firstPlan starts from a count whose opened ballots, if any, are known only by its tally.
func firstPlan(cv *countView) *lazyPlan {
	e := cv.Election()
	return &lazyPlan{snapshot: waste.Snapshot{
		Count: cv.Count.Clone(), Priors: waste.NewPriors(e), Samples: make([]*waste.Sample, len(e.Batches)), Pooled: ballotsSeen(cv),
	}}
}

// next takes a new snapshot. It keeps the samples of the updates, which must not change
// afterwards.
func (l *lazyPlan) next(cv *countView, updates []update) *lazyPlan {
	s := l.snapshot
	s.Count, s.Samples = cv.Count.Clone(), slices.Clone(s.Samples)
	for i := range updates {
		s.Samples[updates[i].batch] = updates[i].sample
	}
	return &lazyPlan{snapshot: s}
}

// ballotsSeen estimates from the tally how many opened ballots were for each
// candidate. It is exact where weights are equal, and nil if none is opened.
func ballotsSeen(cv *countView) []float64 {
	e := cv.Election()
	var weight int64
	for i := range e.Batches {
		weight += cv.Batch(i).Opened * e.Batches[i].Weight
	}
	if weight == 0 {
		return nil
	}
	seen, each := make([]float64, len(e.Candidates)), float64(weight)/float64(cv.Ballots().Opened)
	for v, votes := range cv.Tally().Votes {
		if e.Counted.Votes != nil {
			votes -= e.Counted.Votes[v]
		}
		seen[v] = float64(max(votes, 0)) / each
	}
	return seen
}

func (l *lazyPlan) get() *waste.Plan {
	l.once.Do(func() { l.plan = waste.NewPlan(&l.snapshot) })
	return l.plan
}

// covers reports whether the batch has a place in the plan.
func (l *lazyPlan) covers(batch int) bool { return l.snapshot.Batch(batch).Unopened() > 0 }

// plansPerRemainder sets how long a plan lasts: for one such part of what is unopened.
const plansPerRemainder = 64

// An allowance is how much a count may change before its plan is out of date. It goes by
// weight as well as by ballots, since one heavy ballot can turn a race, and by reviews,
// since each teaches something about the other batches too.
type allowance struct{ ballots, weight, reviews int64 }

// newAllowance is given the number of reviews that the count has had. Early ones teach
// most, so plans start frequent; but a plan for many batches is slow, and must stay rare.
func newAllowance(cv *countView, reviews int64) allowance {
	batches := int64(len(cv.Election().Batches))
	fewest, most := batches/256, plansPerRemainder+batches/16
	return allowance{
		ballots: cv.Ballots().Unopened() / plansPerRemainder,
		weight:  cv.Tally().Unopened / plansPerRemainder,
		reviews: min(max(reviews/4, fewest), most),
	}
}

// spend takes off ballots of the given weight each. It stops once the allowance is
// exceeded, so that no run of steps can overflow it.
func (a *allowance) spend(ballots, weight int64) {
	if !a.exceeded() {
		a.ballots -= ballots
		a.weight -= ballots * weight
	}
}

func (a *allowance) exceeded() bool { return a.ballots < 0 || a.weight < 0 || a.reviews < 0 }
